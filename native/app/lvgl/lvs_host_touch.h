/* What the files share that take touches through the app's own read callback. Pixels here are the panel's, as
 * that callback gives them, before LVGL turns them. */
#ifndef LVS_HOST_TOUCH_H
#define LVS_HOST_TOUCH_H

#include "lvs_host_lvgl.h"

#include "../../world/touch/lvs_mapping.h"
#include "../../world/touch/lvs_rehearsal.h"

/* ---- lvs_host_probe.c ---- */

/* From the screen to the panel, and back. The first takes a point off the screen to its edge. */
lvs_spot lvs_pixel_of(lvs_point point);
lvs_point lvs_point_of(lvs_spot pixel);

typedef struct {
    bool is_pressed, is_admitted;
    lvs_spot pixel;
} lvs_sighting;

/* Has LVGL read the device, and returns what the callback has reported. LVGL sees a press only if `admits`.
 */
lvs_sighting lvs_read_watched(lv_indev_t *device, bool (*admits)(lvs_spot pixel));
/* How often LVGL reads it, in milliseconds. */
uint32_t lvs_read_period(const lv_indev_t *device);

typedef struct {
    /* False if the copy of the app has failed. Nothing else is known then. */
    bool is_done;
    /* By anything in the app, and by the read callback itself. */
    bool is_driver_called, is_called_by_callback;
    lvs_mapping_outcome outcome;
    lvs_mapping mapping;
    /* The longest that a press, or a release, took to get through. */
    uint32_t press_lag_ms, release_lag_ms;
} lvs_probing;

/* Taps all over the panel of a copy of the app. Call it where the app takes input. */
lvs_probing lvs_probe(lv_indev_t *device);

/* ---- lvs_host_route.c ---- */

/* TouchRoute.cs has the same. */
typedef enum {
    /* The device has no callback of the app's, so there is nothing to go round. */
    LVS_ROUTE_DIRECT,
    LVS_ROUTE_BYPASSED,
    /* Through the driver, with a mapping that probes have found, or else with a guess. */
    LVS_ROUTE_MAPPED,
    LVS_ROUTE_GUESSED,
    /* It would be bypassed, though the user has named the driver. */
    LVS_ROUTE_BROKEN
} lvs_route_kind;

typedef struct {
    lvs_route_kind kind;
    /* Why it is bypassed, guessed or broken. */
    char why[320];
    lvs_mapping mapping;
    uint32_t press_lag_ms, release_lag_ms;
    /* The probes were made for an earlier touch, and the app may have changed since. */
    bool is_old;
} lvs_route;

/* How a touch gets to the device. It probes if it must, or if `afresh`. Valid until the next call. */
const lvs_route *lvs_route_to(lv_indev_t *device, bool afresh);
/* The device whose callback is running, if one is, has called the driver. */
void lvs_route_note_call(void);
/* Logs a route that the user would not expect, unless the touch before took it too. */
void lvs_route_tell(const lvs_route *way);
/* For messages. */
const char *lvs_driver_name(void);
/* What lvs_fingers_reader gives. */
void lvs_read_fingers(lvs_reader *reader, lv_indev_data_t *data);
/* The command "touch_route", which tells of that route. */
void lvs_cmd_touch_route(void);

/* ---- lvs_host_touch.c ---- */

extern const lvs_lvgl_fingers lvs_hosted_fingers;
/* Before the app runs. */
void lvs_touch_start(void);

#endif
