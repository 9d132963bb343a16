/* Starting the scheduler and holding it off: critical sections, suspension, and the calls for interrupts. */
#include "lvs_rtos.h"

#include "../../base/lvs_feature.h"

static int suspensions;

#if defined(LVS_ENTRY_IS_MAIN)
static bool is_started;

/* No task runs before main starts the scheduler. */
static void put_main_first(void)
{
    lvs_task_set_priority(lvs_current(), LVS_MAX_PRIORITY);
}

LVS_FEATURE(scheduler) = {.boot = put_main_first};
#else
static bool is_started = true;
#endif

/* The last made of the most urgent tasks, or NULL. */
static lvs_task *first_to_run(void)
{
    lvs_task *first = NULL;
    for (lvs_task *task = lvs_task_after(lvs_host_task()); task; task = lvs_task_after(task)) {
        if (task == lvs_current() || lvs_task_state_of(task) != LVS_TASK_READY) continue;
        if (!first || lvs_task_priority(task) >= lvs_task_priority(first)) first = task;
    }
    return first;
}

LVS_API void vTaskStartScheduler(void)
{
    lvs_task *timer_task = configUSE_TIMERS ? lvs_task_of(xTimerGetTimerDaemonTaskHandle()) : NULL;
    /* It counts as the last made, even if a command has had it made already. */
    if (timer_task) lvs_task_to_back(timer_task);
    lvs_task *first = first_to_run();
    if (timer_task && lvs_task_priority(timer_task) == lvs_task_priority(first)) first = timer_task;
    is_started = true;
    /* The first task starts with interrupts on, however main has left them. */
    lvs_critical(-lvs_critical(0));
    /* Not ended, because tasks may use what lies on main's stack. */
    lvs_task_suspend(lvs_current());
    if (first) lvs_switch_out_of_turn(first);
    lvs_reschedule();
}

LVS_API BaseType_t xTaskGetSchedulerState(void)
{
    if (!is_started) return taskSCHEDULER_NOT_STARTED;
    return suspensions ? taskSCHEDULER_SUSPENDED : taskSCHEDULER_RUNNING;
}

/* ---- Critical sections ---- */

/* True if the caller gave up the processor. */
static bool leave_section(void)
{
    if (lvs_critical(-1)) return false;
    lvs_rtos_task *own = lvs_rtos_task_of(NULL);
    lvs_time delay = own->owed_delay;
    own->owed_delay = 0;
    if (own->owes_deletion) vTaskDelete(NULL);
    if (delay <= lvs_now()) return lvs_reschedule();
    lvs_wait(NULL, NULL, delay);
    return true;
}

void lvs_rtos_critical(int change)
{
    if (change > 0) {
        lvs_critical(1);
        return;
    }
    LVS_ASSERT(lvs_critical(0) > lvs_in_interrupt(),
               "the app left a critical section that it had not entered");
    leave_section();
}

UBaseType_t lvs_rtos_set_interrupts_off(UBaseType_t off)
{
    lvs_rtos_task *own = lvs_rtos_task_of(NULL);
    bool was_off = own->has_interrupts_off;
    own->has_interrupts_off = off;
    if (off && !was_off) lvs_critical(1);
    if (!off && was_off) leave_section();
    return was_off;
}

BaseType_t lvs_rtos_can_yield(void)
{
    return lvs_critical(0) == suspensions;
}

LVS_API void vTaskSuspendAll(void)
{
    suspensions++;
    lvs_critical(1);
}

LVS_API BaseType_t xTaskResumeAll(void)
{
    LVS_ASSERT(suspensions, "xTaskResumeAll was called without vTaskSuspendAll");
    suspensions--;
    return leave_section();
}

void lvs_rtos_may_block(bool may_block, const char *what)
{
    if (may_block) lvs_not_in_handler("waits, which only a task can", NULL);
    LVS_ASSERT(!may_block || !lvs_in_interrupt(), "%s is not allowed in an interrupt handler", what);
    bool is_held = suspensions && !lvs_is_foreign();
    LVS_ASSERT(!may_block || !is_held, "%s is not allowed after vTaskSuspendAll", what);
}

/* ---- Calls for interrupts. They switch no task, and say whether portYIELD_FROM_ISR would. ---- */

LVS_API BaseType_t xPortIsInsideInterrupt(void)
{
    return lvs_in_interrupt();
}

void lvs_rtos_isr_begin(void)
{
    lvs_critical(1);
    lvs_handler_may(1);
}

BaseType_t lvs_rtos_isr_end(BaseType_t result, BaseType_t *woken)
{
    lvs_handler_may(-1);
    lvs_critical(-1);
    if (woken && lvs_is_outranked()) *woken = pdTRUE;
    return result;
}

void lvs_rtos_yield_from_isr(void)
{
    lvs_reschedule();
}

/* ---- Waiting and waking ---- */

void lvs_rtos_yield(void)
{
    lvs_yield();
}

void lvs_rtos_yield_to(const lvs_task *task)
{
    if (lvs_task_priority(task) >= lvs_task_priority(lvs_current()) && !lvs_is_host()) lvs_yield();
}

void lvs_rtos_has_woken(const lvs_task *task)
{
    if (task && suspensions) lvs_rtos_yield_to(task);
}

void lvs_rtos_wait_once(const bool *is_over, const char *name, lvs_time deadline)
{
    lvs_rtos_task *own = lvs_rtos_task_of(NULL);
    own->is_disturbed = false;
    while (!*is_over && !own->is_disturbed && lvs_wait(is_over, name, deadline)) continue;
}

bool lvs_rtos_must_share(void)
{
    return configNUMBER_OF_CORES > 1 || lvs_is_busy() || lvs_is_host();
}

void lvs_rtos_assert_failed(const char *condition, const char *file, int line)
{
    lvs_fail_assert(condition, file, line);
}
