/* Starts the app, on a task of its own if it was built with PLATFORM, and takes all of it down again. */
#include "../../base/lvs_feature.h"
#include "../../kernel/lvs_blame.h"
#include "../../kernel/lvs_waiting.h"
#include "../../world/checks/lvs_watchdog.h"
#include "../../world/outside/lvs_outside.h"
#include "../lvs_runtime.h"
#include "../lvs_toolkit.h"
#include "lvs_failure.h"
#include "lvs_turns.h"

#include <dlfcn.h>

#ifndef LVS_ENTRY_ON_TASK
#define LVS_ENTRY_ON_TASK 0
#endif

#define BOOT_LIMIT (30 * LVS_SECOND)

static const lvs_report_sink listener = {.on_log = lvs_host_log,
                                         .on_failure = lvs_failure_tell,
                                         .on_question = lvs_host_ask,
                                         .on_halt = lvs_host_halt};

/* deferred.ld moves the app's constructors here. They may then call fakes, log and wait. */
typedef void (*constructor)(void);
extern constructor lvs_constructors_start[] __attribute__((weak, visibility("hidden")));
extern constructor lvs_constructors_end[] __attribute__((weak, visibility("hidden")));

void lvs_runtime_enter(void)
{
    lvs_tasks_enter();
    lvs_report_to(&listener);
    lvs_clock_listen(lvs_toolkit_tick);
}

void lvs_runtime_on_host(void (*work)(void *), void *argument)
{
    lvs_run_on_host(work, argument);
}

static void run_entry(void *unused)
{
    (void)unused;
    LVS_RUN_HOOKS(boot, ());
    size_t count =
        ((uintptr_t)lvs_constructors_end - (uintptr_t)lvs_constructors_start) / sizeof(constructor);
    for (size_t i = 0; i < count; i++) lvs_constructors_start[i]();
    lvs_app_entry();
#ifdef LVS_ENTRY_LOOPS
    for (;;) {
        lvs_time before = lvs_now();
        lvs_watchdog_pass_loop();
        lvs_app_tick();
        if (lvs_now() == before) lvs_spin(LVS_MS);
    }
#endif
}

static bool all_wait_for_ever(void)
{
    for (const lvs_task *task = lvs_task_after(lvs_host_task()); task; task = lvs_task_after(task)) {
        if (lvs_task_state_of(task) != LVS_TASK_SUSPENDED && !lvs_task_waits_for_ever(task)) return false;
    }
    return true;
}

static void give_up(lvs_task *entry)
{
    lvs_task *culprit = lvs_turn_task() ? lvs_turn_task() : entry;
    const char *fault = !lvs_toolkit_screen().started ? "it has not called lv_init"
                        : !lvs_turn_task()            ? "no task has called lv_timer_handler"
                                                      : "its display has flushed nothing";
    lvs_fail_in(culprit, "the app drew nothing in %d s of start-up: %s, and %s",
                (int)(BOOT_LIMIT / LVS_SECOND), fault, lvs_describe(culprit));
}

static bool has_started(const lvs_task *entry)
{
    if (!lvs_runtime_app_loops()) return lvs_task_state_of(entry) == LVS_TASK_ENDED;
    return lvs_turn_task() && lvs_toolkit_screen().drawn_with_widgets;
}

static void await_first_picture(lvs_task *entry)
{
    while (!has_started(entry)) {
        if (lvs_now() >= BOOT_LIMIT) {
            /* An empty screen is a picture too. */
            if (lvs_turn_task() && lvs_toolkit_screen().drawn) return;
            give_up(entry);
        }
        lvs_runtime_pass(lvs_has_tasks() && all_wait_for_ever() ? 1000 : 1);
    }
}

void lvs_runtime_boot(void)
{
    /* The library may be built again. */
    Dl_info library;
    if (dladdr(&listener, &library)) lvs_outside_reads(library.dli_fname);
    if (lvs_host_is_debugged()) lvs_tasks_note_stacks();
    lvs_set_booting(true);
    if (LVS_ENTRY_ON_TASK) {
        await_first_picture(lvs_task_create("main", LVS_NORMAL_PRIORITY, run_entry, NULL));
    } else {
        run_entry(NULL);
    }
    lvs_set_booting(false);
}

void lvs_runtime_check(void)
{
    LVS_RUN_HOOKS(check, ());
}

void lvs_runtime_stop(bool dead)
{
    /* Firmware never exits, and a task that is cut off leaves its objects in no state to be destroyed. */
    if (!dead && !lvs_has_tasks()) LVS_RUN_HOOKS(exit, ());
    LVS_RUN_HOOKS(stop, ());
}
