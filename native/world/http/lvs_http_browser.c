/* A browser that makes one request at a time to the firmware's own server. */
#include "lvs_http.h"

#include <string.h>

/* As the runner knows them. */
enum { WAITING, DONE, FAILED };

typedef struct {
    int state, port;
    const char *problem;
    bool is_head;
    lvs_buffer request, body;
    lvs_http_parser reply;
} errand;

static errand current = {.state = FAILED, .problem = "no request was made since the firmware started"};
/* That of the latest request, until it ends. */
static lvs_connection *own_connection;

static void finish(const char *problem)
{
    current.state = problem ? FAILED : DONE;
    current.problem = problem;
}

static void hang_up(void)
{
    lvs_connection *ended = own_connection;
    own_connection = NULL;
    if (ended) lvs_connection_end(ended, true);
}

static bool is_awaited(const lvs_connection *connection)
{
    return connection == own_connection && current.state == WAITING && !current.request.size;
}

static void on_bytes(lvs_connection *connection, lvs_buffer *received)
{
    if (!is_awaited(connection)) {
        lvs_buffer_take(received, NULL, received->size);
        return;
    }
    lvs_http_step step;
    do {
        step = lvs_http_gather(&current.reply, received, &current.body);
    } while (step == LVS_HTTP_END && current.reply.status == 100);
    if (step == LVS_HTTP_NEEDS_MORE) return;
    finish(step == LVS_HTTP_BAD ? "the firmware's reply is not valid HTTP/1" : NULL);
    hang_up();
}

static void on_end(lvs_connection *connection)
{
    bool was_awaited = is_awaited(connection);
    if (connection == own_connection) own_connection = NULL;
    if (!was_awaited) return;
    if (!lvs_net_is_up()) {
        finish("the network went down before the reply was whole");
    } else if (lvs_http_ends_with_connection(&current.reply)) {
        finish(NULL);
    } else {
        finish(current.reply.status ? "the firmware closed the connection in the middle of its reply"
                                    : "the firmware closed the connection without a reply");
    }
}

static void set_out(lvs_timer *timer)
{
    static const lvs_service service = {.on_bytes = on_bytes, .on_end = on_end};
    (void)timer;
    hang_up();
    own_connection = lvs_net_call_firmware(current.port, &service);
    if (own_connection) {
        lvs_connection_send(own_connection, current.request.bytes, current.request.size, 0);
    } else {
        finish(lvs_net_is_up() ? "the firmware does not listen on that port"
                               : "the firmware is not on the network");
    }
    lvs_buffer_free(&current.request);
}

static void compose(const char *method, const char *path, const char *headers, const lvs_buffer *body)
{
    lvs_buffer *request = &current.request;
    bool has_body = body->size || (strcmp(method, "GET") != 0 && !current.is_head);
    lvs_buffer_print(request, "%s %s HTTP/1.1\r\n", method, path);
    if (!lvs_http_header(headers, "Host").at) lvs_buffer_add_text(request, "Host: device\r\n");
    lvs_buffer_add_text(request, headers);
    if (has_body && !lvs_http_header(headers, "Content-Length").at)
        lvs_buffer_print(request, "Content-Length: %zu\r\n", body->size);
    lvs_buffer_add_text(request, "\r\n");
    lvs_buffer_add(request, body->bytes, body->size);
}

static const char *start(const lvs_exchange *exchange)
{
    static lvs_timer timer = {.service = &lvs_hardware, .fire = set_out};
    const char *method = exchange->text("method"), *path = exchange->text("path");
    const char *headers = exchange->text("headers");
    lvs_url url;
    if (!method || !*method) return "a request needs a method";
    if (!path || *path != '/' || !lvs_url_parse(path, &url)) return "a path begins with / and has no spaces";
    lvs_buffer body = {0};
    lvs_take_data(exchange, &body);
    if (body.size > LVS_MAX_PAYLOAD) {
        lvs_buffer_free(&body);
        return "an HTTP body has at most 16 MB";
    }

    lvs_buffer_free(&current.request);
    lvs_buffer_free(&current.body);
    lvs_http_parser_free(&current.reply);
    current =
        (errand){.port = exchange->number("port", 80, 1, 65535), .is_head = strcmp(method, "HEAD") == 0};
    current.reply = (lvs_http_parser){.is_reply = true, .expects_no_body = current.is_head};
    compose(method, path, headers ? headers : "", &body);
    lvs_buffer_free(&body);
    lvs_timer_start(&timer, lvs_now(), 0);
    return NULL;
}

static const char *tell_reply(const lvs_exchange *exchange)
{
    exchange->put_number("state", (uint32_t)current.state);
    if (current.state == FAILED) exchange->put_text("problem", current.problem);
    if (current.state != DONE) return NULL;
    exchange->put_number("status", (uint32_t)current.reply.status);
    exchange->put_bytes("headers", current.reply.headers.bytes, current.reply.headers.size);
    exchange->put_bytes("data", current.body.bytes, current.body.size);
    return NULL;
}

static const lvs_request requests[] = {
    {"http_request", start, LVS_WHILE_RUNNING}, {"http_reply", tell_reply, LVS_WHILE_RUNNING}, {0}};

LVS_FEATURE(http_browser) = {.requests = requests};
