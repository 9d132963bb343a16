/* Gives every 9.x the words of 9.5, and the lvs_ words that stand for what 8 keeps elsewhere. */
#ifndef LVS_LVGL9_H
#define LVS_LVGL9_H

/* It moved up beside lvgl.h in 9.3. Arduino's include path is the folder below. */
#if LVS_LVGL_FROM(9, 3)
#include "lvgl_private.h"
#elif __has_include("src/lvgl_private.h")
#include "src/lvgl_private.h"
#else
#include "lvgl_private.h"
#endif

/* ---- Where things are kept ---- */

typedef lv_indev_t lvs_reader;
typedef int32_t lvs_coordinate;
typedef lv_event_dsc_t lvs_listener;

/* The size, dpi and callbacks of a display; the type, display, timer and callback of a device; its state. */
#define LVS_PANEL(display) (display)
#define LVS_READER(device) (device)
#define LVS_PROGRESS(device) (device)

#define lvs_bottom_layer(display) ((display)->bottom_layer)
#define lvs_animations() (&LV_GLOBAL_DEFAULT()->anim_state.anim_ll)
#define lvs_groups() (&LV_GLOBAL_DEFAULT()->group_ll)
#define lvs_listener_count(obj) lv_obj_get_event_count(obj)
#define lvs_listener_at(obj, index) lv_obj_get_event_dsc(obj, index)
#define lvs_listener_code(obj, index)                                                                        \
    (lv_obj_get_event_dsc(obj, index)->filter & ~LV_EVENT_PREPROCESS & 0x7fff)
#define lvs_is_polled(device) ((device)->mode == LV_INDEV_MODE_TIMER)
#define lvs_overflow_margin(obj) lv_obj_get_ext_draw_size(obj)
#define lvs_bar_is_reversed(bar) ((bar)->val_reversed)
#define lvs_format_of(display) ((unsigned)lv_display_get_color_format(display))
#define lvs_is_placeholder(glyph) ((glyph)->is_placeholder)
#define lvs_shut_down() lv_deinit()
#define lvs_name_of(format) lvs_format_name(format)
#define lvs_bits_of(format) lv_color_format_get_bpp((lv_color_format_t)(format))
/* While drawing, it frees finished layers and tries again. */
#define lvs_retries_allocation(display, size) ((display)->rendering_in_progress)
/* Here a throw is an animation. */
#define lvs_is_throwing(pointer) false

#define LVS_NATIVE_FORMAT LV_COLOR_FORMAT_NATIVE
#define LVS_USUAL_FORMAT LVS_XRGB8888
#define LVS_BUILT_IN_MALLOC (LV_USE_STDLIB_MALLOC == LV_STDLIB_BUILTIN)
#define LVS_CLOCK_IS_COMPILED_IN 0
#define LVS_HAS_SUBJECTS LV_USE_OBSERVER

/* ---- 9.6 ---- */

/* lv_obj_has_flag logs a deprecation warning, which would end up in the app's logs. */
#if LVS_LVGL_FROM(9, 6)
#define LVS_FLAG(obj, lower, upper) lv_obj_is_##lower(obj)
#else
#define LVS_FLAG(obj, lower, upper) (((obj)->flags & LV_OBJ_FLAG_##upper) != 0)
#define lv_obj_set_hidden(obj, on) ((on) ? lv_obj_add_flag : lv_obj_remove_flag)(obj, LV_OBJ_FLAG_HIDDEN)
#endif

/* ---- 9.5 ---- */

/* A keypad tells its own listeners of each key. */
#define LVS_KEYPAD_HAS_LISTENERS LVS_LVGL_FROM(9, 5)

#if LVS_LVGL_FROM(9, 5)
#define lvs_has_static_options(dropdown) ((dropdown)->static_options)
#else
#define lvs_has_static_options(dropdown) ((dropdown)->static_txt)
#endif

/* ---- 9.3 ---- */

#define LVS_CLASSES_HAVE_NAMES LVS_LVGL_FROM(9, 3)
#define LVS_HAS_DOUBLE_CLICKS LVS_LVGL_FROM(9, 3)

#if LVS_LVGL_FROM(9, 3)
#define lvs_has_dots(label) ((label)->dot_begin != UINT32_MAX)
#define lvs_is_paused(animation) ((animation)->is_paused)
#define LVS_MATRIX_RECOLOR LV_BUTTONMATRIX_CTRL_RECOLOR
#define lvs_turns_by_matrix(display) ((display)->matrix_rotation)
#define lvs_recolor_flag(label) (lv_label_get_recolor(label) ? LV_TEXT_FLAG_RECOLOR : LV_TEXT_FLAG_NONE)
#else
#define lvs_has_dots(label) ((label)->dot_end != UINT32_MAX)
#define lvs_is_paused(animation) false
#define LVS_MATRIX_RECOLOR 0
#define lv_chart_set_series_ext_y_array lv_chart_set_ext_y_array
#define lvs_turns_by_matrix(display) false
#define lvs_recolor_flag(label) LV_TEXT_FLAG_NONE
#define LV_LABEL_LONG_MODE_CLIP LV_LABEL_LONG_CLIP
#define LV_LABEL_LONG_MODE_SCROLL LV_LABEL_LONG_SCROLL
#define LV_LABEL_LONG_MODE_SCROLL_CIRCULAR LV_LABEL_LONG_SCROLL_CIRCULAR
#define LV_DRAW_SW_SUPPORT_RGB565_SWAPPED 0
#define LV_DRAW_SW_SUPPORT_ARGB8888_PREMULTIPLIED 0
#define LV_USE_OBJ_NAME 0
#define LV_USE_TEST 0
#define LV_USE_GESTURE_RECOGNITION 0
#endif

/* ---- 9.2 ---- */

/* Before, LV_LOG_PRINTF keeps lines from any printer. */
#define LVS_PRINTER_IS_CALLED (LV_USE_LOG && (LVS_LVGL_FROM(9, 2) || !LV_LOG_PRINTF))
#define LVS_PERIOD_HELPERS_ARE_INLINE (!LVS_LVGL_FROM(9, 2))

#if LVS_LVGL_FROM(9, 2)
#define lvs_bar_is_level(bar, by_size)                                                                       \
    ((bar)->orientation == LV_BAR_ORIENTATION_AUTO ? (by_size)                                               \
                                                   : (bar)->orientation == LV_BAR_ORIENTATION_HORIZONTAL)
#else
#include "lvs_underscored.h"
#define lv_display_refr_timer _lv_display_refr_timer
#define lv_text_encoded_next _lv_text_encoded_next
#define lv_text_is_marker _lv_text_is_marker
#define LV_DRAW_SW_SUPPORT_L8 0
#define LV_DRAW_SW_SUPPORT_I1 0
#define LV_DRAW_SW_SUPPORT_AL88 0
#define LV_DRAW_SW_SUPPORT_RGB565 1
#define LV_DRAW_SW_SUPPORT_RGB888 1
#define LV_DRAW_SW_SUPPORT_XRGB8888 1
#define LV_DRAW_SW_SUPPORT_ARGB8888 1
#endif

/* ---- 9.1 ---- */

#if LVS_LVGL_FROM(9, 1)
#define lvs_is_enabled(device) ((device)->enabled)
#define lvs_untransform_point(obj, point)                                                                    \
    lv_obj_transform_point(obj, point, LV_OBJ_POINT_TRANSFORM_FLAG_INVERSE_RECURSIVE)
#define lvs_transform_point(obj, point) lv_obj_transform_point(obj, point, LV_OBJ_POINT_TRANSFORM_FLAG_NONE)
#else
#define lvs_is_enabled(device) (!(device)->disabled)
#define lvs_untransform_point(obj, point) lv_obj_transform_point(obj, point, true, true)
#define lvs_transform_point(obj, point) lv_obj_transform_point(obj, point, false, false)
#endif

#endif
