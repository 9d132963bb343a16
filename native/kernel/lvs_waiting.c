#include "lvs_waiting.h"

#include "lvs_blame.h"
#include "../base/lvs_report.h"
#include "lvs_happenings.h"
#include "lvs_inside.h"
#include "lvs_interrupts.h"

#include <time.h>

/* Polls cost no time at first, so that plain work is instant. Then each costs a microsecond. */
enum { FREE_POLLS = 10000, FREE_POLLS_OF_HOST = 100000, POLLS_PER_MS = 1000 };

static void keep_processor(lvs_task *task, const char *awaited_name, lvs_time deadline)
{
    const char *place = lvs_in_interrupt() ? "an interrupt handler" : "a critical section";
    if (awaited_name)
        lvs_fail_in(NULL, "it waits for %s in %s, where no other task can run", awaited_name, place);
    if (deadline - task->critical_since > LVS_STALL_LIMIT) {
        lvs_fail_in(NULL, "it has not left %s for %d s", place, (int)(LVS_STALL_LIMIT / LVS_SECOND));
    }
    lvs_clock_jump(deadline - lvs_now());
}

static void block(lvs_task *task, const void *object, const char *name, lvs_time deadline)
{
    if (!task->is_spinning) lvs_tell(LVS_WAITS, object);
    if (task->critical) {
        keep_processor(task, object ? name : NULL, deadline);
        return;
    }
    task->awaited_name = name;
    task->deadline = deadline;
    task->is_busy = false;
    task->is_aborted = false;
    lvs_queues_begin_wait(task, object);
    lvs_switch_to_next();
    lvs_queues_await(task, NULL);
    if (object) lvs_tell(LVS_IS_SIGNALLED, object);
}

void lvs_poll(void)
{
    if (lvs_is_foreign() || lvs_is_halted()) return;
    lvs_task *task = lvs_current();
    uint32_t free_polls = task == &lvs_the_host ? FREE_POLLS_OF_HOST : FREE_POLLS;
    if (++task->polls < free_polls + POLLS_PER_MS) return;
    lvs_time end = lvs_now() + LVS_MS;
    lvs_tell(LVS_SPINS, &end);
    task->is_spinning = true;
    block(task, NULL, NULL, end);
    task->is_spinning = false;
    task->polls = free_polls;
    task->is_busy = true;
}

void lvs_yield(void)
{
    if (lvs_is_foreign() || lvs_is_halted()) return;
    lvs_task *task = lvs_current();
    task->owes_yield = true;
    if (!task->critical) lvs_switch_to_next();
    lvs_poll();
}

bool lvs_wait(const void *object, const char *name, lvs_time deadline)
{
    lvs_time start = lvs_now();
    if (deadline <= start) {
        lvs_poll();
        return false;
    }
    if (lvs_is_foreign()) {
        lvs_sleep_really();
        return true;
    }
    lvs_task *task = lvs_current();
    bool is_limited = task == &lvs_the_host && deadline == LVS_FOREVER;
    block(task, object, name, is_limited ? start + LVS_STALL_LIMIT : deadline);
    lvs_time waited = lvs_now() - start;
    if (is_limited && waited >= LVS_STALL_LIMIT) {
        lvs_fail_in(NULL, "the UI is stuck: for %d s %s", (int)(LVS_STALL_LIMIT / LVS_SECOND),
                    lvs_describe(task));
    }
    bool is_aborted = task->is_aborted;
    task->is_aborted = false;
    /* Two tasks that only wake each other are a busy loop too. */
    task->polls = waited ? 0 : task->polls + 1;
    if (task->polls > FREE_POLLS_OF_HOST) lvs_poll();
    return !is_aborted;
}

void lvs_wake(const void *object)
{
    if (lvs_is_foreign()) {
        lvs_wake_all_from_foreign();
    } else if (lvs_the_host.next) {
        lvs_tell(LVS_SIGNALS, object);
        lvs_queues_wake_all(object);
        lvs_reschedule();
    }
}

lvs_task *lvs_wake_one(const void *object)
{
    if (lvs_is_foreign()) {
        lvs_wake_all_from_foreign();
        return NULL;
    }
    lvs_tell(LVS_SIGNALS, object);
    lvs_task *task = lvs_queues_first_waiter(object);
    if (!task) return NULL;
    lvs_queues_end_wait(task);
    if (lvs_urgency(task) > lvs_urgency(lvs_current())) lvs_reschedule();
    return task;
}

bool lvs_abort_wait(lvs_task *task)
{
    if (lvs_is_foreign() || lvs_task_state_of(task) != LVS_TASK_WAITING) return false;
    task->is_aborted = true;
    lvs_queues_end_wait(task);
    return true;
}

void lvs_queue_behind(const void *object)
{
    if (!lvs_is_foreign() && lvs_queues_has_woken(object)) lvs_go_last();
}

void lvs_go_last(void)
{
    lvs_task *task = lvs_current();
    if (task->is_foreign || task->critical) return;
    task->deferring = true;
    lvs_queues_update(task);
    lvs_switch_to_next();
    task->deferring = false;
    lvs_queues_update(task);
    lvs_queues_choose(task);
}

void lvs_sleep_until(lvs_time deadline)
{
    if (lvs_is_foreign()) {
        lvs_time now = lvs_now();
        lvs_time time = deadline > now ? deadline - now : 0;
        struct timespec span = {(time_t)(time / LVS_SECOND), (long)(time % LVS_SECOND) * 1000};
        LVS_LIBC(nanosleep)(&span, NULL);
        return;
    }
    if (deadline <= lvs_now()) lvs_yield();
    while (lvs_now() < deadline) lvs_wait(NULL, NULL, deadline);
}

void lvs_sleep(lvs_time time)
{
    lvs_sleep_until(lvs_after(time));
}

void lvs_spin(lvs_time time)
{
    if (!time) return;
    lvs_task *task = lvs_current();
    lvs_time end = lvs_after(time);
    lvs_tell(LVS_SPINS, &end);
    task->is_spinning = true;
    lvs_sleep_until(end);
    task->is_spinning = false;
    task->is_busy = true;
}

bool lvs_is_busy(void)
{
    return lvs_current()->is_busy;
}

lvs_time lvs_tasks_next_due(void)
{
    /* A real thread may wake one at any moment. */
    if (lvs_has_foreign() || lvs_queues_ready_count()) return lvs_now();
    return lvs_queues_earliest();
}

void lvs_tasks_doze(lvs_time deadline, bool (*disturbs)(void))
{
    lvs_set_disturber(disturbs);
    lvs_wait(NULL, NULL, deadline);
    lvs_set_disturber(NULL);
}
