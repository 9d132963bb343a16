/* The sample is written for LVGL 9.5. This lets it build on 8.1 and later, to show one suite on each version.
 */
#ifndef OLDER_LVGL_H
#define OLDER_LVGL_H

#include "lvgl.h"

#define LVGL_FROM(major, minor) (LVGL_VERSION_MAJOR * 100 + LVGL_VERSION_MINOR >= (major)*100 + (minor))

#if !LVGL_FROM(9, 3)
#define lv_chart_set_axis_range lv_chart_set_range
#endif

#if !LVGL_FROM(9, 2)
#define lv_observer_get_user_data(observer) ((observer)->user_data)
#define lv_observer_get_target_obj(observer) ((lv_obj_t *)(observer)->target)
#endif

#if !LVGL_FROM(9, 1)
#define lv_obj_bind_checked bind_checked
#endif

#if !LVGL_FROM(9, 0)

#define lv_button_create lv_btn_create
#define lv_display_get_default lv_disp_get_default
#define lv_display_set_theme lv_disp_set_theme
#define lv_display_t lv_disp_t
#define lv_indev_active lv_indev_get_act
#define lv_obj_remove_flag lv_obj_clear_flag
#define lv_obj_remove_state lv_obj_clear_state
#define lv_screen_load lv_scr_load
#define lv_screen_load_anim lv_scr_load_anim
#define lv_spinner_create(parent) lv_spinner_create(parent, 1000, 200)

/* LVGL 8 has no subjects. These do as much as the sample needs, for widgets that are never deleted. */
typedef struct subject lv_subject_t;
typedef struct observer lv_observer_t;
typedef void (*lv_observer_cb_t)(lv_observer_t *observer, lv_subject_t *subject);

struct observer {
    lv_observer_cb_t notify;
    void *target, *user_data;
    lv_observer_t *next;
};

struct subject {
    int32_t number;
    char *text;
    size_t size;
    lv_observer_t *observers;
};

#define lv_subject_init_int(subject, value) ((subject)->number = (value))
#define lv_subject_init_string(subject, buffer, previous, capacity, value)                                   \
    (*(subject) = (lv_subject_t){.text = (buffer), .size = (capacity)})
#define lv_subject_get_int(subject) ((subject)->number)
#define lv_subject_add_observer(subject, notify, data)                                                       \
    lv_subject_add_observer_obj(subject, notify, NULL, data)
#define lv_arc_bind_value bind_value
#define lv_dropdown_bind_value bind_value
#define lv_slider_bind_value bind_value
#define lv_obj_bind_state_if_eq(widget, subject, state, value) bind_disabled(widget, subject)

void lv_subject_set_int(lv_subject_t *subject, int32_t value);
void lv_subject_copy_string(lv_subject_t *subject, const char *text);
void lv_subject_add_observer_obj(lv_subject_t *subject, lv_observer_cb_t notify, lv_obj_t *target,
                                 void *data);
void lv_label_bind_text(lv_obj_t *label, lv_subject_t *subject, const char *format);
void bind_value(lv_obj_t *widget, lv_subject_t *subject);
void bind_disabled(lv_obj_t *widget, lv_subject_t *subject);

#endif

void bind_checked(lv_obj_t *widget, lv_subject_t *subject);

#endif
