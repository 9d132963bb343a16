/* In a sanitized build LVGL gets a block with red zones in place of each one from its own pool. The pool
 * still gives its block, so that it runs out when it would on the board. */
#include "lvs_host_lvgl.h"

#ifdef LVS_WRAP

void *LVS_REAL(lv_malloc_core)(size_t size);
void *LVS_REAL(lv_realloc_core)(void *block, size_t size);
void LVS_REAL(lv_free_core)(void *block);

#if defined(LVS_SANITIZE) && LVS_BUILT_IN_MALLOC

#include "../../kernel/lvs_heap.h"

/* LVGL 8 gives every empty block the same address, which 9 keeps from its allocator. */
static bool is_empty_block(const void *block)
{
    return !block || (!LVS_LVGL_FROM(9, 0) && block == LVS_REAL(lv_malloc_core)(0));
}

static void *stand_in_for(void *pooled, size_t size)
{
    return is_empty_block(pooled) ? pooled : lvs_heap_stand_in(pooled, size);
}

void *lvs_pool_alloc(size_t size)
{
    return stand_in_for(LVS_REAL(lv_malloc_core)(size), size);
}

/* It always moves, since the board's may. */
void *lvs_pool_realloc(void *block, size_t old_size, size_t size)
{
    void *pooled = is_empty_block(block) ? NULL : lvs_heap_original_of(block);
    if (!pooled) return lvs_pool_alloc(size);
    void *moved = stand_in_for(LVS_REAL(lv_realloc_core)(pooled, size), size);
    if (!moved) return NULL;
    memcpy(moved, block, LVS_MIN(old_size, size));
    lvs_heap_free_stand_in(block);
    return moved;
}

void lvs_pool_free(void *block)
{
    void *pooled = is_empty_block(block) ? NULL : lvs_heap_original_of(block);
    if (!pooled) return;
    lvs_heap_free_stand_in(block);
    LVS_REAL(lv_free_core)(pooled);
}

#else

void *lvs_pool_alloc(size_t size)
{
    return LVS_REAL(lv_malloc_core)(size);
}

void *lvs_pool_realloc(void *block, size_t old_size, size_t size)
{
    (void)old_size;
    return LVS_REAL(lv_realloc_core)(block, size);
}

void lvs_pool_free(void *block)
{
    LVS_REAL(lv_free_core)(block);
}

#endif
#endif
