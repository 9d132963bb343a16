/* What the files of the LVGL port share. They are written in the words of LVGL 9.5; the headers in versions/
 * give those words to other versions. */
#ifndef LVS_LVGL_H
#define LVS_LVGL_H

#include "../../agent/lvs_agent.h"
#include "../lvs_formats.h"

#include "lvgl.h"

#define LVS_LVGL_FROM(major, minor) (LVGL_VERSION_MAJOR * 100 + LVGL_VERSION_MINOR >= (major)*100 + (minor))
#define LVS_LVGL_SUPPORTED (LVS_LVGL_FROM(8, 1) && !LVS_LVGL_FROM(10, 0))

#if !LVS_LVGL_SUPPORTED
#error "LvvSim needs LVGL 8.1 to 9.x"
#else

#if LVS_LVGL_FROM(9, 0)
#include "versions/lvs_lvgl9.h"
#else
#include "versions/lvs_lvgl8.h"
#endif

#include "lvs_lvgl_switches.h"

#include <string.h>

/* With LVS_WRAP the linker sends other files' calls of a function to its wrapper, for each that is defined.
 */
#define LVS_WRAPPED(function) LVS_JOIN(__wrap_, function)
#define LVS_REAL(function) LVS_JOIN(__real_, function)
#define LVS_QUOTE(macro) LVS_QUOTE_AS_IS(macro)
#define LVS_QUOTE_AS_IS(word) #word
#define LVS_JOIN(prefix, function) prefix##function

/* ---- Widgets ---- */

/* Whether it is of one of LVGL's own classes, named as `type` is, or of a subclass. */
LVS_INNER bool lvs_is_a(const lv_obj_t *obj, const char *type);
LVS_INNER lvs_rect lvs_rect_of(lv_area_t area);
/* Line `index` of a text, or NULL. */
LVS_INNER const char *lvs_line(const char *text, uint32_t index, size_t *size);
/* The options of a dropdown or roller, one a line; NULL for other widgets. */
LVS_INNER const char *lvs_options(lv_obj_t *obj, uint32_t *count, uint32_t *selected);
/* The text of a button that the matrix has. */
LVS_INNER const char *lvs_button_text(const lv_obj_t *matrix, uint32_t index);
#if LVS_WITH(ARC)
/* The middle of an arc's circle, and its radius. */
LVS_INNER lvs_point lvs_arc_centre(lv_obj_t *obj, int32_t *radius);
#endif
/* The type that 9 gives the widgets for which a button matrix stands, or NULL. */
LVS_INNER const char *lvs_widgets_of_matrix(lv_obj_t *obj);
LVS_INNER void lvs_write_range(int32_t value, int32_t min, int32_t max);
/* Writes the state of the widgets that only this major version has, or builds in its own way. */
LVS_INNER void lvs_describe_own(lv_obj_t *obj);
/* With LVVSIM_DEBUG: writes the JSON fields that the audit needs. */
void lvs_describe_for_audit(lv_obj_t *obj);

/* ---- Input devices ---- */

/* The device that tests speak through: the app's if it has one, else one that the agent makes. NULL only
 * for hardware buttons. */
LVS_INNER lv_indev_t *lvs_device(lv_indev_type_t type);
/* One of the agent's own, which reads nothing. */
LVS_INNER lv_indev_t *lvs_make_device(lv_indev_type_t type);
LVS_INNER bool lvs_is_own_device(const lv_indev_t *device);
/* LVGL 9 only. */
void lvs_mark_own_device(lv_indev_t *device);
/* In-process on LVGL 9: from now on no read of the device is left out. */
void lvs_mark_used_device(lv_indev_t *device);
/* Has `device` report what `read` says in place of its hardware, until lvs_device_give_back. */
LVS_INNER void lvs_device_stand_in(lv_indev_t *device, lv_indev_read_cb_t read);
LVS_INNER void lvs_device_give_back(lv_indev_type_t type);
LVS_INNER void lvs_read_nothing(lvs_reader *reader, lv_indev_data_t *data);
/* Undoes the rotation that LVGL applies to every pointer device. */
LVS_INNER lv_point_t lvs_unrotate(lvs_point point);

/* ---- The display ---- */

/* The one that is selected. */
LVS_INNER lv_display_t *lvs_shown(void);
LVS_INNER lvs_display lvs_describe_display(lv_display_t *display);

/* With LVVSIM_DEBUG: runs a command that draws, with the request's widget left out. */
void lvs_draw_without(void (*draw)(void));

/* Leaves the whole screen as the one area to redraw, so that it is drawn from top to bottom. */
LVS_INNER void lvs_invalidate_all(lv_display_t *display);

/* Each returns why this build of LVGL cannot do as asked, or NULL. `theme` is as in lvvsim_host.h. */
const char *lvs_check_format(int format);
const char *lvs_set_up_display(lv_display_t *display, int rotation, int dpi, int theme);

/* The display that LvvSim made, which gives way to one that the app makes before its first widget. */
void lvs_offer_display(lv_display_t *display, void (*on_replaced)(lv_display_t *replacement));

/* ---- The log ---- */

/* Where LVGL calls no printer, only the linker can come between it and printf. */
#ifdef LVS_WRAP
#define LVS_HAS_LOGS LV_USE_LOG
#else
#define LVS_HAS_LOGS LVS_PRINTER_IS_CALLED
#endif

/* Takes the log back if the app has registered a printer since, and passes lines on to that printer. */
LVS_INNER void lvs_hook_log(void);
/* Gets each log line. */
LVS_INNER void lvs_device_log(const char *text, bool is_assert);

#ifdef LVS_IN_PROCESS
/* ---- What the in-process host decides ---- */

/* Takes touches through the app's own read callback. */
typedef struct {
    /* As lvs_port_approach. */
    const char *(*approach)(int count);
    /* With a `count` of 0 it lifts them. False if this touch is not one that it takes. */
    bool (*move)(const lvs_point *points, int count, bool at_once);
    /* As lvs_port_awaits_app. */
    bool (*awaits_app)(const char **problem);
} lvs_lvgl_fingers;

typedef struct {
    /* False where the caller must not take LVGL's lock. */
    bool (*needs_lock)(void);
    bool (*free_memory)(uint32_t *bytes);
    void (*log)(const char *text, bool is_assert);
    /* True if the app is a whole firmware whose devices include none of this type. */
    bool (*lacks)(lv_indev_type_t type);
    /* As lvs_port_now, which must go on while the app has stopped LVGL's tick. */
    uint32_t (*now)(void);
    /* NULL without the platform. */
    const lvs_lvgl_fingers *fingers;
} lvs_lvgl_hosting;

/* The host sets it before it starts the agent. */
extern const lvs_lvgl_hosting *lvs_lvgl_hosted;
#endif

#endif
#endif
