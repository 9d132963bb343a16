/* Looking a host up, and making a connection in either direction. */
#include "lvs_ends.h"

#include "../../kernel/lvs_waiting.h"
#include "../box/lvs_box.h"

#include <string.h>
#include <strings.h>

/* lwIP asks four times. */
#define LOOK_UP_LIMIT (7 * LVS_SECOND)
/* How ESP-IDF's lwIP repeats a call that nobody hears. */
#define RETRY_TIME (1500 * LVS_MS)
#define CONNECT_LIMIT (18 * LVS_SECOND)

bool lvs_net_is_in_play(void)
{
    return lvs_net_has_wifi() || lvs_is_sandboxed() || lvs_net_has_service() || lvs_net_has_socket(NULL, 0);
}

/* ---- Names ---- */

static bool exists(const char *host)
{
    const char *ending = strrchr(host, '.');
    bool is_invalid = ending && !strcasecmp(ending, ".invalid");
    return !is_invalid || lvs_net_has_socket(host, 0);
}

bool lvs_net_look_up(const char *host, uint32_t *address)
{
    if (!*host || strlen(host) >= LVS_HOST_SIZE) return false;
    if (lvs_address_parse(host, address)) return true;
    /* While nothing passes, a name that has been looked up before comes from the cache. */
    bool is_cached = lvs_net_state_now() == LVS_NET_SILENT && lvs_host_has_address(host);
    if (!lvs_host_is_loopback(host) && !is_cached) {
        lvs_time deadline = lvs_after(LOOK_UP_LIMIT);
        while (lvs_net_state_now() == LVS_NET_SILENT && lvs_wait(&lvs_any_device, "a name server", deadline))
            continue;
        lvs_poll();
        if (lvs_net_state_now() != LVS_NET_UP) return false;
        lvs_sleep(2 * LVS_NET_LATENCY);
        if (!exists(host)) return false;
    }
    *address = lvs_address_of(host);
    return true;
}

/* ---- Connections ---- */

/* Gives a calling firmware its peer. Returns 0 or the error. */
static int answer(lvs_end *caller, const lvs_tcp_status *call)
{
    const char *host = call->peer_host;
    bool is_local = caller->is_local;
    lvs_device *socket = lvs_socket_device(host, call->peer_port);
    if (!socket && !lvs_net_has_service()) {
        lvs_net_name_unanswered(host, call->peer_port, call->is_secure);
        return is_local ? ECONNREFUSED : EHOSTUNREACH;
    }
    if (!socket && lvs_net_refuses(host, call->peer_port)) return ECONNREFUSED;
    lvs_connection *connection =
        lvs_connection_new(host, call->peer_port, socket ? &lvs_socket_service : NULL);
    connection->is_secure = call->is_secure;
    lvs_ends_join(caller, &connection->end, is_local);
    if (socket) lvs_socket_connected(socket, connection);
    return 0;
}

static bool is_local(const char *host)
{
    return lvs_host_is_loopback(host) || *host == '/' || *host == '@';
}

static int reach_peer(lvs_tcp *tcp)
{
    const char *host = tcp->status.peer_host;
    if (tcp->end.is_local && lvs_ports_call(&tcp->end, host, tcp->status.peer_port, host, true)) return 0;
    if (tcp->end.is_local || lvs_net_state_now() == LVS_NET_UP) return answer(&tcp->end, &tcp->status);
    return lvs_net_is_up() && lvs_now() < tcp->gives_up_at ? EAGAIN : ECONNABORTED;
}

static void shake_hands(lvs_timer *timer)
{
    lvs_tcp *tcp = (lvs_tcp *)((char *)timer - offsetof(lvs_tcp, handshake));
    int error = reach_peer(tcp);
    if (error == EAGAIN) {
        lvs_timer_start(timer, lvs_after(RETRY_TIME), 0);
    } else if (error) {
        lvs_tcp_fail(tcp, error);
    } else {
        tcp->status.state = LVS_TCP_OPEN;
    }
    lvs_devices_changed();
}

int lvs_tcp_connect(lvs_tcp *tcp, const char *host, int port, bool is_secure, lvs_time deadline)
{
    lvs_tcp_status *status = &tcp->status;
    if (status->state == LVS_TCP_BROKEN) return status->error;
    if (status->state != LVS_TCP_NEW) return status->state == LVS_TCP_CONNECTING ? EALREADY : EISCONN;
    if (!is_local(host) && !lvs_net_is_up()) {
        lvs_poll();
        return EHOSTUNREACH;
    }
    uint32_t address;
    if (lvs_address_parse(host, &address)) {
        lvs_host_at(address, status->peer_host);
    } else {
        memcpy(status->peer_host, host, strnlen(host, LVS_HOST_SIZE - 1));
    }
    status->peer_port = port;
    status->own_port = status->own_port ? status->own_port : lvs_ports_pick();
    status->is_secure = is_secure;
    status->state = LVS_TCP_CONNECTING;
    tcp->end.is_local = is_local(host);
    tcp->gives_up_at = lvs_after(CONNECT_LIMIT);
    tcp->handshake = (lvs_timer){.service = &lvs_hardware, .fire = shake_hands};
    lvs_timer_start(&tcp->handshake, lvs_after(2 * LVS_NET_LATENCY), 0);
    int error = lvs_tcp_await(tcp, LVS_TCP_WRITABLE, deadline);
    return error ? error : status->error;
}

lvs_connection *lvs_net_call_firmware(int port, const lvs_service *service)
{
    bool is_direct = lvs_net_state_now() != LVS_NET_UP;
    if (is_direct && !lvs_net_is_hosting()) return NULL;
    const char *caller = is_direct ? "192.168.4.2" : "192.168.1.2";
    lvs_connection *connection = lvs_connection_new(caller, port, service);
    if (lvs_ports_call(&connection->end, NULL, port, caller, is_direct)) return connection;
    lvs_end_abandon(&connection->end);
    return NULL;
}
