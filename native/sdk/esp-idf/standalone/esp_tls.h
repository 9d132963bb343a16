/* For builds without ESP-IDF's own headers: a client of TLS. */
#ifndef LVS_STANDALONE_ESP_TLS_H
#define LVS_STANDALONE_ESP_TLS_H

#include <esp_err.h>
#include <sys/types.h>

#ifdef __cplusplus
extern "C" {
#endif

#define ESP_TLS_ERR_SSL_WANT_READ (-0x6900)
#define ESP_TLS_ERR_SSL_WANT_WRITE (-0x6880)

typedef struct esp_tls esp_tls_t;

typedef struct {
    const char **alpn_protos;
    const unsigned char *cacert_buf;
    unsigned cacert_bytes;
    bool non_block;
    int timeout_ms;
    bool use_global_ca_store;
    const char *common_name;
    bool skip_common_name;
    esp_err_t (*crt_bundle_attach)(void *config);
    bool is_plain_tcp;
} esp_tls_cfg_t;

esp_tls_t *esp_tls_init(void);
int esp_tls_conn_new_sync(const char *host, int length, int port, const esp_tls_cfg_t *config,
                          esp_tls_t *tls);
int esp_tls_conn_http_new_sync(const char *url, const esp_tls_cfg_t *config, esp_tls_t *tls);
ssize_t esp_tls_conn_write(esp_tls_t *tls, const void *bytes, size_t size);
ssize_t esp_tls_conn_read(esp_tls_t *tls, void *into, size_t size);
ssize_t esp_tls_get_bytes_avail(esp_tls_t *tls);
esp_err_t esp_tls_get_conn_sockfd(esp_tls_t *tls, int *file);
int esp_tls_conn_destroy(esp_tls_t *tls);

#ifdef __cplusplus
}
#endif

#endif
