/* What the files of esp_http_server share. */
#ifndef LVS_ESP_HTTPD_H
#define LVS_ESP_HTTPD_H

#include "lvs_esp_link.h"

#include "../../world/fakes/lvs_models.h"

#define LVS_HTTPD_TAG "httpd"
#define LVS_HTTPD_REQUEST(member) "httpd_req_t." #member

enum {
    LVS_HTTPD_HANDLERS_FULL = 0xb001,
    LVS_HTTPD_HANDLER_EXISTS,
    LVS_HTTPD_INVALID_REQ,
    LVS_HTTPD_RESULT_TRUNC,
    LVS_HTTPD_RESP_HDR,
    LVS_HTTPD_RESP_SEND,
    LVS_HTTPD_TASK = 0xb008
};

enum { LVS_HTTPD_SOCKET_FAILED = -1, LVS_HTTPD_SOCKET_INVALID = -2, LVS_HTTPD_SOCKET_TIMED_OUT = -3 };

typedef enum {
    LVS_HTTPD_ON_ERROR,
    LVS_HTTPD_ON_START,
    LVS_HTTPD_ON_CONNECTED,
    LVS_HTTPD_ON_HEADER,
    LVS_HTTPD_ON_HEADERS_SENT,
    LVS_HTTPD_ON_DATA,
    LVS_HTTPD_ON_SENT_DATA,
    LVS_HTTPD_ON_DISCONNECTED,
    LVS_HTTPD_ON_STOP
} lvs_httpd_event;

/* More than any ESP-IDF has. */
enum { LVS_HTTPD_ERROR_CODES = 32 };

typedef struct lvs_httpd_handler {
    struct lvs_httpd_handler *next;
    char *uri;
    int method;
    esp_err_t (*handle)(void *request);
    void *user_context;
} lvs_httpd_handler;

/* What the firmware keeps with a server or a session, and its way to free that. */
typedef struct {
    void *value;
    void (*free)(void *value);
} lvs_httpd_context;

typedef struct lvs_httpd_session {
    struct lvs_httpd_session *next;
    /* NULL once the firmware has closed its descriptor. */
    lvs_tcp *tcp;
    int file;
    /* What was read beyond the head. */
    lvs_buffer pending;
    lvs_httpd_context context;
    /* A handler has passed its request on to another task. */
    bool is_lent, must_close;
} lvs_httpd_session;

typedef struct {
    lvs_esp_handle handle;
    lvs_tcp *listener;
    lvs_task *task;
    bool must_stop;

    int control_port, max_sessions, max_handlers, max_reply_headers;
    size_t max_uri, max_headers;
    lvs_time receive_wait, send_wait;
    lvs_httpd_context context;
    esp_err_t (*on_open)(void *server, int file);
    void (*on_close)(void *server, int file);
    bool (*matches)(const char *pattern, const char *uri, size_t size);

    lvs_httpd_handler *handlers;
    esp_err_t (*on_error[LVS_HTTPD_ERROR_CODES])(void *request, int code);
    lvs_httpd_session *sessions;
    /* Of lvs_httpd_context: a function to call on its task, and the argument. */
    lvs_buffer work;
} lvs_httpd;

/* What stands behind an httpd_req_t. */
typedef struct {
    lvs_esp_handle handle;
    void *request;
    lvs_httpd *server;
    lvs_httpd_session *session;
    lvs_buffer target, headers;
    size_t unread;

    /* The firmware's texts, which it must keep until it has replied. The last has a name and a value for
     * each. */
    const char *status, *type;
    lvs_buffer reply_headers;
    bool has_sent_head;
} lvs_httpd_exchange;

/* What a call returns for a handle that is none: `error`, or a fake's zero while ui.http is not set up. */
#define LVS_HTTPD_CHECK(is_valid, error)                                                                     \
    if (!(is_valid)) return lvs_http_is_set_up() ? (error) : 0

/* ---- lvs_esp_httpd.c ---- */

/* Once a test has set ui.http up, anything else than a server or NULL fails the app. */
bool lvs_httpd_is_live(const void *server, const char *call);
void lvs_httpd_post(lvs_httpd_event event, int number, int size);
void lvs_httpd_free_context(lvs_httpd_context *context);

/* ---- lvs_esp_httpd_sessions.c ---- */

/* Accepts a connection, and serves or closes those that are due. False if there was nothing to do. */
bool lvs_httpd_tend_sessions(lvs_httpd *server);
void lvs_httpd_close_sessions(lvs_httpd *server);
/* These return a count, or one of LVS_HTTPD_SOCKET_. The first sends all or fails. */
int lvs_httpd_send(const lvs_httpd *server, lvs_httpd_session *session, const void *bytes, size_t size);
int lvs_httpd_receive(const lvs_httpd *server, lvs_httpd_session *session, void *into, size_t capacity);

/* ---- lvs_esp_httpd_exchanges.c ---- */

/* Reads a request and runs its handler. False if the session is to be closed. */
bool lvs_httpd_serve(lvs_httpd *server, lvs_httpd_session *session);
/* NULL for a request that is not being served. */
lvs_httpd_exchange *lvs_httpd_exchange_of(const void *request);

/* ---- lvs_esp_httpd_handlers.c ---- */

/* NULL if there is none, and `status` is then 404 or 405. */
const lvs_httpd_handler *lvs_httpd_find(const lvs_httpd *server, lvs_slice path, int method, int *status);
void lvs_httpd_clear_handlers(lvs_httpd *server);

/* ---- lvs_esp_httpd_replies.c ---- */

/* Replies with that status, or has the firmware's handler for it do so. True if the session goes on. */
bool lvs_httpd_turn_down(lvs_httpd_exchange *exchange, int status);

#endif
