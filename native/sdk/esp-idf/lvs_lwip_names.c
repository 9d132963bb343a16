/* lwIP's calls that look hosts up. */
#include "lvs_lwip.h"

#include <stdlib.h>
#include <string.h>

enum { NO_NAME = 200, BAD_SERVICE, FAILED, BAD_FAMILY = 204, NOT_FOUND = 210 };
enum { FOR_LISTENING = 1, ONLY_NUMBERS = 4 };
enum { IN_PROGRESS = -5, NO_SERVER = -6, BAD_ARGUMENT = -16 };

typedef struct address_info {
    int flags, family, type, protocol;
    uint32_t size;
    void *address;
    char *name;
    struct address_info *next;
} address_info;

typedef struct {
    char *name, **aliases;
    int family, size;
    char **addresses;
} host_entry;

/* What a host_entry points to. */
typedef struct {
    char *addresses[2], *aliases[1];
    uint32_t address;
} host_parts;

static int find_host(const char *host, int flags, uint32_t *address)
{
    *address = flags & FOR_LISTENING ? 0 : LVS_LOOPBACK;
    if (!host) return 0;
    if (flags & ONLY_NUMBERS) return lvs_address_parse(host, address) ? 0 : NO_NAME;
    return lvs_net_look_up(host, address) ? 0 : FAILED;
}

LVS_MODEL(int, lwip_getaddrinfo,
          (const char *host, const char *service, const address_info *hints, address_info **found))
{
    if (lvs_lwip_is_fake()) return 0;
    if (!found) return FAILED;
    *found = NULL;
    address_info wanted = hints ? *hints : (address_info){0};
    long port = service ? strtol(service, NULL, 10) : 0;
    if (!host && !service) return NO_NAME;
    if (wanted.family && wanted.family != LVS_LWIP_INET)
        return wanted.family == LVS_LWIP_INET6 ? FAILED : BAD_FAMILY;
    if (port < 0 || port > UINT16_MAX || (service && !port && *service != '0')) return BAD_SERVICE;
    uint32_t address;
    int error = find_host(host, wanted.flags, &address);
    if (error) return error;

    struct {
        address_info info;
        uint32_t address[8];
        char name[LVS_HOST_SIZE];
    } *made = lvs_heap_zeroed(sizeof *made);
    made->info = (address_info){
        0, LVS_LWIP_INET, wanted.type, wanted.protocol, sizeof made->address, made->address, NULL, NULL};
    lvs_endpoint endpoint = lvs_endpoint_at(address, (int)port);
    lvs_lwip_write_address(&endpoint, LVS_LWIP_INET, made->address, &made->info.size);
    if (host) made->info.name = memcpy(made->name, host, strlen(host));
    *found = &made->info;
    return 0;
}

LVS_MODEL(void, lwip_freeaddrinfo, (address_info * found))
{
    if (!lvs_lwip_is_fake()) lvs_heap_free(found);
}

LVS_MODEL(int, lwip_gethostbyname_r,
          (const char *host, host_entry *entry, char *memory, size_t size, host_entry **found, int *why))
{
    uint32_t address;
    size_t padding = -(uintptr_t)memory % sizeof(void *);
    if (lvs_lwip_is_fake()) return 0;
    int error = !found || !host || !entry || !memory ? EINVAL : 0;
    if (!error && size <= padding + sizeof(host_parts) + strlen(host)) error = ERANGE;
    if (!error && !lvs_net_look_up(host, &address)) error = NOT_FOUND;
    if (found) *found = error ? NULL : entry;
    if (error && why) *why = error;
    if (error) return -1;
    host_parts *parts = (host_parts *)(void *)(memory + padding);
    *parts = (host_parts){.addresses = {(char *)&parts->address}, .address = __builtin_bswap32(address)};
    *entry = (host_entry){memcpy(parts + 1, host, strlen(host) + 1), parts->aliases, LVS_LWIP_INET,
                          sizeof address, parts->addresses};
    return 0;
}

LVS_MODEL(host_entry *, lwip_gethostbyname, (const char *host))
{
    static host_entry entry;
    static char memory[2 * LVS_HOST_SIZE];
    host_entry *found = NULL;
    lvs_model_lwip_gethostbyname_r(host, &entry, memory, sizeof memory, &found, NULL);
    return found;
}

/* ---- With a callback, on lwIP's task ---- */

typedef void (*on_found)(const char *host, const void *address, void *argument);

typedef struct {
    lvs_timer timer;
    char *host;
    on_found tell;
    void *argument;
} question;

lvs_timer_service lvs_lwip_task = {.name = "tiT", .priority = 18};

static void answer(lvs_timer *timer)
{
    question *asked = (question *)timer;
    uint32_t address, ip[8] = {0};
    bool exists = lvs_net_look_up(asked->host, &address);
    if (exists) lvs_lwip_put_ip(ip, address);
    if (asked->tell) asked->tell(asked->host, exists ? ip : NULL, asked->argument);
    lvs_device_free(asked->host);
    lvs_device_free(asked);
}

LVS_MODEL(int8_t, dns_gethostbyname, (const char *host, void *into, on_found tell, void *argument))
{
    uint32_t address;
    if (lvs_lwip_is_fake()) return 0;
    if (!into || !host || !*host || strlen(host) >= LVS_HOST_SIZE) return BAD_ARGUMENT;
    if (lvs_address_parse(host, &address) || lvs_host_is_loopback(host)) {
        lvs_lwip_put_ip(into, lvs_address_of(host));
        return 0;
    }
    if (!lvs_net_is_up()) return NO_SERVER;
    question *asked = lvs_device_alloc(sizeof *asked);
    *asked = (question){{.service = &lvs_lwip_task, .fire = answer}, lvs_device_text(host), tell, argument};
    lvs_timer_start(&asked->timer, lvs_after(1), 0);
    return IN_PROGRESS;
}

LVS_MODEL(int8_t, dns_gethostbyname_addrtype,
          (const char *host, void *into, on_found tell, void *argument, uint8_t type))
{
    (void)type;
    return lvs_model_dns_gethostbyname(host, into, tell, argument);
}
