#include "lvs_esp_link.h"

#include <string.h>

#define TAG "esp-tls"

enum {
    CANNOT_RESOLVE = 0x8001,
    CANNOT_CONNECT = 0x8004,
    CONNECT_TIMED_OUT = 0x8006,
    CLOSED_BY_PEER = 0x8008,
    TLS_SETUP_FAILED = 0x8017
};

/* Without its real sdkconfig.h there is no telling whether the firmware may leave a certificate unchecked. */
#if defined(CONFIG_ESP_TLS_USING_MBEDTLS) && !defined(CONFIG_ESP_TLS_SKIP_SERVER_CERT_VERIFY)
enum { MUST_VERIFY = true };
#else
enum { MUST_VERIFY = false };
#endif

static lvs_time deadline_of(int timeout_ms)
{
    return timeout_ms < 0 ? LVS_FOREVER : lvs_after((lvs_time)timeout_ms * LVS_MS);
}

static esp_err_t call(lvs_esp_link *link, const lvs_esp_peer *peer)
{
    uint32_t address;
    if (!lvs_address_parse(peer->host, &address) && !lvs_net_look_up(peer->host, &address)) {
        ESP_LOGE(TAG, "cannot look up %s", peer->host);
        return CANNOT_RESOLVE;
    }
    int error = ECONNREFUSED;
    if (peer->is_refused && lvs_net_is_up() && !lvs_net_has_socket(peer->host, peer->port)) {
        lvs_sleep(2 * LVS_NET_LATENCY);
    } else {
        link->tcp = lvs_tcp_new();
        error = lvs_tcp_connect(link->tcp, peer->host, peer->port, peer->is_secure,
                                deadline_of(peer->timeout_ms));
    }
    if (error) {
        ESP_LOGE(TAG, "cannot connect to %s:%d: %s", peer->host, peer->port,
                 error == EAGAIN ? "no answer in time" : strerror(error));
        if (error == EAGAIN) return CONNECT_TIMED_OUT;
        /* lwIP reports a refusal as the reset that it is. */
        link->error_number = error == ECONNREFUSED ? ECONNRESET : error;
        return CANNOT_CONNECT;
    }
    if (!peer->is_secure || peer->can_verify || !MUST_VERIFY) return ESP_OK;
    ESP_LOGE(TAG, "the configuration names no way to verify the server, such as crt_bundle_attach");
    return TLS_SETUP_FAILED;
}

bool lvs_esp_link_open(lvs_esp_link *link, const lvs_esp_peer *peer)
{
    lvs_esp_link_close(link);
    link->tls_error.last = call(link, peer);
    if (link->tls_error.last) lvs_esp_link_close(link);
    return link->tcp != NULL;
}

/* lwIP tells once why a connection has broken, and from then on only that there is none. */
static void note_failure(lvs_esp_link *link, int error)
{
    errno = link->error_number = link->has_failed ? ENOTCONN : error;
    link->has_failed = true;
}

bool lvs_esp_link_write(lvs_esp_link *link, const void *bytes, size_t size, int timeout_ms)
{
    const char *rest = bytes;
    while (size) {
        ptrdiff_t count =
            link->tcp ? lvs_tcp_send(link->tcp, rest, size, deadline_of(timeout_ms)) : -ENOTCONN;
        if (count < 0 && count != -EAGAIN) note_failure(link, (int)-count);
        if (count <= 0) return false;
        rest += count;
        size -= (size_t)count;
    }
    return true;
}

int lvs_esp_link_read(lvs_esp_link *link, void *into, size_t capacity, int timeout_ms)
{
    ptrdiff_t count =
        link->tcp ? lvs_tcp_receive(link->tcp, into, capacity, deadline_of(timeout_ms)) : -ENOTCONN;
    if (count > 0) return (int)count;
    /* A loop that tries again at once must still let time pass. */
    lvs_poll();
    if (count == -EAGAIN) return LVS_LINK_TIMED_OUT;
    note_failure(link, count ? (int)-count : ENOTCONN);
    if (count) return LVS_LINK_FAILED;
    link->tls_error.last = CLOSED_BY_PEER;
    return LVS_LINK_ENDED;
}

void lvs_esp_link_await(lvs_esp_link *link, int timeout_ms)
{
    if (link->tcp)
        lvs_tcp_await(link->tcp, LVS_TCP_READABLE | LVS_TCP_ENDED | LVS_TCP_FAILED, deadline_of(timeout_ms));
}

void lvs_esp_link_close(lvs_esp_link *link)
{
    lvs_tcp *closed = link->tcp;
    link->tcp = NULL;
    link->has_failed = false;
    lvs_tcp_close(closed);
}

int lvs_esp_link_take_errno(lvs_esp_link *link)
{
    int error = link->error_number;
    link->error_number = 0;
    return error;
}
