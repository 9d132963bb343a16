#include "lvs_calendar.h"

#include "../../base/lvs_feature.h"
#include "../../kernel/lvs_clock.h"
#include "../../kernel/lvs_tasks.h"

#include <stdio.h>
#include <stdlib.h>

/* What it read at the start. */
static int64_t epoch = 1767268800 * (int64_t)LVS_SECOND;

static struct {
    int64_t change, pace;
    lvs_time start;
} slew;

static lvs_calendar_listener *listeners;

static int64_t slewed(void)
{
    if (!slew.change) return 0;
    int64_t most = (int64_t)(lvs_now() - slew.start) / slew.pace;
    return slew.change > 0 ? LVS_MIN(slew.change, most) : LVS_MAX(slew.change, -most);
}

int64_t lvs_calendar_now(void)
{
    return epoch + (int64_t)lvs_now() + slewed();
}

void lvs_calendar_set(int64_t reading)
{
    epoch = reading - (int64_t)lvs_now();
    slew.change = 0;
    lvs_critical(1);
    for (const lvs_calendar_listener *each = listeners; each; each = each->next) each->on_set();
    lvs_critical(-1);
    if (listeners) lvs_reschedule();
}

void lvs_calendar_slew(int64_t change, int64_t pace)
{
    epoch += slewed();
    slew.change = change;
    slew.pace = pace;
    slew.start = lvs_now();
}

int64_t lvs_calendar_slew_left(void)
{
    return slew.change - slewed();
}

void lvs_calendar_listen(lvs_calendar_listener *listener)
{
    lvs_calendar_listener **link = &listeners;
    while (*link && *link != listener) link = &(*link)->next;
    *link = listener;
}

/* A reading travels as text, because it needs more than 32 bits. */
static const char *set_clock(const lvs_exchange *exchange)
{
    const char *text = exchange->text("microseconds");
    if (!text) return "microseconds is missing";
    lvs_calendar_set(strtoll(text, NULL, 10));
    return NULL;
}

static void keep(const lvs_exchange *exchange)
{
    char text[24];
    (void)LVS_LIBC(snprintf)(text, sizeof text, "%lld", (long long)lvs_calendar_now());
    exchange->put_text("microseconds", text);
}

static const lvs_request requests[] = {{"clock", set_clock, LVS_BEFORE_START | LVS_WHILE_RUNNING}, {0}};

LVS_FEATURE(calendar) = {.requests = requests, .keep = keep};
