/* Linux's addresses of sockets, from and to those of the simulated network. */
#include "lvs_socket_routes.h"

#include <arpa/inet.h>
#include <string.h>
#include <sys/un.h>

typedef union {
    struct sockaddr any;
    struct sockaddr_in v4;
    struct sockaddr_in6 v6;
    struct sockaddr_un path;
} any_address;

/* Where the address of IPv4 lies in one of IPv6 that stands for it. */
enum { MAPPED_WORD = 3 };

static lvs_endpoint read_v6(const struct sockaddr_in6 *address)
{
    const struct in6_addr *host = &address->sin6_addr;
    lvs_endpoint endpoint = {.port = ntohs(address->sin6_port)};
    if (IN6_IS_ADDR_V4MAPPED(host))
        return lvs_endpoint_at(ntohl(host->s6_addr32[MAPPED_WORD]), endpoint.port);
    if (!IN6_IS_ADDR_UNSPECIFIED(host)) inet_ntop(AF_INET6, host, endpoint.host, sizeof endpoint.host);
    return endpoint;
}

/* An abstract name begins with @, and a relative path gets "/./" before it, so neither is taken for a host.
 */
static lvs_endpoint read_path(const struct sockaddr_un *address)
{
    lvs_endpoint endpoint = {0};
    const char *path = address->sun_path;
    bool is_abstract = !*path;
    const char *start = is_abstract ? "@" : *path == '/' ? "" : "/./";
    memcpy(endpoint.host, start, strlen(start));
    memcpy(endpoint.host + strlen(start), path + is_abstract, sizeof address->sun_path - is_abstract);
    return endpoint;
}

bool lvs_read_address(const struct sockaddr *address, socklen_t size, lvs_endpoint *endpoint)
{
    any_address given = {.path = {0}};
    if (!address) return false;
    memcpy(&given, address, LVS_MIN(size, sizeof given));
    if (given.any.sa_family == AF_INET && size >= sizeof given.v4) {
        *endpoint = lvs_endpoint_at(ntohl(given.v4.sin_addr.s_addr), ntohs(given.v4.sin_port));
    } else if (given.any.sa_family == AF_INET6 && size >= offsetof(struct sockaddr_in6, sin6_scope_id)) {
        *endpoint = read_v6(&given.v6);
    } else if (given.any.sa_family == AF_UNIX) {
        *endpoint = read_path(&given.path);
    } else {
        return false;
    }
    return true;
}

static void write_v6(const lvs_endpoint *endpoint, struct sockaddr_in6 *address)
{
    struct in6_addr *host = &address->sin6_addr;
    address->sin6_port = htons((uint16_t)endpoint->port);
    if (!endpoint->host[0] || inet_pton(AF_INET6, endpoint->host, host) == 1) return;
    host->s6_addr32[MAPPED_WORD - 1] = htonl(UINT16_MAX);
    host->s6_addr32[MAPPED_WORD] = htonl(lvs_endpoint_address(endpoint));
}

void lvs_write_address(const lvs_endpoint *endpoint, int family, struct sockaddr *address, socklen_t *size)
{
    any_address made = {.path = {.sun_family = (sa_family_t)family}};
    size_t whole = sizeof made.v4;
    if (!address || !size) return;
    if (family == AF_INET6) {
        write_v6(endpoint, &made.v6);
        whole = sizeof made.v6;
    } else if (family == AF_UNIX) {
        size_t length = strnlen(endpoint->host, sizeof made.path.sun_path - 1);
        memcpy(made.path.sun_path, endpoint->host, length);
        if (endpoint->host[0] == '@') made.path.sun_path[0] = '\0';
        whole = offsetof(struct sockaddr_un, sun_path) + length + (endpoint->host[0] == '/');
    } else {
        made.v4.sin_port = htons((uint16_t)endpoint->port);
        made.v4.sin_addr.s_addr = htonl(lvs_endpoint_address(endpoint));
    }
    memcpy(address, &made, LVS_MIN(*size, whole));
    *size = (socklen_t)whole;
}
