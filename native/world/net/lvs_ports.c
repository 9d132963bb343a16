/* The ports on which the firmware listens, and giving them up. */
#include "lvs_ends.h"

#include <string.h>

enum { FIRST_FREE_PORT = 49152, LAST_PORT = 65535 };

static lvs_tcp *bound;

/* A host of NULL is a caller from the network, which a socket on the loopback address does not hear. */
static bool hears(const lvs_tcp *tcp, const char *host)
{
    const char *own = tcp->own_host;
    if (!own) return true;
    if (!host) return !lvs_host_is_loopback(own);
    return !strcmp(own, host) || (lvs_host_is_loopback(own) && lvs_host_is_loopback(host));
}

static bool is_taken(const char *host, int port)
{
    const lvs_tcp *each = bound;
    while (each && !(each->status.own_port == port && (!host || hears(each, host)))) each = each->next_bound;
    return each != NULL;
}

int lvs_ports_pick(void)
{
    static int last = LAST_PORT;
    do {
        last = last == LAST_PORT ? FIRST_FREE_PORT : last + 1;
    } while (is_taken(NULL, last));
    return last;
}

int lvs_tcp_bind(lvs_tcp *tcp, const char *host, int port)
{
    bool is_path = host && (*host == '/' || *host == '@');
    if (tcp->status.own_port || tcp->own_host) return EINVAL;
    if (!port && !is_path) port = lvs_ports_pick();
    if (is_taken(host, port)) return EADDRINUSE;
    tcp->status.own_port = port;
    tcp->own_host = lvs_device_text(host);
    tcp->next_bound = bound;
    bound = tcp;
    return 0;
}

void lvs_tcp_listen(lvs_tcp *tcp)
{
    if (tcp->status.state != LVS_TCP_NEW) return;
    (void)lvs_tcp_bind(tcp, NULL, 0);
    tcp->status.state = LVS_TCP_LISTENING;
}

static void release(lvs_tcp *tcp)
{
    lvs_tcp **link = &bound;
    while (*link && *link != tcp) link = &(*link)->next_bound;
    if (*link) *link = tcp->next_bound;
    lvs_device_free(tcp->own_host);
    while (tcp->first_call) {
        lvs_tcp *call = tcp->first_call;
        tcp->first_call = call->next_call;
        lvs_end_reset(&call->end);
        lvs_end_abandon(&call->end);
    }
}

void lvs_tcp_close(lvs_tcp *tcp)
{
    if (!tcp) return;
    tcp->is_closed = true;
    lvs_timer_stop(&tcp->handshake);
    release(tcp);
    if (!tcp->waiter_count) {
        lvs_end_abandon(&tcp->end);
        return;
    }
    /* The last waiter abandons it. One whose task was deleted never will, but the peer must know. */
    lvs_end_finish(&tcp->end);
    lvs_devices_changed();
}

static lvs_tcp *listener_at(const char *host, int port)
{
    for (lvs_tcp *each = bound; each; each = each->next_bound) {
        bool listens = each->status.state == LVS_TCP_LISTENING && each->status.own_port == port;
        if (listens && hears(each, host)) return each;
    }
    return NULL;
}

bool lvs_ports_call(lvs_end *caller, const char *host, int port, const char *caller_host, bool is_local)
{
    lvs_tcp *listener = listener_at(host, port);
    if (!listener) return false;
    lvs_tcp *call = lvs_tcp_new();
    call->end.window = listener->end.window;
    call->status = (lvs_tcp_status){.state = LVS_TCP_OPEN, .own_port = port, .peer_port = lvs_ports_pick()};
    memcpy(call->status.peer_host, caller_host, strnlen(caller_host, LVS_HOST_SIZE - 1));
    lvs_ends_join(caller, &call->end, is_local);
    lvs_tcp **link = &listener->first_call;
    while (*link) link = &(*link)->next_call;
    *link = call;
    /* Its timer wakes those that wait to accept it. */
    lvs_timer_start(&call->end.timer, lvs_after(LVS_NET_LATENCY), 0);
    return true;
}

int lvs_tcp_accept(lvs_tcp *tcp, lvs_tcp **accepted, lvs_time deadline)
{
    if (tcp->status.state != LVS_TCP_LISTENING) return EINVAL;
    int error = lvs_tcp_await(tcp, LVS_TCP_READABLE, deadline);
    if (error) return error;
    if (tcp->has_ended_receiving) return EINVAL;
    *accepted = tcp->first_call;
    tcp->first_call = (*accepted)->next_call;
    return 0;
}
