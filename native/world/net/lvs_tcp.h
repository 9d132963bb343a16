/* The firmware's end of a TCP connection, or a port on which it listens. None of it reaches the computer's
 * network. Errors are numbers of errno:
 *
 *     EHOSTUNREACH  the network is down, or no peer is there
 *     ECONNREFUSED  the peer refuses
 *     ECONNRESET    the peer has reset it
 *     ECONNABORTED  the firmware has lost its address, or its calls went unheard for too long
 *     EAGAIN        the deadline has come; one of 0 does not wait
 *     EBADF         another task has closed it meanwhile, and it is gone
 *
 * Each change is told to lvs_devices_changed, so a task can wait for several. */
#ifndef LVS_TCP_H
#define LVS_TCP_H

#include "lvs_net.h"

#include <errno.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The buffer is that of ESP-IDF, for each direction. Past LVS_MAX_CONNECTIONS the app fails. */
enum { LVS_TCP_BUFFER = 5760, LVS_MAX_CONNECTIONS = 1024 };

typedef struct lvs_tcp lvs_tcp;

lvs_tcp *lvs_tcp_new(void);
void lvs_tcp_set_buffers(lvs_tcp *tcp, size_t size);
/* What was sent still arrives. It takes NULL too. */
void lvs_tcp_close(lvs_tcp *tcp);

/* `host` is a name or an address; lvs_net_look_up is the caller's to call. Returns 0 or the error. After
 * EAGAIN it goes on, until it is writable. EALREADY or EISCONN if it has been called before. */
int lvs_tcp_connect(lvs_tcp *tcp, const char *host, int port, bool is_secure, lvs_time deadline);

/* These return a count, or the negative error: also ENOTCONN, and EPIPE for sending after the end.
 * The first returns less than `size` only at the deadline. */
ptrdiff_t lvs_tcp_send(lvs_tcp *tcp, const void *bytes, size_t size, lvs_time deadline);
/* What has arrived, as soon as anything has. 0 after the peer's orderly end. `into` may be NULL. */
ptrdiff_t lvs_tcp_receive(lvs_tcp *tcp, void *into, size_t size, lvs_time deadline);
/* The same, but it stays. */
ptrdiff_t lvs_tcp_peek(lvs_tcp *tcp, void *into, size_t size, lvs_time deadline);
size_t lvs_tcp_available(const lvs_tcp *tcp);
/* The peer gets an orderly end, and may go on sending. */
void lvs_tcp_end_sending(lvs_tcp *tcp);
/* It reads as if the peer had ended, and accepts no more. That wakes the tasks that wait for either. */
void lvs_tcp_end_receiving(lvs_tcp *tcp);

/* A host of NULL stands for any address, and port 0 for a free one. Returns 0 or EADDRINUSE. */
int lvs_tcp_bind(lvs_tcp *tcp, const char *host, int port);
void lvs_tcp_listen(lvs_tcp *tcp);
/* Returns 0 or the error: EINVAL if it does not listen. */
int lvs_tcp_accept(lvs_tcp *tcp, lvs_tcp **accepted, lvs_time deadline);

/* Readable and writable mean that the call would not wait. Ended: the peer sends no more. */
enum { LVS_TCP_READABLE = 1, LVS_TCP_WRITABLE = 2, LVS_TCP_ENDED = 4, LVS_TCP_FAILED = 8 };

unsigned lvs_tcp_events(const lvs_tcp *tcp);
/* Waits for any of `events`. Returns 0, EAGAIN or EBADF. */
int lvs_tcp_await(lvs_tcp *tcp, unsigned events, lvs_time deadline);

typedef enum {
    LVS_TCP_NEW,
    LVS_TCP_LISTENING,
    LVS_TCP_CONNECTING,
    LVS_TCP_OPEN,
    LVS_TCP_BROKEN
} lvs_tcp_state;

typedef struct {
    lvs_tcp_state state;
    /* Why it is broken. */
    int error;
    int own_port, peer_port;
    char peer_host[LVS_HOST_SIZE];
    bool is_secure;
} lvs_tcp_status;

const lvs_tcp_status *lvs_tcp_status_of(const lvs_tcp *tcp);

#ifdef __cplusplus
}
#endif

#endif
