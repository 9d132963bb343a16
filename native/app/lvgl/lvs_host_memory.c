/* Watches LVGL's allocator, whichever it is: fails when it runs out, and counts what is in use. */
#include "lvs_host_lvgl.h"

#include "../../base/lvs_fill.h"
#ifdef LVS_PLATFORM
#include "../../kernel/lvs_blocks.h"
#endif

#include <stdio.h>

#define IS_BUILT_IN LVS_BUILT_IN_MALLOC
/* LVGL 8 measures only its first pool. */
#define MEASURES_ITSELF (IS_BUILT_IN && LVS_LVGL_FROM(9, 0))
#if IS_BUILT_IN && defined(LVS_32_BIT_TARGET) && UINTPTR_MAX > UINT32_MAX
#define NEEDS_SECOND_POOL
#endif

/* ---- LVGL's own pool ---- */

#if IS_BUILT_IN && defined(LVS_PLATFORM) && LV_MEM_ADR
#include <sys/mman.h>
#define HAS_FIXED_POOL
enum { PAGE = 1 << 16 };
static void *fixed_pool;
#endif

static void *second_pool;
/* LVGL's own allocations have been seen to pass the wrappers. */
static bool is_watched;

const char *lvs_memory_reserve(void)
{
#ifdef HAS_FIXED_POOL
    void *wanted = (void *)((uintptr_t)(LV_MEM_ADR) & -(uintptr_t)PAGE);
    fixed_pool = mmap(wanted, LV_MEM_SIZE + PAGE, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (fixed_pool != wanted) return "the address LV_MEM_ADR is not free in this process";
#endif
    return NULL;
}

#if defined(NEEDS_SECOND_POOL) && !LVS_LVGL_FROM(9, 0)
/* LVGL 8 has no call that adds a pool, but its allocator has. */
static void *allocator;

void *LVS_REAL(lv_tlsf_create_with_pool)(void *memory, size_t size);
void *lv_tlsf_add_pool(void *tlsf, void *memory, size_t size);

void *LVS_WRAPPED(lv_tlsf_create_with_pool)(void *memory, size_t size)
{
    return allocator = LVS_REAL(lv_tlsf_create_with_pool)(memory, size);
}

#define lv_mem_add_pool(memory, size) (allocator ? lv_tlsf_add_pool(allocator, memory, size) : NULL)
#endif

void lvs_memory_start(void)
{
#ifdef NEEDS_SECOND_POOL
    /* Pointers are twice the board's size here, and so is much of what LVGL keeps. */
    if (!second_pool) second_pool = lvs_system_alloc(LV_MEM_SIZE);
    if (second_pool) lv_mem_add_pool(second_pool, LV_MEM_SIZE);
#endif
}

#ifdef LVS_WRAP

/* ---- The sizes of blocks ---- */

typedef struct {
    void *block;
    size_t size;
} entry;

static struct {
    entry *entries;
    size_t capacity, count, bytes, peak;
} ledger;

static size_t home_of(const void *block)
{
    return (size_t)((uint64_t)(uintptr_t)block * 0x9e3779b97f4a7c15U >> 32) & (ledger.capacity - 1);
}

static entry *place_of(const void *block)
{
    size_t at = home_of(block);
    while (ledger.entries[at].block && ledger.entries[at].block != block)
        at = (at + 1) & (ledger.capacity - 1);
    return &ledger.entries[at];
}

/* 0 for a block that is not there. */
static size_t size_of_block(const void *block)
{
    const entry *found = block && ledger.entries ? place_of(block) : NULL;
    return found && found->block ? found->size : 0;
}

static void grow_ledger(void)
{
    entry *old = ledger.entries;
    size_t old_capacity = ledger.capacity;
    ledger.capacity = LVS_MAX(2 * old_capacity, 1024);
    ledger.entries = lvs_system_alloc(ledger.capacity * sizeof(entry));
    if (!ledger.entries) lvs_host_die("no memory to count LVGL's blocks", "");
    for (size_t i = 0; i < old_capacity; i++) {
        if (old[i].block) *place_of(old[i].block) = old[i];
    }
    lvs_system_free(old);
}

/* Returns the block's size, or 0 if it was not there. */
static size_t strike(const void *block)
{
    entry *gap = block && ledger.entries ? place_of(block) : NULL;
    if (!gap || !gap->block) return 0;
    size_t size = gap->size;
    ledger.count--;
    ledger.bytes -= gap->size;
    gap->block = NULL;
    /* Those that were pushed past the gap are placed again. */
    size_t mask = ledger.capacity - 1;
    for (size_t at = (size_t)(gap - ledger.entries + 1) & mask; ledger.entries[at].block;
         at = (at + 1) & mask) {
        entry moved = ledger.entries[at];
        ledger.entries[at].block = NULL;
        *place_of(moved.block) = moved;
    }
    return size;
}

static void note_freed(void *block)
{
    size_t size = strike(block);
#ifdef LVS_PLATFORM
    if (size) lvs_blocks_tell_freed(LVS_IN_TOOLKIT, block, size);
#else
    (void)size;
#endif
}

static void enter(void *block, size_t size)
{
    /* LVGL 8 gives every empty block the same address. */
    if (!block || !size) return;
    /* In a shared LVGL, one wrapper's call may pass through another. */
    strike(block);
    if (2 * ++ledger.count > ledger.capacity) grow_ledger();
    *place_of(block) = (entry){block, size};
    ledger.bytes += size;
    ledger.peak = LVS_MAX(ledger.peak, lvs_memory_used());
#ifdef LVS_PLATFORM
    lvs_blocks_tell_allocated(LVS_IN_TOOLKIT, block, size);
#endif
}

/* ---- The wrappers ---- */

void LVS_WRAPPED(lv_free_core)(void *block)
{
    block = lvs_widgets_bury(block);
    note_freed(block);
    lvs_pool_free(block);
}

/* LVGL checks only some allocations; others end in a missing widget or a crash far from the cause. */
static void *checked(void *block, size_t size)
{
    enum { DRAW_RETRIES = 10000 };
    static unsigned failures;
    const lv_display_t *display = lv_display_get_default();
    bool is_retried = display && lvs_retries_allocation(display, size);
    if (!is_retried) failures = 0;
    enter(block, size);
    is_watched = true;
    if (block || (is_retried && ++failures < DRAW_RETRIES)) return block;
    char detail[96];
    (void)snprintf(detail, sizeof detail, "%zu more bytes did not fit (see LV_MEM_SIZE)", size);
    lvs_host_die("LVGL ran out of memory: ", detail);
    return NULL;
}

/* Any other allocator is the app's heap, or the firmware's own, which may promise zeros. */
static void fill(uint8_t *block, size_t from, size_t size)
{
    if (IS_BUILT_IN && block && size > from) lvs_fill(block + from, size - from);
}

void *LVS_WRAPPED(lv_malloc_core)(size_t size)
{
    void *block = checked(lvs_pool_alloc(size), size);
    fill(block, 0, size);
    return lvs_widgets_place(block, size);
}

void *LVS_WRAPPED(lv_realloc_core)(void *block, size_t size)
{
    size_t old_size = size_of_block(block);
    void *moved = lvs_pool_realloc(block, old_size, size);
    /* One that is not in the ledger may hold anything. */
    if (old_size || !block) fill(moved, old_size, size);
    if (moved && moved != block) note_freed(block);
    return checked(moved, size);
}

size_t lvs_memory_used(void)
{
    return ledger.bytes + ledger.count * sizeof(size_t);
}

size_t lvs_memory_peak(void)
{
    return ledger.peak;
}

#else

size_t lvs_memory_used(void)
{
    return 0;
}

size_t lvs_memory_peak(void)
{
    return 0;
}

#endif

bool lvs_memory_is_watched(void)
{
    return is_watched;
}

bool lvs_memory_free(uint32_t *bytes)
{
#ifdef LVS_WRAP

    /* Only differences have meaning. */
    *bytes = (uint32_t)(INT32_MAX - ledger.bytes);
    if (is_watched && !MEASURES_ITSELF) return true;
#endif
    lv_mem_monitor_t monitor;
    lv_mem_monitor(&monitor);
    *bytes = (uint32_t)monitor.free_size;
    return IS_BUILT_IN;
}

void lvs_memory_stop(void)
{
#ifdef LVS_WRAP
    lvs_system_free(ledger.entries);

    memset(&ledger, 0, sizeof ledger);

#endif
#ifdef HAS_FIXED_POOL
    munmap(fixed_pool, LV_MEM_SIZE + PAGE);
#endif
    lvs_system_free(second_pool);
}
