/* Event groups. Setting bits decides at once whose wait is over, even if the bits are cleared right after. */
#include "lvs_rtos.h"

enum { USABLE_BITS = 24 };

typedef struct waiter {
    struct waiter *next;
    EventBits_t bits, seen;
    bool all, clear, is_met;
    lvs_task *task;
    lvs_time deadline;
} waiter;

struct EventGroupDef_t {
    EventBits_t bits;
    waiter *waiters;
    bool is_static;
};

LVS_FITS(struct EventGroupDef_t, StaticEventGroup_t);

LVS_API EventGroupHandle_t xEventGroupCreate(void)
{
    return lvs_rtos_new(__func__, sizeof(struct EventGroupDef_t));
}

LVS_API EventGroupHandle_t xEventGroupCreateStatic(StaticEventGroup_t *memory)
{
    LVS_REQUIRE(memory);
    EventGroupHandle_t group = (EventGroupHandle_t)memory;
    *group = (struct EventGroupDef_t){.is_static = true};
    return group;
}

LVS_API BaseType_t xEventGroupGetStaticBuffer(EventGroupHandle_t group, StaticEventGroup_t **memory)
{
    LVS_REQUIRE(group);
    if (group->is_static) *memory = (StaticEventGroup_t *)group;
    return group->is_static;
}

static void check_bits(EventBits_t bits)
{
    LVS_ASSERT(!(bits >> USABLE_BITS), "an event group has %d bits, and was given 0x%x", USABLE_BITS,
               (unsigned)bits);
}

static bool meets(EventBits_t bits, const waiter *wish)
{
    return wish->all ? (bits & wish->bits) == wish->bits : (bits & wish->bits) != 0;
}

/* One whose wait has ended otherwise looks at the bits itself, once it runs. */
static bool still_waits(const waiter *wish)
{
    return wish->deadline > lvs_now() && !lvs_rtos_task_of((TaskHandle_t)wish->task)->is_disturbed;
}

/* Wakes those that `bits` satisfies, and returns the bits that they clear. The caller holds the tasks off. */
static EventBits_t release(EventGroupHandle_t group, EventBits_t bits, bool everyone)
{
    EventBits_t consumed = 0;
    for (waiter **link = &group->waiters; *link;) {
        waiter *wish = *link;
        if (lvs_task_state_of(wish->task) == LVS_TASK_ENDED) {
            *link = wish->next;
            lvs_heap_free(wish);
        } else if (everyone || (still_waits(wish) && meets(bits, wish))) {
            *link = wish->next;
            wish->is_met = true;
            wish->seen = bits;
            if (wish->clear) consumed |= wish->bits;
            lvs_wake_one(&wish->is_met);
        } else {
            link = &wish->next;
        }
    }
    return consumed;
}

LVS_API void vEventGroupDelete(EventGroupHandle_t group)
{
    LVS_REQUIRE(group);
    lvs_critical(1);
    release(group, 0, true);
    if (!group->is_static) lvs_heap_free(group);
    lvs_critical(-1);
    lvs_reschedule();
}

/* It switches no task. */
static void set(EventGroupHandle_t group, EventBits_t bits)
{
    check_bits(bits);
    lvs_tell(LVS_SIGNALS, group);
    lvs_critical(1);
    group->bits |= bits;
    group->bits &= ~release(group, group->bits, false);
    lvs_critical(-1);
}

LVS_API EventBits_t xEventGroupSetBits(EventGroupHandle_t group, EventBits_t bits)
{
    LVS_REQUIRE(group);
    LVS_ONLY_IN_TASKS("xEventGroupSetBits");
    set(group, bits);
    lvs_reschedule();
    return group->bits;
}

LVS_API EventBits_t xEventGroupClearBits(EventGroupHandle_t group, EventBits_t bits)
{
    LVS_REQUIRE(group);
    check_bits(bits);
    lvs_poll();
    EventBits_t before = group->bits;
    if (before) lvs_tell(LVS_IS_SIGNALLED, group);
    group->bits &= ~bits;
    return before;
}

/* Returns `bits`, and clears the group's if they satisfy the wish. */
static EventBits_t settle(EventGroupHandle_t group, EventBits_t bits, const waiter *wish)
{
    if (wish->clear && meets(bits, wish)) group->bits &= ~wish->bits;
    return bits;
}

static EventBits_t block(EventGroupHandle_t group, waiter asked)
{
    /* Not on the stack, which goes if the task is deleted while it waits. */
    waiter *wish = lvs_ram_aside(sizeof *wish);
    *wish = asked;
    waiter **link = &group->waiters;
    while (*link) link = &(*link)->next;
    *link = wish;
    lvs_rtos_wait_once(&wish->is_met, "an event group", wish->deadline);

    if (!wish->is_met) {
        link = &group->waiters;
        while (*link != wish) link = &(*link)->next;
        *link = wish->next;
        wish->seen = settle(group, group->bits, wish);
    }
    EventBits_t seen = wish->seen;
    lvs_heap_free(wish);
    return seen;
}

static EventBits_t set_and_wait(EventGroupHandle_t group, EventBits_t more, waiter wish, TickType_t ticks)
{
    check_bits(wish.bits);
    LVS_ASSERT(wish.bits, "the app waits for none of an event group's bits");
    lvs_rtos_may_block(ticks, "a timeout");
    lvs_poll();
    wish.task = lvs_current();
    wish.deadline = lvs_after_ticks(ticks);
    EventBits_t seen = group->bits | more;
    if (more) set(group, more);
    if (lvs_awaits_panel(ticks) && !meets(seen, &wish)) seen |= wish.bits;
    if (ticks && !meets(seen, &wish)) return block(group, wish);
    if (meets(seen, &wish)) lvs_tell(LVS_IS_SIGNALLED, group);
    seen = meets(seen, &wish) ? settle(group, seen, &wish) : group->bits;
    lvs_reschedule();
    return seen;
}

LVS_API EventBits_t xEventGroupWaitBits(EventGroupHandle_t group, EventBits_t bits, BaseType_t clear,
                                        BaseType_t all, TickType_t ticks)
{
    LVS_REQUIRE(group);
    return set_and_wait(group, 0, (waiter){.bits = bits, .all = all, .clear = clear}, ticks);
}

LVS_API EventBits_t xEventGroupSync(EventGroupHandle_t group, EventBits_t bits, EventBits_t awaited,
                                    TickType_t ticks)
{
    LVS_REQUIRE(group);
    return set_and_wait(group, bits, (waiter){.bits = awaited, .all = true, .clear = true}, ticks);
}

LVS_API void vEventGroupSetBitsCallback(void *group, uint32_t bits)
{
    xEventGroupSetBits(group, bits);
}

LVS_API void vEventGroupClearBitsCallback(void *group, uint32_t bits)
{
    xEventGroupClearBits(group, bits);
}
