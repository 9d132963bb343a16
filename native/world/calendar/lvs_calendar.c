#include "lvs_calendar.h"

#include "../../base/lvs_feature.h"
#include "../../kernel/lvs_clock.h"

#include <stdio.h>
#include <stdlib.h>

/* What it read at the start. */
static int64_t epoch = 1767268800 * (int64_t)LVS_SECOND;

int64_t lvs_calendar_now(void)
{
    return epoch + (int64_t)lvs_now();
}

void lvs_calendar_set(int64_t reading)
{
    epoch = reading - (int64_t)lvs_now();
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
