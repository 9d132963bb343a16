/* The firmware's end of a connection. */
#include "lvs_ends.h"

#include "../../kernel/lvs_waiting.h"

#include <string.h>

void lvs_tcp_fail(lvs_tcp *tcp, int error)
{
    tcp->status.state = LVS_TCP_BROKEN;
    tcp->status.error = error;
}

static void on_news(lvs_end *end)
{
    if (end->error) lvs_tcp_fail((lvs_tcp *)end, end->error);
}

lvs_tcp *lvs_tcp_new(void)
{
    lvs_tcp *tcp = lvs_end_new(sizeof *tcp, on_news);
    tcp->end.window = LVS_TCP_BUFFER;
    return tcp;
}

void lvs_tcp_set_buffers(lvs_tcp *tcp, size_t size)
{
    tcp->end.window = LVS_MAX(size, LVS_TCP_BUFFER);
}

const lvs_tcp_status *lvs_tcp_status_of(const lvs_tcp *tcp)
{
    return &tcp->status;
}

/* ---- Waiting ---- */

static size_t room_to_send(const lvs_tcp *tcp)
{
    return tcp->end.window - LVS_MIN(tcp->end.outgoing.size, tcp->end.window);
}

unsigned lvs_tcp_events(const lvs_tcp *tcp)
{
    const lvs_end *end = &tcp->end;
    switch (tcp->status.state) {
    case LVS_TCP_LISTENING:
        return tcp->first_call || tcp->has_ended_receiving ? LVS_TCP_READABLE : 0;
    case LVS_TCP_BROKEN:
        return LVS_TCP_READABLE | LVS_TCP_WRITABLE | LVS_TCP_ENDED | LVS_TCP_FAILED;
    case LVS_TCP_OPEN:
        return (end->received.size ? LVS_TCP_READABLE : 0) | (room_to_send(tcp) ? LVS_TCP_WRITABLE : 0) |
               (end->other_has_ended || tcp->has_ended_receiving ? LVS_TCP_READABLE | LVS_TCP_ENDED : 0);
    default:
        return 0;
    }
}

int lvs_tcp_await(lvs_tcp *tcp, unsigned events, lvs_time deadline)
{
    if (lvs_tcp_events(tcp) & events) return 0;
    tcp->waiter_count++;
    if (deadline <= lvs_now()) lvs_poll();
    while (!tcp->is_closed && !(lvs_tcp_events(tcp) & events) && deadline > lvs_now())
        lvs_wait(&lvs_any_device, "a socket", deadline);
    tcp->waiter_count--;
    if (!tcp->is_closed) return lvs_tcp_events(tcp) & events ? 0 : EAGAIN;
    if (!tcp->waiter_count) lvs_end_abandon(&tcp->end);
    return EBADF;
}

/* ---- Bytes ---- */

static bool has_no_peer(const lvs_tcp *tcp)
{
    return tcp->status.state == LVS_TCP_NEW || tcp->status.state == LVS_TCP_LISTENING;
}

ptrdiff_t lvs_tcp_send(lvs_tcp *tcp, const void *bytes, size_t size, lvs_time deadline)
{
    if (has_no_peer(tcp)) return -ENOTCONN;
    size_t sent = 0;
    do {
        int error = lvs_tcp_await(tcp, LVS_TCP_WRITABLE, deadline);
        if (error == EAGAIN && sent) break;
        if (!error) error = tcp->status.error;
        if (!error && tcp->end.is_ending) error = EPIPE;
        if (error) return -error;
        size_t part = LVS_MIN(size - sent, room_to_send(tcp));
        lvs_end_send(&tcp->end, (const char *)bytes + sent, part, 0);
        sent += part;
    } while (sent < size);
    return (ptrdiff_t)sent;
}

ptrdiff_t lvs_tcp_peek(lvs_tcp *tcp, void *into, size_t size, lvs_time deadline)
{
    if (has_no_peer(tcp)) return -ENOTCONN;
    int error = lvs_tcp_await(tcp, LVS_TCP_READABLE, deadline);
    if (error) return -error;
    const lvs_buffer *received = &tcp->end.received;
    if (!received->size) {
        error = tcp->status.error;
        lvs_poll();
        return -error;
    }
    size = LVS_MIN(size, received->size);
    if (into && size) memcpy(into, received->bytes, size);
    return (ptrdiff_t)size;
}

ptrdiff_t lvs_tcp_receive(lvs_tcp *tcp, void *into, size_t size, lvs_time deadline)
{
    ptrdiff_t got = lvs_tcp_peek(tcp, into, size, deadline);
    if (got <= 0) return got;
    lvs_buffer_take(&tcp->end.received, NULL, (size_t)got);
    lvs_end_made_room(&tcp->end);
    return got;
}

size_t lvs_tcp_available(const lvs_tcp *tcp)
{
    return tcp->end.received.size;
}

void lvs_tcp_end_sending(lvs_tcp *tcp)
{
    if (tcp->status.state == LVS_TCP_OPEN) lvs_end_finish(&tcp->end);
}

void lvs_tcp_end_receiving(lvs_tcp *tcp)
{
    tcp->has_ended_receiving = true;
    lvs_devices_changed();
}
