/* Keeps the tasks in order, so that no switch has to look at them all. The ready sit in a round for each
 * urgency, the due are a binary heap, and waiters are hashed by what they wait for. */
#include "lvs_inside.h"

#include <limits.h>

enum { BUCKET_BITS = 9, URGENCIES = LVS_MAX_PRIORITY + 2 };

/* A turn goes to the seat after the one chosen last, and a newcomer sits down before that one. This gives
 * equals the order that they have under FreeRTOS. */
typedef struct lvs_round {
    lvs_seat head;
    lvs_seat *chosen;
    size_t count;
} lvs_round;

/* The heap holds its keys, so sorting reads no task. */
typedef struct {
    lvs_time deadline;
    uint64_t turn;
    lvs_task *task;
} due_item;

lvs_task lvs_the_host = {.name = "LvvSim", .priority = INT_MIN, .own_priority = INT_MIN, .started = true};

static lvs_round rounds[URGENCIES];
/* No round above this one has a task. */
static int top_urgency;
static size_t ready_count;

/* From 1. */
static due_item due[LVS_MAX_TASKS + 1];
static size_t due_count;

static lvs_task *waiters[1 << BUCKET_BITS];
static uint64_t turns;

int lvs_urgency(const lvs_task *task)
{
    if (task == &lvs_the_host) return -1;
    return task->deferring ? 0 : task->priority + 1;
}

/* ---- The ready ---- */

static void join_round(lvs_task *task, lvs_round *round)
{
    if (!round->count++) {
        round->head = (lvs_seat){&round->head, &round->head};
        round->chosen = &round->head;
    }
    task->seat = (lvs_seat){.next = round->chosen, .previous = round->chosen->previous};
    task->seat.previous->next = &task->seat;
    round->chosen->previous = &task->seat;
    task->round = round;
    top_urgency = LVS_MAX(top_urgency, (int)(round - rounds));
    ready_count++;
}

static void leave_round(lvs_task *task)
{
    lvs_seat *seat = &task->seat;
    if (task->round->chosen == seat) task->round->chosen = seat->previous;
    seat->previous->next = seat->next;
    seat->next->previous = seat->previous;
    task->round->count--;
    task->round = NULL;
    ready_count--;
}

static void file_as_ready(lvs_task *task, lvs_round *round)
{
    if (round == task->round) return;
    if (task->round) leave_round(task);
    if (round) join_round(task, round);
}

static lvs_task *first_ready(void)
{
    while (!rounds[top_urgency].count) top_urgency--;
    lvs_round *round = &rounds[top_urgency];
    lvs_seat *seat = round->chosen->next;
    return (lvs_task *)(seat == &round->head ? seat->next : seat);
}

void lvs_queues_choose(lvs_task *task)
{
    if (task->round) task->round->chosen = &task->seat;
}

size_t lvs_queues_ready_count(void)
{
    return ready_count;
}

/* ---- The due ---- */

static bool is_earlier(due_item one, due_item other)
{
    return one.deadline != other.deadline ? one.deadline < other.deadline : one.turn < other.turn;
}

static void put(size_t place, due_item moved)
{
    due[place] = moved;
    moved.task->due_place = (uint16_t)place;
}

/* Fills the gap at `place` with `moved`, up or down from there. */
static void settle(size_t place, due_item moved)
{
    for (; place > 1 && is_earlier(moved, due[place / 2]); place /= 2) put(place, due[place / 2]);
    for (size_t child; (child = 2 * place) <= due_count; place = child) {
        if (child < due_count && is_earlier(due[child + 1], due[child])) child++;
        if (!is_earlier(due[child], moved)) break;
        put(place, due[child]);
    }
    put(place, moved);
}

static void file_as_due(lvs_task *task, bool is_due)
{
    size_t place = task->due_place;
    if (is_due) {
        settle(place ? place : ++due_count, (due_item){task->deadline, task->turn, task});
    } else if (place) {
        due_item last = due[due_count--];
        task->due_place = 0;
        if (last.task != task) settle(place, last);
    }
}

lvs_time lvs_queues_earliest(void)
{
    lvs_time earliest = due_count ? due[1].deadline : LVS_FOREVER;
    return lvs_the_host.waiting ? LVS_MIN(earliest, lvs_the_host.deadline) : earliest;
}

/* ---- Both ---- */

/* The host is in neither: it goes last among the ready, and is looked at apart. */
void lvs_queues_update(lvs_task *task)
{
    if (task->is_foreign || task == &lvs_the_host) return;
    bool is_ready = !task->ended && !task->waiting && !task->suspended;
    file_as_ready(task, is_ready ? &rounds[lvs_urgency(task)] : NULL);
    file_as_due(task, !task->ended && task->waiting && task->deadline != LVS_FOREVER);
}

void lvs_queues_begin_wait(lvs_task *task, const void *object)
{
    task->waiting = true;
    task->turn = ++turns;
    lvs_queues_await(task, object);
    lvs_queues_update(task);
}

void lvs_queues_end_wait(lvs_task *task)
{
    task->waiting = false;
    lvs_queues_update(task);
}

lvs_task *lvs_queues_most_urgent(void)
{
    lvs_time now = lvs_now();
    while (due_count && due[1].deadline <= now) lvs_queues_end_wait(due[1].task);
    if (lvs_the_host.deadline <= now) lvs_the_host.waiting = false;
    if (ready_count) return first_ready();
    return lvs_the_host.waiting ? NULL : &lvs_the_host;
}

/* ---- Waiters ---- */

static lvs_task **bucket_of(const void *object)
{
    return &waiters[(uint64_t)(uintptr_t)object * 0x9e3779b97f4a7c15U >> (64 - BUCKET_BITS)];
}

static bool waits_for(const lvs_task *task, const void *object)
{
    return task->waiting && task->awaited == object;
}

void lvs_queues_await(lvs_task *task, const void *object)
{
    if (task->awaited) {
        *task->waiter_link = task->next_waiter;
        if (task->next_waiter) task->next_waiter->waiter_link = task->waiter_link;
    }
    task->awaited = object;
    if (!object) return;
    lvs_task **link = bucket_of(object);
    while (*link && !(waits_for(*link, object) && (*link)->priority < task->priority)) {
        link = &(*link)->next_waiter;
    }
    task->waiter_link = link;
    task->next_waiter = *link;
    if (task->next_waiter) task->next_waiter->waiter_link = &task->next_waiter;
    *link = task;
}

lvs_task *lvs_queues_first_waiter(const void *object)
{
    lvs_task *task = *bucket_of(object);
    while (task && !waits_for(task, object)) task = task->next_waiter;
    return task;
}

void lvs_queues_wake_all(const void *object)
{
    for (lvs_task *task = *bucket_of(object); task; task = task->next_waiter) {
        if (waits_for(task, object)) lvs_queues_end_wait(task);
    }
}

bool lvs_queues_has_woken(const void *object)
{
    for (const lvs_task *task = *bucket_of(object); task; task = task->next_waiter) {
        if (task->awaited == object && task->round) return true;
    }
    return false;
}
