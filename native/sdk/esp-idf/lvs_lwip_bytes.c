/* lwIP's calls that send and receive on a socket. */
#include "lvs_lwip.h"

#include <sys/types.h>

enum { PEEK = 1, NO_WAIT = 8 };

typedef struct {
    void *bytes;
    size_t size;
} part;

typedef struct {
    void *address;
    uint32_t address_size;
    part *parts;
    int part_count;
} message;

static unsigned flags_of(int flags)
{
    return (flags & NO_WAIT ? LVS_SOCKET_NO_WAIT : 0) | (flags & PEEK ? LVS_SOCKET_PEEK : 0);
}

LVS_MODEL(ssize_t, lwip_sendto,
          (int file, const void *bytes, size_t size, int flags, const void *address, uint32_t address_size))
{
    lvs_socket *own = lvs_socket_of(file);
    lvs_endpoint to;
    if (lvs_lwip_is_fake()) return 0;
    if (!own) return lvs_error(EBADF);
    bool has_address = address && !own->tcp;
    if (has_address && !lvs_lwip_read_address(address, address_size, &to)) return lvs_error(EIO);
    return lvs_socket_send(own, bytes, size, flags_of(flags), has_address ? &to : NULL);
}

LVS_MODEL(ssize_t, lwip_send, (int file, const void *bytes, size_t size, int flags))
{
    return lvs_model_lwip_sendto(file, bytes, size, flags, NULL, 0);
}

LVS_MODEL(ssize_t, lwip_write, (int file, const void *bytes, size_t size))
{
    return lvs_model_lwip_send(file, bytes, size, 0);
}

LVS_MODEL(ssize_t, lwip_sendmsg, (int file, const message *given, int flags))
{
    lvs_buffer whole = {0};
    for (int i = 0; i < given->part_count; i++)
        lvs_buffer_add(&whole, given->parts[i].bytes, given->parts[i].size);
    ssize_t sent =
        lvs_model_lwip_sendto(file, whole.bytes, whole.size, flags, given->address, given->address_size);
    lvs_buffer_free(&whole);
    return sent;
}

LVS_MODEL(ssize_t, lwip_writev, (int file, part *parts, int count))
{
    return lvs_model_lwip_sendmsg(file, &(message){.parts = parts, .part_count = count}, 0);
}

LVS_MODEL(ssize_t, lwip_recvfrom,
          (int file, void *into, size_t size, int flags, void *address, uint32_t *address_size))
{
    lvs_socket *own = lvs_socket_of(file);
    lvs_endpoint from;
    if (lvs_lwip_is_fake()) return 0;
    if (!own) return lvs_error(EBADF);
    int error = errno;
    if (address && !lvs_socket_peer_end(own, &from))
        lvs_lwip_write_address(&from, own->family, address, address_size);
    errno = error;
    return lvs_socket_receive(own, into, size, flags_of(flags));
}

LVS_MODEL(ssize_t, lwip_recv, (int file, void *into, size_t size, int flags))
{
    return lvs_model_lwip_recvfrom(file, into, size, flags, NULL, NULL);
}

LVS_MODEL(ssize_t, lwip_read, (int file, void *into, size_t size))
{
    return lvs_model_lwip_recv(file, into, size, 0);
}

LVS_MODEL(ssize_t, lwip_recvmsg, (int file, message *given, int flags))
{
    lvs_buffer whole = {0};
    for (int i = 0; i < given->part_count; i++) lvs_buffer_resize(&whole, whole.size + given->parts[i].size);
    ssize_t got =
        lvs_model_lwip_recvfrom(file, whole.bytes, whole.size, flags, given->address, &given->address_size);
    lvs_buffer_resize(&whole, (size_t)LVS_MAX(got, 0));
    for (int i = 0; i < given->part_count; i++)
        lvs_buffer_take(&whole, given->parts[i].bytes, given->parts[i].size);
    lvs_buffer_free(&whole);
    return got;
}

LVS_MODEL(ssize_t, lwip_readv, (int file, part *parts, int count))
{
    return lvs_model_lwip_recvmsg(file, &(message){.parts = parts, .part_count = count}, 0);
}
