#include "lvs_sharing.h"

#include "../../base/lvs_feature.h"
#include "../../base/lvs_stacks.h"
#include "../../kernel/lvs_happenings.h"
#include "../../kernel/lvs_interrupts.h"
#include "../../kernel/lvs_locals.h"
#include "lvs_clashes.h"
#include "lvs_handler_rules.h"
#include "lvs_rhythm.h"

#include <string.h>

enum { MAX_USES = 16 };

/* What is kept for a task that has used the toolkit. */
typedef struct {
    lvs_rhythm rhythm;
    const lvs_stack *turn_stack;
    int turn_depth;
    bool is_excused;
} user;

/* The last use by each task under each set of locks, while the toolkit is served. */
static lvs_use uses[MAX_USES];
static size_t use_count;
static bool is_on;
/* The task that last took a turn, and what is kept for it. */
static const lvs_task *server;
static user *of_server;
/* The task that has used the toolkit and not waited since. Such a stint has one stack and one finding. */
static struct {
    const lvs_task *task;
    const lvs_stack *stack;
    bool has_clashed;
} stint;

static user *user_of(lvs_task *task)
{
    return task == server ? of_server : lvs_local_memory(task, uses, sizeof(user));
}

static void drop(lvs_use *use)
{
    *use = uses[--use_count];
}

static bool is_served(void)
{
    for (size_t i = 0; i < use_count; i++) {
        if (uses[i].is_turn) return true;
    }
    return false;
}

/* Drops the task's uses, and all others too if it was the only one to serve. */
static void withdraw(const void *task)
{
    for (size_t i = use_count; i--;) {
        if (uses[i].task == task) drop(&uses[i]);
    }
    if (!is_served()) use_count = 0;
}

/* ---- A use ---- */

static void keep(const lvs_use *use)
{
    lvs_use *place = uses;
    while (place < uses + use_count && !lvs_uses_are_alike(place, use)) place++;
    if (place == uses + MAX_USES) return;
    if (place == uses + use_count) use_count++;
    memcpy(place, use, offsetof(lvs_use, moment));
    lvs_moment_set(&place->moment, use->task);
}

static void judge(const lvs_use *use, const lvs_use *earlier)
{
    /* A task may take the serving over from another. Only if that one comes back did both serve. */
    static const lvs_task *replaced;
    if (lvs_moment_has_reached(&earlier->moment, use->task) || lvs_uses_share_lock(use, earlier)) return;
    if (use->is_turn && earlier->task == server && replaced != use->task) {
        replaced = server;
        return;
    }
    if (!use->is_turn && stint.has_clashed) return;
    stint.has_clashed = true;
    lvs_report_clash(use, earlier, server);
}

static void note(const lvs_task *task, const lvs_stack *stack, bool is_turn)
{
    lvs_use use;
    lvs_use_begin(&use, task, stack, is_turn);
    for (size_t i = use_count; i--;) {
        if (uses[i].task == task) continue;
        judge(&use, &uses[i]);
        bool is_gone = uses[i].task == server || lvs_task_state_of(uses[i].task) == LVS_TASK_ENDED;
        if (is_turn && is_gone) drop(&uses[i]);
    }
    keep(&use);
}

void lvs_sharing_use(void)
{
    lvs_task *task = lvs_current();
    if (task == server && of_server->turn_depth) return;
    lvs_not_in_handler("calls LVGL", NULL);
    if (!server || lvs_in_interrupt() || lvs_is_host() || lvs_is_foreign()) return;
    const user *own = user_of(task);
    if (own->is_excused || own->turn_depth) return;
    if (!is_served()) {
        of_server->rhythm.has_given_way |= task != server;
        return;
    }
    if (stint.task != task) {
        stint.task = task;
        stint.stack = lvs_stack_kept();
        stint.has_clashed = false;
    }
    note(task, stint.stack, false);
}

void lvs_sharing_turn(int change)
{
    if (change > 0) lvs_not_in_handler("calls LVGL", NULL);
    if (!is_on || lvs_in_interrupt() || lvs_is_host()) return;
    lvs_task *task = lvs_current();
    user *own = user_of(task);
    own->turn_depth += change;
    bool is_nested = own->turn_depth > (change > 0 ? 1 : 0);
    if (own->is_excused || is_nested) return;
    if (change > 0) {
        lvs_rhythm_begin_round(&own->rhythm);
        own->turn_stack = lvs_stack_kept();
    }
    stint.task = NULL;
    note(task, own->turn_stack, true);
    server = task;
    of_server = own;
}

void lvs_sharing_name_lock(const char *call)
{
    lvs_describe_last_lock(call);
}

void lvs_sharing_excuse(lvs_task *task)
{
    user_of(task)->is_excused = true;
}

/* ---- What the tasks do in between ---- */

static void hear_wait(const void *object)
{
    (void)object;
    const lvs_task *task = lvs_current();
    if (task == stint.task) stint.task = NULL;
    if (task == server && !lvs_rhythm_wait(&of_server->rhythm)) withdraw(server);
}

static void hear_mutex(const void *mutex)
{
    (void)mutex;
    if (!server || lvs_current() == server) lvs_describe_last_lock(NULL);
}

static void hear_signal(const void *object)
{
    for (size_t i = 0; i < use_count; i++) lvs_moment_pass(&uses[i].moment, lvs_current(), object);
}

static void hear_signalled(const void *object)
{
    for (size_t i = 0; i < use_count; i++) lvs_moment_pass(&uses[i].moment, object, lvs_current());
}

static void hear_suspension(const void *task)
{
    if (task == server) withdraw(server);
}

static void hear_end(const void *task)
{
    hear_suspension(task);
    if (task == server) server = NULL;
}

static void boot(void)
{
    static lvs_observer observers[] = {{.happening = LVS_WAITS, .hear = hear_wait},
                                       {.happening = LVS_SPINS, .hear = hear_wait},
                                       {.happening = LVS_HAS_TAKEN_MUTEX, .hear = hear_mutex},
                                       {.happening = LVS_SIGNALS, .hear = hear_signal},
                                       {.happening = LVS_IS_SIGNALLED, .hear = hear_signalled},
                                       {.happening = LVS_SUSPENDS, .hear = hear_suspension},
                                       {.happening = LVS_ENDS, .hear = hear_end}};
    is_on = lvs_check_is_on(LVS_CHECK_LOCK);
    if (is_on) lvs_observe(observers, LVS_COUNT(observers));
}

/* The tasks' own memory goes with them, and the app's destructors may still call the toolkit. */
static void stop(void)
{
    server = NULL;
    use_count = 0;
}

LVS_FEATURE(sharing) = {.boot = boot, .stop = stop};
