/* What the files of esp_http_client share. */
#ifndef LVS_ESP_HTTP_CLIENT_H
#define LVS_ESP_HTTP_CLIENT_H

#include "lvs_esp_link.h"

#include "../../world/fakes/lvs_models.h"

#define LVS_HTTP_TAG "HTTP_CLIENT"

/* From these releases on a body that ends too soon is an error, and only an open client is disconnected. */
#define LVS_HTTP_IS_STRICT (LVS_IDF_FROM(5, 5, 2) || (LVS_IDF_FROM(5, 4, 4) && !LVS_IDF_FROM(5, 5, 0)))

enum {
    LVS_HTTP_MAX_REDIRECT = 0x7001,
    LVS_HTTP_CONNECT,
    LVS_HTTP_WRITE_DATA,
    LVS_HTTP_FETCH_HEADER,
    LVS_HTTP_INVALID_TRANSPORT,
    LVS_HTTP_EAGAIN = 0x7007,
    LVS_HTTP_CONNECTION_CLOSED,
    LVS_HTTP_INCOMPLETE_DATA = 0x700c
};

enum { LVS_HTTP_GET = 0, LVS_HTTP_DELETE = 4, LVS_HTTP_METHOD_HEAD = 5 };
enum { LVS_HTTP_NO_AUTH, LVS_HTTP_BASIC_AUTH };

/* How far a request has come. After a failure the next esp_http_client_perform goes on from there. */
typedef enum {
    LVS_HTTP_CLOSED,
    LVS_HTTP_CONNECTED,
    LVS_HTTP_HEAD_SENT,
    LVS_HTTP_AWAITS_HEAD,
    LVS_HTTP_HAS_HEAD,
    LVS_HTTP_AT_BODY
} lvs_http_progress;

typedef struct lvs_http_header_entry {
    struct lvs_http_header_entry *next;
    char *name, *value;
} lvs_http_header_entry;

typedef struct {
    lvs_esp_handle handle;
    lvs_esp_link link;

    char *scheme, *host, *path, *query, *user, *password;
    int port, method, auth_type, timeout_ms;
    int receive_size, send_size, max_redirects, max_auth_retries;
    bool follows_redirects, can_verify;
    esp_err_t (*on_event)(void *event);
    void *user_data, *event;

    lvs_http_header_entry *headers;
    /* The firmware's. */
    const char *post_data;
    int post_size;
    /* Redirects and new tries with a password. */
    int retry_count;
    lvs_http_progress progress;
    bool goes_again;
    /* It was opened while no test had set ui.http up, so its calls answer as fakes until the next request. */
    bool is_idle;

    lvs_http_parser parser;
    char *received, *location, *challenge;
    lvs_http_header_entry *reply_headers;
    int status;
    int64_t length, body_count;
    bool is_chunked, is_complete;
    /* Of the body, what no read has taken yet. esp_http_client_perform keeps none. */
    lvs_buffer unread;
    bool keeps_body;
} lvs_http_client;

/* ---- lvs_esp_http_client.c ---- */

/* Whether it is a client. Once a test has set ui.http up, anything else fails the app. */
bool lvs_http_client_is_live(const void *client, const char *call, bool takes_null);
/* What a call returns for a handle that is none: `if_null`, or a fake's zero while ui.http is not set up. */
#define LVS_HTTP_CHECK(client, if_null)                                                                      \
    if (!lvs_http_client_is_live(client, __func__, true)) return lvs_http_is_set_up() ? (if_null) : 0
/* For a call that follows the handle without a look. */
#define LVS_HTTP_REQUIRE(client)                                                                             \
    if (!lvs_http_client_is_live(client, __func__, false)) return 0

esp_err_t lvs_http_client_go_to(lvs_http_client *client, const char *url);
/* Calls the handler, and posts to the default loop. `name` is that of the event's enumerator. */
void lvs_http_client_tell(lvs_http_client *client, const char *name, const void *data, int size);
void lvs_http_client_post(lvs_http_client *client, const char *name);
void lvs_http_client_close(lvs_http_client *client);

/* ---- lvs_esp_http_settings.c ---- */

/* A value of NULL removes it, and the result then tells if it was there. */
esp_err_t lvs_http_set_header(lvs_http_header_entry **list, const char *name, const char *value);
void lvs_http_clear_headers(lvs_http_header_entry **list);

/* ---- lvs_esp_http_request.c ---- */

/* Whether the request has nobody to go to. It is then named for the test, and the client idle. */
bool lvs_http_client_idles(lvs_http_client *client);
/* Forgets the last reply. */
void lvs_http_client_prepare(lvs_http_client *client);
esp_err_t lvs_http_client_connect(lvs_http_client *client);
esp_err_t lvs_http_client_send_head(lvs_http_client *client);
/* Tells the firmware of `error` unless that is ESP_OK, and returns it. */
esp_err_t lvs_http_client_report(lvs_http_client *client, esp_err_t error);

/* ---- lvs_esp_http_reply.c ---- */

/* As esp_http_client_fetch_headers. */
int64_t lvs_http_client_fetch_head(lvs_http_client *client);
/* Reads and parses up to `size` bytes, and returns as lvs_esp_link_read. */
int lvs_http_client_receive(lvs_http_client *client, int size);
bool lvs_http_client_has_more(const lvs_http_client *client);

#endif
