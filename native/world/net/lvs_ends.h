/* What the files of this folder share. No other folder includes this. */
#ifndef LVS_ENDS_H
#define LVS_ENDS_H

#include "lvs_tcp.h"

/* ---- lvs_hosts.c ---- */

/* Whether lvs_address_of has made one up for it. */
bool lvs_host_has_address(const char *host);

/* ---- lvs_net.c ---- */

bool lvs_net_has_wifi(void);
bool lvs_net_is_hosting(void);
/* It hears of a change before the listeners do. `was_lost`: the network has been down since its last call. */
void lvs_net_set_carrier(void (*on_change)(bool was_lost));

/* ---- lvs_ends.c: one end of a connection, and the bytes on their way from it ---- */

typedef struct lvs_end lvs_end;

/* It is first in its owner, which is freed with it. */
struct lvs_end {
    lvs_timer timer;
    lvs_end *next;
    /* NULL before they are joined, and after either is done with the other. */
    lvs_end *other;
    /* Called on lvs_hardware's task after bytes or the end have arrived, and after it has broken. */
    void (*on_news)(lvs_end *end);

    lvs_buffer outgoing, received;
    struct lvs_burst *first_burst, *last_burst;
    /* No more arrives than leaves `received` this large. */
    size_t window;
    /* It does not pass through the router. */
    bool is_local;
    bool is_ending, has_ended, other_has_ended, is_resetting, is_abandoned;
    /* Why it is broken, and whether its owner is still to hear of that. */
    int error;
    bool owes_news;
};

/* Returns the owner, of `size`. */
void *lvs_end_new(size_t size, void (*on_news)(lvs_end *end));
void lvs_ends_join(lvs_end *one, lvs_end *other, bool is_local);
void lvs_end_send(lvs_end *end, const void *bytes, size_t size, lvs_time delay);
/* The other hears of the first after all that was sent, and of the second at once. */
void lvs_end_finish(lvs_end *end);
void lvs_end_reset(lvs_end *end);
/* Call it after taking from `received`. */
void lvs_end_made_room(lvs_end *end);
/* Its owner hears no more of it. It is freed once all has been sent. */
void lvs_end_abandon(lvs_end *end);

/* ---- lvs_connections.c ---- */

struct lvs_connection {
    lvs_end end;
    /* NULL until the first byte has told. */
    const lvs_service *service;
    char host[LVS_HOST_SIZE];
    int port;
    bool is_secure;
    void *state;
};

/* `service` may be NULL. */
lvs_connection *lvs_connection_new(const char *host, int port, const lvs_service *service);
bool lvs_net_refuses(const char *host, int port);

/* ---- lvs_socket_peers.c ---- */

/* NULL unless a test has set it up. Port 0 stands for any. */
lvs_device *lvs_socket_device(const char *host, int port);
extern const lvs_service lvs_socket_service;
void lvs_socket_connected(lvs_device *device, lvs_connection *connection);

/* ---- lvs_tcp.c, lvs_ports.c ---- */

struct lvs_tcp {
    lvs_end end;
    lvs_tcp_status status;
    /* While it is connecting. */
    lvs_timer handshake;
    lvs_time gives_up_at;
    unsigned waiter_count;
    bool is_closed, has_ended_receiving;

    /* What it is bound to, if not to any address. */
    char *own_host;
    lvs_tcp *next_bound;
    /* The calls that a listener has not accepted yet. */
    lvs_tcp *first_call, *next_call;
};

void lvs_tcp_fail(lvs_tcp *tcp, int error);
/* Joins `caller` to a new connection of the firmware's listener. False if it has none there. */
bool lvs_ports_call(lvs_end *caller, const char *host, int port, const char *caller_host, bool is_local);
int lvs_ports_pick(void);

#endif
