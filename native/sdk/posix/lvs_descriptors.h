/* File descriptors that lead to the simulated world. Each holds the number of a real one, which is never read
 * or written, so copies of a started app share nothing through it. */
#ifndef LVS_DESCRIPTORS_H
#define LVS_DESCRIPTORS_H

#include "lvs_posix.h"

#include <poll.h>
#include <sys/epoll.h>
#include <sys/select.h>
#include <sys/uio.h>

typedef struct lvs_descriptor lvs_descriptor;

/* The first two act as the calls of those names, and wait if they must. The others may be NULL. */
typedef struct {
    ssize_t (*read)(lvs_descriptor *descriptor, void *buffer, size_t size);
    ssize_t (*write)(lvs_descriptor *descriptor, const void *bytes, size_t size);
    /* POLLIN, POLLOUT and their like, as things stand. Without it, both of those. */
    short (*events)(lvs_descriptor *descriptor);
    /* As ioctl, which has taken FIONBIO. */
    int (*control)(lvs_descriptor *descriptor, unsigned long request, void *argument);
    /* Its last number is closed. The result is that of close. */
    int (*close)(lvs_descriptor *descriptor);
} lvs_descriptor_kind;

/* Duplicates share one. */
struct lvs_descriptor {
    const lvs_descriptor_kind *kind;
    /* Its kind's own. */
    void *object;
    /* Those of open, as fcntl has changed them. */
    int flags;
    unsigned number_count, waiter_count;
};

/* Returns the number, or -1 with errno. */
int lvs_descriptor_open(const lvs_descriptor_kind *kind, void *object, int flags);
/* NULL for a number that is the computer's. */
lvs_descriptor *lvs_descriptor_of(int file);
/* The object, or NULL unless the number is of that kind. */
void *lvs_descriptor_object(int file, const lvs_descriptor_kind *kind);
/* The same as readv. */
ssize_t lvs_descriptor_read_parts(int file, const struct iovec *parts, int count);

/* ---- lvs_descriptor_waits.c ---- */

/* Waits until it has one of `events`, an error or a hang-up. False with EAGAIN at the deadline, which is now
 * if it is O_NONBLOCK. It looks again after each lvs_devices_changed. False with EBADF if another task has
 * closed it, and it is then gone. */
bool lvs_descriptor_await(lvs_descriptor *descriptor, short events, lvs_time deadline);

/* Of each pair, the first tells if the call has such a descriptor, and the second then serves it. */
bool lvs_descriptors_among(const struct pollfd *files, nfds_t count);
int lvs_descriptors_poll(struct pollfd *files, nfds_t count, lvs_time deadline);
bool lvs_descriptors_in_sets(int count, fd_set *const sets[3]);
int lvs_descriptors_select(int count, fd_set *const sets[3], lvs_time deadline);
bool lvs_descriptors_in_epoll(int set);
int lvs_descriptors_epoll(int set, struct epoll_event *events, int capacity, lvs_time deadline);
/* For any file that is being closed. */
void lvs_forget_epoll_file(int file);

#endif
