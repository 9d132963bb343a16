/* A TCP connection as ESP-IDF's transport gives it to its HTTP and MQTT clients. It reaches only the world's
 * peers, and TLS is skipped. */
#ifndef LVS_ESP_LINK_H
#define LVS_ESP_LINK_H

#include "lvs_esp.h"

#include "../../world/http/lvs_http.h"
#include "../../world/net/lvs_tcp.h"

/* What a read gives in place of a count. */
enum { LVS_LINK_TIMED_OUT = 0, LVS_LINK_ENDED = -1, LVS_LINK_FAILED = -2 };

/* A zeroed one is closed. */
typedef struct {
    lvs_tcp *tcp;
    /* Laid out as esp_tls_last_error_t. */
    struct {
        esp_err_t last;
        int code, flags;
    } tls_error;
    int error_number;
    bool has_failed;
} lvs_esp_link;

typedef struct {
    const char *host;
    int port, timeout_ms;
    bool is_secure;
    /* The firmware has named a way to check the server's certificate. */
    bool can_verify;
    /* The caller knows that the peer refuses. */
    bool is_refused;
} lvs_esp_peer;

/* These wait as long as the network takes. */
bool lvs_esp_link_open(lvs_esp_link *link, const lvs_esp_peer *peer);
bool lvs_esp_link_write(lvs_esp_link *link, const void *bytes, size_t size, int timeout_ms);
int lvs_esp_link_read(lvs_esp_link *link, void *into, size_t capacity, int timeout_ms);
/* Until a read would not wait, or the time is over. */
void lvs_esp_link_await(lvs_esp_link *link, int timeout_ms);
void lvs_esp_link_close(lvs_esp_link *link);
/* The socket's last errno, which is then forgotten. */
int lvs_esp_link_take_errno(lvs_esp_link *link);

/* ---- lvs_esp_handles.c: what the clients and the server hand out ---- */

/* Their objects begin with one. They lie in the app's heap, as ESP-IDF's do, so a leak shows. */
typedef struct lvs_esp_handle {
    struct lvs_esp_handle *next;
} lvs_esp_handle;

/* Zeroed. */
void *lvs_esp_handle_make(lvs_esp_handle **list, size_t size);
void lvs_esp_handle_free(lvs_esp_handle **list, void *handle);
/* False for one that a steered fake has given, or that is freed. */
bool lvs_esp_handle_is_in(const lvs_esp_handle *list, const void *handle);
/* Where ESP-IDF would crash. `model` is the caller's __func__. */
void lvs_esp_fail_for_handle(const char *model, const void *handle) __attribute__((noreturn));

/* Replaces a text in the app's heap. A missing slice, or NULL, leaves NULL. */
void lvs_esp_assign_slice(char **text, lvs_slice slice);
void lvs_esp_assign(char **text, const char *from);

#endif
