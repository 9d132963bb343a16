/* Unwinding takes microseconds, and LVGL has no frame pointers to follow. So each stack is kept with the
 * places of its return addresses, and is known again when they all hold the same. */
#include "lvs_stacks.h"

#include "lvs_report.h"

#include <string.h>
#include <unwind.h>

enum { BUCKETS = 1 << 10 };

typedef struct kept {
    struct kept *next;
    /* Where the walk began. */
    void *const *start;
    lvs_stack stack;
    void *const *places[LVS_STACK_DEPTH];
    /* False where return addresses do not lie just below their callers' frames, as on ARM. */
    bool has_places;
} kept;

static kept *buckets[BUCKETS];
static bool is_locked;

typedef struct {
    kept *taken;
    void *first;
} walk;

/* NOLINTBEGIN(performance-no-int-to-ptr): the unwinder gives addresses as numbers */
static _Unwind_Reason_Code add_frame(struct _Unwind_Context *context, void *argument)
{
    const walk *state = argument;
    kept *taken = state->taken;
    void *frame = (void *)_Unwind_GetIP(context);
    if (!frame) return _URC_END_OF_STACK;
    if (!taken->stack.count && frame != state->first) return _URC_NO_REASON;
    void *const *place = (void *const *)_Unwind_GetCFA(context) - 1;
    taken->has_places = taken->has_places && *place == frame;
    taken->places[taken->stack.count] = place;
    taken->stack.frames[taken->stack.count++] = frame;
    return taken->stack.count < LVS_STACK_DEPTH ? _URC_NO_REASON : _URC_END_OF_STACK;
}
/* NOLINTEND(performance-no-int-to-ptr) */

/* From the inside out, since each frame that matches shows that the next place exists. */
static bool is_in_place(const kept *known)
{
    for (int i = 0; i < known->stack.count; i++) {
        if (*known->places[i] != known->stack.frames[i]) return false;
    }
    return known->has_places;
}

/* One that is not known yet is added to `bucket`. */
static kept *unwind(kept **bucket, void *const *start, void *caller)
{
    kept taken = {.next = *bucket, .start = start, .has_places = true};
    _Unwind_Backtrace(add_frame, &(walk){&taken, caller});
    for (kept *each = *bucket; each; each = each->next) {
        bool is_same = !memcmp(each->stack.frames, taken.stack.frames, sizeof taken.stack.frames);
        if (is_same && each->start == start) return each;
    }
    kept *added = lvs_system_alloc(sizeof *added);
    if (!added) return NULL;
    *added = taken;
    return *bucket = added;
}

__attribute__((noinline)) const lvs_stack *lvs_stack_kept(void)
{
    void *const *start = __builtin_frame_address(0);
    void *caller = __builtin_return_address(0);
    kept **bucket = &buckets[((uintptr_t)start / sizeof(void *) * 31 + (uintptr_t)caller) % BUCKETS];
    while (__atomic_test_and_set(&is_locked, __ATOMIC_ACQUIRE)) continue;
    kept *found = *bucket;
    while (found && !(found->start == start && is_in_place(found))) found = found->next;
    if (!found) found = unwind(bucket, start, caller);
    __atomic_clear(&is_locked, __ATOMIC_RELEASE);
    if (!found) lvs_fail("no memory for a stack");
    return &found->stack;
}

/* After the app's destructors, which may still allocate. */
static __attribute__((destructor(101))) void forget_all(void)
{
    for (kept **bucket = buckets; bucket < buckets + BUCKETS; bucket++) {
        for (kept *next; *bucket; *bucket = next) {
            next = (*bucket)->next;
            lvs_system_free(*bucket);
        }
    }
}
