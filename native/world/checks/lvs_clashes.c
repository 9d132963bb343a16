#include "lvs_clashes.h"

#include "../../base/lvs_stacks.h"
#include "lvs_sharing.h"

#include <stdio.h>
#include <string.h>

enum { DESCRIBED_LOCKS = 32, TEXT_SIZE = 200 };

typedef struct {
    const lvs_mutex *mutex;
    const char *call;
    const lvs_stack *stack;
} description;

/* Each mutex has one place, which it may have to give up to another. */
static description descriptions[DESCRIBED_LOCKS];

void lvs_use_begin(lvs_use *use, const lvs_task *task, const lvs_stack *stack, bool is_turn)
{
    use->task = task;
    use->stack = stack;
    use->is_turn = is_turn;
    use->lock_count = 0;
    const lvs_mutex *mutex = lvs_mutex_last_taken();
    for (; mutex && use->lock_count < LVS_MAX_HELD; mutex = mutex->next_held)
        use->locks[use->lock_count++] = mutex;
}

bool lvs_uses_are_alike(const lvs_use *one, const lvs_use *other)
{
    return one->task == other->task && one->is_turn == other->is_turn &&
           one->lock_count == other->lock_count &&
           !memcmp((const void *)one->locks, (const void *)other->locks, one->lock_count * sizeof(void *));
}

bool lvs_uses_share_lock(const lvs_use *one, const lvs_use *other)
{
    for (size_t i = 0; i < one->lock_count; i++) {
        for (size_t k = 0; k < other->lock_count; k++) {
            if (one->locks[i] == other->locks[k]) return true;
        }
    }
    return false;
}

static description *place_of(const lvs_mutex *mutex)
{
    return &descriptions[(uint32_t)(uintptr_t)mutex * 0x9e3779b9U >> 27];
}

void lvs_describe_last_lock(const char *call)
{
    const lvs_mutex *mutex = lvs_mutex_last_taken();
    description *place = place_of(mutex);
    if (!mutex || (place->mutex == mutex && !call)) return;
    *place = (description){.mutex = mutex, .call = call, .stack = call ? NULL : lvs_stack_kept()};
}

static description description_of(const lvs_mutex *mutex)
{
    return place_of(mutex)->mutex == mutex ? *place_of(mutex) : (description){.mutex = mutex};
}

/* The last that it took, or the app's own before that if it is the toolkit's. */
static description lock_of(const lvs_use *use)
{
    if (!use->lock_count) return (description){0};
    description last = description_of(use->locks[0]);
    bool is_toolkits = last.call && !strcmp(last.call, LVS_TOOLKIT_LOCK);
    return is_toolkits && use->lock_count > 1 ? description_of(use->locks[1]) : last;
}

/* A turn is not at fault, nor is the use that has a lock where the other has none. */
static bool is_at_fault(const lvs_use *use, const lvs_use *other, const lvs_task *server)
{
    if (use->is_turn != other->is_turn) return other->is_turn;
    if (!use->lock_count != !other->lock_count) return !use->lock_count;
    return use->task != server;
}

static void write_fix(char *fix, const description *lock)
{
    const char *elsewhere = "or leave the work to the task that runs lv_timer_handler";
    if (lock->call) {
        (void)LVS_LIBC(snprintf)(fix, TEXT_SIZE, "hold %s around these calls, %s", lock->call, elsewhere);
    } else {
        const char *which = lock->mutex
                                ? "that lock around these calls"
                                : "one and the same lock around these calls and around lv_timer_handler";
        (void)LVS_LIBC(snprintf)(fix, TEXT_SIZE, "hold %s, %s", which, elsewhere);
    }
}

void lvs_report_clash(const lvs_use *later, const lvs_use *earlier, const lvs_task *server)
{
    const lvs_use *culprit = is_at_fault(later, earlier, server) ? later : earlier;
    const lvs_use *other = culprit == later ? earlier : later;
    description lock = lock_of(other);
    char what[TEXT_SIZE], first[TEXT_SIZE], second[TEXT_SIZE], fix[TEXT_SIZE];
    __typeof__(snprintf) *print = LVS_LIBC(snprintf);

    (void)print(what, sizeof what, "the task \"%s\" calls LVGL while \"%s\" %s it, with no lock in common",
                lvs_task_name(culprit->task), lvs_task_name(other->task), other->is_turn ? "serves" : "uses");
    (void)print(first, sizeof first, "\"%s\" calls it%s", lvs_task_name(culprit->task),
                culprit->lock_count ? " under another lock" : "");
    (void)print(second, sizeof second, "\"%s\" %s%s%s", lvs_task_name(other->task),
                other->is_turn ? "runs lv_timer_handler" : "calls it", lock.call ? " under " : "",
                lock.call ? lock.call : "");
    write_fix(fix, &lock);
    lvs_find(&(lvs_finding){.check = LVS_CHECK_LOCK,
                            .what = what,
                            .fix = fix,
                            .parties = {{first, culprit->stack},
                                        {second, other->stack},
                                        {lock.stack ? "under the lock that is taken" : NULL, lock.stack}}});
}
