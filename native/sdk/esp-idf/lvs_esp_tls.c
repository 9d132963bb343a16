/* esp_tls for a client, with TLS skipped. */
#include "lvs_lwip.h"

#include "lvs_esp.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

LVS_TYPES("esp_tls_cfg_t esp_tls_t");

enum { USUAL_MS = 10000, HTTPS_PORT = 443, HTTP_PORT = 80 };

/* It lies behind the esp_tls_t, whose members only ESP-IDF 4 shows. */
typedef struct {
    int file;
    bool is_plain;
} link_state;

static link_state *state_of(void *tls)
{
    return (link_state *)(void *)((char *)tls + lvs_size_of("esp_tls_t"));
}

LVS_MODEL(ssize_t, esp_tls_conn_read, (void *tls, void *into, size_t size))
{
    if (!tls || !into) return -1;
    if (lvs_lwip_is_fake()) return 0;
    int got = lvs_tls_receive(state_of(tls)->file, into, size, 0);
    if (got == LVS_TLS_CLOSED) return 0;
    return got < 0 && state_of(tls)->is_plain ? -1 : got;
}

LVS_MODEL(ssize_t, esp_tls_conn_write, (void *tls, const void *bytes, size_t size))
{
    if (!tls || !bytes) return -1;
    if (lvs_lwip_is_fake()) return 0;
    int sent = lvs_tls_send(state_of(tls)->file, bytes, size);
    return sent < 0 && state_of(tls)->is_plain ? -1 : sent;
}

LVS_MODEL(void *, esp_tls_init, (void))
{
    void *tls = lvs_heap_zeroed(lvs_size_of("esp_tls_t") + sizeof(link_state));
    state_of(tls)->file = -1;
    lvs_set(tls, "esp_tls_t.sockfd", -1);
    lvs_set(tls, "esp_tls_t.read", (intptr_t)lvs_model_esp_tls_conn_read);
    lvs_set(tls, "esp_tls_t.write", (intptr_t)lvs_model_esp_tls_conn_write);
    return tls;
}

LVS_MODEL(int, esp_tls_conn_destroy, (void *tls))
{
    if (!tls) return -1;
    /* A test may have had esp_tls_init return something else. */
    if (lvs_lwip_is_fake()) return 0;
    if (state_of(tls)->file >= 0) close(state_of(tls)->file);
    lvs_heap_free(tls);
    return 0;
}

LVS_MODEL(void, esp_tls_conn_delete, (void *tls))
{
    lvs_model_esp_tls_conn_destroy(tls);
}

static bool knows_whom_to_trust(const void *config)
{
#ifdef CONFIG_ESP_TLS_SKIP_SERVER_CERT_VERIFY
    return config != NULL;
#else
    return lvs_get(config, "esp_tls_cfg_t.cacert_buf") ||
           lvs_get(config, "esp_tls_cfg_t.crt_bundle_attach") ||
           lvs_get(config, "esp_tls_cfg_t.use_global_ca_store") ||
           lvs_get(config, "esp_tls_cfg_t.psk_hint_key");
#endif
}

LVS_MODEL(int, esp_tls_conn_new_sync, (const char *name, int length, int port, const void *config, void *tls))
{
    if (!name || length < 0 || length >= LVS_HOST_SIZE || !tls) return -1;
    char host[LVS_HOST_SIZE] = "";
    memcpy(host, name, (size_t)length);
    bool is_plain = !config || lvs_get(config, "esp_tls_cfg_t.is_plain_tcp");
    if (lvs_lwip_is_fake()) {
        lvs_net_name_unanswered(host, port, !is_plain);
        return 0;
    }
    if (!is_plain && !knows_whom_to_trust(config)) {
        ESP_LOGE("esp-tls", "the configuration names no way to verify the server");
        return -1;
    }
    int ms = (int)lvs_get(config, "esp_tls_cfg_t.timeout_ms");
    int file = lvs_tls_dial(host, port, ms > 0 ? ms : USUAL_MS, !is_plain);
    if (file < 0) return -1;
    if (lvs_get(config, "esp_tls_cfg_t.non_block")) (void)fcntl(file, F_SETFL, O_NONBLOCK);
    *state_of(tls) = (link_state){file, is_plain};
    lvs_set(tls, "esp_tls_t.sockfd", file);
    return 1;
}

/* It has connected or failed by the time that it returns, which the real one may have too. */
LVS_MODEL(int, esp_tls_conn_new_async,
          (const char *name, int length, int port, const void *config, void *tls))
{
    return lvs_model_esp_tls_conn_new_sync(name, length, port, config, tls);
}

LVS_MODEL(int, esp_tls_conn_http_new_sync, (const char *url, const void *config, void *tls))
{
    const char *scheme_end = url ? strstr(url, "://") : NULL;
    if (!scheme_end) return -1;
    const char *host = scheme_end + strlen("://");
    size_t length = strcspn(host, ":/?#");
    long port = strncmp(url, "https", strlen("https")) ? HTTP_PORT : HTTPS_PORT;
    if (host[length] == ':') port = strtol(host + length + 1, NULL, 10);
    return lvs_model_esp_tls_conn_new_sync(host, (int)length, (int)port, config, tls);
}

LVS_MODEL(int, esp_tls_conn_http_new_async, (const char *url, const void *config, void *tls))
{
    return lvs_model_esp_tls_conn_http_new_sync(url, config, tls);
}

LVS_MODEL(void *, esp_tls_conn_http_new, (const char *url, const void *config))
{
    void *tls = lvs_model_esp_tls_init();
    if (lvs_model_esp_tls_conn_http_new_sync(url, config, tls) >= 0) return tls;
    lvs_heap_free(tls);
    return NULL;
}

LVS_MODEL(ssize_t, esp_tls_get_bytes_avail, (void *tls))
{
    if (!tls) return ESP_FAIL;
    const lvs_socket *own = lvs_lwip_is_fake() ? NULL : lvs_socket_of(state_of(tls)->file);
    return own ? lvs_socket_available(own) : 0;
}

LVS_MODEL(int, esp_tls_get_conn_sockfd, (void *tls, int *file))
{
    if (!tls || !file) return ESP_ERR_INVALID_ARG;
    if (!lvs_lwip_is_fake()) *file = state_of(tls)->file;
    return ESP_OK;
}
