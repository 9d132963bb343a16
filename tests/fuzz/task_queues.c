/* usage: task_queues SEED STEPS
 * Changes tasks at random, and compares the kernel's queues with a look at every task. */
#include "../../native/kernel/lvs_inside.h"

#include <stdio.h>
#include <stdlib.h>

enum { OBJECTS = 2000, PRIORITIES = 4, LONGEST_WAIT = 50 };

static lvs_task tasks[LVS_MAX_TASKS];
static bool is_waiting[LVS_MAX_TASKS];
static char objects[OBJECTS];
static uint32_t state;

static size_t random_below(size_t limit)
{
    state ^= state << 13;
    state ^= state >> 17;
    state ^= state << 5;
    return state % limit;
}

/* A few are popular, and the rest share buckets. */
static const void *any_object(void)
{
    return &objects[random_below(random_below(2) ? 3 : OBJECTS)];
}

static void wait_for(lvs_task *task, const void *object)
{
    task->deadline = random_below(3) ? lvs_after(1 + random_below(LONGEST_WAIT)) : LVS_FOREVER;
    is_waiting[task - tasks] = true;
    lvs_queues_begin_wait(task, object);
}

/* False if the first waiter is not the most urgent of those that came first. */
static bool wake(const void *object, bool only_one)
{
    lvs_task *first = NULL;
    for (size_t i = 0; i < LVS_MAX_TASKS; i++) {
        lvs_task *task = &tasks[i];
        if (!is_waiting[i] || task->awaited != object) continue;
        if (!only_one) is_waiting[i] = false;
        bool is_equal = first && task->priority == first->priority;
        if (!first || task->priority > first->priority || (is_equal && task->turn < first->turn))
            first = task;
    }
    if (lvs_queues_first_waiter(object) != first) return false;
    if (!only_one) {
        lvs_queues_wake_all(object);
    } else if (first) {
        is_waiting[first - tasks] = false;
        lvs_queues_end_wait(first);
    }
    return true;
}

static bool change_something(void)
{
    lvs_task *task = &tasks[random_below(LVS_MAX_TASKS)];
    size_t kind = random_below(12);
    if (kind == 0 && !task->waiting) task->priority = (int)random_below(PRIORITIES);
    if (kind == 1) task->suspended = !random_below(4);
    if (kind == 2) task->deferring = !random_below(4);
    if (kind <= 2) lvs_queues_update(task);
    if (kind == 3) lvs_queues_choose(lvs_queues_most_urgent());
    if (kind == 4) return wake(any_object(), random_below(2));
    if (kind == 5) lvs_clock_jump(random_below(2));
    if (kind == 6) wait_for(task, NULL);
    if (kind > 6) wait_for(task, any_object());
    return true;
}

/* In as many turns as there are most urgent tasks, each of them gets one. */
static bool equals_take_turns(int urgency, size_t count)
{
    bool has_run[LVS_MAX_TASKS] = {false};
    while (count--) {
        lvs_task *task = lvs_queues_most_urgent();
        if (task == &lvs_the_host || task->waiting || task->suspended) return false;
        if (lvs_urgency(task) != urgency || has_run[task - tasks]) return false;
        has_run[task - tasks] = true;
        lvs_queues_choose(task);
    }
    return true;
}

static bool agrees(void)
{
    const void *object = any_object();
    const lvs_task *chosen = lvs_queues_most_urgent();
    int urgency = lvs_urgency(&lvs_the_host);
    size_t ready = 0, most_urgent = 0;
    lvs_time earliest = LVS_FOREVER;
    bool has_woken = false;
    for (size_t i = 0; i < LVS_MAX_TASKS; i++) {
        const lvs_task *task = &tasks[i];
        if (task->deadline <= lvs_now()) is_waiting[i] = false;
        if (task->waiting != is_waiting[i]) return false;
        if (task->waiting) earliest = LVS_MIN(earliest, task->deadline);
        if (task->waiting || task->suspended) continue;
        ready++;
        if (lvs_urgency(task) > urgency) most_urgent = 0;
        urgency = LVS_MAX(urgency, lvs_urgency(task));
        most_urgent += lvs_urgency(task) == urgency;
        has_woken |= task->awaited == object;
    }
    if (earliest != lvs_queues_earliest() || has_woken != lvs_queues_has_woken(object)) return false;
    if (ready != lvs_queues_ready_count() || lvs_urgency(chosen) != urgency) return false;
    return equals_take_turns(urgency, most_urgent);
}

int main(int count, char **arguments)
{
    if (count != 3) return 2;
    state = (uint32_t)strtoul(arguments[1], NULL, 10) | 1;
    unsigned long steps = strtoul(arguments[2], NULL, 10);
    for (size_t i = 0; i < LVS_MAX_TASKS; i++) lvs_queues_update(&tasks[i]);
    for (unsigned long step = 0; step < steps; step++) {
        if (change_something() && agrees()) continue;
        printf("they differ at step %lu\n", step);
        return 1;
    }
    printf("%lu steps agree\n", steps);
    return 0;
}
