#include "lvs_power.h"

#include "../../base/lvs_feature.h"
#include "../../base/lvs_report.h"
#include "../pins/lvs_pins.h"

#include <string.h>

typedef enum { RESTART, SLEEP, KINDS } halt_kind;
typedef struct {
    int32_t allowed, done;
} allowance;

static const char *const kind_names[] = {"restart", "sleep"};

/* What one life of the app hands to the next. */
typedef struct {
    lvs_boot_reason reason;
    lvs_waker waker;
    allowance allowances[KINDS];
    /* A call that the test did not expect, and that has returned. */
    char unheeded[64];
    halt_kind unheeded_kind;
} legacy;

static lvs_boot_reason reason;
static lvs_waker waker;
static legacy next;

static struct {
    const lvs_waker *wakers;
    size_t count;
    lvs_time since;
} sleeping;

static void (*on_slept)(void);

lvs_boot_reason lvs_power_reason(void)
{
    return reason;
}

lvs_waker lvs_power_waker(void)
{
    return waker;
}

lvs_boot_reason lvs_power_next_reason(void)
{
    return next.reason;
}

/* ---- Ending a life ---- */

static bool is_allowed(halt_kind kind)
{
    return next.allowances[kind].done < next.allowances[kind].allowed;
}

bool lvs_power_may_restart(void)
{
    return is_allowed(RESTART);
}

static bool admit(halt_kind kind, const char *call)
{
    if (is_allowed(kind)) {
        next.allowances[kind].done++;
        return true;
    }
    next.unheeded[0] = 0;
    lvs_append(next.unheeded, sizeof next.unheeded, call);
    next.unheeded_kind = kind;
    return false;
}

void lvs_power_restart(const char *call)
{
    if (!admit(RESTART, call)) return;
    next.reason = LVS_RESTARTED;
    lvs_halt(call);
}

/* A board holds a pin that wakes it at the other level, with a resistor that no test need describe. */
static void pull_floating_pins(const lvs_waker *each)
{
    for (int pin = 0; pin < 64; pin++) {
        int level;
        if (!(each->pins >> pin & 1) || lvs_pin_level(pin, &level)) continue;
        lvs_pin_settings *settings = lvs_pin_settings_of(pin);
        settings->pulls_down = each->levels >> pin & 1;
        settings->pulls_up = !settings->pulls_down;
    }
}

void lvs_power_sleep(const char *call, const lvs_waker *wakers, size_t count)
{
    if (!admit(SLEEP, call)) return;
    sleeping.wakers = wakers;
    sleeping.count = count;
    sleeping.since = lvs_now();
    lvs_pins_power_down();
    for (size_t i = 0; i < count; i++) {
        if (wakers[i].cause) pull_floating_pins(&wakers[i]);
    }
    lvs_halt(call);
}

/* ---- Asleep ---- */

void lvs_power_listen(void (*slept)(void))
{
    on_slept = slept;
}

static uint64_t pins_at_their_level(const lvs_waker *each)
{
    uint64_t pins = 0;
    for (int pin = 0; pin < 64; pin++) {
        int level;
        bool is_defined = (each->pins >> pin & 1) && lvs_pin_level(pin, &level);
        if (is_defined && level == (int)(each->levels >> pin & 1)) pins |= (uint64_t)1 << pin;
    }
    return pins;
}

static lvs_time time_until_timer(void)
{
    lvs_time least = LVS_FOREVER, slept = lvs_now() - sleeping.since;
    for (size_t i = 0; i < sleeping.count; i++) {
        const lvs_waker *each = &sleeping.wakers[i];
        if (each->cause && !each->pins) least = LVS_MIN(least, each->time - LVS_MIN(slept, each->time));
    }
    return least;
}

static void wake_if_due(void)
{
    for (size_t i = 0; i < sleeping.count && next.reason != LVS_WOKEN; i++) {
        const lvs_waker *each = &sleeping.wakers[i];
        uint64_t pins = pins_at_their_level(each);
        bool has_pins = each->needs_all ? pins == each->pins : pins != 0;
        bool is_due = each->pins ? has_pins : lvs_now() - sleeping.since >= each->time;
        if (!each->cause || !is_due) continue;
        next.reason = LVS_WOKEN;
        next.waker = *each;
        next.waker.pins = pins;
    }
}

static void tell_wakers(const lvs_exchange *exchange)
{
    lvs_time left = time_until_timer();
    if (left != LVS_FOREVER)
        exchange->put_number("timer_s", (uint32_t)((left + LVS_SECOND - 1) / LVS_SECOND));
    exchange->open_list("pins");
    for (size_t i = 0; i < sleeping.count; i++) {
        for (uint32_t pin = 0; pin < 64 && sleeping.wakers[i].cause; pin++) {
            if (sleeping.wakers[i].pins >> pin & 1) exchange->put_number(NULL, pin);
        }
    }
    exchange->close_list();
}

/* Answers each request that needs the app. Those that let time pass let it sleep for so long. */
static const char *tell_of_halt(const lvs_exchange *exchange)
{
    const char *command = exchange->text("cmd");
    bool waits = command && (!strcmp(command, "wait") || !strcmp(command, "skip"));
    wake_if_due();
    if (waits && next.reason == LVS_POWERED_ON) {
        lvs_time asked = (lvs_time)exchange->number("ms", 0, 0, INT32_MAX) * LVS_MS;
        lvs_clock_skip(LVS_MIN(asked, time_until_timer()));
        if (on_slept) on_slept();
        wake_if_due();
    }
    bool is_asleep = next.reason == LVS_POWERED_ON;
    exchange->put_text("halted", is_asleep ? "asleep" : "ended");
    if (is_asleep) tell_wakers(exchange);
    return NULL;
}

/* ---- The test's side ---- */

static halt_kind kind_of(const lvs_exchange *exchange)
{
    const char *name = exchange->text("what");
    return name && !strcmp(name, kind_names[SLEEP]) ? SLEEP : RESTART;
}

static const char *allow(const lvs_exchange *exchange)
{
    next.allowances[kind_of(exchange)] = (allowance){.allowed = exchange->number("times", 0, 0, INT32_MAX)};
    return NULL;
}

static const char *tell_allowance(const lvs_exchange *exchange)
{
    exchange->put_number("allowed", (uint32_t)next.allowances[kind_of(exchange)].allowed);
    exchange->put_number("done", (uint32_t)next.allowances[kind_of(exchange)].done);
    return NULL;
}

static const char *tell_unheeded(const lvs_exchange *exchange)
{
    if (!next.unheeded[0]) return NULL;
    exchange->put_text("call", next.unheeded);
    exchange->put_text("what", kind_names[next.unheeded_kind]);
    return NULL;
}

static void explain(char *text, size_t capacity)
{
    if (!next.unheeded[0]) return;
    bool was_allowed = next.allowances[next.unheeded_kind].allowed;
    lvs_append(text, capacity, "\nthe test does not expect ");
    lvs_append(text, capacity, was_allowed ? "another " : "this ");
    lvs_append(text, capacity, next.unheeded);
    lvs_append(text, capacity, "; this would: with ui.expect_");
    lvs_append(text, capacity, kind_names[next.unheeded_kind]);
    lvs_append(text, capacity, was_allowed ? "(times=...):" : "():");
}

static void keep(const lvs_exchange *exchange)
{
    exchange->open_list("power_kept");
    exchange->put_bytes(NULL, &next, sizeof next);
    exchange->close_list();
}

static const char *restore(const lvs_exchange *exchange)
{
    size_t size;
    uint8_t *bytes = exchange->bytes("entry", &size);
    if (bytes && size == sizeof next) memcpy(&next, bytes, size);
    lvs_system_free(bytes);
    reason = next.reason;
    waker = next.waker;
    next.reason = LVS_POWERED_ON;
    next.waker = (lvs_waker){0};
    return NULL;
}

static const lvs_request requests[] = {{"power_allow", allow, LVS_BEFORE_START | LVS_WHILE_RUNNING},
                                       {"power_allowed", tell_allowance, LVS_WHILE_RUNNING},
                                       {"power_unheeded", tell_unheeded, LVS_WHILE_RUNNING},
                                       {"power_kept", restore, LVS_BEFORE_START},
                                       {"halted", tell_of_halt, LVS_WHILE_HALTED},
                                       {0}};

LVS_FEATURE(power) = {.requests = requests, .keep = keep, .explain = explain};
