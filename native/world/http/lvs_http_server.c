/* The web server at every address: it reads the firmware's requests, and sends what the routes answer. */
#include "lvs_http.h"

#include "../../base/lvs_report.h"

#include <string.h>

enum { CHUNK_SIZE = 1000 };

typedef struct {
    lvs_http_parser request;
    lvs_buffer body;
    /* It has ended the connection, or means to leave it without a word. */
    bool is_done;
} visit;

static void add_chunks(lvs_buffer *message, const lvs_buffer *body)
{
    for (size_t at = 0; at < body->size; at += CHUNK_SIZE) {
        size_t size = LVS_MIN(body->size - at, CHUNK_SIZE);
        lvs_buffer_print(message, "%zx\r\n", size);
        lvs_buffer_add(message, body->bytes + at, size);
        lvs_buffer_add_text(message, "\r\n");
    }
    lvs_buffer_add_text(message, "0\r\n\r\n");
}

/* Returns whether the connection stays open after it. */
static bool compose(lvs_buffer *message, const lvs_http_reply *reply, const lvs_http_parser *request)
{
    const char *headers = lvs_buffer_text(&reply->headers);
    bool has_body = reply->status >= 200 && reply->status != 204 && reply->status != 304;
    /* HTTP/1.0 has no chunks, and firmware that parses the raw stream asks for it for that reason. */
    bool is_chunked =
        lvs_http_header_says(headers, "Transfer-Encoding", "chunked") && !request->is_version_1_0;
    bool stays_open = request->keeps_alive && !lvs_http_header_says(headers, "Connection", "close");

    lvs_buffer_print(message, "HTTP/1.1 %d %s\r\n", reply->status, lvs_http_reason(reply->status));
    const char *lines = headers;
    for (lvs_slice name, value; lvs_http_next_header(&lines, &name, &value);) {
        if (request->is_version_1_0 && lvs_slice_is(name, "Transfer-Encoding")) continue;
        lvs_buffer_print(message, "%.*s: %.*s\r\n", (int)name.size, name.at, (int)value.size, value.at);
    }
    if (has_body && !is_chunked && !lvs_http_header(headers, "Content-Length").at)
        lvs_buffer_print(message, "Content-Length: %zu\r\n", reply->body.size);
    if (!stays_open && !lvs_http_header(headers, "Connection").at)
        lvs_buffer_add_text(message, "Connection: close\r\n");
    lvs_buffer_add_text(message, "\r\n");

    if (!has_body || strcmp(lvs_buffer_text(&request->method), "HEAD") == 0) return stays_open;
    if (is_chunked) {
        add_chunks(message, &reply->body);
    } else {
        lvs_buffer_add(message, reply->body.bytes, reply->body.size);
    }
    return stays_open;
}

static void add_origin(lvs_buffer *url, const char *host, int port, bool is_secure)
{
    lvs_url_add_origin(url, host, port, is_secure || port == 443);
}

static void add_url(lvs_buffer *url, const lvs_connection *connection, const char *target)
{
    /* A request may name the whole URL, as to a proxy. */
    if (*target == '/') {
        add_origin(url, lvs_connection_host(connection), lvs_connection_port(connection),
                   lvs_connection_is_secure(connection));
    }
    lvs_buffer_add_text(url, target);
}

/* False if it takes no more requests from the connection. */
static bool send_reply(lvs_connection *connection, visit *own, const lvs_http_reply *reply)
{
    bool stays_open = false;
    if (reply->outcome == LVS_HTTP_ANSWERS) {
        lvs_buffer message = {0};
        stays_open = compose(&message, reply, &own->request);
        lvs_connection_send(connection, message.bytes, message.size, reply->delay);
        lvs_buffer_free(&message);
    }
    own->is_done = !stays_open;
    if (!stays_open && reply->outcome != LVS_HTTP_STAYS_SILENT)
        lvs_connection_end(connection, reply->outcome == LVS_HTTP_ANSWERS);
    return stays_open;
}

static bool serve(lvs_connection *connection, visit *own)
{
    const lvs_http_parser *request = &own->request;
    lvs_buffer url = {0};
    lvs_http_reply reply = {0};
    add_url(&url, connection, lvs_buffer_text(&request->target));
    lvs_http_answer(lvs_buffer_text(&request->method), lvs_buffer_text(&url),
                    lvs_buffer_text(&request->headers), &own->body, &reply);
    lvs_buffer_free(&own->body);
    lvs_buffer_free(&url);
    bool stays_open = send_reply(connection, own, &reply);
    lvs_buffer_free(&reply.headers);
    lvs_buffer_free(&reply.body);
    return stays_open;
}

static void turn_down(lvs_connection *connection, visit *own)
{
    static const char note[] =
        "ui.http: the firmware's request is not valid HTTP/1, so it gets the status 400\n";
    lvs_print(note, sizeof note - 1);
    own->request.keeps_alive = false;
    send_reply(connection, own, &(lvs_http_reply){.status = 400});
}

static void on_bytes(lvs_connection *connection, lvs_buffer *received)
{
    visit *own = lvs_connection_state(connection, sizeof *own);
    if (own->is_done) {
        lvs_buffer_take(received, NULL, received->size);
        return;
    }
    for (;;) {
        lvs_http_step step = lvs_http_gather(&own->request, received, &own->body);
        if (step == LVS_HTTP_BAD) turn_down(connection, own);
        if (step != LVS_HTTP_END || !serve(connection, own)) return;
    }
}

static void on_end(lvs_connection *connection)
{
    visit *own = lvs_connection_state(connection, sizeof *own);
    lvs_http_parser_free(&own->request);
    lvs_buffer_free(&own->body);
}

static bool recognizes(uint8_t first)
{
    return first >= 'A' && first <= 'Z';
}

static bool is_mqtt_port(int port)
{
    return port == 1883 || port == 8883;
}

static bool refuses(const char *host, int port)
{
    lvs_buffer origin = {0};
    add_origin(&origin, host, port, false);
    lvs_buffer_add_text(&origin, "/");
    bool is_refused = !is_mqtt_port(port) && lvs_http_refuses_origin(lvs_buffer_text(&origin));
    lvs_buffer_free(&origin);
    return is_refused;
}

static bool explains(const char *host, int port, bool is_secure)
{
    if (port != 80 && port != 443 && port != 8080) return false;
    lvs_buffer origin = {0};
    add_origin(&origin, host, port, is_secure);
    lvs_buffer_add_text(&origin, "/");
    lvs_http_unanswered(NULL, lvs_buffer_text(&origin));
    lvs_buffer_free(&origin);
    return true;
}

static void boot(void)
{
    static lvs_service service = {.is_set_up = lvs_http_is_set_up,
                                  .recognizes = recognizes,
                                  .on_bytes = on_bytes,
                                  .on_end = on_end,
                                  .refuses = refuses,
                                  .explains = explains};
    lvs_net_add_service(&service);
}

LVS_FEATURE(http_server) = {.boot = boot};
