/* What the files of the LVGL port share. Only lvgl.h and lvgl_private.h are stable across versions. */
#ifndef LVS_LVGL_H
#define LVS_LVGL_H

#include "../../agent/lvs_agent.h"

#include "lvgl.h"

#if LVGL_VERSION_MAJOR != 9 || LVGL_VERSION_MINOR < 3
#error "LvvSim needs LVGL 9.3 or a later 9.x"
#endif

#include "lvgl_private.h"

#include <string.h>

/* From 9.6 lv_obj_has_flag logs a deprecation warning, which would end up in the app's logs. */
#if LVGL_VERSION_MINOR >= 6
#define LVS_FLAG(obj, lower, upper) lv_obj_is_##lower(obj)
#else
#define LVS_FLAG(obj, lower, upper) (((obj)->flags & LV_OBJ_FLAG_##upper) != 0)
#endif

/* With LVS_WRAP the linker sends other files' calls of a function to its wrapper. CMake finds the wrappers
 * by this macro's name, so each must be defined wherever LVGL has the function. */
#define LVS_WRAPPED(function) __wrap_##function
#define LVS_REAL(function) __real_##function

/* Compares class names rather than classes, so that the agent does not link in widgets the app never uses. */
bool lvs_is_a(const lv_obj_t *obj, const char *class_name);
lvs_rect lvs_rect_of(lv_area_t area);
/* Line `index` of a text, or NULL. */
const char *lvs_line(const char *text, uint32_t index, size_t *size);
/* The options of a dropdown or roller, one a line; NULL for other widgets. */
const char *lvs_options(lv_obj_t *obj, uint32_t *count, uint32_t *selected);

/* The device that tests speak through: the app's if it has one, else one that the agent makes. NULL only
 * for hardware buttons. */
lv_indev_t *lvs_device(lv_indev_type_t type);
bool lvs_is_own_device(const lv_indev_t *device);
void lvs_mark_own_device(lv_indev_t *device);
/* Has `device` report what `read` says in place of its hardware, until lvs_device_give_back. */
void lvs_device_stand_in(lv_indev_t *device, lv_indev_read_cb_t read);
void lvs_device_give_back(lv_indev_type_t type);
/* In-process only: true if the app is a whole firmware whose devices include none of this type. */
bool lvs_firmware_lacks(lv_indev_type_t type);
/* Undoes the rotation that LVGL applies to every pointer device. */
lv_point_t lvs_unrotate(lvs_point point);

/* Each returns why this build of LVGL cannot do as asked, or NULL. `theme` is as in lvvsim_host.h. */
const char *lvs_check_format(int format);
const char *lvs_set_up_display(lv_display_t *display, int rotation, int dpi, int theme);

/* The display that LvvSim made, which gives way to one that the app makes before its first widget. */
void lvs_offer_display(lv_display_t *display, void (*on_replaced)(lv_display_t *replacement));

/* With LVVSIM_DEBUG: writes the JSON fields that the audit needs. */
void lvs_describe_for_audit(lv_obj_t *obj);

/* Takes the log back if the app has registered a printer since, and passes lines on to that printer. */
void lvs_hook_log(void);
/* Gets each log line. Defined for a board and for the in-process host. */
void lvs_device_log(const char *text, bool is_assert);

#endif
