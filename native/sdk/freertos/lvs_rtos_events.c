/* Event groups. Setting bits decides at once whose wait is over, even if the bits are cleared right after. */
#include "lvs_rtos.h"

typedef struct waiter {
    struct waiter *next;
    EventBits_t bits, seen;
    bool all, clear, is_met;
    const lvs_task *task;
} waiter;

struct EventGroupDef_t {
    EventBits_t bits;
    waiter *waiters;
};

LVS_API EventGroupHandle_t xEventGroupCreate(void)
{
    return lvs_heap_zeroed(sizeof(struct EventGroupDef_t));
}

static bool meets(EventBits_t bits, const waiter *wish)
{
    return wish->all ? (bits & wish->bits) == wish->bits : (bits & wish->bits) != 0;
}

/* Takes the waiters that `bits` satisfies off the list. Returns the bits that they ask to have cleared. */
static EventBits_t release(EventGroupHandle_t group, EventBits_t bits, bool everyone)
{
    EventBits_t consumed = 0;
    for (waiter **link = &group->waiters; *link;) {
        waiter *wish = *link;
        bool has_ended = lvs_task_state_of(wish->task) == LVS_TASK_ENDED;
        if (!everyone && !has_ended && !meets(bits, wish)) {
            link = &wish->next;
            continue;
        }
        *link = wish->next;
        wish->is_met = true;
        wish->seen = bits;
        if (wish->clear && !has_ended) consumed |= wish->bits;
    }
    return consumed;
}

LVS_API void vEventGroupDelete(EventGroupHandle_t group)
{
    LVS_REQUIRE(group);
    release(group, 0, true);
    lvs_wake(group);
    lvs_heap_free(group);
}

LVS_API EventBits_t xEventGroupSetBits(EventGroupHandle_t group, EventBits_t bits)
{
    LVS_REQUIRE(group);
    group->bits |= bits;
    EventBits_t left = group->bits &= ~release(group, group->bits, false);
    lvs_wake(group);
    return left;
}

LVS_API EventBits_t xEventGroupClearBits(EventGroupHandle_t group, EventBits_t bits)
{
    LVS_REQUIRE(group);
    lvs_poll();
    EventBits_t before = group->bits;
    group->bits &= ~bits;
    return before;
}

static EventBits_t set_and_wait(EventGroupHandle_t group, EventBits_t set, waiter asked, TickType_t ticks)
{
    lvs_time deadline = lvs_after_ticks(ticks);
    /* Not on the stack, which goes if the task is deleted while it waits. */
    waiter *wish = lvs_heap_alloc(sizeof *wish, 0);
    *wish = asked;
    wish->task = lvs_current();
    wish->next = group->waiters;
    group->waiters = wish;
    group->bits |= set;
    group->bits &= ~release(group, group->bits, false);
    if (set) lvs_wake(group);
    while (!wish->is_met && !lvs_awaits_panel(ticks) && lvs_wait(group, "an event group", deadline)) continue;

    if (!wish->is_met) {
        waiter **link = &group->waiters;
        while (*link != wish) link = &(*link)->next;
        *link = wish->next;
        wish->seen = group->bits | (lvs_awaits_panel(ticks) ? wish->bits : 0);
    }
    EventBits_t seen = wish->seen;
    lvs_heap_free(wish);
    lvs_poll();
    return seen;
}

LVS_API EventBits_t xEventGroupWaitBits(EventGroupHandle_t group, EventBits_t bits, BaseType_t clear,
                                        BaseType_t all, TickType_t ticks)
{
    LVS_REQUIRE(group);
    return set_and_wait(group, 0, (waiter){.bits = bits, .all = all, .clear = clear}, ticks);
}

LVS_API EventBits_t xEventGroupSync(EventGroupHandle_t group, EventBits_t set, EventBits_t awaited,
                                    TickType_t ticks)
{
    LVS_REQUIRE(group);
    return set_and_wait(group, set, (waiter){.bits = awaited, .all = true, .clear = true}, ticks);
}
