/* LVGL's version, display, clock and animations. */
#include "lvs_lvgl.h"

void lvs_port_init(void)
{
    lvs_hook_log();
    /* Made now, so that an app which looks for its devices finds them. */
    for (int type = LV_INDEV_TYPE_POINTER; type <= LV_INDEV_TYPE_ENCODER; type++)
        lvs_device((lv_indev_type_t)type);
}

void lvs_port_introduce(void)
{
    lvs_string("toolkit", "LVGL");
    lvs_string("toolkit_version", LVS_QUOTE(LVGL_VERSION_MAJOR) "." LVS_QUOTE(
                                      LVGL_VERSION_MINOR) "." LVS_QUOTE(LVGL_VERSION_PATCH));
    lvs_open("capabilities", '[');
#if LVS_HAS_LOGS
    lvs_string(NULL, "logs");
#endif
#if LV_USE_OBJ_NAME
    lvs_string(NULL, "names");
#endif
#if LVVSIM_DEBUG
    lvs_string(NULL, "debug");
    lvs_string(NULL, "without");
#endif
#if LVVSIM_DEBUG && defined(LVS_WRAP)
    lvs_string(NULL, "events");
#endif
#if defined(LVS_IN_PROCESS) && LV_USE_GESTURE_RECOGNITION
    lvs_string(NULL, "pinch");
#endif
#ifdef LVS_IN_PROCESS
    lvs_string(NULL, "redraw");
#endif
}

lvs_display lvs_port_display(void)
{
    return lvs_describe_display(lvs_shown());
}

lvs_display lvs_describe_display(lv_display_t *display)
{
    unsigned format = lvs_format_of(display);
    return (lvs_display){lv_display_get_horizontal_resolution(display),
                         lv_display_get_vertical_resolution(display),
                         90 * (int32_t)lv_display_get_rotation(display),
                         lv_display_get_dpi(display),
                         lvs_name_of(format),
                         (uint8_t)format,
                         lvs_bits_of(format),
                         format == LVS_XRGB8888};
}

void lvs_invalidate_all(lv_display_t *display)
{
    lv_area_t all = {0, 0, lv_display_get_horizontal_resolution(display) - 1,
                     lv_display_get_vertical_resolution(display) - 1};
    lv_inv_area(display, NULL);
    lv_inv_area(display, &all);
}

void lvs_port_layout(void)
{
    lvs_hook_log();
    for (int root = 0; lvs_port_has_display(root / LVS_ROOTS); root++) {
        lv_obj_t *obj = lvs_port_root_of(root / LVS_ROOTS, root % LVS_ROOTS);
        if (obj) lv_obj_update_layout(obj);
    }
}

uint32_t lvs_port_now(void)
{
#ifdef LVS_IN_PROCESS
    return lvs_lvgl_hosted->now();
#else
    return lv_tick_get();
#endif
}

bool lvs_port_busy(void **what)
{
    const lv_indev_t *pointer = lvs_device(LV_INDEV_TYPE_POINTER);
    const lv_ll_t *animations = lvs_animations();
    bool busy = lvs_shown()->prev_scr || lvs_shown()->scr_to_load || lvs_is_throwing(pointer);
    for (const lv_anim_t *anim = lv_ll_get_head(animations); anim; anim = lv_ll_get_next(animations, anim)) {
        /* A scroll's throw is written as an endless animation, but it does come to rest. */
        bool is_throw = anim->var == pointer;
        if (!is_throw && (anim->repeat_cnt == LV_ANIM_REPEAT_INFINITE || lvs_is_paused(anim))) continue;
        /* One that waits longer than this, such as a toast's fade-out, is a later event and not motion. */
        if (anim->act_time < -500) continue;
        *what = is_throw ? LVS_PROGRESS(pointer)->pointer.scroll_obj : anim->var;
        return true;
    }
    /* lv_async_call leaves a one-shot timer that is already due. */
    for (lv_timer_t *timer = lv_timer_get_next(NULL); timer; timer = lv_timer_get_next(timer)) {
        busy |= timer->period == 0 && timer->repeat_count > 0 && !timer->paused;
    }
    return busy;
}
