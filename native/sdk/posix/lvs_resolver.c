/* Linux's calls that look hosts up. For a name that stays inside, the C library is asked about its made-up
 * address instead, which it answers without a resolver and in its own memory. */
#include "lvs_socket_routes.h"

#include "../../world/box/lvs_box.h"
#include "../../world/outside/lvs_outside.h"

#include <arpa/inet.h>
#include <netdb.h>
#include <string.h>

typedef struct {
    char text[INET_ADDRSTRLEN];
} numbers;

static bool is_numeric(const char *host)
{
    struct in6_addr any;
    return inet_aton(host, (struct in_addr *)&any) || inet_pton(AF_INET6, host, &any) == 1;
}

static bool is_left_to_computer(const char *host)
{
    bool is_left = !lvs_name_stays_inside(host);
    if (is_left) lvs_outside_acts("looks up", host);
    return is_left;
}

/* Returns what to ask the C library for, or NULL with h_errno. */
static const char *stand_in_for(const char *host, numbers *room)
{
    if (is_numeric(host) || is_left_to_computer(host)) return host;
    uint32_t address;
    if (!lvs_net_look_up(host, &address)) {
        h_errno = lvs_net_state_now() == LVS_NET_UP ? HOST_NOT_FOUND : TRY_AGAIN;
        return NULL;
    }
    address = htonl(address);
    return inet_ntop(AF_INET, &address, room->text, sizeof room->text);
}

LVS_API int getaddrinfo(const char *host, const char *service, const struct addrinfo *hints,
                        struct addrinfo **result)
{
    struct addrinfo wanted = hints ? *hints : (struct addrinfo){0};
    bool is_plain = !host || (wanted.ai_flags & AI_NUMERICHOST) || is_left_to_computer(host);
    if (is_plain) return LVS_LIBC(getaddrinfo)(host, service, hints, result);
    numbers room;
    const char *asked = stand_in_for(host, &room);
    if (!asked) return h_errno == TRY_AGAIN ? EAI_AGAIN : EAI_NONAME;
    wanted.ai_flags = (wanted.ai_flags & ~AI_ADDRCONFIG) | AI_NUMERICHOST | AI_V4MAPPED;
    return LVS_LIBC(getaddrinfo)(asked, service, &wanted, result);
}

LVS_API struct hostent *gethostbyname(const char *host)
{
    numbers room;
    const char *asked = stand_in_for(host, &room);
    return asked ? LVS_LIBC(gethostbyname)(asked) : NULL;
}

LVS_API struct hostent *gethostbyname2(const char *host, int family)
{
    numbers room;
    const char *asked = stand_in_for(host, &room);
    return asked ? LVS_LIBC(gethostbyname2)(asked, family) : NULL;
}

static int find_none(struct hostent **result, int *why)
{
    *result = NULL;
    *why = h_errno;
    return h_errno == TRY_AGAIN ? EAGAIN : 0;
}

LVS_API int gethostbyname_r(const char *host, struct hostent *entry, char *memory, size_t size,
                            struct hostent **result, int *why)
{
    numbers room;
    const char *asked = stand_in_for(host, &room);
    return asked ? LVS_LIBC(gethostbyname_r)(asked, entry, memory, size, result, why)
                 : find_none(result, why);
}

LVS_API int gethostbyname2_r(const char *host, int family, struct hostent *entry, char *memory, size_t size,
                             struct hostent **result, int *why)
{
    numbers room;
    const char *asked = stand_in_for(host, &room);
    if (!asked) return find_none(result, why);
    return LVS_LIBC(gethostbyname2_r)(asked, family, entry, memory, size, result, why);
}

/* ---- In the sandbox no address has a name ---- */

LVS_API int getnameinfo(const struct sockaddr *address, socklen_t size, char *host, socklen_t host_size,
                        char *service, socklen_t service_size, int flags)
{
    if (lvs_is_sandboxed()) flags |= NI_NUMERICHOST;
    return LVS_LIBC(getnameinfo)(address, size, host, host_size, service, service_size, flags);
}

LVS_API struct hostent *gethostbyaddr(const void *address, socklen_t size, int family)
{
    if (!lvs_is_sandboxed()) return LVS_LIBC(gethostbyaddr)(address, size, family);
    h_errno = HOST_NOT_FOUND;
    return NULL;
}

LVS_API int gethostbyaddr_r(const void *address, socklen_t address_size, int family, struct hostent *entry,
                            char *memory, size_t size, struct hostent **result, int *why)
{
    if (!lvs_is_sandboxed())
        return LVS_LIBC(gethostbyaddr_r)(address, address_size, family, entry, memory, size, result, why);
    h_errno = HOST_NOT_FOUND;
    return find_none(result, why);
}
