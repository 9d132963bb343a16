/* glibc's own would clash with lwIP's sockets. */
#ifndef LVS_NET_IF_H
#define LVS_NET_IF_H

#pragma GCC system_header
#if __has_include(<lwip/if_api.h>)
#include <lwip/if_api.h>
#include <lwip/sockets.h>

#ifdef __cplusplus
extern "C" {
#endif

unsigned if_nametoindex(const char *name);
char *if_indextoname(unsigned index, char *name);

#ifdef __cplusplus
}
#endif
#else
#include_next <net/if.h>
#endif

#endif
