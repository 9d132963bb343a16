/* timerfd. The file is an eventfd that counts the expiries, so the system can poll and read it. */
#include "lvs_intervals.h"

#include "lvs_blocking.h"

#include <poll.h>
#include <sys/eventfd.h>
#include <sys/timerfd.h>
#include <unistd.h>

typedef struct timer_file {
    lvs_interval interval;
    struct timer_file *next;
    int file;
    /* Unlike other timers, it tells this while it is stopped too. */
    struct timespec period;
    bool has_calendar_notice;
} timer_file;

static timer_file *timer_files;

/* The place in the list that points at it. It holds NULL for any other file. */
static timer_file **link_to(int file)
{
    timer_file **link = &timer_files;
    while (*link && (*link)->file != file) link = &(*link)->next;
    return link;
}

static void expire(lvs_interval *interval, uint64_t count)
{
    eventfd_write(((timer_file *)interval)->file, count);
    lvs_end_naps();
}

static void give_calendar_notice(lvs_interval *interval)
{
    ((timer_file *)interval)->has_calendar_notice = true;
    expire(interval, 1);
}

static void drain(timer_file *own)
{
    eventfd_t count;
    struct pollfd wanted = {own->file, POLLIN, 0};
    if (LVS_LIBC(poll)(&wanted, 1, 0) > 0) LVS_LIBC(eventfd_read)(own->file, &count);
    own->has_calendar_notice = false;
}

bool lvs_take_calendar_notice(int file)
{
    timer_file *own = *link_to(file);
    if (!own || !own->has_calendar_notice) return false;
    drain(own);
    return true;
}

static void forget(int file)
{
    timer_file **link = link_to(file);
    timer_file *own = *link;
    if (!own) return;
    lvs_interval_stop(&own->interval);
    *link = own->next;
    lvs_heap_free(own);
}

LVS_API int timerfd_create(int clock, int flags)
{
    bool is_known = lvs_is_wait_clock(clock) || (clock >= CLOCK_BOOTTIME && clock <= CLOCK_BOOTTIME_ALARM);
    if (!is_known || (flags & ~(TFD_NONBLOCK | TFD_CLOEXEC))) return lvs_error(EINVAL);
    int file = eventfd(0, flags);
    if (file < 0) return -1;
    timer_file *own = lvs_heap_zeroed(sizeof *own);
    own->interval.clock = clock;
    own->interval.expire = expire;
    own->file = file;
    own->next = timer_files;
    timer_files = own;
    return file;
}

static struct itimerspec setting_of(const timer_file *own)
{
    return (struct itimerspec){.it_interval = own->period,
                               .it_value = lvs_interval_get(&own->interval).it_value};
}

/* For a file that is none of these the system has the right error. */
LVS_API int timerfd_gettime(int file, struct itimerspec *setting)
{
    lvs_poll();
    const timer_file *own = *link_to(file);
    if (!own) return LVS_LIBC(timerfd_gettime)(file, setting);
    *setting = setting_of(own);
    return 0;
}

LVS_API int timerfd_settime(int file, int flags, const struct itimerspec *wanted, struct itimerspec *before)
{
    timer_file *own = *link_to(file);
    if (!own) return LVS_LIBC(timerfd_settime)(file, flags, wanted, before);
    if (flags & ~(TFD_TIMER_ABSTIME | TFD_TIMER_CANCEL_ON_SET)) return lvs_error(EINVAL);
    if (!lvs_is_valid_setting(wanted)) return lvs_error(EINVAL);
    struct itimerspec setting = *wanted;
    if (before) *before = setting_of(own);
    drain(own);
    own->period = setting.it_interval;
    own->interval.on_calendar_set = flags & TFD_TIMER_CANCEL_ON_SET ? give_calendar_notice : NULL;
    lvs_interval_set(&own->interval, flags & TFD_TIMER_ABSTIME, &setting);
    return 0;
}

void lvs_forget_timer_file(int file)
{
    forget(file);
}
