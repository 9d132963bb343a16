/* What the platform's layers are built on: tasks on a virtual clock, locks, timers, a heap and a store.
 * Include it before any system header. */
#ifndef LVS_PLATFORM_H
#define LVS_PLATFORM_H

/* The layers define functions of the C library, which these would rename or define too. */
#undef _FORTIFY_SOURCE
#undef _FILE_OFFSET_BITS
#undef _TIME_BITS
#ifndef _GNU_SOURCE
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
#endif

#include "../../host/lvs_host.h"

#include <setjmp.h>
#include <stdarg.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Marks what a layer gives the app. It gives way to the app's own definition. */
#define LVS_API __attribute__((weak))

/* The C library's function that a layer has replaced. */
#define LVS_LIBC(name)                                                                                       \
    __extension__({                                                                                          \
        static __typeof__(&(name)) found;                                                                    \
        if (!found) found = (__typeof__(&(name)))lvs_libc(#name);                                            \
        found;                                                                                               \
    })
void (*lvs_libc(const char *name))(void);

/* ---- lvs_tasks.c: one task runs at a time, until it waits or wakes a more urgent one ---- */

/* Microseconds since the start. */
typedef uint64_t lvs_time;
#define LVS_MS ((lvs_time)1000)
#define LVS_SECOND ((lvs_time)1000000)
#define LVS_FOREVER UINT64_MAX
/* How long the UI may be out of reach before that fails the test. */
#define LVS_STALL_LIMIT (60 * LVS_SECOND)

enum { LVS_MAX_TASKS = 256, LVS_NORMAL_PRIORITY = 1, LVS_RECENT_FAKES = 5 };

typedef struct lvs_mutex lvs_mutex;

/* A value that a layer keeps for each task. */
typedef struct lvs_local {
    struct lvs_local *next;
    const void *key;
    void *value;
    /* Called with the value when the task ends. */
    void (*destroy)(void *value);
} lvs_local;

typedef struct lvs_task {
    struct lvs_task *next;
    char name[32];
    /* Higher runs first. */
    int priority;
    bool waiting, suspended, ended;
    /* It is in a display's flush callback, where waits for the hardware succeed at once. */
    bool flushing;
    /* How deep it is in critical sections, which no other task interrupts. */
    int critical;
    const void *awaited;
    const char *awaited_name;
    lvs_time deadline;
    lvs_mutex *held, *wanted;
    lvs_local *locals;
    /* The names of the fakes that it called last, newest first. */
    const char *fakes[LVS_RECENT_FAKES];
    void (*entry)(void *argument);
    void *argument;

    /* Only the scheduler uses the rest. */
    uint64_t turn;
    uint32_t polls;
    bool started, deferring;
    void *stack, *thread_storage;
    jmp_buf context;
} lvs_task;

lvs_time lvs_now(void);
/* `time` from now, or LVS_FOREVER if that is too far to count. */
lvs_time lvs_after(lvs_time time);
lvs_task *lvs_current(void);
/* The first of the living tasks. It is the host: LvvSim itself, which runs when all others wait. */
lvs_task *lvs_tasks(void);
bool lvs_is_host(void);
/* True on a thread that a system library has started, which runs in real time beside the tasks. */
bool lvs_is_foreign(void);
/* True if the app has ever made a task. */
bool lvs_has_tasks(void);

/* Fails the app past LVS_MAX_TASKS. The task first runs at lvs_reschedule or when its maker waits. The
 * pointer stays valid after its end, which wakes those that wait for it. */
lvs_task *lvs_task_create(const char *name, int priority, void (*entry)(void *), void *argument);
void lvs_task_end(lvs_task *task);
/* Lets a more urgent task run, if one is ready. */
void lvs_reschedule(void);
/* Lets the ready tasks of the same priority run. */
void lvs_yield(void);

/* Waits for lvs_wake of `object`, whose kind `name` tells in errors. False once the deadline has come. It may
 * return early, so call it in a loop. */
bool lvs_wait(const void *object, const char *name, lvs_time deadline);
void lvs_wake(const void *object);
void lvs_wake_one(const void *object);
/* Lets those go first that `object` has woken, so that a loop which gives and takes starves nobody. */
void lvs_queue_behind(const void *object);
void lvs_sleep(lvs_time time);
void lvs_sleep_until(lvs_time deadline);
/* For calls that a busy loop may make. When a task makes many without waiting, time passes. */
void lvs_poll(void);
/* When the first task other than the host will want to run, as things stand. */
lvs_time lvs_tasks_next_due(void);
/* The host sleeps until `deadline`, or until the first whole millisecond after `disturbs`, which is asked
 * whenever all tasks wait, has said so. */
void lvs_tasks_doze(lvs_time deadline, bool (*disturbs)(void));
void lvs_tasks_jump(lvs_time time);
void lvs_tasks_stop(void);

/* ---- lvs_locals.c ---- */

/* The task's entry for `key`, made if need be. */
lvs_local *lvs_local_of(lvs_task *task, const void *key);
void lvs_locals_end(lvs_task *task, bool run_destructors);
/* Gives `to` its own thread_local variables and errno. */
void lvs_locals_switch(lvs_task *from, lvs_task *to);

/* ---- lvs_mutex.c ---- */

/* All zero is a free mutex. It fits in a pthread_mutex_t, whose initializers set `kind`. */
struct lvs_mutex {
    lvs_task *owner;
    lvs_mutex *next_held;
    int kind;
    uint32_t depth;
    /* The app's loop has held it while it ran the toolkit's timers. */
    bool guards_ui;
};

/* False if the deadline came first. Waiting for ever in a circle fails the app. */
bool lvs_mutex_lock(lvs_mutex *mutex, bool recursive, lvs_time deadline);
/* False if another task holds it, or none. */
bool lvs_mutex_unlock(lvs_mutex *mutex);
/* Frees it whoever holds it. */
void lvs_mutex_release(lvs_mutex *mutex);

/* ---- lvs_timers.c: callbacks that one task runs in order of time ---- */

typedef struct lvs_timer lvs_timer;

typedef struct {
    const char *name;
    int priority;
    lvs_task *task;
    lvs_timer *first;
} lvs_timer_service;

struct lvs_timer {
    lvs_timer *next;
    lvs_timer_service *service;
    void (*fire)(lvs_timer *timer);
    /* A period of 0 fires once. */
    lvs_time due, period;
    bool active;
};

void lvs_timer_start(lvs_timer *timer, lvs_time due, lvs_time period);
void lvs_timer_stop(lvs_timer *timer);

/* ---- lvs_turns.c: when the widgets may be touched ---- */

typedef struct {
    bool started, drawn, drawn_with_widgets, stale;
} lvs_screen;

/* The toolkit defines these four. The second wakes a loop that sleeps until the toolkit has work. */
lvs_screen lvs_toolkit_screen(void);
void lvs_toolkit_rouse(void);
/* Replies with the kinds of input that the app has devices for. */
void lvs_toolkit_tell_devices(void);
uint32_t lvs_toolkit_timer_count(void);

/* Before the app runs the timers: a loop that has not slept since the last time sleeps now. */
void lvs_turn_idle(void);
/* Makes the next lvs_turn_idle count as the first of its instant. */
void lvs_turn_begin_anew(void);
/* +1 and -1 around the timers. */
void lvs_turn_nest(int change);
/* Inside that: does the agent's work that must be done in the app's loop. True if more will follow. */
bool lvs_turn_serve(void);
/* The app says that time has passed. */
void lvs_turn_tick(uint32_t ms);
/* The task that last ran the timers, or NULL. */
lvs_task *lvs_turn_task(void);

/* ---- lvs_failure.c ---- */

/* Fails the running test, and tells the stack. */
void lvs_fail(const char *format, ...) __attribute__((noreturn, format(printf, 1, 2)));
void lvs_fail_assert(const char *condition, const char *file, int line) __attribute__((noreturn));
/* For a hang: with the stack of the task that waits, or with this one for NULL. */
void lvs_fail_in(lvs_task *task, const char *format, ...) __attribute__((noreturn, format(printf, 2, 3)));
/* Called by the scheduler on a task that it resumes. */
void lvs_fail_if_blamed(void);
/* Such as: the task "ui" waits for a queue. Valid until the next call. */
const char *lvs_describe(const lvs_task *task);
void lvs_task_resume_now(lvs_task *task);

/* ---- lvs_boot.c ---- */

bool lvs_is_booting(void);

/* ---- lvs_outside.c: what start-up has to do with the world outside the process ---- */

void lvs_outside_reads(const char *path);
/* For what a copy could not repeat, such as "writes", "log.txt". */
void lvs_outside_acts(const char *what, const char *subject);
/* Ends the watch. Returns the first act, or NULL. */
const char *lvs_outside_seal(void);
/* True if a file that was read is no longer the same. */
bool lvs_outside_changed(void);

/* ---- lvs_frames.c: frames in copies ---- */

/* The toolkit defines this. It allocates the frame that a test writes before it reads, or gives NULL. */
const void *lvs_toolkit_scratch_frame(void);
/* Before the first copy is made. */
void lvs_frames_share(void);
/* In a copy: the first at any time, the second once the copy before it is done. */
void lvs_frames_map(void);
void lvs_frames_restore(void);

/* ---- lvs_channel.c: a worker's side of WorkerChannel.cs, for a copy, in which .NET cannot run ---- */

/* The layout of CopyLink.cs. */
typedef struct {
    /* The message that started the app, and what the app printed while it started. */
    const uint8_t *start, *printed;
    int start_size, printed_size;
    /* File descriptors. */
    int input, output, pixels;
} lvs_copy_link;

/* Answers the runner until it asks for a start: true if that is the same start as before. Copies after
 * the first print again what the start printed. */
bool lvs_channel_serve(const lvs_copy_link *link, bool is_first);
/* Has the runner replace this worker. */
void lvs_channel_retire(const lvs_copy_link *link);

/* ---- lvs_heap.c ---- */

/* False if the app shares the system's heap, as it must with libraries that may free its blocks. */
bool lvs_heap_is_own(void);
void *lvs_heap_alloc(size_t size, size_t alignment);
void *lvs_heap_zeroed(size_t size);
void lvs_heap_free(void *memory);
/* The size that was asked for, or SIZE_MAX for memory from elsewhere. */
size_t lvs_heap_size_of(const void *memory);
size_t lvs_heap_used(void);
size_t lvs_heap_peak(void);

/* ---- lvs_store.c: flash that outlives ui.restart ---- */

enum { LVS_STORE_NAME_SIZE = 17, LVS_STORE_MAX_VALUE = 100000 };

typedef struct {
    char partition[LVS_STORE_NAME_SIZE], space[LVS_STORE_NAME_SIZE], key[LVS_STORE_NAME_SIZE];
} lvs_store_key;

typedef struct lvs_stored {
    struct lvs_stored *next;
    lvs_store_key key;
    uint8_t type;
    uint32_t size;
    uint8_t bytes[1];
} lvs_stored;

/* NULL parts are empty. Longer ones than fit are cut. */
lvs_store_key lvs_store_key_of(const char *partition, const char *space, const char *key);
const lvs_stored *lvs_store_get(const lvs_store_key *key);
/* False if the store is full. */
bool lvs_store_set(const lvs_store_key *key, uint8_t type, const void *bytes, size_t size);
/* An empty `key` erases a space's values, and an empty `space` the whole partition. */
void lvs_store_erase(const lvs_store_key *key);
void lvs_store_list(void);
const char *lvs_store_restore(void);
void lvs_store_stop(void);

/* ---- lvs_fakes.c ---- */

const char *lvs_fakes_steer(void);

void lvs_fakes_tell_calls(void);
void lvs_fakes_tell_counts(void);
/* As a task's `fakes`, for all tasks together. */
extern const char *lvs_recent_fakes[LVS_RECENT_FAKES];
/* How many different fakes the app has called, which tells how far it has come. */
unsigned lvs_fakes_called(void);
void lvs_fakes_stop(void);

/* ---- lvs_requests.c ---- */

extern struct lvs_settings {
    size_t heap_limit;
    bool call_flush;
    /* Where relative paths start, or empty. */
    char folder[1024];
    /* What the calendar read at the start, in microseconds since 1970. */
    int64_t epoch;

} lvs_settings;

void lvs_hex(const char *key, const void *bytes, size_t size);
/* The bytes of a hexadecimal field, to be given to lvs_system_free. NULL if it is missing or malformed. */
uint8_t *lvs_arg_hex(const char *key, size_t *size);

/* ---- What the C layer gives the others ---- */

/* With LVS_32_BIT_TARGET: a printf format that reads the arguments as the board would. It may be `copy`,
 * which must have room for `format`. */
const char *lvs_narrow_format(const char *format, char *copy);
/* The formatted text, to be given to lvs_system_free. */
char *lvs_format(const char *format, va_list arguments);
/* Adds text to the app's log, which is passed on a line at a time. */
void lvs_print(const char *text, size_t size);
void lvs_print_format(const char *format, va_list arguments);
/* Writes a number in a base from 2 to 36. */
char *lvs_digits(unsigned long long value, char *text, int base);
/* The same numbers in every test, apart from those of rand. */
uint32_t lvs_random(void);
void lvs_run_exit_handlers(void);

#ifdef __cplusplus
}
#endif

#endif
