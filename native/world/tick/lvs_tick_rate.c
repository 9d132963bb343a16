#include "lvs_tick_rate.h"

#include "../../base/lvs_findings.h"
#include "../../kernel/lvs_waiting.h"
#include "lvs_tick.h"

#include <stdio.h>

/* In hundredths of the right rate. A loop that adds what it sleeps is off by less, for its own work and the
 * rounding of its sleep. */
enum { TOO_FAST = 175, TOO_SLOW = 55, TOO_FAST_FROM_TWO = 125 };
/* A loop that is held up feeds too little for a while, so that must last. */
enum { FAST_SPELLS = 2, SLOW_SPELLS = 6, FEEDS_OF_SLOW_SPELL = 4 };

#define SPELL (500 * LVS_MS)

/* From one feeding to another, at least SPELL later. */
static struct {
    bool has_begun;
    lvs_time start;
    uint64_t fed_ms;
    uint32_t feeds;
    void *callers[LVS_MAX_PARTIES];
} spell;

static unsigned fast_spells, slow_spells;
static const char *component;
static bool has_found;

static struct {
    uint32_t (*read)(void);
    void *setter;
    bool has_reading, is_judged;
    uint32_t reading;
    lvs_time read_at;
} own_clock;

static void find(unsigned rate, const char *cause, const char *fix, const char *role, void *const *callers)
{
    char what[200];
    lvs_stack stacks[LVS_MAX_PARTIES];
    lvs_finding finding = {.check = LVS_CHECK_TICK, .what = what, .fix = fix};
    (void)LVS_LIBC(snprintf)(what, sizeof what,
                             "on the device LVGL's time runs at %u.%02u times the real rate: %s", rate / 100,
                             rate % 100, cause);
    for (size_t i = 0; i < LVS_MAX_PARTIES && callers[i]; i++) {
        lvs_stack_of(&stacks[i], callers[i]);
        finding.parties[i] = (lvs_party){i ? "and" : role, &stacks[i]};
    }
    has_found = true;
    lvs_find(&finding);
}

/* ---- Feeding ---- */

static bool has_two_sources(void)
{
    return component || spell.callers[1];
}

static void find_feeding(unsigned rate)
{
    char twice[96];
    const char *cause = "lv_tick_inc is not given the time that has passed";
    const char *fix = "give it the milliseconds since its last call, or let LVGL read a clock";
    if (rate > TOO_SLOW && has_two_sources()) {
        (void)LVS_LIBC(snprintf)(twice, sizeof twice, "its tick is fed twice%s%s",
                                 component ? ", once by " : "", component ? component : "");
        cause = twice;
        fix = "keep one source of the tick, and remove the other calls of lv_tick_inc";
    }
    find(rate, cause, fix, "the tick is fed", spell.callers);
}

static void end_spell(void)
{
    unsigned rate = (unsigned)LVS_MIN(spell.fed_ms * LVS_MS * 100 / (lvs_now() - spell.start), 1000000);
    if (component && !lvs_tick_is_stopped()) rate += 100;
    bool is_fast = rate >= (has_two_sources() ? TOO_FAST_FROM_TWO : TOO_FAST);
    fast_spells = is_fast ? fast_spells + 1 : 0;
    slow_spells = rate <= TOO_SLOW && spell.feeds >= FEEDS_OF_SLOW_SPELL ? slow_spells + 1 : 0;
    if (fast_spells == FAST_SPELLS || slow_spells == SLOW_SPELLS) find_feeding(rate);
}

static void note_caller(void *caller)
{
    size_t place = 0;
    while (place < LVS_MAX_PARTIES - 1 && spell.callers[place] && spell.callers[place] != caller) place++;
    spell.callers[place] = caller;
}

void lvs_tick_fed(uint32_t ms, void *caller)
{
    if (has_found || own_clock.read || lvs_is_host() || lvs_is_foreign()) return;
    /* How often a loop that never sleeps goes round on the device is not known. Nothing is fed in a skip. */
    if (lvs_is_busy() || lvs_clock_skipped_to() > spell.start) spell.has_begun = false;
    if (spell.has_begun) {
        spell.fed_ms += ms;
        spell.feeds++;
        note_caller(caller);
        if (lvs_now() - spell.start < SPELL) return;
        end_spell();
    }
    spell = (__typeof__(spell)){.has_begun = true, .start = lvs_now()};
}

void lvs_tick_fed_by(const char *name)
{
    component = name;
}

/* ---- The app's own clock ---- */

void lvs_tick_clock_set(uint32_t (*clock)(void), void *caller)
{
    own_clock = (__typeof__(own_clock)){.read = clock, .setter = caller};
}

void lvs_tick_look_at_clock(void)
{
    if (!own_clock.read || own_clock.is_judged || !lvs_check_is_on(LVS_CHECK_TICK)) return;
    lvs_time elapsed = lvs_now() - own_clock.read_at;
    if (own_clock.has_reading && elapsed < 2 * SPELL) return;
    uint32_t before = own_clock.reading;
    own_clock.is_judged = own_clock.has_reading && lvs_clock_skipped_to() <= own_clock.read_at;
    own_clock.reading = own_clock.read();
    own_clock.read_at = lvs_now();
    own_clock.has_reading = true;
    /* One that stands still reads a fake, or a counter that nothing here drives. */
    uint32_t counted = own_clock.reading - before;
    if (!own_clock.is_judged || !counted || counted > INT32_MAX) return;
    unsigned rate = (unsigned)LVS_MIN(counted * LVS_MS * 100 / elapsed, 1000000);
    if (rate < TOO_FAST && rate > TOO_SLOW) return;
    find(rate, "its clock does not count milliseconds",
         "give lv_tick_set_cb a function that returns milliseconds", "the clock is set",
         (void *[LVS_MAX_PARTIES]){own_clock.setter});
}
