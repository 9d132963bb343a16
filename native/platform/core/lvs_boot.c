/* Starts the app, on a task of its own if it was built with PLATFORM, and takes all of it down again. */
#include "lvs_platform.h"

#include <dlfcn.h>
#include <stdlib.h>

#ifndef LVS_ENTRY_ON_TASK
#define LVS_ENTRY_ON_TASK 0
#endif
#ifndef LVS_ENTRY_PRIORITY
#define LVS_ENTRY_PRIORITY LVS_NORMAL_PRIORITY
#endif

#define BOOT_LIMIT (30 * LVS_SECOND)

static bool booting;

/* deferred.ld moves the app's constructors here. They may then call fakes, log and wait. */
typedef void (*constructor)(void);
extern constructor lvs_constructors_start[] __attribute__((weak, visibility("hidden")));
extern constructor lvs_constructors_end[] __attribute__((weak, visibility("hidden")));

void (*lvs_libc(const char *name))(void)
{
    union {
        void *object;
        void (*function)(void);
    } found = {dlsym(RTLD_DEFAULT, name)};
    if (!found.object) abort();
    return found.function;
}

bool lvs_is_booting(void)
{
    return booting;
}

static void run_entry(void *unused)
{
    (void)unused;
    size_t count =
        ((uintptr_t)lvs_constructors_end - (uintptr_t)lvs_constructors_start) / sizeof(constructor);
    for (size_t i = 0; i < count; i++) lvs_constructors_start[i]();
    lvs_app_entry();
#ifdef LVS_ENTRY_IS_SETUP
    for (;;) {
        lvs_time before = lvs_now();
        lvs_app_tick();
        if (lvs_now() == before) lvs_sleep(LVS_MS);
    }
#endif
}

static bool all_wait_for_ever(void)
{
    for (const lvs_task *task = lvs_tasks()->next; task; task = task->next) {
        if (!task->suspended && !(task->waiting && task->deadline == LVS_FOREVER)) return false;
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

static void await_first_picture(lvs_task *entry)
{
    while (lvs_runtime_app_loops() ? !lvs_turn_task() || !lvs_toolkit_screen().drawn_with_widgets
                                   : !entry->ended) {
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
    if (dladdr(&booting, &library)) lvs_outside_reads(library.dli_fname);
    booting = true;
    if (LVS_ENTRY_ON_TASK) {
        await_first_picture(lvs_task_create("main", LVS_ENTRY_PRIORITY, run_entry, NULL));
    } else {
        run_entry(NULL);
    }
    booting = false;
}

void lvs_runtime_stop(bool dead)
{
    /* Firmware never exits, and a task that is cut off leaves its objects in no state to be destroyed. */
    if (!dead && !lvs_has_tasks()) lvs_run_exit_handlers();
    lvs_tasks_stop();
    lvs_fakes_stop();
    lvs_store_stop();
}
