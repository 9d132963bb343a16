/* The network: whether it is up, and TCP connections between the firmware and the world's peers. */
#ifndef LVS_NET_H
#define LVS_NET_H

#include "../devices/lvs_devices.h"

#ifdef __cplusplus
extern "C" {
#endif

/* False while a test has set Wi-Fi up and the firmware has no address on it. */
bool lvs_net_is_up(void);

/* The caller owns it and sets `on_change`, which is called on lvs_hardware's task. */
typedef struct lvs_net_listener {
    struct lvs_net_listener *next;
    void (*on_change)(struct lvs_net_listener *listener, bool is_up);
} lvs_net_listener;

void lvs_net_listen(lvs_net_listener *listener);

/* ---- Peers that speak a protocol ---- */

typedef struct lvs_connection lvs_connection;

/* It takes the connections for which no test has set a socket up. Its last two are called on lvs_hardware's
 * task. */
typedef struct lvs_service {
    struct lvs_service *next;
    /* While this is true of any service, every host has an address and accepts connections. */
    bool (*is_set_up)(void);
    /* Whether a connection that begins with this byte speaks its protocol. */
    bool (*recognizes)(uint8_t first);
    /* Takes what it can from the front of `received`. */
    void (*on_bytes)(lvs_connection *connection, lvs_buffer *received);
    /* Either side has ended it, or the network has gone. The service may not use it afterwards. */
    void (*on_end)(lvs_connection *connection);
} lvs_service;

/* From a feature's `boot` hook. The caller owns it. */
void lvs_net_add_service(lvs_service *service);

/* As the firmware has named its peer. */
const char *lvs_connection_host(const lvs_connection *connection);
int lvs_connection_port(const lvs_connection *connection);
/* The firmware asked for TLS, which is skipped. */
bool lvs_connection_is_secure(const lvs_connection *connection);
/* The service's own, zeroed at first and freed after `on_end`. `size` must be the same each time. */
void *lvs_connection_state(lvs_connection *connection, size_t size);
/* The bytes set out after `delay`, but not before those that were sent earlier. */
void lvs_connection_send(lvs_connection *connection, const void *bytes, size_t size, lvs_time delay);
/* In order, after all that was sent; or else by a reset, now. */
void lvs_connection_end(lvs_connection *connection, bool is_in_order);

/* Connects `service` to a port on which the firmware listens. NULL if it does not, or the network is down. */
lvs_connection *lvs_net_call_firmware(int port, const lvs_service *service);

/* How long that many bytes take one way, and the delay of the first. */
lvs_time lvs_net_time_for(size_t size);
#define LVS_NET_LATENCY (2 * LVS_MS)

#ifdef __cplusplus
}
#endif

#endif
