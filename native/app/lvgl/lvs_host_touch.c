/* Moves the agent's fingers on the app's touch driver, and checks where its read callback puts them. */
#include "lvs_host_touch.h"

#include "../../kernel/lvs_clock.h"

#include <stdio.h>
#include <stdlib.h>

/* A callback that wants a longer press than a person's tap does not get it from a click. */
enum { LONGEST_LANDING_MS = 150, LONGEST_LIFTING_MS = 500, BLOCKED_CALLS = 3 };
/* The test cannot lift a finger while the callback waits for that, so it lifts by itself after this long. */
#define LONGEST_HOLD_UP (2 * LVS_SECOND)

typedef enum {
    AWAY,
    /* Until the callback reports the press, or has had its time to. */
    LANDING,
    DOWN,
    /* The same for the release. */
    LIFTING
} finger_phase;

static struct {
    finger_phase phase;
    lv_indev_t *device;
    const lvs_route *route;
    /* On the screen. */
    lvs_point points[LVS_MAX_FINGERS];
    int count;
    /* When the phase began or the finger last moved, and when the device was last read for it. */
    uint32_t since, last_read;
    bool has_landed, has_moved;
    /* The callback has waited for it to lift, so it has done that without the agent. */
    bool has_left;
    lvs_sighting seen;
} finger;

/* The driver's calls from within a read, at different times, since the agent last had a turn. */
static struct {
    int count;
    lvs_time first, last;
    uint32_t agents_turn;
} blocked;

static char touch_problem[480];
static bool has_problem;

static void put_fingers(void)
{
    lvs_spot spots[LVS_MAX_FINGERS];
    int count = finger.has_left || finger.phase == LIFTING ? 0 : finger.count;
    for (int i = 0; i < count; i++)
        spots[i] = lvs_mapping_aim(&finger.route->mapping, lvs_pixel_of(finger.points[i]),
                                   lvs_fingers_driver()->largest);
    lvs_fingers_put(spots, count);
}

static void enter_phase(finger_phase phase)
{
    finger.phase = phase;
    finger.since = lvs_port_now();
    if (phase == AWAY) lvs_fingers_withdraw();
}

static uint32_t time_in_phase(void)
{
    return lvs_port_now() - finger.since;
}

static uint32_t time_for(uint32_t lag_ms, uint32_t longest_ms)
{
    /* A task that polls the driver may be at a worse point of its period than any probe found it. */
    return LVS_MIN(2 * lag_ms, longest_ms);
}

/* ---- Landing ---- */

/* A miss by rounding counts only if it reaches another widget. */
static bool is_on_target(lvs_spot pixel)
{
    lvs_point wanted = lvs_point_of(lvs_pixel_of(finger.points[0])), landed = lvs_point_of(pixel);
    int32_t miss = LVS_MAX(abs(landed.x - wanted.x), abs(landed.y - wanted.y));
    if (!miss || finger.count > 1) return true;
    return miss <= lvs_mapping_slack(&finger.route->mapping) &&
           lvs_port_hit(&landed) == lvs_port_hit(&wanted);
}

static bool admit_any(lvs_spot pixel)
{
    (void)pixel;
    return true;
}

static void read_finger(void)
{
    finger.last_read = lvs_port_now();
    finger.seen = lvs_read_watched(finger.device, finger.phase == LANDING ? is_on_target : admit_any);
}

/* A filter that cannot drop a point throws it far off the screen instead. */
static bool is_thrown_away(lvs_point landed)
{
    enum { FAR = 50 };
    lvs_display screen = lvs_port_display();
    bool is_off = landed.x < 0 || landed.y < 0 || landed.x >= screen.width || landed.y >= screen.height;
    int32_t miss = LVS_MAX(abs(landed.x - finger.points[0].x), abs(landed.y - finger.points[0].y));
    return finger.route->kind == LVS_ROUTE_MAPPED && is_off && miss > FAR;
}

static void refuse_landing(lvs_point landed)
{
    if (is_thrown_away(landed)) return;
    has_problem = true;
    (void)snprintf(
        touch_problem, sizeof touch_problem,
        "the app's read callback moves a touch of %d,%d from %s to %d,%d; check how it limits, smooths and "
        "calibrates its points, or go round it with [input] touch = false",
        (int)finger.points[0].x, (int)finger.points[0].y, lvs_driver_name(), (int)landed.x, (int)landed.y);
}

/* The app may have changed its calibration since the probes. True if the finger has moved for that. */
static bool aim_anew(void)
{
    if (!finger.route->is_old || finger.has_left) return false;
    int32_t largest = lvs_fingers_driver()->largest;
    lvs_spot pixel = lvs_pixel_of(finger.points[0]);
    lvs_spot before = lvs_mapping_aim(&finger.route->mapping, pixel, largest);
    finger.route = lvs_route_to(finger.device, true);
    lvs_spot after = lvs_mapping_aim(&finger.route->mapping, pixel, largest);
    return before.x != after.x || before.y != after.y;
}

static void land(void)
{
    for (;;) {
        put_fingers();
        read_finger();
        finger.has_landed = finger.seen.is_admitted;
        bool may_come = time_in_phase() < time_for(finger.route->press_lag_ms, LONGEST_LANDING_MS);
        if (!finger.seen.is_pressed && may_come && !finger.has_left) return;
        if (finger.has_landed || !aim_anew()) break;
    }
    if (finger.seen.is_pressed && !finger.has_landed) refuse_landing(lvs_point_of(finger.seen.pixel));
    enter_phase(DOWN);
}

/* A press that the callback has held back at first may have got through since. */
static void check_late_landing(void)
{
    const lv_indev_t *device = finger.device;
    if (finger.has_landed || finger.has_moved || !LVS_PROGRESS(device)->pointer.act_obj) return;
    lvs_point landed = {LVS_PROGRESS(device)->pointer.act_point.x, LVS_PROGRESS(device)->pointer.act_point.y};
    if (!is_on_target(lvs_pixel_of(landed))) refuse_landing(landed);
}

static void lift(void)
{
    put_fingers();
    read_finger();
    uint32_t least_ms = time_for(finger.route->release_lag_ms, LONGEST_LIFTING_MS);
    bool is_seen = !finger.seen.is_pressed && (finger.has_landed || time_in_phase() >= least_ms);
    if (is_seen || time_in_phase() >= LONGEST_LIFTING_MS) enter_phase(AWAY);
}

/* ---- A callback that waits for the finger ---- */

static void go_on_alone(void)
{
    uint32_t delay_ms =
        finger.phase == LANDING ? time_for(finger.route->press_lag_ms, LONGEST_LANDING_MS) : 0;
    lvs_course course = lvs_touch_course((int32_t)delay_ms, &finger.points[0]);
    bool is_held_up = course == LVS_COURSE_OPEN && lvs_now() - blocked.first >= LONGEST_HOLD_UP;
    if (is_held_up)
        lvs_host_log("LvvSim: the read callback has waited 2 s for a finger to lift, so it lifts\n");
    finger.has_left = course == LVS_COURSE_ENDED || is_held_up;
    put_fingers();
}

static void note_driver_call(void)
{
    lvs_route_note_call();
    /* The agent gives up a touch without waiting for its end. */
    if (finger.phase == LIFTING && time_in_phase() > LONGEST_LIFTING_MS) enter_phase(AWAY);
    bool is_down = (finger.phase == LANDING || finger.phase == DOWN) && !finger.has_left;
    if (!is_down || lv_indev_active() != finger.device) return;

    if (blocked.agents_turn != lvs_job_steps()) blocked.count = 0;
    if (!blocked.count) blocked.first = lvs_now();
    if (!blocked.count || blocked.last != lvs_now()) blocked.count++;
    blocked.agents_turn = lvs_job_steps();
    blocked.last = lvs_now();
    if (blocked.count >= BLOCKED_CALLS) go_on_alone();
}

/* ---- What the port asks for ---- */

static const char *approach_panel(int count)
{
    if (finger.phase == DOWN) return NULL;
    enter_phase(AWAY);
    has_problem = false;
    finger.device = lvs_device(LV_INDEV_TYPE_POINTER);
    finger.route = lvs_route_to(finger.device, false);
    lvs_route_tell(finger.route);
    if (finger.route->kind == LVS_ROUTE_BROKEN) return finger.route->why;
    if (finger.route->kind != LVS_ROUTE_MAPPED && finger.route->kind != LVS_ROUTE_GUESSED) return NULL;
    if (count > lvs_fingers_driver()->fingers) {
        (void)snprintf(touch_problem, sizeof touch_problem, "a pinch needs two fingers, and %s tells of one",
                       lvs_driver_name());
        return touch_problem;
    }
    finger.has_left = finger.has_landed = finger.has_moved = false;
    finger.last_read = lvs_port_now() - lvs_read_period(finger.device);
    enter_phase(LANDING);
    return NULL;
}

static bool is_device_alive(void)
{
    lv_indev_t *device = lv_indev_get_next(NULL);
    while (device && device != finger.device) device = lv_indev_get_next(device);
    return device && LVS_READER(device)->read_cb;
}

static bool is_read_due(void)
{
    return lvs_port_now() - finger.last_read >= lvs_read_period(finger.device);
}

static bool move_on_panel(const lvs_point *points, int count, bool at_once)
{
    if (finger.phase == AWAY) return false;
    if (!is_device_alive()) {
        enter_phase(AWAY);
        return true;
    }
    if (!count) {
        if (finger.phase == DOWN) check_late_landing();
        if (finger.phase != LIFTING) enter_phase(LIFTING);
        lift();
        return true;
    }
    bool is_elsewhere = points[0].x != finger.points[0].x || points[0].y != finger.points[0].y;
    if (finger.phase == DOWN && is_elsewhere) {
        finger.has_moved = true;
        enter_phase(DOWN);
    }
    finger.count = count;
    for (int i = 0; i < count; i++) finger.points[i] = points[i];
    if (finger.phase == LANDING) {
        if (is_read_due()) land();
        return true;
    }
    put_fingers();
    if (at_once) read_finger();
    return true;
}

static bool is_app_behind(const char **problem)
{
    bool is_changing = finger.phase == LANDING || finger.phase == LIFTING;
    if (is_changing && !is_device_alive()) enter_phase(AWAY);
    if (finger.phase == LANDING && is_read_due()) land();
    if (finger.phase == LIFTING && is_read_due()) lift();
    *problem = has_problem ? touch_problem : NULL;
    has_problem = false;
    if (finger.phase == DOWN)
        return finger.has_moved && time_in_phase() < time_for(finger.route->press_lag_ms, LONGEST_LANDING_MS);
    return finger.phase != AWAY;
}

const lvs_lvgl_fingers lvs_hosted_fingers = {approach_panel, move_on_panel, is_app_behind};

void lvs_touch_start(void)
{
    lvs_fingers_listen(note_driver_call);
    lvs_fingers_offer_reader((lvs_any_reader)lvs_read_fingers);
}
