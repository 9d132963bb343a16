#include "lvs_intervals.h"

#include "../../world/calendar/lvs_calendar.h"

/* It stands for the kernel, which no thread holds up. */
static lvs_timer_service service = {.name = "POSIX timers", .priority = 1000};
static lvs_interval *armed;

/* How often it has been due by now. */
static uint64_t expiries(const lvs_interval *interval)
{
    int64_t now = interval->due.is_on_calendar ? lvs_calendar_now() : (int64_t)lvs_now();
    if (now < 0 || (lvs_time)now < interval->due.reading) return 0;
    return interval->period ? ((lvs_time)now - interval->due.reading) / interval->period + 1 : 1;
}

static void aim(lvs_interval *interval)
{
    if (interval->expire) lvs_timer_start(&interval->timer, lvs_deadline_of(interval->due), 0);
}

static void fire(lvs_timer *timer)
{
    lvs_interval *interval = (lvs_interval *)timer;
    uint64_t count = expiries(interval);
    if (count && !interval->period) {
        lvs_interval_stop(interval);
    } else {
        interval->due.reading += count * interval->period;
        aim(interval);
    }
    if (count) interval->expire(interval, count);
}

static void follow_calendar(void)
{
    for (lvs_interval *each = armed; each; each = each->next_armed) {
        if (!each->due.is_on_calendar) continue;
        aim(each);
        if (each->on_calendar_set) each->on_calendar_set(each);
    }
}

void lvs_interval_stop(lvs_interval *interval)
{
    if (!interval->is_armed) return;
    lvs_interval **link = &armed;
    while (*link != interval) link = &(*link)->next_armed;
    *link = interval->next_armed;
    interval->is_armed = false;
    lvs_timer_stop(&interval->timer);
}

struct itimerspec lvs_interval_get(const lvs_interval *interval)
{
    struct itimerspec setting = {{0, 0}, {0, 0}};
    if (!interval->is_armed) return setting;
    lvs_timeout next = interval->due;
    next.reading += expiries(interval) * interval->period;
    setting.it_interval = lvs_as_timespec((int64_t)interval->period);
    setting.it_value = lvs_as_timespec((int64_t)lvs_time_until(lvs_deadline_of(next)));
    return setting;
}

/* What is too far to count is held at a time that never comes, and that can still be added to. */
static lvs_time countable(lvs_time time)
{
    return LVS_MIN(time, (lvs_time)INT64_MAX / 4);
}

bool lvs_is_valid_setting(const struct itimerspec *setting)
{
    return setting && lvs_is_valid_span(&setting->it_value) && lvs_is_valid_span(&setting->it_interval);
}

void lvs_interval_set(lvs_interval *interval, bool is_absolute, const struct itimerspec *wanted)
{
    static lvs_calendar_listener listener = {.on_set = follow_calendar};
    lvs_time value = countable(lvs_span(&wanted->it_value));
    lvs_time period = countable(lvs_span(&wanted->it_interval));
    lvs_interval_stop(interval);
    if (!value) return;

    interval->timer.service = &service;
    interval->timer.fire = fire;
    interval->due.reading = is_absolute ? value : lvs_now() + value;
    interval->due.is_on_calendar = is_absolute && lvs_is_calendar(interval->clock);
    interval->period = period;
    interval->is_armed = true;
    interval->next_armed = armed;
    armed = interval;
    lvs_calendar_listen(&listener);
    aim(interval);
}
