#include "lvs_handler_rules.h"

#include "../../base/lvs_feature.h"
#include "../../kernel/lvs_blocks.h"
#include "../../kernel/lvs_happenings.h"
#include "../../kernel/lvs_interrupts.h"
#include "lvs_unwind.h"

#include <stdio.h>

static int allowed;
/* One bad call leads to others, so a run of a handler has one finding. */
static uint64_t faulty_run;

static void find(const char *deed, const char *instead)
{
    if (faulty_run == lvs_interrupt_count() || !lvs_check_is_on(LVS_CHECK_INTERRUPT)) return;
    faulty_run = lvs_interrupt_count();
    char what[160], call[96];
    lvs_stack stack;
    lvs_unwind_into(&stack);
    (void)LVS_LIBC(snprintf)(what, sizeof what, "an interrupt handler %s", deed);
    (void)LVS_LIBC(snprintf)(call, sizeof call, "call %s there", instead ? instead : "");
    lvs_find(&(lvs_finding){
        .check = LVS_CHECK_INTERRUPT,
        .what = what,
        .fix =
            instead ? call : "let the handler only set a flag or signal a task, and do the work in that task",
        .parties = {{"in the handler", &stack}}});
}

void lvs_not_in_handler(const char *deed, const char *instead)
{
    if (lvs_in_interrupt() && !allowed) find(deed, instead);
}

void lvs_handler_may(int change)
{
    if (lvs_in_interrupt()) allowed += change;
}

static void hear_wait(const void *object)
{
    if (lvs_in_interrupt())
        find(object ? "waits, which only a task can" : "sleeps, which only a task can", NULL);
}

static void hear_mutex(const void *mutex)
{
    (void)mutex;
    if (lvs_in_interrupt()) find("takes a mutex, which only a task can hold", NULL);
}

static void hear_allocation(lvs_block_home home, void *block, size_t size)
{
    (void)block;
    (void)size;
    lvs_not_in_handler(home == LVS_IN_HEAP ? "allocates memory" : "calls LVGL", NULL);
}

static void hear_freeing(lvs_block_home home, void *block, size_t size)
{
    (void)block;
    (void)size;
    lvs_not_in_handler(home == LVS_IN_HEAP ? "frees memory" : "calls LVGL", NULL);
}

static void boot(void)
{
    static lvs_observer observers[] = {{.happening = LVS_WAITS, .hear = hear_wait},
                                       {.happening = LVS_WANTS_MUTEX, .hear = hear_mutex}};
    static lvs_block_listener blocks = {.allocated = hear_allocation, .freed = hear_freeing};
    if (!lvs_check_is_on(LVS_CHECK_INTERRUPT)) return;
    lvs_observe(observers, LVS_COUNT(observers));
    lvs_blocks_listen(&blocks);
}

LVS_FEATURE(handler_rules) = {.boot = boot};
