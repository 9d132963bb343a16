/* Waiting for descriptors of which some lead to the simulated world. */
#include "lvs_descriptors.h"

#include "../../world/devices/lvs_devices.h"
#include "lvs_cancel.h"

#include <fcntl.h>
#include <string.h>

enum { ALWAYS_TOLD = POLLERR | POLLHUP };

/* One of them in an epoll set. */
typedef struct interest {
    struct interest *next;
    int set, file;
    struct epoll_event wanted;
} interest;

static interest *interests;

static short events_of(lvs_descriptor *own, unsigned wanted)
{
    unsigned events = own->kind->events ? (unsigned)own->kind->events(own) : POLLIN | POLLOUT;
    return (short)(events & (wanted | ALWAYS_TOLD));
}

/* False once the deadline has come. The computer's files tell nobody, so they are looked at each millisecond.
 */
static bool await_change(lvs_time deadline, bool has_real_files)
{
    bool is_in_time = lvs_now() < deadline;
    lvs_time until = has_real_files ? LVS_MIN(deadline, lvs_after(LVS_MS)) : deadline;
    lvs_wait_cancellably(&lvs_any_device, "a file or socket", LVS_AT(until));
    lvs_test_cancel();
    return is_in_time;
}

bool lvs_descriptor_await(lvs_descriptor *descriptor, short events, lvs_time deadline)
{
    if (descriptor->flags & O_NONBLOCK) deadline = 0;
    bool is_ready = false;
    descriptor->waiter_count++;
    do {
        is_ready = events_of(descriptor, (unsigned)events);
    } while (!is_ready && await_change(deadline, false) && descriptor->number_count);
    descriptor->waiter_count--;
    if (is_ready) return true;
    errno = descriptor->number_count ? EAGAIN : EBADF;
    if (!descriptor->number_count && !descriptor->waiter_count) lvs_device_free(descriptor);
    return false;
}

/* ---- poll ---- */

bool lvs_descriptors_among(const struct pollfd *files, nfds_t count)
{
    for (nfds_t i = 0; i < count; i++) {
        if (lvs_descriptor_of(files[i].fd)) return true;
    }
    return false;
}

int lvs_descriptors_poll(struct pollfd *files, nfds_t count, lvs_time deadline)
{
    int ready = 0;
    bool has_real_files = false;
    do {
        for (struct pollfd *file = files; file < files + count; file++) {
            lvs_descriptor *own = lvs_descriptor_of(file->fd);
            file->revents = (short)(own ? events_of(own, (unsigned)file->events) : 0);
            if (!own && file->fd >= 0) {
                has_real_files = true;
                (void)LVS_LIBC(poll)(file, 1, 0);
            }
            ready += file->revents != 0;
        }
    } while (!ready && await_change(deadline, has_real_files));
    lvs_poll();
    return ready;
}

/* ---- select ---- */

static const short asked_by_set[] = {POLLIN, POLLOUT, POLLPRI};
static const short told_by_set[] = {POLLIN | ALWAYS_TOLD, POLLOUT | POLLERR, POLLPRI};

static short asked_of(int file, fd_set *const sets[3])
{
    unsigned events = 0;
    for (size_t i = 0; i < LVS_COUNT(asked_by_set); i++) {
        if (sets[i] && FD_ISSET(file, sets[i])) events |= (unsigned)asked_by_set[i];
    }
    return (short)events;
}

bool lvs_descriptors_in_sets(int count, fd_set *const sets[3])
{
    for (int file = 0; file < LVS_MIN(count, FD_SETSIZE); file++) {
        if (lvs_descriptor_of(file) && asked_of(file, sets)) return true;
    }
    return false;
}

int lvs_descriptors_select(int count, fd_set *const sets[3], lvs_time deadline)
{
    struct pollfd files[FD_SETSIZE];
    nfds_t asked = 0;
    for (int file = 0; file < LVS_MIN(count, FD_SETSIZE); file++) {
        files[asked] = (struct pollfd){file, asked_of(file, sets), 0};
        asked += files[asked].events != 0;
    }
    lvs_descriptors_poll(files, asked, deadline);
    int ready = 0;
    for (const struct pollfd *file = files; file < files + asked; file++) {
        if (file->revents & POLLNVAL) return lvs_error(EBADF);
        for (size_t i = 0; i < LVS_COUNT(told_by_set); i++) {
            if (!(file->events & asked_by_set[i])) continue;
            if (file->revents & told_by_set[i]) {
                ready++;
            } else {
                FD_CLR(file->fd, sets[i]);
            }
        }
    }
    return ready;
}

/* ---- epoll, whose events have the values of poll's. Edges count as levels, which only adds wake-ups. ----
 */

static interest **link_to(int set, int file)
{
    interest **link = &interests;
    while (*link && ((*link)->set != set || (*link)->file != file)) link = &(*link)->next;
    return link;
}

static void unlink_interest(interest **link)
{
    interest *gone = *link;
    *link = gone->next;
    lvs_device_free(gone);
}

void lvs_forget_epoll_file(int file)
{
    for (interest **link = &interests; *link;) {
        if ((*link)->set == file || (*link)->file == file) {
            unlink_interest(link);
        } else {
            link = &(*link)->next;
        }
    }
}

LVS_API int epoll_ctl(int set, int change, int file, struct epoll_event *wanted)
{
    if (!lvs_descriptor_of(file)) return LVS_LIBC(epoll_ctl)(set, change, file, wanted);
    interest **link = link_to(set, file);
    if (change == EPOLL_CTL_ADD ? *link != NULL : !*link) return lvs_error(*link ? EEXIST : ENOENT);
    if (change == EPOLL_CTL_DEL) {
        unlink_interest(link);
        return 0;
    }
    if (!*link) *link = lvs_device_alloc(sizeof **link);
    **link = (interest){(*link)->next, set, file, *wanted};
    lvs_devices_changed();
    return 0;
}

bool lvs_descriptors_in_epoll(int set)
{
    const interest *each = interests;
    while (each && each->set != set) each = each->next;
    return each != NULL;
}

int lvs_descriptors_epoll(int set, struct epoll_event *events, int capacity, lvs_time deadline)
{
    int ready;
    do {
        ready = LVS_LIBC(epoll_wait)(set, events, capacity, 0);
        for (interest *each = interests; each && ready >= 0 && ready < capacity; each = each->next) {
            if (each->set != set || !each->wanted.events) continue;
            short found = events_of(lvs_descriptor_of(each->file), each->wanted.events);
            if (found) events[ready++] = (struct epoll_event){(uint32_t)found, each->wanted.data};
            if (found && (each->wanted.events & EPOLLONESHOT)) each->wanted.events = 0;
        }
    } while (!ready && await_change(deadline, true));
    lvs_poll();
    return ready;
}
