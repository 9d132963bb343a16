/* Gives 8.1 to 8.4 the words of 9.5, where only the word differs. lvs_lvgl8_*.c hold what differs in kind. */
#ifndef LVS_LVGL8_H
#define LVS_LVGL8_H

#include "lvs_underscored.h"

/* ---- Where things are kept ---- */

typedef lv_indev_drv_t lvs_reader;
typedef lv_coord_t lvs_coordinate;

#define LVS_PANEL(display) ((display)->driver)
#define LVS_READER(device) ((device)->driver)
#define LVS_PROGRESS(device) (&(device)->proc.types)

/* NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): lvgl.h leaves these out */
extern lv_ll_t _lv_anim_ll, _lv_group_ll;

/* An entry of a widget's list of callbacks, which no header describes. */
typedef struct {
    lv_event_cb_t cb;
    void *user_data;
    lv_event_code_t code : 8;
} lvs_listener;

#define lvs_bottom_layer(display) NULL
#define lvs_animations() (&_lv_anim_ll)
#define lvs_groups() (&_lv_group_ll)
#define lvs_listener_count(obj) ((obj)->spec_attr ? (obj)->spec_attr->event_dsc_cnt : 0U)
#define lvs_listener_at(obj, index) ((lvs_listener *)(obj)->spec_attr->event_dsc + (index))
#define lvs_listener_code(obj, index) (lvs_listener_at(obj, index)->code & 0x7fU)
#define lvs_is_enabled(device) (!(device)->proc.disabled)
#define lvs_is_polled(device) true
/* Such children are not clipped at all. */
#define lvs_overflow_margin(obj) LV_COORD_MAX
#define lvs_bar_is_reversed(bar) false
#define lvs_has_dots(label) ((label)->dot_end != UINT32_MAX)
#define lvs_has_static_options(dropdown) ((dropdown)->static_txt)
#define lvs_is_paused(animation) false
#define lvs_recolor_flag(label) (lv_label_get_recolor(label) ? LV_TEXT_FLAG_RECOLOR : LV_TEXT_FLAG_NONE)
#define LVS_MATRIX_RECOLOR LV_BTNMATRIX_CTRL_RECOLOR
/* A throw moves on at each read of the device. */
#define lvs_is_throwing(pointer)                                                                             \
    (LVS_PROGRESS(pointer)->pointer.scroll_obj && !LVS_PROGRESS(pointer)->pointer.act_obj &&                 \
     lvs_is_enabled(pointer))

/* With another allocator than its own it has no lv_deinit. */
#define lvs_shut_down() ((void)0)

#define LVS_FLAG(obj, lower, upper) (((obj)->flags & LV_OBJ_FLAG_##upper) != 0)

/* ---- What it has ---- */

#if LV_COLOR_DEPTH == 1
#define LVS_NATIVE_FORMAT LVS_MONO8
#define lvs_name_of(format) "MONO8"
#elif LV_COLOR_DEPTH == 8
#define LVS_NATIVE_FORMAT LVS_RGB332
#define lvs_name_of(format) "RGB332"
#elif LV_COLOR_DEPTH == 32
#define LVS_NATIVE_FORMAT LVS_XRGB8888
#define lvs_name_of(format) "XRGB8888"
#elif LV_COLOR_16_SWAP
#define LVS_NATIVE_FORMAT LVS_RGB565_SWAPPED
#define lvs_name_of(format) "RGB565_SWAPPED"
#else
#define LVS_NATIVE_FORMAT LVS_RGB565
#define lvs_name_of(format) "RGB565"
#endif
#define LVS_USUAL_FORMAT LVS_NATIVE_FORMAT
#define lvs_format_of(display) ((unsigned)LVS_NATIVE_FORMAT)
#define lvs_bits_of(format) ((uint8_t)(8 * sizeof(lv_color_t)))

#define LVS_BUILT_IN_MALLOC (!LV_MEM_CUSTOM)
#define LVS_PRINTER_IS_CALLED (LV_USE_LOG && !LV_LOG_PRINTF)
#define LVS_PERIOD_HELPERS_ARE_INLINE 1
#define LVS_CLOCK_IS_COMPILED_IN LV_TICK_CUSTOM
#define LVS_CLASSES_HAVE_NAMES 0
#define LVS_HAS_DOUBLE_CLICKS 0
#define LVS_HAS_SUBJECTS 0
#define LVS_KEYPAD_HAS_LISTENERS 0

/* A configuration that serves 9 too may set these. */
#undef LV_USE_BUTTON
#undef LV_USE_BUTTONMATRIX
#undef LV_USE_IMAGE
#undef LV_USE_IMAGEBUTTON
#undef LV_USE_SCALE
#undef LV_USE_OBJ_NAME
#undef LV_USE_TEST
#undef LV_USE_GESTURE_RECOGNITION
#undef LV_USE_OS
#undef LV_OS_NONE
#define LV_USE_BUTTON LV_USE_BTN
#define LV_USE_BUTTONMATRIX LV_USE_BTNMATRIX
#define LV_USE_IMAGE LV_USE_IMG
#define LV_USE_IMAGEBUTTON LV_USE_IMGBTN
#define LV_USE_SCALE 0
#define LV_USE_OBJ_NAME 0
#define LV_USE_TEST 0
#define LV_USE_GESTURE_RECOGNITION 0
#define LV_USE_OS 0
#define LV_OS_NONE 0

/* ---- Words ---- */

#define lv_display_t lv_disp_t
#define lv_display_rotation_t lv_disp_rot_t
#define LV_DISPLAY_ROTATION_90 LV_DISP_ROT_90
#define LV_DISPLAY_ROTATION_180 LV_DISP_ROT_180
#define LV_DISPLAY_ROTATION_270 LV_DISP_ROT_270
#define lv_display_delete lv_disp_remove
#define lv_display_get_default lv_disp_get_default
#define lv_display_get_next lv_disp_get_next
#define lv_obj_get_display lv_obj_get_disp
#define lv_display_get_dpi lv_disp_get_dpi
#define lv_display_get_horizontal_resolution lv_disp_get_hor_res
#define lv_display_get_vertical_resolution lv_disp_get_ver_res
#define lv_display_get_rotation(display) ((lv_disp_rot_t)(display)->driver->rotated)
#define lv_display_set_dpi(display, value) ((display)->driver->dpi = (value))
#define lv_display_set_rotation lv_disp_set_rotation

typedef void (*lv_indev_read_cb_t)(lv_indev_drv_t *, lv_indev_data_t *);
#define lv_indev_active lv_indev_get_act
#define lv_indev_read(device) lv_indev_read_timer_cb(&(lv_timer_t){.user_data = (device)})

#define lv_result_t lv_res_t
#define lv_timer_delete lv_timer_del
#define lv_display_refr_timer _lv_disp_refr_timer
#define lv_malloc_core lv_mem_alloc
#define lv_realloc_core lv_mem_realloc
#define lv_free_core lv_mem_free
#define lv_color_to_u32 lv_color_to32
#define lv_point_precise_t lv_point_t
#define lv_text_encoded_next _lv_txt_encoded_next
#define lv_text_get_size lv_txt_get_size
#define lv_text_is_marker(letter) ((letter) == 0x200c || (letter) == 0xf8ff)

#define lv_obj_get_child_count lv_obj_get_child_cnt
#define lv_obj_send_event lv_event_send
#define lv_obj_set_hidden(obj, on) ((on) ? lv_obj_add_flag : lv_obj_clear_flag)(obj, LV_OBJ_FLAG_HIDDEN)
#define lv_obj_set_state(obj, state, on) ((on) ? lv_obj_add_state : lv_obj_clear_state)(obj, state)
#define LV_STYLE_BG_IMAGE_OPA LV_STYLE_BG_IMG_OPA
#define LV_STYLE_BG_IMAGE_SRC LV_STYLE_BG_IMG_SRC
#define LV_STYLE_IMAGE_OPA LV_STYLE_IMG_OPA
#define LV_EVENT_DRAW_TASK_ADDED LV_EVENT_DRAW_PART_END

#define lv_button_class lv_btn_class
#define lv_buttonmatrix_class lv_btnmatrix_class
#define lv_buttonmatrix_set_map lv_btnmatrix_set_map
#define lv_chart_set_series_ext_y_array lv_chart_set_ext_y_array
#define lv_image_set_src lv_img_set_src
#define lv_buttonmatrix_t lv_btnmatrix_t
#define LV_BUTTONMATRIX_BUTTON_NONE LV_BTNMATRIX_BTN_NONE
#define LV_BUTTONMATRIX_CTRL_CHECKED LV_BTNMATRIX_CTRL_CHECKED
#define LV_BUTTONMATRIX_CTRL_DISABLED LV_BTNMATRIX_CTRL_DISABLED
#define LV_BUTTONMATRIX_CTRL_HIDDEN LV_BTNMATRIX_CTRL_HIDDEN
#define lv_image_class lv_img_class
#define lv_image_dsc_t lv_img_dsc_t
#define lv_image_t lv_img_t
#define LV_IMAGE_SRC_VARIABLE LV_IMG_SRC_VARIABLE
#define LV_IMAGE_SRC_SYMBOL LV_IMG_SRC_SYMBOL
#define lv_image_src_get_type lv_img_src_get_type
#define lv_image_get_rotation lv_img_get_angle
#define lv_image_get_scale_x lv_img_get_zoom
#define lv_image_get_scale_y lv_img_get_zoom
#define lv_imagebutton_class lv_imgbtn_class
#define LV_LABEL_LONG_MODE_CLIP LV_LABEL_LONG_CLIP
#define LV_LABEL_LONG_MODE_SCROLL LV_LABEL_LONG_SCROLL
#define LV_LABEL_LONG_MODE_SCROLL_CIRCULAR LV_LABEL_LONG_SCROLL_CIRCULAR
#define lv_list_button_class lv_list_btn_class
#define lv_roller_get_option_count lv_roller_get_option_cnt

/* ---- 8.3 ---- */

/* In early 8.3 any opacity makes a layer, which the port looks at anyway. Before that, opacity is inherited.
 */
#if !LVS_LVGL_FROM(8, 3) || (LVGL_VERSION_MINOR == 3 && LVGL_VERSION_PATCH < 10)
#define lv_obj_get_style_opa_layered lv_obj_get_style_opa
#define lv_obj_get_style_opa_recursive lv_obj_get_style_opa
#endif

#if LVS_LVGL_FROM(8, 3)
#define lvs_transform_point(obj, point) lv_obj_transform_point(obj, point, false, false)
#define lvs_untransform_point(obj, point) lv_obj_transform_point(obj, point, true, true)
/* A layer falls back to a smaller buffer. */
#define lvs_retries_allocation(display, size)                                                                \
    ((display)->rendering_in_progress && (size) == LV_LAYER_SIMPLE_BUF_SIZE)
#define lv_display_is_invalidation_enabled lv_disp_is_invalidation_enabled
#else
/* No widget is drawn on a layer, so none but an image is turned or zoomed. */
enum { LV_LAYER_TYPE_NONE, LV_LAYER_TYPE_SIMPLE, LV_LAYER_TYPE_TRANSFORM };
#undef lv_obj_get_layer_type
#define lv_obj_get_layer_type(obj) ((void)(obj), LV_LAYER_TYPE_NONE)
#define lvs_transform_point(obj, point) ((void)(obj), (void)(point))
#define lvs_untransform_point(obj, point) ((void)(obj), (void)(point))
#define lvs_retries_allocation(display, size) false
#define lv_display_is_invalidation_enabled(display) true
#undef LV_USE_IME_PINYIN
#define LV_USE_IME_PINYIN 0
#endif

/* ---- 8.2 ---- */

/* lvs_buffer_area is the part of the screen that a driver's draw buffer holds. */
#if LVS_LVGL_FROM(8, 2)
#define lvs_buffer_area(panel) ((panel)->draw_ctx->buf_area)
#define lvs_is_placeholder(glyph) ((glyph)->is_placeholder)
#else
#define lvs_buffer_area(panel) (&(panel)->draw_buf->area)
#define lvs_is_placeholder(glyph) false
/* The list exists only while it is open. */
#define lv_dropdown_is_open(obj) (((lv_dropdown_t *)(obj))->list != NULL)
#define LV_OBJ_FLAG_OVERFLOW_VISIBLE 0
#define LV_OBJ_FLAG_SCROLL_CHAIN_HOR LV_OBJ_FLAG_SCROLL_CHAIN
#define LV_OBJ_FLAG_SCROLL_CHAIN_VER LV_OBJ_FLAG_SCROLL_CHAIN
#undef LV_USE_MENU
#define LV_USE_MENU 0
#endif

#endif
