/* lwIP's addresses: those of sockets, and their texts. Its numbers lie in the order of the network. */
#include "lvs_lwip.h"

#include <stdio.h>
#include <string.h>

LVS_TYPES("ip_addr_t");

enum { TEXT_SIZE = sizeof "255.255.255.255", MAPPED_WORD = 3 };

typedef struct {
    uint8_t size, family;
    uint16_t port;
    union {
        struct {
            uint32_t host, unused[2];
        } v4;
        struct {
            uint32_t flow, host[4], scope;
        } v6;
    } as;
} socket_address;

static uint32_t size_for(int family)
{
    socket_address any;
    return family == LVS_LWIP_INET6 ? sizeof any : offsetof(socket_address, as) + sizeof any.as.v4;
}

bool lvs_lwip_read_address(const void *address, uint32_t size, lvs_endpoint *endpoint)
{
    socket_address given = {0};
    if (address) memcpy(&given, address, LVS_MIN(size, size_for(LVS_LWIP_INET)));
    if ((given.family != LVS_LWIP_INET && given.family != LVS_LWIP_INET6) || size < size_for(given.family))
        return false;
    memcpy(&given, address, size_for(given.family));
    uint32_t host = given.family == LVS_LWIP_INET ? given.as.v4.host : given.as.v6.host[MAPPED_WORD];
    *endpoint = lvs_endpoint_at(__builtin_bswap32(host), __builtin_bswap16(given.port));
    return true;
}

void lvs_lwip_write_address(const lvs_endpoint *endpoint, int family, void *address, uint32_t *size)
{
    if (!address || !size) return;
    uint32_t host = __builtin_bswap32(lvs_endpoint_address(endpoint));
    socket_address made = {.size = (uint8_t)size_for(family), .family = (uint8_t)family, .as.v6 = {0}};
    made.port = __builtin_bswap16((uint16_t)endpoint->port);
    if (family == LVS_LWIP_INET) made.as.v4.host = host;
    if (family == LVS_LWIP_INET6 && host) {
        made.as.v6.host[MAPPED_WORD - 1] = __builtin_bswap32(UINT16_MAX);
        made.as.v6.host[MAPPED_WORD] = host;
    }
    *size = LVS_MIN(*size, made.size);
    memcpy(address, &made, *size);
}

static void put(void *into, uint32_t address)
{
    address = __builtin_bswap32(address);
    if (into) memcpy(into, &address, sizeof address);
}

void lvs_lwip_put_ip(void *into, uint32_t address)
{
    put(into, address);
    lvs_set(into, "ip_addr_t.type", 0);
}

LVS_MODEL(uint16_t, lwip_htons, (uint16_t number))
{
    return __builtin_bswap16(number);
}

LVS_MODEL(uint32_t, lwip_htonl, (uint32_t number))
{
    return __builtin_bswap32(number);
}

/* ---- From a text. Only four decimal numbers count as one. ---- */

LVS_MODEL(int, ip4addr_aton, (const char *text, void *into))
{
    uint32_t address;
    if (!text || !lvs_address_parse(text, &address)) return 0;
    put(into, address);
    return 1;
}

LVS_MODEL(int, ipaddr_aton, (const char *text, void *into))
{
    if (!lvs_model_ip4addr_aton(text, into)) return 0;
    lvs_set(into, "ip_addr_t.type", 0);
    return 1;
}

LVS_MODEL(uint32_t, ipaddr_addr, (const char *text))
{
    uint32_t address = UINT32_MAX;
    lvs_model_ip4addr_aton(text, &address);
    return address;
}

LVS_MODEL(uint32_t, esp_ip4addr_aton, (const char *text))
{
    return lvs_model_ipaddr_addr(text);
}

LVS_MODEL(int, esp_netif_str_to_ip4, (const char *text, void *into))
{
    enum { FAILED = -1, INVALID_ARGUMENT = 0x102 };
    if (!text || !into) return INVALID_ARGUMENT;
    return lvs_model_ip4addr_aton(text, into) ? 0 : FAILED;
}

LVS_MODEL(void, esp_netif_set_ip4_addr,
          (void *into, uint8_t first, uint8_t second, uint8_t third, uint8_t fourth))
{
    put(into, LVS_ADDRESS(first, second, third, fourth));
}

LVS_MODEL(int, lwip_inet_pton, (int family, const char *text, void *into))
{
    if (family == LVS_LWIP_INET) return lvs_model_ip4addr_aton(text, into);
    return family == LVS_LWIP_INET6 ? 0 : lvs_error(EAFNOSUPPORT);
}

/* ---- To a text ---- */

LVS_MODEL(char *, ip4addr_ntoa_r, (const uint8_t *address, char *text, int capacity))
{
    char whole[TEXT_SIZE];
    int length = snprintf(whole, sizeof whole, "%u.%u.%u.%u", address[0], address[1], address[2], address[3]);
    return length < capacity ? memcpy(text, whole, (size_t)length + 1) : NULL;
}

LVS_MODEL(char *, ip4addr_ntoa, (const uint8_t *address))
{
    static char text[TEXT_SIZE];
    return lvs_model_ip4addr_ntoa_r(address, text, sizeof text);
}

LVS_MODEL(char *, ipaddr_ntoa_r, (const uint8_t *address, char *text, int capacity))
{
    return address ? lvs_model_ip4addr_ntoa_r(address, text, capacity) : NULL;
}

LVS_MODEL(char *, ipaddr_ntoa, (const uint8_t *address))
{
    return address ? lvs_model_ip4addr_ntoa(address) : NULL;
}

LVS_MODEL(char *, esp_ip4addr_ntoa, (const uint8_t *address, char *text, int capacity))
{
    return lvs_model_ip4addr_ntoa_r(address, text, capacity);
}

/* An address of IPv6 here always stands for one of IPv4. */
LVS_MODEL(const char *, lwip_inet_ntop, (int family, const uint8_t *address, char *text, uint32_t capacity))
{
    const char *start = family == LVS_LWIP_INET6 ? "::FFFF:" : "";
    const uint8_t *numbers = family == LVS_LWIP_INET6 ? address + MAPPED_WORD * sizeof(uint32_t) : address;
    bool is_known = family == LVS_LWIP_INET || family == LVS_LWIP_INET6;
    char rest[TEXT_SIZE];
    if (is_known && snprintf(text, capacity, "%s%s", start,
                             lvs_model_ip4addr_ntoa_r(numbers, rest, sizeof rest)) < (int64_t)capacity)
        return text;
    errno = is_known ? ENOSPC : EAFNOSUPPORT;
    return NULL;
}
