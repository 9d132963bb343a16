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

static bool goes_before(const lvs_task *task, const lvs_task *other)
{
    if (!other) return true;
    if (lvs_urgency(task) != lvs_urgency(other)) return lvs_urgency(task) > lvs_urgency(other);
    return task->turn < other->turn;
}

static void wait_for(lvs_task *task, const void *object)
{
    task->deadline = random_below(3) ? lvs_after(1 + random_below(LONGEST_WAIT)) : LVS_FOREVER;
    task->waiting = is_waiting[task - tasks] = true;
    lvs_queues_await(task, object);
    lvs_queues_to_back(task);
}

static void wake(const void *object, bool only_one)
{
    const lvs_task *first = NULL;
    for (size_t i = 0; i < LVS_MAX_TASKS; i++) {
        if (!is_waiting[i] || tasks[i].awaited != object) continue;
        if (!only_one) is_waiting[i] = false;
        if (goes_before(&tasks[i], first)) first = &tasks[i];
    }
    if (first) is_waiting[first - tasks] = false;
    lvs_queues_wake(object, only_one);
}

static void change_something(void)
{
    lvs_task *task = &tasks[random_below(LVS_MAX_TASKS)];
    size_t kind = random_below(12);
    if (kind == 0) task->priority = (int)random_below(PRIORITIES);
    if (kind == 1) task->suspended = !random_below(4);
    if (kind == 2) task->deferring = !random_below(4);
    if (kind <= 2) lvs_queues_update(task);
    if (kind == 3) lvs_queues_to_back(task);
    if (kind == 4) wake(any_object(), random_below(2));
    if (kind == 5) lvs_clock_jump(random_below(2));
    if (kind == 6) wait_for(task, NULL);
    if (kind > 6) wait_for(task, any_object());
}

static bool agrees(void)
{
    const void *object = any_object();
    const lvs_task *chosen = lvs_queues_most_urgent();
    const lvs_task *best = &lvs_the_host;
    lvs_time earliest = LVS_FOREVER;
    bool has_woken = false;
    for (size_t i = 0; i < LVS_MAX_TASKS; i++) {
        const lvs_task *task = &tasks[i];
        if (task->deadline <= lvs_now()) is_waiting[i] = false;
        if (task->waiting != is_waiting[i]) return false;
        if (task->waiting) earliest = LVS_MIN(earliest, task->deadline);
        if (task->waiting || task->suspended) continue;
        if (goes_before(task, best)) best = task;
        has_woken |= task->awaited == object;
    }
    return chosen == best && earliest == lvs_queues_earliest() && has_woken == lvs_queues_has_woken(object);
}

int main(int count, char **arguments)
{
    if (count != 3) return 2;
    state = (uint32_t)strtoul(arguments[1], NULL, 10) | 1;
    unsigned long steps = strtoul(arguments[2], NULL, 10);
    for (size_t i = 0; i < LVS_MAX_TASKS; i++) lvs_queues_to_back(&tasks[i]);
    for (unsigned long step = 0; step < steps; step++) {
        change_something();
        if (agrees()) continue;
        printf("they differ at step %lu\n", step);
        return 1;
    }
    printf("%lu steps agree\n", steps);
    return 0;
}
