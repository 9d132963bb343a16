#include "lvs_red_zones.h"

#ifdef LVS_SANITIZE

#include "../../base/lvs_stacks.h"
#include "lvs_shadow.h"

/* So much behind the last block is forbidden too. */
enum { AHEAD = 16 << 10 };

/* GCC has no header for it. */
int __sanitizer_get_ownership(const volatile void *memory); /* NOLINT(bugprone-reserved-identifier,cert-*) */

/* A loop asks for the same block again and again, and a search reads every header before it. */
static struct {
    const chunk *home;
    block *header;
} last_found;

static size_t forbidden_size(const chunk *home, size_t used)
{
    return LVS_MIN(used + AHEAD, home->size);
}

void lvs_red_zones_extend(const chunk *home, size_t room)
{
    size_t done = first_in(home) ? forbidden_size(home, home->used) : 0;
    lvs_shadow_forbid((const char *)home + done, forbidden_size(home, home->used + room) - done);
}

void lvs_red_zones_release(const chunk *home)
{
    lvs_shadow_allow(home, forbidden_size(home, home->used));
    last_found.home = NULL;
}

static size_t size_asked(const block *header)
{
    return header->size - (size_t)(header->memory - bytes_of(header));
}

void lvs_red_zones_open(block *header, void *memory, void *original)
{
    header->memory = memory;
    header->original = original;
    header->allocated = lvs_stack_kept();
    header->freed = NULL;
    header->is_damage_told = false;
    lvs_shadow_allow(memory, size_asked(header));
}

void lvs_red_zones_close(block *header)
{
    header->freed = lvs_stack_kept();
    lvs_shadow_forbid(header->memory, size_asked(header));
}

block *lvs_block_around(const chunk *home, const void *address)
{
    bool can_resume = last_found.home == home && (const void *)last_found.header->red_zone <= address;
    block *header = can_resume ? last_found.header : first_in(home);
    for (block *next; header && header->seal == seal_of(header); header = next) {
        next = next_in(home, header);
        if (next && (const void *)next->red_zone <= address) continue;
        last_found.home = home;
        return last_found.header = header;
    }
    return NULL;
}

lvs_object lvs_block_object(const block *header)
{
    static const lvs_object of_heap = {.name = "a heap block"}, of_pool = {.name = "a block of LVGL's pool"};
    lvs_object object = lvs_is_stand_in(header) ? of_pool : of_heap;
    object.start = header->memory;
    object.size = size_asked(header);
    object.life = header->state == FREED ? LVS_FREED : LVS_ALIVE;
    object.allocated = header->allocated;
    object.freed = header->freed;
    return object;
}

bool lvs_red_zones_tell_damage(block *header)
{
    if (header->is_damage_told) return true;
    header->is_damage_told = true;
    lvs_object object = lvs_block_object(header);
    lvs_misuse_tell(&(lvs_access){.deed = LVS_WRITE, .start = object.start + object.size}, &object);
    return true;
}

static bool is_in_use(const void *memory, bool by_toolkit)
{
    const block *header = (const block *)memory - 1;
    if ((uintptr_t)memory % GRAIN || header->seal != seal_of(header)) return false;
    if (header->state == FORWARDS) header = header->link;
    return header->state == IN_USE && lvs_is_stand_in(header) == by_toolkit;
}

bool lvs_red_zones_refuse(const chunk *home, const void *memory, bool by_toolkit)
{
    lvs_object object = {0};
    if (home) {
        if (is_in_use(memory, by_toolkit)) return false;
        const block *header = lvs_block_around(home, memory);
        if (!header) return false;
        object = lvs_block_object(header);
    } else if (!by_toolkit && (__sanitizer_get_ownership(memory) || __asan_address_is_poisoned(memory))) {
        /* ASan's own heap sees to these. */
        return false;
    }
    lvs_misuse_tell(&(lvs_access){.deed = LVS_FREE, .start = memory, .stack = lvs_stack_kept()}, &object);
    return true;
}

#endif
