#include "lvs_ram.h"

#include "../base/lvs_feature.h"
#include "../base/lvs_report.h"
#include "../base/lvs_stacks.h"
#include "lvs_block_table.h"
#include "lvs_blocks.h"
#include "lvs_heap.h"
#include "lvs_tasks.h"

#include <stdlib.h>
#include <string.h>

enum { UNSET = -1 };

static int32_t budgets[LVS_RAM_KINDS] = {UNSET, UNSET, UNSET, UNSET};

static struct {
    size_t used, peak, configured;
    bool is_enforced;
} kinds[LVS_RAM_KINDS];

static struct {
    bool exists, is_usual;
    size_t reserve, threshold;
} psram;

/* An entry has a block's cost and its kind. */
static lvs_block_table counted;
static bool is_counting, is_locked;

static const lvs_wish *current_wish;
static lvs_ram current_kind;

static lvs_refusals refusals;
static void (*on_usual_refusal)(const lvs_wish *wish);

/* ---- Figures ---- */

size_t lvs_ram_budget(lvs_ram ram)
{
    return budgets[ram] == UNSET ? LVS_NO_BUDGET : (size_t)budgets[ram];
}

static bool is_limited(lvs_ram ram)
{
    return budgets[ram] != UNSET || kinds[ram].is_enforced;
}

static size_t size_of(lvs_ram ram)
{
    return budgets[ram] == UNSET && kinds[ram].configured ? kinds[ram].configured : lvs_ram_budget(ram);
}

lvs_ram_usage lvs_ram_usage_of(lvs_ram ram)
{
    size_t limit = is_limited(ram) ? size_of(ram) : lvs_heap_limit();
    return (lvs_ram_usage){size_of(ram), limit, kinds[ram].used, kinds[ram].peak};
}

lvs_ram_usage lvs_ram_usage_for_app(lvs_ram ram)
{
    lvs_ram_usage usage = lvs_ram_usage_of(ram);
    if (usage.size == LVS_NO_BUDGET)
        return (lvs_ram_usage){lvs_heap_limit(), lvs_heap_limit(), lvs_heap_used(), lvs_heap_peak()};
    /* What cannot be refused may have gone past the size. */
    usage.used = LVS_MIN(usage.used, usage.size);
    usage.peak = LVS_MIN(usage.peak, usage.size);
    return usage;
}

const char *lvs_ram_key(lvs_ram ram)
{
    static const char *const keys[LVS_RAM_KINDS] = {"internal", "dma", "psram", "freertos"};
    return keys[ram];
}

const lvs_refusals *lvs_ram_refusals(void)
{
    return &refusals;
}

/* ---- Counting ---- */

/* A foreign thread may free a block. */
static void lock(void)
{
    while (__atomic_test_and_set(&is_locked, __ATOMIC_ACQUIRE)) continue;
}

static void unlock(void)
{
    __atomic_clear(&is_locked, __ATOMIC_RELEASE);
}

static bool is_part_of(lvs_ram part, lvs_ram whole)
{
    return part == whole || (part == LVS_RAM_DMA && whole == LVS_RAM_INTERNAL);
}

static void count(const void *block, size_t cost, lvs_ram ram)
{
    lock();
    lvs_block_table_add(&counted, (lvs_block_entry){block, cost, ram});
    for (lvs_ram whole = 0; whole < LVS_RAM_KINDS; whole++) {
        if (!is_part_of(ram, whole)) continue;
        kinds[whole].used += cost;
        kinds[whole].peak = LVS_MAX(kinds[whole].peak, kinds[whole].used);
    }
    unlock();
}

static void discount(const void *block)
{
    lock();
    lvs_block_entry gone = lvs_block_table_remove(&counted, block);
    for (lvs_ram whole = 0; whole < LVS_RAM_KINDS; whole++) {
        if (is_part_of(gone.kind, whole)) kinds[whole].used -= gone.size;
    }
    unlock();
}

static lvs_block_entry entry_of(const void *block)
{
    lock();
    const lvs_block_entry *found = lvs_block_table_find(&counted, block);
    lvs_block_entry entry = found ? *found : (lvs_block_entry){0};
    unlock();
    return entry;
}

size_t lvs_ram_cost_of(const void *block)
{
    return entry_of(block).size;
}

/* ---- Choosing a kind ---- */

static size_t cost_of(const lvs_wish *wish)
{
    size_t cost;
    return __builtin_add_overflow(wish->size, wish->extra, &cost) ? SIZE_MAX : cost;
}

/* A block may grow where it is, so what the old one takes is free too. SIZE_MAX without a limit. */
static size_t free_in(lvs_ram ram, const lvs_wish *wish)
{
    if (!is_limited(ram)) return SIZE_MAX;
    lvs_block_entry old = wish->old ? entry_of(wish->old) : (lvs_block_entry){0};
    size_t used = kinds[ram].used - (is_part_of(old.kind, ram) ? old.size : 0);
    return size_of(ram) - LVS_MIN(used, size_of(ram));
}

typedef struct {
    lvs_ram ram;
    size_t free;
} place;

/* The kind that limits a block in `ram`, which for DMA may be the internal RAM. */
static place limit_of(lvs_ram ram, const lvs_wish *wish)
{
    place own = {ram, free_in(ram, wish)};
    if (ram != LVS_RAM_DMA) return own;
    place whole = {LVS_RAM_INTERNAL, free_in(LVS_RAM_INTERNAL, wish)};
    return whole.free < own.free ? whole : own;
}

/* If the wish fits nowhere, this is the kind that it would like best. */
static lvs_ram kind_for(const lvs_wish *wish)
{
    if (wish->ram != LVS_RAM_USUAL && wish->ram != LVS_RAM_ANY) return wish->ram;
    bool is_usual = wish->ram == LVS_RAM_USUAL;
    if (!psram.exists || (is_usual && !psram.is_usual)) return LVS_RAM_INTERNAL;
    size_t cost = cost_of(wish), inside = free_in(LVS_RAM_INTERNAL, wish);
    bool prefers_outside = is_usual && cost > psram.threshold;
    bool fits_inside = cost <= inside && inside - cost >= psram.reserve;
    bool fits_outside = cost <= free_in(LVS_RAM_PSRAM, wish);
    if (fits_inside == fits_outside) return prefers_outside ? LVS_RAM_PSRAM : LVS_RAM_INTERNAL;
    return fits_outside ? LVS_RAM_PSRAM : LVS_RAM_INTERNAL;
}

static bool fits_in(lvs_ram ram, const lvs_wish *wish)
{
    return ram == LVS_RAM_NONE || cost_of(wish) <= limit_of(ram, wish).free;
}

bool lvs_ram_fits(const lvs_wish *wish)
{
    return fits_in(kind_for(wish), wish);
}

/* ---- Allocating ---- */

static void refuse(const lvs_wish *wish, place limit)
{
    refusals = (lvs_refusals){refusals.count + 1, wish->call, limit.ram,
                              cost_of(wish),      limit.free, lvs_stack_kept()};
    if (wish->ram == LVS_RAM_USUAL && on_usual_refusal) on_usual_refusal(wish);
}

static void *allocate(const lvs_wish *wish)
{
    if (wish->is_zeroed && wish->alignment <= 1) return lvs_heap_zeroed(wish->size);
    void *block = lvs_heap_alloc(wish->size, wish->alignment);
    return block && wish->is_zeroed ? memset(block, 0, wish->size) : block;
}

static void *allocate_in(lvs_ram ram, const lvs_wish *wish)
{
    /* The peak is as if the block grew where it is. */
    if (wish->old) discount(wish->old);
    current_wish = wish;
    current_kind = ram;
    void *block = allocate(wish);
    current_wish = NULL;
    return block;
}

void *lvs_ram_take(const lvs_wish *wish)
{
    size_t old_size = wish->old ? lvs_heap_size_of(wish->old) : 0;
    if (old_size == SIZE_MAX) return LVS_LIBC(realloc)(wish->old, wish->size);
    bool is_counted = is_counting && !lvs_is_foreign();
    lvs_ram ram = is_counted ? kind_for(wish) : LVS_RAM_NONE;
    if (!fits_in(ram, wish)) {
        refuse(wish, limit_of(ram, wish));
        return NULL;
    }
    void *block = is_counted ? allocate_in(ram, wish) : allocate(wish);
    if (block && wish->old) {
        memcpy(block, wish->old, LVS_MIN(wish->size, old_size));
        lvs_heap_free(wish->old);
    }
    return block;
}

void *lvs_ram_aside(size_t size)
{
    return lvs_ram_take(&(lvs_wish){.ram = LVS_RAM_NONE, .size = size, .is_zeroed = true});
}

const lvs_wish *lvs_ram_current_wish(void)
{
    return current_wish;
}

static void note_allocated(lvs_block_home home, void *block, size_t size)
{
    if (home != LVS_IN_HEAP || !is_counting || lvs_is_foreign()) return;
    /* What an SDK's model takes straight from the heap is counted, but never refused. */
    lvs_ram ram = current_wish ? current_kind : kind_for(&(lvs_wish){.ram = LVS_RAM_USUAL, .size = size});
    if (ram != LVS_RAM_NONE) count(block, current_wish ? cost_of(current_wish) : size, ram);
}

static void note_freed(lvs_block_home home, void *block, size_t size)
{
    (void)size;
    if (home == LVS_IN_HEAP) discount(block);
}

/* ---- The device ---- */

void lvs_ram_add_psram(size_t reserve)
{
    psram.exists = true;
    psram.reserve = reserve;
}

void lvs_ram_prefer_psram(size_t threshold)
{
    psram.is_usual = true;
    psram.threshold = threshold;
}

void lvs_ram_configure(lvs_ram ram, size_t size, bool is_enforced)
{
    kinds[ram].configured = size;
    kinds[ram].is_enforced = size && is_enforced;
}

void lvs_ram_on_usual_refusal(void (*refused)(const lvs_wish *wish))
{
    on_usual_refusal = refused;
}

static void boot(void)
{
    static lvs_block_listener listener = {.allocated = note_allocated, .freed = note_freed};
    is_counting = lvs_heap_is_own();
    lvs_blocks_listen(&listener);
    for (lvs_ram ram = 0; ram < LVS_RAM_KINDS && !is_counting; ram++) {
        if (budgets[ram] != UNSET)
            lvs_fail("[memory] cannot apply: the app shares its heap with a shared library that it links");
    }
}

static void stop(void)
{
    is_counting = false;
    lvs_block_table_clear(&counted);
}

static const lvs_setting settings[] = {
    {.name = "memory_internal", .number = &budgets[LVS_RAM_INTERNAL], .max = INT32_MAX},
    {.name = "memory_dma", .number = &budgets[LVS_RAM_DMA], .max = INT32_MAX},
    {.name = "memory_psram", .number = &budgets[LVS_RAM_PSRAM], .max = INT32_MAX},
    {.name = "memory_freertos", .number = &budgets[LVS_RAM_RTOS], .max = INT32_MAX},
    {0}};

LVS_FEATURE(ram) = {.settings = settings, .boot = boot, .stop = stop};
