/* The network: whether it is up, its hosts, and the world's ends of TCP connections. lvs_tcp.h has the
 * firmware's ends. */
#ifndef LVS_NET_H
#define LVS_NET_H

#include "../devices/lvs_devices.h"

#ifdef __cplusplus
extern "C" {
#endif

/* False while a test has set Wi-Fi up and the firmware has no address on it. */
bool lvs_net_is_up(void);
/* True once a test has set up Wi-Fi, a socket or a service, and always in the sandbox. Until then an SDK's
 * calls answer as fakes do. */
bool lvs_net_is_in_play(void);

/* While it is silent the firmware has not yet noticed a loss: nothing passes, and nothing fails. */
typedef enum { LVS_NET_UP, LVS_NET_SILENT, LVS_NET_DOWN } lvs_net_state;

lvs_net_state lvs_net_state_now(void);
/* For the model of Wi-Fi. `is_hosting`: the firmware is an access point, through which peers can call it.
 * Going down aborts the connections. */
void lvs_net_set_state(lvs_net_state state, bool is_hosting);

/* The caller owns it and sets `on_change`, which is called on lvs_hardware's task. */
typedef struct lvs_net_listener {
    struct lvs_net_listener *next;
    void (*on_change)(struct lvs_net_listener *listener, bool is_up);
} lvs_net_listener;

void lvs_net_listen(lvs_net_listener *listener);

/* ---- Hosts. An address is one of IPv4, with its first number in the highest byte. ---- */

#define LVS_ADDRESS(a, b, c, d)                                                                              \
    ((uint32_t)(a) << 24 | (uint32_t)(b) << 16 | (uint32_t)(c) << 8 | (uint32_t)(d))
#define LVS_LOOPBACK LVS_ADDRESS(127, 0, 0, 1)
/* The firmware's, and its router's. */
#define LVS_OWN_ADDRESS LVS_ADDRESS(192, 168, 1, 100)
#define LVS_ROUTER_ADDRESS LVS_ADDRESS(192, 168, 1, 1)

enum { LVS_MAX_HOSTS = 1024, LVS_HOST_SIZE = 256 };

/* Takes four decimal numbers with dots between them, and nothing else. */
bool lvs_address_parse(const char *text, uint32_t *address);
/* A name gets a made-up address, which outlives a restart. Past LVS_MAX_HOSTS that fails the app. */
uint32_t lvs_address_of(const char *host);
/* The name that has this address, or else its numbers. `host` must hold LVS_HOST_SIZE. Returns it. */
char *lvs_host_at(uint32_t address, char *host);
bool lvs_host_is_loopback(const char *host);
/* Asks the name server, and waits as long as that takes. False if the network is not up. Every name exists,
 * except those under .invalid for which no test has set a socket up. */
bool lvs_net_look_up(const char *host, uint32_t *address);

/* Whether a test has set a socket up there. Port 0 stands for any. */
bool lvs_net_has_socket(const char *host, int port);
/* Whether a test has set any service up. */
bool lvs_net_has_service(void);
/* Tells lvs_unanswered of a connection that no peer takes. */
void lvs_net_name_unanswered(const char *host, int port, bool is_secure);

/* ---- Peers that speak a protocol ---- */

typedef struct lvs_connection lvs_connection;

/* It takes the connections for which no test has set a socket up. `on_bytes` and `on_end` are called on
 * lvs_hardware's task. */
typedef struct lvs_service {
    struct lvs_service *next;
    /* While this is true of any service, every host accepts connections. */
    bool (*is_set_up)(void);
    /* Whether a connection that begins with this byte speaks its protocol. */
    bool (*recognizes)(uint8_t first);
    /* Takes what it can from the front of `received`. */
    void (*on_bytes)(lvs_connection *connection, lvs_buffer *received);
    /* Either side has ended it, or the network has gone. The service may not use it afterwards. */
    void (*on_end)(lvs_connection *connection);

    /* These two may be NULL. The first is asked while it is set up, as the firmware connects. */
    bool (*refuses)(const char *host, int port);
    /* No peer takes that connection. True if the service has told lvs_unanswered what would. */
    bool (*explains)(const char *host, int port, bool is_secure);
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
/* Any task may call these two, which neither wait nor call the service. After an end they do nothing.
 * The bytes set out after `delay`, but not before those that were sent earlier. */
void lvs_connection_send(lvs_connection *connection, const void *bytes, size_t size, lvs_time delay);
/* In order, after all that was sent; or else by a reset, now. `on_end` follows. */
void lvs_connection_end(lvs_connection *connection, bool is_in_order);
/* How many of the bytes that were sent have not arrived. */
size_t lvs_connection_unsent(const lvs_connection *connection);

/* Connects `service` to a port on which the firmware listens. NULL if it does not, or cannot be reached. */
lvs_connection *lvs_net_call_firmware(int port, const lvs_service *service);

/* How long that many bytes take one way, and the delay of the first. */
lvs_time lvs_net_time_for(size_t size);
#define LVS_NET_LATENCY (2 * LVS_MS)

#ifdef __cplusplus
}
#endif

#endif
