/* The scheduler. Tasks are coroutines on the caller's thread, so the same input gives the same order. */
#include "lvs_platform.h"

#include <errno.h>
#include <limits.h>
#include <string.h>
#include <sys/mman.h>
#include <time.h>
#include <ucontext.h>

/* Only the pages that a task touches take memory. */
enum { STACK_SIZE = 8 << 20, GUARD_SIZE = 64 << 10 };
/* Polls cost no time at first, so that plain work is instant. Then each costs a microsecond. */
enum { FREE_POLLS = 10000, FREE_POLLS_OF_HOST = 100000, POLLS_PER_MS = 1000 };

static lvs_task host = {.name = "LvvSim", .priority = INT_MIN, .started = true};
static lvs_task *current = &host, *retired;
static lvs_time now;
static uint64_t turns;
static size_t task_count;
static void *spent_stack;
static bool (*disturbs_host)(void);

/* The address of errno tells the system's threads apart. */
static const int *host_thread;
static bool foreign_seen, foreign_woke;

static struct {
    void (*work)(void *);
    void *argument;
    lvs_task *sender;
} errand;

lvs_time lvs_now(void)
{
    return now;
}

lvs_time lvs_after(lvs_time time)
{
    return time > INT64_MAX - now ? LVS_FOREVER : now + time;
}

void lvs_runtime_enter(void)
{
    host_thread = &errno;
}

bool lvs_is_foreign(void)
{
    return host_thread && host_thread != &errno;
}

lvs_task *lvs_current(void)
{
    static __thread lvs_task *foreign;
    if (!lvs_is_foreign()) return current;
    __atomic_store_n(&foreign_seen, true, __ATOMIC_RELAXED);
    if (!foreign && (foreign = lvs_system_alloc(sizeof *foreign)) != NULL) {
        memcpy(foreign->name, "of a library", sizeof "of a library");
    }
    return foreign;
}

lvs_task *lvs_tasks(void)
{
    return &host;
}

bool lvs_is_host(void)
{
    return lvs_current() == &host;
}

bool lvs_has_tasks(void)
{
    return host.next || retired;
}

/* ---- Choosing ---- */

static void sleep_really(void)
{
    LVS_LIBC(nanosleep)(&(struct timespec){.tv_nsec = 200000}, NULL);
}

static void advance_to(lvs_time time)
{
    lvs_time ms = time / LVS_MS - now / LVS_MS;
    now = time;
    if (ms) lvs_toolkit_tick((uint32_t)ms);
}

void lvs_tasks_jump(lvs_time time)
{
    advance_to(now + time);
}

lvs_time lvs_tasks_next_due(void)
{
    /* A real thread may wake one at any moment. */
    if (foreign_seen) return now;
    lvs_time earliest = LVS_FOREVER;
    for (const lvs_task *task = host.next; task; task = task->next) {
        if (task->waiting) {
            earliest = LVS_MIN(earliest, task->deadline);
        } else if (!task->suspended) {
            return now;
        }
    }
    return earliest;
}

static int urgency(const lvs_task *task)
{
    return task->deferring && task != &host ? INT_MIN + 1 : task->priority;
}

static bool goes_before(const lvs_task *task, const lvs_task *other)
{
    if (!other) return true;
    return urgency(task) != urgency(other) ? urgency(task) > urgency(other) : task->turn < other->turn;
}

static lvs_task *most_urgent(lvs_time *earliest)
{
    bool wake_all = foreign_seen && __atomic_exchange_n(&foreign_woke, false, __ATOMIC_ACQ_REL);
    lvs_task *best = NULL;
    *earliest = LVS_FOREVER;
    for (lvs_task *task = &host; task; task = task->next) {
        if (task->deadline <= now || (wake_all && task->awaited)) task->waiting = false;
        if (task->waiting) *earliest = LVS_MIN(*earliest, task->deadline);
        if (!task->waiting && !task->suspended && goes_before(task, best)) best = task;
    }
    return best;
}

/* The host never waits for ever, so one is always found. */
static lvs_task *next_to_run(void)
{
    lvs_time earliest;
    lvs_task *best;
    while ((best = most_urgent(&earliest)) == NULL) {
        if (disturbs_host && disturbs_host()) {
            disturbs_host = NULL;
            host.deadline = (now + LVS_MS - 1) / LVS_MS * LVS_MS;
            continue;
        }
        /* A real thread may hold what the host waits for, and needs real time. */
        if (foreign_seen && host.awaited) {
            sleep_really();
            earliest = LVS_MIN(earliest, now + LVS_MS);
        }
        advance_to(earliest);
    }
    return best;
}

/* ---- Switching ---- */

static void free_spent_stack(void)
{
    if (spent_stack) munmap(spent_stack, STACK_SIZE);
    spent_stack = NULL;
}

static void run_task(void)
{
    free_spent_stack();
    lvs_fail_if_blamed();
    current->entry(current->argument);
    lvs_task_end(current);
}

static __attribute__((noreturn, noinline)) void jump_to(lvs_task *task)
{
    static ucontext_t first;
    lvs_locals_switch(current, task);
    current = task;
    /* Unlike swapcontext, this makes no system call. */
    if (task->started) _longjmp(task->context, 1);
    task->started = true;
    getcontext(&first);
    first.uc_stack = (stack_t){.ss_sp = current->stack, .ss_size = STACK_SIZE};
    first.uc_link = NULL;
    makecontext(&first, run_task, 0);
    setcontext(&first);
    __builtin_trap();
}

static __attribute__((noinline)) void hand_over(lvs_task *task)
{
    if (!_setjmp(current->context)) jump_to(task);
}

static void switch_to(lvs_task *task)
{
    if (task == current) return;
    hand_over(task);
    while (current == &host && errand.sender) {
        lvs_task *sender = errand.sender;
        errand.sender = NULL;
        errand.work(errand.argument);
        hand_over(sender);
    }
    free_spent_stack();
    lvs_fail_if_blamed();
}

void lvs_task_resume_now(lvs_task *task)
{
    switch_to(task);
}

void lvs_runtime_on_host(void (*work)(void *), void *argument)
{
    if (current == &host || lvs_is_foreign()) {
        work(argument);
        return;
    }
    errand.work = work;
    errand.argument = argument;
    errand.sender = current;
    hand_over(&host);
}

/* ---- Tasks ---- */

lvs_task *lvs_task_create(const char *name, int priority, void (*entry)(void *), void *argument)
{
    if (lvs_is_foreign()) lvs_fail("a thread of a system library cannot start the task \"%s\"", name);
    /* Firmware rarely checks the result, and would run on without the task. */
    if (task_count == LVS_MAX_TASKS)
        lvs_fail("cannot start the task \"%s\": LvvSim runs at most %d tasks at once", name, LVS_MAX_TASKS);
    int flags = MAP_PRIVATE | MAP_ANONYMOUS | MAP_STACK | MAP_NORESERVE;
    void *stack = mmap(NULL, STACK_SIZE, PROT_READ | PROT_WRITE, flags, -1, 0);
    lvs_task *task = lvs_system_alloc(sizeof *task);
    if (!task || stack == MAP_FAILED) lvs_fail("no memory for the task \"%s\"", name);
    mprotect(stack, GUARD_SIZE, PROT_NONE);
    *task = (lvs_task){
        .priority = priority, .entry = entry, .argument = argument, .turn = ++turns, .stack = stack};
    strncat(task->name, name, sizeof task->name - 1);

    lvs_task **end = &host.next;
    while (*end) end = &(*end)->next;
    *end = task;
    task_count++;
    return task;
}

static void wake_waiters(const void *object, bool only_one)
{
    lvs_task *first = NULL;
    for (lvs_task *task = &host; task; task = task->next) {
        if (!task->waiting || task->awaited != object) continue;
        if (!only_one) task->waiting = false;
        if (goes_before(task, first)) first = task;
    }
    if (first) first->waiting = false;
}

void lvs_task_end(lvs_task *task)
{
    if (task == &host) lvs_fail("the app ended the task that LvvSim calls it on");
    if (task->ended) return;
    lvs_locals_end(task, task == current);
    task->ended = true;
    lvs_task **link = &host.next;
    while (*link != task) link = &(*link)->next;
    *link = task->next;
    task->next = retired;
    retired = task;
    task_count--;
    wake_waiters(task, false);

    spent_stack = task->stack;
    if (task == current) jump_to(next_to_run());
    free_spent_stack();
}

void lvs_tasks_stop(void)
{
    for (lvs_task **list = &host.next; list; list = list == &retired ? NULL : &retired) {
        for (lvs_task *task = *list, *next; task; task = next) {
            next = task->next;
            if (!task->ended) munmap(task->stack, STACK_SIZE);
            lvs_locals_end(task, false);
            lvs_system_free(task);
        }
        *list = NULL;
    }
    lvs_locals_end(&host, false);
    host.held = NULL;
    host.waiting = false;
}

/* ---- Waiting ---- */

void lvs_reschedule(void)
{
    lvs_time earliest;
    /* The host is never interrupted, so an app without a loop of its own keeps LVGL to one task. */
    if (lvs_is_foreign() || current == &host || (current->critical && !current->suspended)) return;
    if (current->suspended) {
        switch_to(next_to_run());
        return;
    }
    lvs_task *best = most_urgent(&earliest);
    if (urgency(best) > urgency(current)) switch_to(best);
}

void lvs_yield(void)
{
    if (lvs_is_foreign()) return;
    current->turn = ++turns;
    if (!current->critical) switch_to(next_to_run());
    lvs_poll();
}

static void block(const void *object, const char *name, lvs_time deadline)
{
    lvs_task *task = current;
    task->awaited = object;
    task->awaited_name = name;
    task->deadline = deadline;
    task->turn = ++turns;
    task->waiting = true;
    switch_to(next_to_run());
    task->awaited = NULL;
}

void lvs_poll(void)
{
    if (lvs_is_foreign()) return;
    uint32_t free_polls = current == &host ? FREE_POLLS_OF_HOST : FREE_POLLS;
    if (++current->polls < free_polls + POLLS_PER_MS) return;
    block(NULL, NULL, now + LVS_MS);
    current->polls = free_polls;
}

bool lvs_wait(const void *object, const char *name, lvs_time deadline)
{
    lvs_time start = now;
    if (deadline <= now) {
        lvs_poll();
        return false;
    }
    if (lvs_is_foreign()) {
        sleep_really();
        return true;
    }
    bool is_limited = current == &host && deadline == LVS_FOREVER;
    block(object, name, is_limited ? now + LVS_STALL_LIMIT : deadline);
    if (is_limited && now >= start + LVS_STALL_LIMIT) {
        lvs_fail_in(NULL, "the UI is stuck: for %d s %s", (int)(LVS_STALL_LIMIT / LVS_SECOND),
                    lvs_describe(&host));
    }
    /* Two tasks that only wake each other are a busy loop too. */
    if (now == start) {
        current->polls++;
    } else {
        current->polls = 0;
    }
    if (current->polls > FREE_POLLS_OF_HOST) lvs_poll();
    return true;
}

static void wake(const void *object, bool only_one)
{
    if (lvs_is_foreign()) {
        __atomic_store_n(&foreign_seen, true, __ATOMIC_RELAXED);
        __atomic_store_n(&foreign_woke, true, __ATOMIC_RELEASE);
    } else if (host.next) {
        wake_waiters(object, only_one);
        lvs_reschedule();
    }
}

void lvs_wake(const void *object)
{
    wake(object, false);
}

void lvs_wake_one(const void *object)
{
    wake(object, true);
}

void lvs_queue_behind(const void *object)
{
    if (lvs_is_foreign() || current->critical) return;
    for (const lvs_task *task = host.next; task; task = task->next) {
        if (task->awaited != object || task->waiting || task->suspended) continue;
        current->deferring = true;
        current->turn = ++turns;
        switch_to(next_to_run());
        current->deferring = false;
        return;
    }
}

void lvs_sleep_until(lvs_time deadline)
{
    if (lvs_is_foreign()) {
        lvs_time time = deadline > now ? deadline - now : 0;
        struct timespec span = {(time_t)(time / LVS_SECOND), (long)(time % LVS_SECOND) * 1000};
        LVS_LIBC(nanosleep)(&span, NULL);
        return;
    }
    if (deadline <= now) lvs_yield();
    while (now < deadline) lvs_wait(NULL, NULL, deadline);
}

void lvs_tasks_doze(lvs_time deadline, bool (*disturbs)(void))
{
    disturbs_host = disturbs;
    lvs_wait(NULL, NULL, deadline);
    disturbs_host = NULL;
}

void lvs_sleep(lvs_time time)
{
    lvs_sleep_until(lvs_after(time));
}
