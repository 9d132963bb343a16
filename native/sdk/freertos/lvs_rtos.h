/* What the files of the FreeRTOS layer share. They are compiled with the firmware's own configuration, and
 * follow the kernel 10.5.1 on one core, down to the order in which tasks of one priority run. */
#ifndef LVS_RTOS_H
#define LVS_RTOS_H

#include "../posix/lvs_posix.h"

#include "../../kernel/lvs_interrupts.h"
#include "../../kernel/lvs_ram.h"
#include "../../world/flush/lvs_flush.h"

/* The layer needs ESP-IDF's configuration, but none of the headers that its FreeRTOS.h brings in. */
#define LVS_KERNEL_ONLY
#include "include/freertos/FreeRTOS.h"
#include "include/freertos/event_groups.h"
#include "include/freertos/message_buffer.h"
#include "include/freertos/semphr.h"

#define LVS_TICK (LVS_SECOND / (lvs_time)(configTICK_RATE_HZ))

/* A wait ends with a tick, so it may be shorter than `ticks` whole ones. */
static inline lvs_time lvs_after_ticks(TickType_t ticks)
{
    return ticks == portMAX_DELAY ? LVS_FOREVER : (lvs_now() / LVS_TICK + ticks) * LVS_TICK;
}

static inline TickType_t lvs_tick_count_at(lvs_time time)
{
    return (TickType_t)(time / LVS_TICK) + (TickType_t)(configINITIAL_TICK_COUNT);
}

/* In a flush callback, a wait is for the end of a transfer, which takes no time here. */
static inline bool lvs_awaits_panel(TickType_t ticks)
{
    return ticks && lvs_is_flushing();
}

/* The kernel asserts that it is given a handle. */
#define LVS_REQUIRE(handle) ((handle) ? (void)0 : lvs_fail("%s was given NULL for its " #handle, __func__))
/* For its other asserts. The text says what the app did. */
#define LVS_ASSERT(condition, ...)                                                                           \
    ((condition) ? (void)0 : lvs_fail_as(LVS_FAILURE_ASSERT, "FreeRTOS asserts: " __VA_ARGS__))

/* For a call that has a form for interrupt handlers. */
#define LVS_ONLY_IN_TASKS(call) lvs_not_in_handler("calls " call ", which is only for tasks", call "FromISR")

/* Stops the build if an object does not fit in the memory that an app gives for it. */
#define LVS_FITS(type, memory) typedef char fits_in_##memory[sizeof(type) <= sizeof(memory) ? 1 : -1]

/* ---- lvs_rtos_heap.c ---- */

/* From the port's heap, whatever kind the wish names. Past its budget this runs the hooks and gives NULL. */
void *lvs_rtos_allocate(lvs_wish wish);
/* The same for a zeroed object. */
void *lvs_rtos_new(const char *call, size_t size);
/* The same for a block that stands for a stack of so many bytes. */
void *lvs_rtos_new_stack(const char *call, size_t size);
/* The next of those allocations takes this kind of memory instead. */
void lvs_rtos_allocate_next_in(lvs_ram ram);
/* For the SDK whose heap the port uses. */
extern void (*lvs_rtos_on_refusal)(const lvs_wish *wish);

/* ---- lvs_rtos_tasks.c ---- */

/* What the layer keeps for any task, whoever made it. */
typedef struct {
    /* Set when it is suspended or its wait is aborted, which ends a wait for a notification or for bits. */
    bool is_disturbed;
    bool has_interrupts_off;
    /* A delay or a deletion that waits for the end of its critical section. */
    lvs_time owed_delay;
    bool owes_deletion;
    /* Made when it is first asked for. */
    char name[configMAX_TASK_NAME_LEN];
    TaskHookFunction_t tag;
    StackType_t *static_stack;
    StaticTask_t *static_memory;
    struct {
        void *value;
        TlsDeleteCallbackFunction_t on_delete;
    } pointers[LVS_RTOS_POINTERS];
    struct lvs_notification {
        uint32_t value;
        /* Unlike `is_pending`, `has_come` stays set if another task clears the state. */
        bool is_pending, is_awaited, has_come;
    } notifications[configTASK_NOTIFICATION_ARRAY_ENTRIES];
} lvs_rtos_task;

/* NULL stands for the caller. */
static inline lvs_task *lvs_task_of(TaskHandle_t handle)
{
    return handle ? (lvs_task *)handle : lvs_current();
}

lvs_rtos_task *lvs_rtos_task_of(TaskHandle_t handle);
/* The block that stands for the task's stack is freed when the task ends. */
void lvs_rtos_free_with(lvs_task *task, void *block);

/* `source` says what sets the size. */
static inline void lvs_rtos_give_stack(lvs_task *task, size_t depth, const char *source)
{
    lvs_stack_give(task, depth * sizeof(StackType_t), LVS_STACK_OF_MICROCONTROLLER, source);
}

/* ---- lvs_rtos_scheduler.c ---- */

/* Asserts that the scheduler is not suspended, if the call may block. */
void lvs_rtos_may_block(bool may_block, const char *what);
/* Waits until `*is_over`, the deadline or a disturbance. Whoever sets `*is_over` wakes that address. */
void lvs_rtos_wait_once(const bool *is_over, const char *name, lvs_time deadline);
/* For the task that a queue or a mutex has woken, or NULL. Resuming the scheduler gives way to an equal too.
 */
void lvs_rtos_has_woken(const lvs_task *task);
/* Lets a task run that has become ready, if it is at least as urgent as the caller. */
void lvs_rtos_yield_to(const lvs_task *task);
/* True if a task that `object` has woken would get there first on a device, by a time slice or on another
 * core. Neither exists here, so the caller has to let it. */
bool lvs_rtos_must_share(void);

/* ---- lvs_rtos_notifications.c ---- */

/* Forgets a pending first notification of the caller, and waits for the next. It leaves the value alone. */
void lvs_rtos_await_notification(const char *name, lvs_time deadline);

#endif
