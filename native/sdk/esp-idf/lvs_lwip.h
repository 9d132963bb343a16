/* What the models of lwIP share, and what the layers' clients of TLS take from them. */
#ifndef LVS_LWIP_H
#define LVS_LWIP_H

#include "../../world/fakes/lvs_models.h"
#include "../posix/lvs_world_sockets.h"

#include <esp_idf_version.h>
#include <sys/time.h>

enum { LVS_LWIP_INET = 2, LVS_LWIP_INET6 = 10, LVS_LWIP_STREAM = 1, LVS_LWIP_DATAGRAM = 2, LVS_LWIP_RAW = 3 };
/* Results of mbedTLS. */
enum { LVS_TLS_WANT_READ = -0x6900, LVS_TLS_WANT_WRITE = -0x6880, LVS_TLS_CLOSED = -0x7880 };

/* The firmware's struct timeval, as lvs_newlib_sizes.h has it. Its microseconds are to be read as a long. */
#if defined(__i386__) && defined(LVS_32_BIT_TARGET) && ESP_IDF_VERSION_MAJOR < 5
typedef struct {
    long tv_sec, tv_usec;
} lvs_lwip_time;
#else
typedef struct timeval lvs_lwip_time;
#endif

static inline lvs_lwip_time lvs_lwip_time_of(int64_t microseconds)
{
    return (lvs_lwip_time){microseconds / (int64_t)LVS_SECOND, microseconds % (int64_t)LVS_SECOND};
}

/* ---- lvs_lwip_addresses.c ---- */

/* Each takes lwIP's sockaddr_in or sockaddr_in6. The second takes NULL too, and cuts it to `size`. */
bool lvs_lwip_read_address(const void *address, uint32_t size, lvs_endpoint *endpoint);
void lvs_lwip_write_address(const lvs_endpoint *endpoint, int family, void *address, uint32_t *size);
/* Fills an ip_addr_t. */
void lvs_lwip_put_ip(void *into, uint32_t address);

/* ---- lvs_lwip_names.c ---- */

/* The task on which lwIP calls the firmware back. */
extern lvs_timer_service lvs_lwip_task;

/* ---- lvs_lwip_sockets.c ---- */

/* True while what would reach a peer is to answer as a fake does, with 0. */
bool lvs_lwip_is_fake(void);
/* -1 with ENFILE past CONFIG_LWIP_MAX_SOCKETS. */
int lvs_lwip_open(int family, bool is_stream);

/* ---- lvs_lwip_tls.c: TLS is skipped, and these tell its results ---- */

/* Returns a socket whose limits are `ms`, or -1. */
int lvs_tls_dial(const char *host, int port, int ms, bool is_secure);
/* `flags` are those of lvs_socket_receive. The peer's orderly end is LVS_TLS_CLOSED. */
int lvs_tls_receive(int file, void *into, size_t size, unsigned flags);
int lvs_tls_send(int file, const void *bytes, size_t size);
int lvs_tls_available(int file);

#endif
