/* esp_http_server: one request, from its first byte to the end of its handler. */
#include "lvs_esp_httpd.h"

#include <string.h>

/* ESP-IDF reads a head in blocks of this size. */
enum { BLOCK_SIZE = 128 };

/* In the order of enum http_method. */
static const char *const methods[] = {
    "DELETE",      "GET",   "HEAD",   "POST",       "PUT",       "CONNECT", "OPTIONS",  "TRACE",  "COPY",
    "LOCK",        "MKCOL", "MOVE",   "PROPFIND",   "PROPPATCH", "SEARCH",  "UNLOCK",   "BIND",   "REBIND",
    "UNBIND",      "ACL",   "REPORT", "MKACTIVITY", "CHECKOUT",  "MERGE",   "M-SEARCH", "NOTIFY", "SUBSCRIBE",
    "UNSUBSCRIBE", "PATCH", "PURGE",  "MKCALENDAR", "LINK",      "UNLINK"};

static lvs_esp_handle *exchanges;

LVS_MODEL(const char *, http_method_str, (int method))
{
    return (size_t)method < LVS_COUNT(methods) ? methods[method] : "<unknown>";
}

static int method_named(const char *name)
{
    int method = (int)LVS_COUNT(methods) - 1;
    while (method >= 0 && strcmp(methods[method], name) != 0) method--;
    return method;
}

lvs_httpd_exchange *lvs_httpd_exchange_of(const void *request)
{
    lvs_esp_handle *each = exchanges;
    while (each && ((lvs_httpd_exchange *)each)->request != request) each = each->next;
    return (lvs_httpd_exchange *)each;
}

static lvs_httpd_exchange *begin(lvs_httpd *server, lvs_httpd_session *session)
{
    lvs_httpd_exchange *exchange = lvs_esp_handle_make(&exchanges, sizeof *exchange);
    exchange->request = lvs_heap_zeroed(LVS_MAX(lvs_size_of("httpd_req_t"), 1));
    exchange->server = server;
    exchange->session = session;
    exchange->status = "200 OK";
    exchange->type = "text/html";
    lvs_set_pointer(exchange->request, LVS_HTTPD_REQUEST(handle), server);
    lvs_set_pointer(exchange->request, LVS_HTTPD_REQUEST(aux), exchange);
    lvs_set_pointer(exchange->request, LVS_HTTPD_REQUEST(sess_ctx), session->context.value);
    lvs_set(exchange->request, LVS_HTTPD_REQUEST(free_ctx), (intptr_t)session->context.free);
    return exchange;
}

static void end(lvs_httpd_exchange *exchange)
{
    lvs_heap_free(exchange->request);
    lvs_buffer_free(&exchange->target);
    lvs_buffer_free(&exchange->headers);
    lvs_buffer_free(&exchange->reply_headers);
    lvs_esp_handle_free(&exchanges, exchange);
}

/* Returns 0, the status that turns it down, or -1 if the connection has ended. */
static int read_head(lvs_httpd_exchange *exchange, lvs_http_parser *parser)
{
    lvs_buffer *pending = &exchange->session->pending;
    for (;;) {
        lvs_slice input = {lvs_buffer_text(pending), pending->size}, body;
        lvs_http_step step = lvs_http_parse(parser, &input, &body);
        lvs_buffer_take(pending, NULL, pending->size - input.size);
        if (parser->target.size > exchange->server->max_uri) return 414;
        if (parser->headers.size > exchange->server->max_headers) return 431;
        if (step != LVS_HTTP_NEEDS_MORE) return step == LVS_HTTP_HEAD ? 0 : 400;

        char block[BLOCK_SIZE];
        int count = lvs_httpd_receive(exchange->server, exchange->session, block, sizeof block);
        if (count <= 0) return count == LVS_HTTPD_SOCKET_TIMED_OUT ? 408 : -1;
        lvs_buffer_add(pending, block, (size_t)count);
    }
}

static bool run_handler(lvs_httpd_exchange *exchange, const lvs_http_parser *parser)
{
    int method = method_named(lvs_buffer_text(&parser->method)), status;
    lvs_url url;
    lvs_buffer_add(&exchange->target, parser->target.bytes, parser->target.size);
    lvs_buffer_add(&exchange->headers, parser->headers.bytes, parser->headers.size);
    if (method < 0 || !lvs_url_parse(lvs_buffer_text(&exchange->target), &url) || !url.path.at)
        return lvs_httpd_turn_down(exchange, 400);

    exchange->unread = (size_t)LVS_MAX(parser->length, 0);
    lvs_set(exchange->request, LVS_HTTPD_REQUEST(method), method);
    lvs_set(exchange->request, LVS_HTTPD_REQUEST(content_len), (int64_t)exchange->unread);
    lvs_set_bytes(exchange->request, LVS_HTTPD_REQUEST(uri), exchange->target.bytes, exchange->target.size);
    lvs_httpd_post(LVS_HTTPD_ON_HEADER, exchange->session->file, 0);

    const lvs_httpd_handler *handler = lvs_httpd_find(exchange->server, url.path, method, &status);
    if (!handler) return lvs_httpd_turn_down(exchange, status);
    lvs_set_pointer(exchange->request, LVS_HTTPD_REQUEST(user_ctx), handler->user_context);
    if (handler->handle(exchange->request) == ESP_OK) return true;
    ESP_LOGW(LVS_HTTPD_TAG, "the handler of %s has failed", lvs_buffer_text(&exchange->target));
    return false;
}

LVS_MODEL(int, httpd_req_recv, (const void *request, char *into, size_t capacity))
{
    lvs_httpd_exchange *exchange = lvs_httpd_exchange_of(request);
    LVS_HTTPD_CHECK(exchange && into, LVS_HTTPD_SOCKET_INVALID);
    int count =
        lvs_httpd_receive(exchange->server, exchange->session, into, LVS_MIN(capacity, exchange->unread));
    if (count <= 0) return count;
    exchange->unread -= (size_t)count;
    lvs_httpd_post(LVS_HTTPD_ON_DATA, exchange->session->file, count);
    return count;
}

static bool skip_body(const lvs_httpd_exchange *exchange)
{
    char block[BLOCK_SIZE];
    while (exchange->unread) {
        if (lvs_model_httpd_req_recv(exchange->request, block, sizeof block) <= 0) return false;
    }
    return true;
}

static void keep_context(const lvs_httpd_exchange *exchange)
{
    lvs_httpd_context *context = &exchange->session->context;
    void *value = lvs_get_pointer(exchange->request, LVS_HTTPD_REQUEST(sess_ctx));
    if (value != context->value && !lvs_get(exchange->request, LVS_HTTPD_REQUEST(ignore_sess_ctx_changes)))
        lvs_httpd_free_context(context);
    context->value = value;
    context->free = (void (*)(void *))(intptr_t)lvs_get(exchange->request, LVS_HTTPD_REQUEST(free_ctx));
}

bool lvs_httpd_serve(lvs_httpd *server, lvs_httpd_session *session)
{
    lvs_httpd_exchange *exchange = begin(server, session);
    lvs_http_parser parser = {0};
    int status = read_head(exchange, &parser);
    if (status > 0) lvs_httpd_turn_down(exchange, status);
    bool goes_on = !status && run_handler(exchange, &parser) && skip_body(exchange);
    lvs_http_parser_free(&parser);
    keep_context(exchange);
    end(exchange);
    return goes_on;
}

/* ---- Requests that another task finishes ---- */

LVS_MODEL(esp_err_t, httpd_req_async_handler_begin, (const void *request, void **copy))
{
    lvs_httpd_exchange *first = lvs_httpd_exchange_of(request);
    LVS_HTTPD_CHECK(first && copy, ESP_ERR_INVALID_ARG);
    lvs_httpd_exchange *second = begin(first->server, first->session);
    memcpy(second->request, request, lvs_size_of("httpd_req_t"));
    lvs_buffer_add(&second->target, first->target.bytes, first->target.size);
    lvs_buffer_add(&second->headers, first->headers.bytes, first->headers.size);
    lvs_buffer_add(&second->reply_headers, first->reply_headers.bytes, first->reply_headers.size);
    second->status = first->status;
    second->type = first->type;
    second->has_sent_head = first->has_sent_head;
    second->unread = first->unread;
    first->unread = 0;
    first->session->is_lent = true;
    *copy = second->request;
    return ESP_OK;
}

LVS_MODEL(esp_err_t, httpd_req_async_handler_complete, (const void *request))
{
    lvs_httpd_exchange *exchange = lvs_httpd_exchange_of(request);
    LVS_HTTPD_CHECK(exchange, ESP_ERR_INVALID_ARG);
    exchange->session->is_lent = false;
    end(exchange);
    lvs_devices_changed();
    return ESP_OK;
}

/* ---- A session's context, which lies in its request while that is served ---- */

static lvs_httpd_session *session_on(const lvs_httpd *server, int file, void **request)
{
    lvs_httpd_session *session = server->sessions;
    while (session && session->file != file) session = session->next;
    *request = NULL;
    for (lvs_esp_handle *each = exchanges; each && session && !session->is_lent; each = each->next) {
        const lvs_httpd_exchange *exchange = (lvs_httpd_exchange *)each;
        if (exchange->session == session) *request = exchange->request;
    }
    return session;
}

LVS_MODEL(void *, httpd_sess_get_ctx, (lvs_httpd * server, int file))
{
    void *request;
    const lvs_httpd_session *session =
        lvs_httpd_is_live(server, __func__) ? session_on(server, file, &request) : NULL;
    if (!session) return NULL;
    return request ? lvs_get_pointer(request, LVS_HTTPD_REQUEST(sess_ctx)) : session->context.value;
}

LVS_MODEL(void, httpd_sess_set_ctx, (lvs_httpd * server, int file, void *value, void (*free_value)(void *)))
{
    void *request;
    lvs_httpd_session *session =
        lvs_httpd_is_live(server, __func__) ? session_on(server, file, &request) : NULL;
    if (!session) return;
    if (session->context.value != value) lvs_httpd_free_context(&session->context);
    session->context = (lvs_httpd_context){value, free_value};
    lvs_set_pointer(request, LVS_HTTPD_REQUEST(sess_ctx), value);
    lvs_set(request, LVS_HTTPD_REQUEST(free_ctx), (intptr_t)free_value);
}
