/* Makes and ends tasks, and switches between them. */
#include "lvs_inside.h"

#include "../base/lvs_feature.h"
#include "../base/lvs_report.h"
#include "lvs_happenings.h"
#include "lvs_interrupts.h"

#include <errno.h>
#include <execinfo.h>
#include <string.h>
#include <sys/mman.h>
#include <time.h>
#include <ucontext.h>

/* Only the pages that a task touches take memory, but 32 bits have few addresses. */
enum { STACK_SIZE = sizeof(void *) == 8 ? 8 << 20 : 2 << 20, GUARD_SIZE = 64 << 10 };

static lvs_task *const host = &lvs_the_host;
static lvs_task *current = &lvs_the_host;
static lvs_task *retired;
static size_t task_count;
/* It has ended, and still has its stack. */
static lvs_task *spent;
static bool notes_stacks;
static bool (*disturbs_host)(void);

/* The address of errno tells the system's threads apart. */
static const int *host_thread;
static bool foreign_seen, foreign_woke;

static struct {
    void (*work)(void *);
    void *argument;
    lvs_task *sender;
} errand;

static struct {
    lvs_task *task;
    void (*run)(void);
} last_words_of;

static struct {
    lvs_task *task, *asker;
    lvs_stack *stack;
} visit;

uintptr_t lvs_stack_mark;

/* Handlers run on the stack of the task that they interrupt. Like a foreign task, theirs is never scheduled.
 */
static lvs_task handlers_task = {
    .name = "interrupt", .priority = LVS_MAX_PRIORITY, .own_priority = LVS_MAX_PRIORITY, .is_foreign = true};
static lvs_interrupt *pending;
static bool is_in_handler;
static uint64_t handler_count;
static uintptr_t handler_floor;

/* ---- Who runs ---- */

void lvs_tasks_enter(void)
{
    host_thread = &errno;
}

bool lvs_is_foreign(void)
{
    return host_thread && host_thread != &errno;
}

bool lvs_has_foreign(void)
{
    return foreign_seen;
}

lvs_task *lvs_current(void)
{
    static __thread lvs_task *foreign;
    if (!lvs_is_foreign()) return is_in_handler ? &handlers_task : current;
    __atomic_store_n(&foreign_seen, true, __ATOMIC_RELAXED);
    if (!foreign && (foreign = lvs_system_alloc(sizeof *foreign)) != NULL) {
        foreign->is_foreign = true;
        lvs_task_rename(foreign, "of a library");
    }
    return foreign;
}

lvs_task *lvs_host_task(void)
{
    return host;
}

bool lvs_is_host(void)
{
    return lvs_current() == host;
}

lvs_task *lvs_task_after(const lvs_task *task)
{
    return task->next;
}

bool lvs_has_tasks(void)
{
    return host->next || retired;
}

bool lvs_is_on_own_stack(const void *memory, size_t size)
{
    if (lvs_is_foreign() || current == host || size > STACK_SIZE - GUARD_SIZE) return false;
    return (uintptr_t)memory - ((uintptr_t)current->stack + GUARD_SIZE) <= STACK_SIZE - GUARD_SIZE - size;
}

/* ---- Interrupts ---- */

bool lvs_in_interrupt(void)
{
    return is_in_handler && !lvs_is_foreign();
}

uint64_t lvs_interrupt_count(void)
{
    return handler_count;
}

uintptr_t lvs_interrupt_floor(void)
{
    return handler_floor;
}

static void handle_pending(void)
{
    while (pending) {
        lvs_interrupt *interrupt = pending;
        pending = interrupt->next;
        interrupt->is_pending = false;
        is_in_handler = true;
        handler_count++;
        handler_floor = (uintptr_t)__builtin_frame_address(0);
        handlers_task.critical = 1;
        handlers_task.critical_since = lvs_now();
        interrupt->handle(interrupt);
        is_in_handler = false;
    }
}

void lvs_interrupt_raise(lvs_interrupt *interrupt)
{
    if (lvs_is_foreign()) lvs_fail("a thread of a system library cannot raise an interrupt");
    if (interrupt->is_pending) return;
    lvs_interrupt **end = &pending;
    while (*end) end = &(*end)->next;
    *end = interrupt;
    interrupt->next = NULL;
    interrupt->is_pending = true;
    lvs_reschedule();
}

/* ---- Choosing ---- */

void lvs_sleep_really(void)
{
    LVS_LIBC(nanosleep)(&(struct timespec){.tv_nsec = 200000}, NULL);
}

void lvs_wake_all_from_foreign(void)
{
    __atomic_store_n(&foreign_seen, true, __ATOMIC_RELAXED);
    __atomic_store_n(&foreign_woke, true, __ATOMIC_RELEASE);
}

void lvs_set_disturber(bool (*disturbs)(void))
{
    disturbs_host = disturbs;
}

static lvs_task *most_urgent(void)
{
    if (foreign_seen && __atomic_exchange_n(&foreign_woke, false, __ATOMIC_ACQ_REL)) {
        for (lvs_task *task = host; task; task = task->next) {
            if (task->awaited) task->waiting = false;
            lvs_queues_update(task);
        }
    }
    return lvs_queues_most_urgent();
}

/* The host never waits for ever, so one is always found. */
static lvs_task *next_to_run(void)
{
    lvs_task *best;
    while ((best = most_urgent()) == NULL) {
        if (disturbs_host && disturbs_host()) {
            disturbs_host = NULL;
            host->deadline = (lvs_now() + LVS_MS - 1) / LVS_MS * LVS_MS;
            continue;
        }
        lvs_time pause = lvs_queues_earliest() - lvs_now();
        /* A real thread may hold what the host waits for, and needs real time. */
        if (foreign_seen && host->awaited) {
            lvs_sleep_really();
            pause = LVS_MIN(pause, LVS_MS);
        }
        lvs_clock_jump(pause);
    }
    lvs_queues_choose(best);
    return best;
}

/* ---- Switching ---- */

static void free_stack(lvs_task *task)
{
    lvs_fiber_end(&task->fiber);
    LVS_LIBC(munmap)(task->stack, STACK_SIZE);
}

static void free_spent_stack(void)
{
    if (spent) free_stack(spent);
    spent = NULL;
}

static void after_switch(void)
{
    free_spent_stack();
    if (last_words_of.task == current) last_words_of.run();
}

static void run_task(void)
{
    lvs_fiber_arrive(&current->fiber);
    after_switch();
    current->entry(current->argument);
    lvs_task_end(current);
}

/* Stacks that all began at the same place in a page would push each other out of the processor's cache. */
static size_t next_stagger(void)
{
    enum { STEP = 5 * 64, PAGE = 4096 };
    static size_t count;
    return count++ * STEP % PAGE;
}

static __attribute__((noreturn, noinline)) void jump_to(lvs_task *task)
{
    static ucontext_t first;
    lvs_locals_switch(current, task);
    lvs_fiber_leave(&current->fiber, &task->fiber);
    current->stack_mark = lvs_stack_mark;
    current->stack_pointer = (uintptr_t)__builtin_frame_address(0);
    lvs_stack_mark = task->stack_mark;
    current = task;
    /* Unlike swapcontext, this makes no system call. */
    if (task->started) lvs_fiber_jump(task->context);
    task->started = true;
    getcontext(&first);
    first.uc_stack = (stack_t){.ss_sp = current->stack, .ss_size = STACK_SIZE - next_stagger()};
    first.uc_link = NULL;
    makecontext(&first, run_task, 0);
    setcontext(&first);
    __builtin_trap();
}

void lvs_tasks_note_stacks(void)
{
    notes_stacks = true;
}

static __attribute__((noinline)) void hand_over(lvs_task *task)
{
    if (notes_stacks && current != host) current->frame_count = backtrace(current->frames, LVS_NOTED_FRAMES);
    if (!_setjmp(current->context)) jump_to(task);
    lvs_fiber_arrive(&current->fiber);
}

static void switch_to(lvs_task *task)
{
    if (task == current) return;
    hand_over(task);
    while (visit.task == current) {
        visit.task = NULL;
        lvs_stack_take(visit.stack);
        hand_over(visit.asker);
    }
    while (current == host && errand.sender) {
        lvs_task *sender = errand.sender;
        errand.sender = NULL;
        errand.work(errand.argument);
        hand_over(sender);
    }
    after_switch();
}

void lvs_switch_to_next(void)
{
    current->owes_yield = false;
    switch_to(next_to_run());
}

void lvs_switch_for_good(lvs_task *task, void (*last_words)(void))
{
    last_words_of.task = task;
    last_words_of.run = last_words;
    switch_to(task);
}

void lvs_run_on_host(void (*work)(void *), void *argument)
{
    if (current == host || lvs_is_foreign()) {
        work(argument);
        return;
    }
    errand.work = work;
    errand.argument = argument;
    errand.sender = current;
    hand_over(host);
}

bool lvs_is_outranked(void)
{
    if (lvs_is_foreign()) return false;
    const lvs_task *best = most_urgent();
    return best && lvs_urgency(best) > lvs_urgency(current);
}

bool lvs_reschedule(void)
{
    if (lvs_is_foreign() || is_in_handler || current->critical || lvs_is_halted()) return false;
    handle_pending();
    /* No task takes over from the host, so an app without a loop of its own keeps LVGL to one task. */
    if (current == host) return false;
    if (!current->suspended && !current->owes_yield && !lvs_is_outranked()) return false;
    lvs_switch_to_next();
    return true;
}

int lvs_critical(int change)
{
    lvs_task *task = lvs_current();
    if (!task->critical) task->critical_since = lvs_now();
    task->critical = LVS_MAX(task->critical + change, 0);
    return task->critical;
}

/* ---- A task's life ---- */

static int in_range(int priority)
{
    return LVS_MIN(LVS_MAX(priority, 0), LVS_MAX_PRIORITY);
}

lvs_task *lvs_task_create(const char *name, int priority, void (*entry)(void *), void *argument)
{
    if (lvs_is_foreign()) lvs_fail("a thread of a system library cannot start the task \"%s\"", name);
    /* Firmware rarely checks the result, and would run on without the task. */
    if (task_count == LVS_MAX_TASKS)
        lvs_fail("cannot start the task \"%s\": LvvSim runs at most %d tasks at once", name, LVS_MAX_TASKS);
    int flags = MAP_PRIVATE | MAP_ANONYMOUS | MAP_STACK | MAP_NORESERVE;
    void *stack = LVS_LIBC(mmap)(NULL, STACK_SIZE, PROT_READ | PROT_WRITE, flags, -1, 0);
    lvs_task *task = lvs_system_alloc(sizeof *task);
    if (!task || stack == MAP_FAILED) lvs_fail("no memory for the task \"%s\"", name);
    mprotect(stack, GUARD_SIZE, PROT_NONE);
    *task = (lvs_task){.entry = entry, .argument = argument, .stack = stack, .fiber = {stack, STACK_SIZE}};
    lvs_task_rename(task, name);
    lvs_task_set_priority(task, priority);

    lvs_task **end = &host->next;
    while (*end) end = &(*end)->next;
    *end = task;
    task_count++;
    lvs_tell(LVS_SIGNALS, task);
    return task;
}

static void unschedule(lvs_task *task)
{
    task->ended = true;
    lvs_queues_await(task, NULL);
    lvs_queues_update(task);
}

void lvs_task_end(lvs_task *task)
{
    if (task == host) lvs_fail("the app ended the task that LvvSim calls it on");
    if (task == &handlers_task) lvs_fail("an interrupt handler tried to end itself as a task");
    if (task->ended) return;
    lvs_tell(LVS_ENDS, task);
    lvs_locals_end(task, task == current);
    unschedule(task);
    lvs_task **link = &host->next;
    while (*link != task) link = &(*link)->next;
    *link = task->next;
    task->next = retired;
    retired = task;
    task_count--;
    lvs_queues_wake_all(task);

    spent = task;
    if (task == current) jump_to(next_to_run());
    free_spent_stack();
}

static void free_tasks(lvs_task **list)
{
    for (lvs_task *task = *list, *next; task; task = next) {
        next = task->next;
        if (!task->ended) free_stack(task);
        unschedule(task);
        lvs_locals_end(task, false);
        lvs_system_free(task);
    }
    *list = NULL;
}

/* The app's destructors may still call the kernel, as the host. */
static void stop(void)
{
    free_spent_stack();
    free_tasks(&host->next);
    free_tasks(&retired);
    lvs_fibers_stop();
    lvs_locals_end(host, false);
    lvs_locals_end(&handlers_task, false);
    is_in_handler = false;
    pending = NULL;
    host->held = NULL;
    host->waiting = false;
}

LVS_FEATURE(tasks) = {.stop = stop};

/* ---- A task's stack ---- */

/* Only a task can unwind its own stack, so it runs for that long. */
void lvs_task_take_stack(lvs_task *task, lvs_stack *stack)
{
    *stack = (lvs_stack){0};
    if (lvs_is_foreign()) return;
    if (task == (is_in_handler ? &handlers_task : current)) lvs_stack_take(stack);
    if (task == current || task == host || !task->started || task->ended) return;
    visit.task = task;
    visit.asker = current;
    visit.stack = stack;
    hand_over(task);
}

uintptr_t lvs_task_stack_pointer(const lvs_task *task)
{
    return task == current || task == &handlers_task ? (uintptr_t)__builtin_frame_address(0)
                                                     : task->stack_pointer;
}

void lvs_task_set_stack_mark(lvs_task *task, uintptr_t mark)
{
    *(task == current ? &lvs_stack_mark : &task->stack_mark) = mark;
}

/* ---- A task's properties ---- */

lvs_task_state lvs_task_state_of(const lvs_task *task)
{
    if (task->ended) return LVS_TASK_ENDED;
    if (task->suspended) return LVS_TASK_SUSPENDED;
    return task->waiting ? LVS_TASK_WAITING : LVS_TASK_READY;
}

bool lvs_task_waits_for_ever(const lvs_task *task)
{
    return lvs_task_state_of(task) == LVS_TASK_WAITING && task->deadline == LVS_FOREVER;
}

void *lvs_task_argument(const lvs_task *task, void (*entry)(void *))
{
    return task->entry == entry ? task->argument : NULL;
}

const char *lvs_task_name(const lvs_task *task)
{
    return task->name;
}

void lvs_task_rename(lvs_task *task, const char *name)
{
    if (task == host) return;
    size_t size = strnlen(name, sizeof task->name - 1);
    memmove(task->name, name, size);
    task->name[size] = 0;
}

int lvs_task_priority(const lvs_task *task)
{
    return task->priority;
}

int lvs_task_own_priority(const lvs_task *task)
{
    return task->own_priority;
}

static void refile(lvs_task *task)
{
    if (lvs_is_foreign()) {
        lvs_wake_all_from_foreign();
    } else {
        lvs_queues_update(task);
    }
}

void lvs_run_at(lvs_task *task, int priority)
{
    if (task == host) return;
    task->priority = priority;
    refile(task);
}

void lvs_task_set_priority(lvs_task *task, int priority)
{
    if (task == host) return;
    bool inherits = task->priority != task->own_priority;
    task->own_priority = in_range(priority);
    if (!inherits) lvs_run_at(task, task->own_priority);
}

void lvs_task_suspend(lvs_task *task)
{
    if (task == host) lvs_fail("the app suspended the task that LvvSim calls it on");
    lvs_tell(LVS_SUSPENDS, task);
    task->waiting = false;
    task->suspended = true;
    refile(task);
}

void lvs_task_resume(lvs_task *task)
{
    lvs_tell(LVS_SIGNALS, task);
    task->suspended = false;
    refile(task);
}

void lvs_task_to_back(lvs_task *task)
{
    if (lvs_is_foreign() || !task->round) return;
    task->suspended = true;
    refile(task);
    task->suspended = false;
    refile(task);
}

void lvs_switch_out_of_turn(lvs_task *task)
{
    if (!lvs_is_foreign() && task->round) switch_to(task);
}
