/* Names and their addresses. */
#include "lvs_ends.h"

#include "../../base/lvs_report.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

/* This range is set aside for tests of networks, so no real host has one of them. */
#define FIRST_MADE_UP LVS_ADDRESS(198, 18, 0, 1)

static char *names[LVS_MAX_HOSTS];
static uint32_t name_count;

bool lvs_address_parse(const char *text, uint32_t *address)
{
    uint32_t whole = 0;
    for (int part = 0; part < 4; part++) {
        size_t digits = strspn(text, "0123456789");
        if (!digits || digits > 3 || text[digits] != (part < 3 ? '.' : '\0')) return false;
        uint32_t number = 0;
        for (size_t i = 0; i < digits; i++) number = number * 10 + (uint32_t)(text[i] - '0');
        if (number > UINT8_MAX) return false;
        whole = whole << 8 | number;
        text += digits + 1;
    }
    *address = whole;
    return true;
}

/* `name_count` if it has none. */
static uint32_t place_of(const char *host)
{
    uint32_t index = 0;
    while (index < name_count && strcasecmp(names[index], host) != 0) index++;
    return index;
}

bool lvs_host_has_address(const char *host)
{
    return place_of(host) < name_count;
}

uint32_t lvs_address_of(const char *host)
{
    uint32_t address, index = place_of(host);
    if (lvs_address_parse(host, &address)) return address;
    if (!strcasecmp(host, "localhost")) return LVS_LOOPBACK;
    if (index == LVS_MAX_HOSTS)
        lvs_fail("no address for %s: a world has at most %d hosts", host, LVS_MAX_HOSTS);
    if (index == name_count) names[name_count++] = lvs_device_text(host);
    return FIRST_MADE_UP + index;
}

char *lvs_host_at(uint32_t address, char *host)
{
    if (address - FIRST_MADE_UP < name_count) {
        (void)LVS_LIBC(snprintf)(host, LVS_HOST_SIZE, "%s", names[address - FIRST_MADE_UP]);
    } else {
        (void)LVS_LIBC(snprintf)(host, LVS_HOST_SIZE, "%u.%u.%u.%u", address >> 24, address >> 16 & UINT8_MAX,
                                 address >> 8 & UINT8_MAX, address & UINT8_MAX);
    }
    return host;
}

bool lvs_host_is_loopback(const char *host)
{
    uint32_t address;
    if (lvs_address_parse(host, &address)) return address >> 24 == LVS_LOOPBACK >> 24;
    return !strcasecmp(host, "localhost") || !strcmp(host, "::1");
}

/* ---- Across a restart, since a firmware may have stored an address ---- */

static void keep(const lvs_exchange *exchange)
{
    exchange->open_list("host_kept");
    for (uint32_t i = 0; i < name_count; i++) exchange->put_bytes(NULL, names[i], strlen(names[i]) + 1);
    exchange->close_list();
}

static const char *restore(const lvs_exchange *exchange)
{
    size_t size;
    uint8_t *name = exchange->bytes("entry", &size);
    if (name && size && !name[size - 1]) lvs_address_of((const char *)name);
    lvs_system_free(name);
    return NULL;
}

static const lvs_request requests[] = {{"host_kept", restore, LVS_BEFORE_START}, {0}};

LVS_FEATURE(hosts) = {.requests = requests, .keep = keep};
