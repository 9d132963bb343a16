/* lwIP's calls, with its structs and constants. Each function returns a failure as the negative errno. */
#include <errno.h>
#include <esp_tls.h>
#include <fcntl.h>
#include <string.h>
#include <sys/select.h>
#include <sys/time.h>

enum { INET = 2, STREAM = 1, DATAGRAM = 2, OF_SOCKET = 0xfff, RECEIVE_LIMIT = 0x1006, LAST_ERROR = 0x1007 };

struct address {
    uint8_t size, family;
    uint16_t port;
    uint32_t host, unused[2];
};

struct found {
    int flags, family, type, protocol;
    uint32_t size;
    struct address *address;
    char *name;
    struct found *next;
};

int lwip_socket(int family, int type, int protocol);
int lwip_connect(int file, const struct address *address, uint32_t size);
int lwip_bind(int file, const struct address *address, uint32_t size);
int lwip_listen(int file, int backlog);
int lwip_accept(int file, struct address *address, uint32_t *size);
int lwip_setsockopt(int file, int level, int name, const void *value, uint32_t size);
int lwip_getsockopt(int file, int level, int name, void *value, uint32_t *size);
ssize_t lwip_send(int file, const void *bytes, size_t size, int flags);
ssize_t lwip_recv(int file, void *into, size_t size, int flags);
int lwip_close(int file);
int lwip_getaddrinfo(const char *host, const char *service, const struct found *hints, struct found **found);
void lwip_freeaddrinfo(struct found *found);
char *ip4addr_ntoa(const uint32_t *address);
uint32_t ipaddr_addr(const char *text);

char heard[64];
uint32_t checksum;

static int told(ssize_t result)
{
    return result < 0 ? -errno : (int)result;
}

int open_socket(bool is_stream)
{
    return told(lwip_socket(INET, is_stream ? STREAM : DATAGRAM, 0));
}

/* Or what getaddrinfo has returned. */
int dial(int file, const char *host, const char *port, bool waits)
{
    struct found *found = NULL;
    int error = lwip_getaddrinfo(host, port, NULL, &found);
    if (!found) return error;
    if (!waits) (void)fcntl(file, F_SETFL, O_NONBLOCK);
    int result = told(lwip_connect(file, found->address, found->size));
    lwip_freeaddrinfo(found);
    return result;
}

int await_connection(int file)
{
    fd_set writable;
    FD_ZERO(&writable);
    FD_SET(file, &writable);
    int error = -1;
    uint32_t size = sizeof error;
    if (select(file + 1, NULL, &writable, NULL, NULL) == 1)
        lwip_getsockopt(file, OF_SOCKET, LAST_ERROR, &error, &size);
    return error;
}

int say(int file, const char *text)
{
    return told(lwip_send(file, text, strlen(text), 0));
}

int hear(int file, int ms)
{
    struct timeval limit = {ms / 1000, ms % 1000 * 1000L};
    lwip_setsockopt(file, OF_SOCKET, RECEIVE_LIMIT, &limit, sizeof limit);
    memset(heard, 0, sizeof heard);
    return told(lwip_recv(file, heard, sizeof heard - 1, 0));
}

/* Reads until the peer's end, and returns the most that one call gave. */
int drain(int file, int piece)
{
    static uint8_t bytes[16384];
    ssize_t got, most = 0;
    while ((got = lwip_recv(file, bytes, (size_t)piece, 0)) > 0) {
        for (ssize_t i = 0; i < got; i++) checksum = checksum * 31 + bytes[i];
        most = got > most ? got : most;
    }
    return (int)most;
}

int flood(int file, int size, int flags)
{
    static const char zeroes[1 << 20];
    return told(lwip_send(file, zeroes, (size_t)size, flags));
}

/* Returns how many of the connections were made. */
int redial(int times)
{
    int made = 0;
    for (int i = 0; i < times; i++) {
        int file = open_socket(true);
        made += !dial(file, "printer.test", "23", true) && (i % 2 || say(file, "x") == 1);
        lwip_close(file);
    }
    return made;
}

int hang_up(int file)
{
    return told(lwip_close(file));
}

int serve(int file, int port)
{
    struct address own = {sizeof own, INET, __builtin_bswap16((uint16_t)port), 0, {0}};
    return told(lwip_bind(file, &own, sizeof own) ? -1 : lwip_listen(file, 1));
}

int take_call(int file)
{
    struct address caller;
    uint32_t size = sizeof caller;
    int accepted = lwip_accept(file, &caller, &size);
    if (accepted >= 0) (void)snprintf(heard, sizeof heard, "%s", ip4addr_ntoa(&caller.host));
    return told(accepted);
}

void respell(const char *text)
{
    uint32_t address = ipaddr_addr(text);
    (void)snprintf(heard, sizeof heard, "%s", ip4addr_ntoa(&address));
}

int ask_securely(const char *url, bool has_trust)
{
    esp_tls_cfg_t config = {.use_global_ca_store = has_trust};
    esp_tls_t *tls = esp_tls_init();
    ssize_t result = esp_tls_conn_http_new_sync(url, &config, tls);
    if (result == 1 && esp_tls_conn_write(tls, "ping", 4) == 4)
        result = esp_tls_conn_read(tls, heard, sizeof heard - 1);
    esp_tls_conn_destroy(tls);
    return (int)result;
}
