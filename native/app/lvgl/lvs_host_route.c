/* Decides whether a touch can go through the app's read callback. */
#include "lvs_host_touch.h"

#include <stdio.h>

/* All that is quick to compare of what a mapping depends on. */
typedef struct {
    lv_indev_t *device;
    lv_indev_read_cb_t callback;
    int32_t width, height, rotation;
    bool calls_driver;
} circumstances;

static lvs_route route;
static circumstances probed_in;
/* The route holds for as long as the circumstances do. */
static bool is_settled;
/* The devices whose callback has called the driver, and for which a mapping has been found. */
static const lv_indev_t *calling_device, *mapped_device;

void lvs_route_note_call(void)
{
    if (lv_indev_active()) calling_device = lv_indev_active();
}

/* ---- The read callback of the drivers that LvvSim stands in for ---- */

void lvs_read_fingers(lvs_reader *reader, lv_indev_data_t *data)
{
    if (reader->type != LV_INDEV_TYPE_POINTER) return;
    lvs_spot spots[LVS_MAX_FINGERS];
    int count = lvs_fingers_read(spots);
    /* A firmware may have a mouse beside its panel. */
    if (lv_indev_active() && lv_indev_active() != probed_in.device) return;
#if LV_USE_GESTURE_RECOGNITION
    static int count_before;
    lv_indev_touch_data_t touches[LVS_MAX_FINGERS];
    for (int i = 0; i < LVS_MAX_FINGERS; i++) {
        lv_indev_state_t state = i < count ? LV_INDEV_STATE_PRESSED : LV_INDEV_STATE_RELEASED;
        touches[i] =
            (lv_indev_touch_data_t){.id = (uint8_t)i, .point = {spots[i].x, spots[i].y}, .state = state};
    }
    if (count > 1 || count_before > 1) {
        lv_indev_gesture_recognizers_update(reader, touches, LVS_MAX_FINGERS);
        lv_indev_gesture_recognizers_set_data(reader, data);
    }
    count_before = count;
#else
    (void)reader;
#endif
    data->state = count ? LV_INDEV_STATE_PRESSED : LV_INDEV_STATE_RELEASED;
    if (count) data->point = (lv_point_t){(lvs_coordinate)spots[0].x, (lvs_coordinate)spots[0].y};
}

/* ---- Deciding ---- */

const char *lvs_driver_name(void)
{
    return lvs_fingers_driver()->name[0] ? lvs_fingers_driver()->name : "a driver that LvvSim knows";
}

static circumstances circumstances_of(lv_indev_t *device)
{
    lv_display_t *display = lvs_shown();
    return (circumstances){.device = device,
                           .callback = LVS_READER(device)->read_cb,
                           .width = LVS_PANEL(display)->hor_res,
                           .height = LVS_PANEL(display)->ver_res,
                           .rotation = (int32_t)lv_display_get_rotation(display),
                           .calls_driver = calling_device == device};
}

static bool are_alike(const circumstances *one, const circumstances *other)
{
    bool has_same_callback = one->device == other->device && one->callback == other->callback;
    bool has_same_size = one->width == other->width && one->height == other->height;
    return has_same_callback && has_same_size && one->rotation == other->rotation &&
           one->calls_driver == other->calls_driver;
}

/* The reason is `before`, the driver's name and `after`. */
static void choose_route(lvs_route_kind kind, const char *before, const char *after)
{
    bool is_broken = kind == LVS_ROUTE_BYPASSED && lvs_fingers_driver()->is_named;
    route.kind = is_broken ? LVS_ROUTE_BROKEN : kind;
    (void)snprintf(route.why, sizeof route.why, "%s%s%s", before, lvs_driver_name(), after);
}

static void follow_mapping(const lvs_probing *probing)
{
    route = (lvs_route){.kind = LVS_ROUTE_MAPPED,
                        .mapping = probing->mapping,
                        .press_lag_ms = probing->press_lag_ms,
                        .release_lag_ms = probing->release_lag_ms};
    mapped_device = probed_in.device;
    is_settled = true;
}

/* The callback may be swallowing every touch, as that of a locked screen does. */
static void follow_blindly(const lvs_probing *probing)
{
    if (mapped_device == probed_in.device) {
        route.kind = LVS_ROUTE_MAPPED;
        return;
    }
    route = (lvs_route){.mapping =
                            lvs_mapping_plain(probed_in.width, probed_in.height, lvs_fingers_driver()->span)};
    if (probing->is_done) {
        choose_route(LVS_ROUTE_GUESSED, "the read callback lets no touch from ", " through for now");
    } else {
        choose_route(LVS_ROUTE_GUESSED, "a copy of the app failed while it was touched through ", "");
    }
}

static void judge(const lvs_probing *probing)
{
    bool is_connected =
        probed_in.calls_driver || mapped_device == probed_in.device || probing->is_called_by_callback;
    is_settled = false;
    if (probing->outcome == LVS_MAPPING_FOUND) {
        follow_mapping(probing);
    } else if (probing->outcome == LVS_MAPPING_DOES_NOT_FIT) {
        choose_route(LVS_ROUTE_BYPASSED, "no turning, mirroring or scaling leads from the points of ",
                     " to those that the read callback reports; it may lack its calibration");
    } else if (is_connected || !probing->is_done) {
        follow_blindly(probing);
    } else {
        choose_route(LVS_ROUTE_BYPASSED, "the read callback takes no points from ", "");
        is_settled = true;
    }
    route.is_old = false;
}

const lvs_route *lvs_route_to(lv_indev_t *device, bool afresh)
{
    static const lvs_route direct = {.kind = LVS_ROUTE_DIRECT};
    static const lvs_route off = {.kind = LVS_ROUTE_BYPASSED, .why = "[input] touch is false"};
    static const lvs_route unknown = {.kind = LVS_ROUTE_BYPASSED,
                                      .why = "the app has no touch driver that LvvSim knows"};
    circumstances now = circumstances_of(device);
    bool is_lvvsims = now.callback == lvs_read_nothing || now.callback == lvs_read_fingers;
    if (lvs_is_own_device(device) || !now.callback || is_lvvsims) return &direct;
    if (lvs_fingers_driver()->is_off) return &off;
    if (!lvs_fingers_can_be_read()) return &unknown;

    if (is_settled && !afresh && are_alike(&now, &probed_in)) {
        route.is_old = true;
        return &route;
    }
    probed_in = now;
    lvs_probing probing = lvs_probe(device);
    judge(&probing);
    return &route;
}

void lvs_route_tell(const lvs_route *way)
{
    static lvs_route_kind told;
    char line[sizeof way->why + 96];
    bool is_expected = !lvs_fingers_driver()->name[0] || lvs_fingers_driver()->is_off;
    const char *outcome = NULL;
    if (way->kind == LVS_ROUTE_BYPASSED && !is_expected) outcome = "touches go round that callback";
    if (way->kind == LVS_ROUTE_GUESSED) outcome = "LvvSim guesses the driver's coordinates";
    if (outcome && way->kind != told) {
        (void)snprintf(line, sizeof line, "LvvSim: %s, so %s\n", way->why, outcome);
        lvs_host_log(line);
    }
    told = way->kind;
}

void lvs_cmd_touch_route(void)
{
    const lvs_route *found = lvs_route_to(lvs_device(LV_INDEV_TYPE_POINTER), false);
    lvs_reply_open();
    lvs_int("route", (int32_t)found->kind);
    lvs_string("driver", lvs_fingers_driver()->name);
    lvs_string("why", found->why);
    lvs_reply_close();
}
