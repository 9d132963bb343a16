/* Tells the checks when LVGL's shared state is changed. Nearly every call that does so passes through one of
 * these few functions, and one that only reads or calculates through none. */
#include "lvs_host_checks.h"

#include "../../kernel/lvs_blocks.h"

static void note_use(void)
{
    LVS_STACK_PROBE();
    lvs_sharing_use();
    lvs_loans_look(LVS_AT_ANY_CALL);
}

static void note_drawing(void)
{
    lvs_sharing_use();
    lvs_loans_look(LVS_BEFORE_DRAWING);
}

LVS_BEFORE(lv_obj_invalidate, note_use())
LVS_BEFORE(lv_obj_invalidate_area, note_use())
LVS_BEFORE(lv_inv_area, note_use())
LVS_BEFORE(lv_obj_mark_layout_as_dirty, note_use())
LVS_BEFORE(lv_timer_create, note_use())
LVS_BEFORE(lv_timer_delete, note_use())
LVS_BEFORE(lv_anim_start, note_use())
LVS_BEFORE(lv_refr_now, note_drawing())
LVS_BEFORE(lv_display_refr_timer, note_drawing())

/* It is called at the bottom of most drawing. */
LVS_BEFORE(lv_area_intersect, LVS_STACK_PROBE())

/* Without an operating system, LVGL's own allocator has no lock. */
static void note_block(lvs_block_home home, void *block, size_t size)
{
    (void)block;
    (void)size;
    LVS_STACK_PROBE();
#if LVS_BUILT_IN_MALLOC && LV_USE_OS == LV_OS_NONE
    if (home == LVS_IN_TOOLKIT) lvs_sharing_use();
#else
    (void)home;
#endif
}

void lvs_uses_start(void)
{
    static lvs_block_listener listener = {.allocated = note_block, .freed = note_block};
    lvs_blocks_listen(&listener);
}
