#include "lvs_loans.h"

#include "../../base/lvs_feature.h"
#include "../../base/lvs_report.h"
#include "../../base/lvs_stacks.h"
#include "../../kernel/lvs_blocks.h"
#include "../../kernel/lvs_happenings.h"
#include "../../kernel/lvs_tasks.h"
#include "../../kernel/sanitize/lvs_objects.h"
#include "lvs_unwind.h"

#include <stdio.h>
#include <string.h>

/* No frame lies further above its task's newest. */
enum { LARGEST_STACK = 8 << 20 };

typedef enum {
    LASTS,
    /* Its frame or its task has ended. */
    RETURNED,
    /* It is freed: in this turn, before it, or long ago, and held only where nothing is shown. */
    JUST_FREED,
    FREED,
    FREED_UNSEEN,
    /* It has had its finding, and stays so that nothing here reads it. */
    REPORTED,
    GIVEN_BACK
} loan_state;

typedef struct {
    lvs_loan loan;
    loan_state state;
    void *giver;
    const lvs_stack *giver_stack, *freeing_stack;
    /* For a local: its task, its frame, and where that returns to. One that ASan has moved has only code. */
    const lvs_task *task;
    lvs_frame frame;
    void *return_address;
} entry;

/* In the order of their addresses. */
typedef struct {
    entry *entries;
    size_t count, capacity;
} table;

/* Locals are few, and are looked at often. */
static table locals, others;
/* How many of the others are freed and are looked at before a drawing, and how many in each turn too. */
static size_t freed_count, fresh_count;
static const lvs_borrower *borrower;
static bool is_looking;

/* NOLINTNEXTLINE(bugprone-macro-parentheses): it declares `each` */
#define FOR_EACH(each, in) for (entry *each = (in)->entries; (each) < (in)->entries + (in)->count; (each)++)

/* The place of the first at or above that address. */
static size_t first_from(const table *in, const void *memory)
{
    size_t low = 0, high = in->count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if ((uintptr_t)in->entries[middle].loan.memory < (uintptr_t)memory) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

static entry *entry_of(const table *in, const void *memory)
{
    size_t place = first_from(in, memory);
    return place < in->count && in->entries[place].loan.memory == memory ? &in->entries[place] : NULL;
}

static void put(table *into, const entry *lent)
{
    if (into->count == into->capacity) {
        into->capacity = LVS_MAX(2 * into->capacity, 64);
        entry *larger = lvs_system_alloc(into->capacity * sizeof *larger);
        if (!larger) lvs_fail("no memory to note what LVGL holds");
        if (into->count) memcpy(larger, into->entries, into->count * sizeof *larger);
        lvs_system_free(into->entries);
        into->entries = larger;
    }
    entry *place = &into->entries[first_from(into, lent->loan.memory)];
    if (!entry_of(into, lent->loan.memory))
        memmove(place + 1, place, (size_t)(into->entries + into->count++ - place) * sizeof *place);
    *place = *lent;
}

/* ---- Lending ---- */

static void *const *return_place_of(const lvs_frame *frame)
{
    return (void *const *)frame->high - 1; /* NOLINT(performance-no-int-to-ptr) */
}

static bool find_frame(const lvs_frame *frame, void *context)
{
    entry *lent = context;
    if ((uintptr_t)lent->loan.memory < frame->low) return false;
    if ((uintptr_t)lent->loan.memory >= frame->high) return true;
    lent->task = lvs_current();
    lent->frame = *frame;
    lent->return_address = *return_place_of(frame);
    return false;
}

void lvs_lend(lvs_loan loan, void *giver)
{
    if (!borrower || !loan.memory || is_looking || lvs_is_foreign()) return;
    const entry *known = entry_of(&others, loan.memory);
    if (known && known->state == LASTS && known->loan.kind == loan.kind && known->loan.detail == loan.detail)
        return;
    entry lent = {.loan = loan, .giver = giver};
    if ((uintptr_t)loan.memory - (uintptr_t)__builtin_frame_address(0) < LARGEST_STACK)
        lvs_unwind(find_frame, &lent);
    char *owner = lvs_moved_local_owner(loan.memory);
    if (owner && !lent.task) {
        lent.task = lvs_current();
        lent.frame.code = owner + 1;
    }
    if (!giver || lent.task) lent.giver_stack = lvs_stack_kept();
    put(lent.task ? &locals : &others, &lent);
}

/* ---- Ending ---- */

static void hear_freeing(lvs_block_home home, void *block, size_t size)
{
    (void)home;
    if (!others.count || lvs_is_foreign()) return;
    for (size_t i = first_from(&others, block); i < others.count; i++) {
        entry *each = &others.entries[i];
        if ((uintptr_t)each->loan.memory - (uintptr_t)block >= size) return;
        if (each->state != LASTS) continue;
        each->state = JUST_FREED;
        each->freeing_stack = lvs_stack_kept();
        freed_count++;
        fresh_count++;
    }
}

/* An app that frees a buffer and allocates its successor may get the same one, and need not say so again. */
static void hear_allocation(lvs_block_home home, void *block, size_t size)
{
    (void)home;
    (void)size;
    entry *lent = freed_count && !lvs_is_foreign() ? entry_of(&others, block) : NULL;
    if (lent && lent->state == JUST_FREED && lent->loan.is_replaceable) lent->state = LASTS;
}

static void end_locals_of(const void *task)
{
    FOR_EACH(each, &locals)
    {
        if (each->task == task && each->state == LASTS) each->state = RETURNED;
    }
}

static bool has_returned(const entry *lent)
{
    if (!lent->task || lent->state != LASTS) return lent->state == RETURNED;
    if (!lent->return_address) return lvs_moved_local_has_ended(lent->loan.memory);
    return lvs_task_stack_pointer(lent->task) >= lent->frame.high ||
           *return_place_of(&lent->frame) != lent->return_address;
}

bool lvs_loan_has_ended(const void *memory)
{
    const entry *lent = entry_of(&locals, memory);
    if (!lent) lent = entry_of(&others, memory);
    return lent && (lent->state != LASTS || has_returned(lent));
}

/* ---- Looking ---- */

static void find(const entry *lent, const char *holder)
{
    char what[200];
    lvs_stack giver, owner;
    lvs_stack_of(&giver, lent->giver);
    lvs_stack_of(&owner, lent->frame.code);
    (void)LVS_LIBC(snprintf)(what, sizeof what, "%s holds %s %s", holder, lent->loan.what,
                             lent->task ? "on a stack frame that has ended" : "in memory that was freed");
    lvs_party local = {"it is a local of a function that has returned", &owner};
    lvs_party freed = {"it was freed", lent->freeing_stack};
    lvs_find(&(lvs_finding){
        .check = LVS_CHECK_DANGLING,
        .what = what,
        .fix = lent->task
                   ? "LVGL keeps only the pointer, so make the variable static, or use a call that copies"
                   : "LVGL keeps only the pointer, so delete the widget or give it another before freeing",
        .parties = {{"it was given to LVGL", lent->giver_stack ? lent->giver_stack : &giver},
                    lent->task ? local : freed}});
}

static bool is_due(entry *lent, lvs_occasion occasion)
{
    if (has_returned(lent)) {
        lent->state = RETURNED;
        return occasion != LVS_AT_ANY_CALL || borrower->is_always_read(&lent->loan);
    }
    /* A deletion that the app has put off comes in the next turn, before the drawing. */
    if (occasion == LVS_AT_START_OF_TURN && lent->state == JUST_FREED) lent->state = FREED;
    if (occasion == LVS_AT_END_OF_TURN) return lent->state == FREED;
    return occasion == LVS_BEFORE_DRAWING && lent->state != LASTS && lent->state != REPORTED;
}

static void settle(entry *lent)
{
    char holder[LVS_HOLDER_SIZE] = "";
    lvs_holding holding = borrower->look_for(&lent->loan, holder);
    if (holding == LVS_HELD_UNSEEN && !lent->task) {
        lent->state = FREED_UNSEEN;
        return;
    }
    if (holding != LVS_NOT_HELD) find(lent, holder);
    lent->state = holding == LVS_NOT_HELD ? GIVEN_BACK : REPORTED;
}

static void look_at(table *in, lvs_occasion occasion)
{
    bool has_settled = false;
    is_looking = true;
    FOR_EACH(each, in)
    {
        if (!is_due(each, occasion)) continue;
        settle(each);
        has_settled = true;
    }
    is_looking = false;
    if (!has_settled) return;
    entry *kept = in->entries;
    FOR_EACH(each, in)
    {
        if (each->state != GIVEN_BACK) *kept++ = *each;
    }
    in->count = (size_t)(kept - in->entries);
}

void lvs_loans_look(lvs_occasion occasion)
{
    size_t due = occasion == LVS_BEFORE_DRAWING ? freed_count : fresh_count;
    if (!(locals.count || due) || is_looking || lvs_is_foreign()) return;
    look_at(&locals, occasion);
    if (!due || occasion == LVS_AT_ANY_CALL) return;
    look_at(&others, occasion);
    freed_count = fresh_count = 0;
    FOR_EACH(each, &others)
    {
        bool is_fresh = each->state == JUST_FREED || each->state == FREED;
        fresh_count += is_fresh;
        freed_count += is_fresh || each->state == FREED_UNSEEN;
    }
}

/* ---- The whole ---- */

/* The task's stack is about to go, and whatever read it next would crash. */
static void hear_end(const void *task)
{
    end_locals_of(task);
    if (!is_looking) look_at(&locals, LVS_AT_END_OF_TURN);
}

void lvs_loans_start(const lvs_borrower *given)
{
    static lvs_observer observer = {.happening = LVS_ENDS, .hear = hear_end};
    static lvs_block_listener blocks = {.allocated = hear_allocation, .freed = hear_freeing};
    if (borrower || !lvs_check_is_on(LVS_CHECK_DANGLING)) return;
    borrower = given;
    lvs_observe(&observer, 1);
    lvs_blocks_listen(&blocks);
}

/* The next request may come on another thread, with another stack. */
static void check(void)
{
    end_locals_of(lvs_host_task());
}

static void stop(void)
{
    lvs_system_free(locals.entries);
    lvs_system_free(others.entries);
    locals = others = (table){0};
    borrower = NULL;
    freed_count = fresh_count = 0;
}

LVS_FEATURE(loans) = {.check = check, .stop = stop};
