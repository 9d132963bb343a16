#include "lvs_watchdog.h"

#include "../../base/lvs_feature.h"
#include "../../base/lvs_report.h"
#include "../../base/lvs_stacks.h"
#include "../../kernel/lvs_blame.h"
#include "../../kernel/lvs_happenings.h"
#include "../../kernel/lvs_interrupts.h"
#include "../../kernel/lvs_locals.h"
#include "../devices/lvs_devices.h"

#include <stdio.h>

typedef struct entry {
    struct entry *next;
    const void *who;
    /* Empty for a task. */
    char name[32];
    bool has_reported;
    /* The task that is to report, or for a name the one that last did; and where it was added or reported. */
    lvs_task *task;
    const lvs_stack *stack;
} entry;

typedef struct {
    bool is_busy;
    lvs_time since;
} activity;

static lvs_watchdog_setup setup;
static entry *entries;
static lvs_time started;
static void (*on_loop_pass)(void);
/* Nearly always 0, which spares a look at the task. Its address is the key of each task's activity. */
static int busy_count;

/* Time that the app is not meant to live through starves nothing. */
static lvs_time deadline_from(lvs_time start)
{
    return LVS_MAX(start, lvs_clock_skipped_to()) + setup.timeout;
}

static unsigned timeout_ms(void)
{
    return (unsigned)(setup.timeout / LVS_MS);
}

/* ---- What is watched by name ---- */

static void blame(const entry *late)
{
    char what[300], fix[200];
    lvs_stack now;
    lvs_task_take_stack(late->task, &now);
    (void)LVS_LIBC(snprintf)(what, sizeof what, "%s is starved for %u ms: %s", setup.name, timeout_ms(),
                             lvs_describe(late->task));
    (void)LVS_LIBC(snprintf)(fix, sizeof fix,
                             "wait in shorter pieces with %s in between, or leave the watchdog meanwhile",
                             setup.report_call);
    lvs_party last = {"it was last heard of", late->stack};
    lvs_find(&(lvs_finding){
        .check = LVS_CHECK_WATCHDOG,
        .what = what,
        .fix = fix,
        .subject = late->name[0] ? late->name : lvs_task_name(late->task),
        .parties = {now.count ? (lvs_party){"it waits", &now} : last, now.count ? last : (lvs_party){0}}});
}

static void start_anew(void)
{
    started = lvs_now();
    for (entry *each = entries; each; each = each->next) each->has_reported = false;
}

/* A report does not move the alarm, which would switch tasks each time. It looks again when it comes. A
 * report at the very deadline is in time. */
static void look(lvs_timer *alarm)
{
    if (!entries || !setup.timeout) return;
    if (lvs_now() > deadline_from(started)) {
        for (const entry *each = entries; each; each = each->next) {
            if (!each->has_reported) blame(each);
        }
        start_anew();
    }
    lvs_timer_start(alarm, deadline_from(started) + 1, 0);
}

static void set_alarm(void)
{
    static lvs_timer alarm = {.service = &lvs_hardware, .fire = look};
    if (entries && setup.timeout && lvs_check_is_on(LVS_CHECK_WATCHDOG))
        lvs_timer_start(&alarm, deadline_from(started) + 1, 0);
}

static void start_if_all_reported(void)
{
    const entry *each = entries;
    while (each && each->has_reported) each = each->next;
    if (!each) start_anew();
}

static entry **link_to(const void *who)
{
    entry **link = &entries;
    while (*link && (*link)->who != who) link = &(*link)->next;
    return link;
}

bool lvs_watchdog_has(const void *who)
{
    return *link_to(who) != NULL;
}

bool lvs_watchdog_has_any(void)
{
    return entries != NULL;
}

bool lvs_watchdog_add(const void *who, const char *name)
{
    if (lvs_watchdog_has(who)) return false;
    start_if_all_reported();
    entry *added = lvs_system_alloc(sizeof *added);
    if (!added) lvs_fail("no memory for the watchdog");
    *added = (entry){.next = entries, .who = who, .stack = lvs_stack_kept()};
    added->task = name ? lvs_current() : (lvs_task *)who;
    if (name) lvs_append(added->name, sizeof added->name, *name ? name : "?");
    entries = added;
    set_alarm();
    return true;
}

bool lvs_watchdog_remove(const void *who)
{
    entry **link = link_to(who), *removed = *link;
    if (!removed) return false;
    *link = removed->next;
    lvs_system_free(removed);
    start_if_all_reported();
    return true;
}

bool lvs_watchdog_report(const void *who)
{
    entry *own = *link_to(who);
    if (!own) return false;
    own->has_reported = true;
    if (own->name[0]) own->task = lvs_current();
    own->stack = lvs_stack_kept();
    start_if_all_reported();
    return true;
}

/* ---- The idle tasks ---- */

static activity *activity_of_caller(void)
{
    return lvs_local_memory(lvs_current(), &busy_count, sizeof(activity));
}

void lvs_watchdog_may_rest(void)
{
    if (!busy_count || lvs_is_foreign()) return;
    activity *own = activity_of_caller();
    busy_count -= own->is_busy;
    own->is_busy = false;
}

static void hear_wait(const void *object)
{
    (void)object;
    lvs_watchdog_may_rest();
}

static void blame_caller(void)
{
    char what[200], fix[200];
    const char *name = lvs_task_name(lvs_current());
    (void)LVS_LIBC(snprintf)(
        what, sizeof what,
        "the task watchdog is starved: the task \"%s\" has kept the idle task from running "
        "for %u ms",
        name, timeout_ms());
    (void)LVS_LIBC(snprintf)(fix, sizeof fix,
                             "let the loop block, as in %s of at least one tick; a delay of 0 ticks does not",
                             setup.delay_call);
    lvs_find(&(lvs_finding){.check = LVS_CHECK_WATCHDOG,
                            .what = what,
                            .fix = fix,
                            .subject = name,
                            .parties = {{"it polls", lvs_stack_kept()}}});
}

static void hear_spin(const void *until)
{
    if (!setup.timeout || lvs_is_host() || lvs_in_interrupt() || !setup.starves_idle()) return;
    activity *own = activity_of_caller();
    if (!own->is_busy) own->since = lvs_now();
    busy_count += !own->is_busy;
    own->is_busy = true;
    if (*(const lvs_time *)until <= deadline_from(own->since)) return;
    own->since = lvs_now();
    blame_caller();
}

/* ---- The whole ---- */

void lvs_watchdog_set_up(lvs_watchdog_setup given)
{
    static lvs_observer observers[] = {{.happening = LVS_WAITS, .hear = hear_wait},
                                       {.happening = LVS_SPINS, .hear = hear_spin}};
    if (!setup.starves_idle && lvs_check_is_on(LVS_CHECK_WATCHDOG))
        lvs_observe(observers, LVS_COUNT(observers));
    setup = given;
    started = lvs_now();
    set_alarm();
}

void lvs_watchdog_on_loop(void (*on_pass)(void))
{
    on_loop_pass = on_pass;
}

void lvs_watchdog_pass_loop(void)
{
    if (on_loop_pass) on_loop_pass();
}

static void stop(void)
{
    while (entries) lvs_watchdog_remove(entries->who);
}

LVS_FEATURE(watchdog) = {.stop = stop};
