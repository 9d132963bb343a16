/* Keeps the tasks in order, so that no switch has to look at them all. The ready and the due are binary
 * heaps, and waiters are hashed by what they wait for. */
#include "lvs_inside.h"

#include <limits.h>

enum { BUCKET_BITS = 9 };

/* The lower goes first. A heap holds its keys, so sorting reads no task. */
typedef struct {
    uint64_t major, minor;
} key;

typedef struct {
    key key;
    lvs_task *task;
} item;

typedef struct {
    size_t count;
    /* From 1, with room for the host. */
    item items[LVS_MAX_TASKS + 2];
} queue;

#define RANK_OF(urgency) ((uint64_t)((int64_t)INT_MAX - (urgency)))

lvs_task lvs_the_host = {.name = "LvvSim", .priority = INT_MIN, .started = true};

static queue queues[LVS_QUEUES];
static lvs_task *waiters[1 << BUCKET_BITS];
static uint64_t turns;

int lvs_urgency(const lvs_task *task)
{
    return task->deferring && task != &lvs_the_host ? INT_MIN + 1 : task->priority;
}

static key ready_key(const lvs_task *task)
{
    return (key){RANK_OF(lvs_urgency(task)), task->turn};
}

static bool goes_before(key one, key other)
{
    return one.major != other.major ? one.major < other.major : one.minor < other.minor;
}

/* ---- The heaps ---- */

static void put(size_t which, size_t place, item moved)
{
    queues[which].items[place] = moved;
    moved.task->places[which] = (uint16_t)place;
}

/* Fills the gap at `place` with `moved`, up or down from there. */
static void settle(size_t which, size_t place, item moved)
{
    const queue *heap = &queues[which];
    for (; place > 1 && goes_before(moved.key, heap->items[place / 2].key); place /= 2) {
        put(which, place, heap->items[place / 2]);
    }
    for (size_t child; (child = 2 * place) <= heap->count; place = child) {
        if (child < heap->count && goes_before(heap->items[child + 1].key, heap->items[child].key)) child++;
        if (!goes_before(heap->items[child].key, moved.key)) break;
        put(which, place, heap->items[child]);
    }
    put(which, place, moved);
}

static void file(size_t which, lvs_task *task, bool belongs, key its_key)
{
    queue *heap = &queues[which];
    size_t place = task->places[which];
    if (belongs) {
        settle(which, place ? place : ++heap->count, (item){its_key, task});
    } else if (place) {
        item last = heap->items[heap->count--];
        task->places[which] = 0;
        if (last.task != task) settle(which, place, last);
    }
}

/* The host is in neither heap: it goes last among the ready, and is looked at apart. */
void lvs_queues_update(lvs_task *task)
{
    if (task->is_foreign || task == &lvs_the_host) return;
    bool is_ready = !task->ended && !task->waiting && !task->suspended;
    bool is_due = !task->ended && task->waiting && task->deadline != LVS_FOREVER;
    file(LVS_READY_QUEUE, task, is_ready, ready_key(task));
    file(LVS_DUE_QUEUE, task, is_due, (key){task->deadline, 0});
}

void lvs_queues_to_back(lvs_task *task)
{
    task->turn = ++turns;
    lvs_queues_update(task);
}

static void end_wait(lvs_task *task)
{
    task->waiting = false;
    lvs_queues_update(task);
}

lvs_task *lvs_queues_most_urgent(void)
{
    const queue *due = &queues[LVS_DUE_QUEUE];
    const queue *ready = &queues[LVS_READY_QUEUE];
    lvs_time now = lvs_now();
    while (due->count && due->items[1].key.major <= now) end_wait(due->items[1].task);
    if (lvs_the_host.deadline <= now) lvs_the_host.waiting = false;
    if (ready->count) return ready->items[1].task;
    return lvs_the_host.waiting ? NULL : &lvs_the_host;
}

lvs_time lvs_queues_earliest(void)
{
    const queue *due = &queues[LVS_DUE_QUEUE];
    lvs_time earliest = due->count ? due->items[1].key.major : LVS_FOREVER;
    return lvs_the_host.waiting ? LVS_MIN(earliest, lvs_the_host.deadline) : earliest;
}

size_t lvs_queues_ready_count(void)
{
    return queues[LVS_READY_QUEUE].count;
}

/* ---- Waiters ---- */

static lvs_task **bucket_of(const void *object)
{
    return &waiters[(uint64_t)(uintptr_t)object * 0x9e3779b97f4a7c15U >> (64 - BUCKET_BITS)];
}

void lvs_queues_await(lvs_task *task, const void *object)
{
    if (task->awaited) {
        *task->waiter_link = task->next_waiter;
        if (task->next_waiter) task->next_waiter->waiter_link = task->waiter_link;
    }
    task->awaited = object;
    if (!object) return;
    task->waiter_link = bucket_of(object);
    task->next_waiter = *task->waiter_link;
    if (task->next_waiter) task->next_waiter->waiter_link = &task->next_waiter;
    *task->waiter_link = task;
}

void lvs_queues_wake(const void *object, bool only_one)
{
    lvs_task *first = NULL;
    for (lvs_task *task = *bucket_of(object); task; task = task->next_waiter) {
        if (!task->waiting || task->awaited != object) continue;
        if (!only_one) {
            end_wait(task);
        } else if (!first || goes_before(ready_key(task), ready_key(first))) {
            first = task;
        }
    }
    if (first) end_wait(first);
}

bool lvs_queues_has_woken(const void *object)
{
    for (const lvs_task *task = *bucket_of(object); task; task = task->next_waiter) {
        if (task->awaited == object && task->places[LVS_READY_QUEUE]) return true;
    }
    return false;
}
