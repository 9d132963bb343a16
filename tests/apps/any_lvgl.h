/* The test apps are written for LVGL 9.5. This gives its words to the versions from 8.1 on. */
#ifndef ANY_LVGL_H
#define ANY_LVGL_H

#include "../../samples/thermostat/src/older_lvgl.h"

#if !LVGL_FROM(9, 3)
#define LV_LABEL_LONG_MODE_CLIP LV_LABEL_LONG_CLIP
#define LV_LABEL_LONG_MODE_DOTS LV_LABEL_LONG_DOT
#define LV_LABEL_LONG_MODE_SCROLL_CIRCULAR LV_LABEL_LONG_SCROLL_CIRCULAR
#define lv_slider_set_start_value lv_slider_set_left_value
#define lv_spangroup_add_span lv_spangroup_new_span
#endif

#if !LVGL_FROM(9, 0)
#define LV_BUTTONMATRIX_CTRL_CHECKABLE LV_BTNMATRIX_CTRL_CHECKABLE
#define LV_BUTTONMATRIX_CTRL_DISABLED LV_BTNMATRIX_CTRL_DISABLED
#define LV_BUTTONMATRIX_CTRL_HIDDEN LV_BTNMATRIX_CTRL_HIDDEN
#define lv_anim_set_duration lv_anim_set_time
#define lv_buttonmatrix_create lv_btnmatrix_create
#define lv_buttonmatrix_set_button_ctrl lv_btnmatrix_set_btn_ctrl
#define lv_buttonmatrix_set_map lv_btnmatrix_set_map
#define lv_display_get_screen_active lv_disp_get_scr_act
#define lv_display_rotation_t lv_disp_rot_t
#define lv_display_set_rotation lv_disp_set_rotation
#define lv_free lv_mem_free
#define lv_image_create lv_img_create
#define lv_image_set_rotation lv_img_set_angle
#define lv_image_set_scale lv_img_set_zoom
#define lv_image_set_src lv_img_set_src
#define lv_list_add_button lv_list_add_btn
#define lv_malloc lv_mem_alloc
#define lv_obj_delete lv_obj_del
#define lv_obj_delete_async lv_obj_del_async
#define lv_obj_send_event lv_event_send
#define lv_obj_set_style_transform_rotation lv_obj_set_style_transform_angle
#define lv_obj_set_style_transform_scale lv_obj_set_style_transform_zoom
#define lv_screen_active lv_scr_act
#define lv_tabview_create(parent) lv_tabview_create(parent, LV_DIR_TOP, 50)
#endif

#endif
