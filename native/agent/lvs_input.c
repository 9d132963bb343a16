/* Commands that take time. Each runs as a job, a step for each poll, and replies when it ends, so a
 * gesture keeps its timing however slow the link is. */
#include "lvs_agent.h"

#include <string.h>

enum { TEXT_SIZE = LVVSIM_REQUEST_SIZE / 4, INPUT_PATIENCE_MS = 5000, REST_MS = 120, REST_READS = 12 };

static struct {
    void (*step)(void);
    uint32_t since;
    int32_t ms;
    size_t at;
    lvs_input input;
    union {
        lvs_touch touch;
        char text[TEXT_SIZE + 1];
        int32_t fingers[8];
        int32_t steps;
    } with;
} job;

static struct {
    lvs_point point;
    uint32_t code;
    /* What holds `code` down, or LVS_TYPING for nothing. */
    lvs_input pressing;
    bool pointer;
} held;

static void go_on(void (*step)(void), int32_t ms)
{
    job.step = step;
    job.since = lvs_port_now();
    job.ms = ms;
}

static int32_t elapsed(void)
{
    return (int32_t)(lvs_port_now() - job.since);
}

static void fail(const char *message)
{
    lvs_job_cancel();
    lvs_reply_error(message, NULL);
}

static int32_t partway(int32_t from, int32_t to, int32_t done, int32_t whole)
{
    if (done >= whole) return to;
    /* Scaled down so that the product fits in 32 bits. */
    for (; whole > 0x3fff; whole /= 2) done /= 2;
    return from + (to - from) * done / whole;
}

static int32_t between(int32_t from, int32_t to)
{
    return partway(from, to, elapsed(), job.ms);
}

/* ---- Waiting ---- */

static void step_wait(void)
{
    if (elapsed() < job.ms) return;
    job.step = NULL;
    lvs_reply_success();
}

void lvs_start_wait(int32_t ms)
{
    go_on(step_wait, ms);
}

static void step_sync(void)
{
    enum { PASSES = 3 };
    if (++job.at < PASSES) return;
    job.step = NULL;
    lvs_reply_open();
    lvs_bool("done", true);
    lvs_int("iterations", PASSES);
    lvs_reply_close();
}

void lvs_start_sync(void)
{
    job.at = 0;
    go_on(step_sync, 0);
}

static void step_settle(void)
{
    void *what = NULL;
    bool busy = lvs_port_busy(&what);
#ifdef LVS_IN_PROCESS
    /* A firmware draws when it likes, and a picture may be taken next. */
    job.at = busy ? 0 : job.at + 1;
    busy = busy || !lvs_hosted->drawn(job.at == 1);
#endif
    if (busy && elapsed() < job.ms) return;
    job.step = NULL;
    lvs_reply_open();
    lvs_bool("settled", !busy);
    if (busy) lvs_id("moving", lvs_find_id((uintptr_t)what));
    lvs_reply_close();
}

void lvs_cmd_settle(void)
{
    int32_t ms = lvs_arg_ms("ms", 0);
    if (lvs_args_refused()) return;
    job.at = 0;
    go_on(step_settle, ms);
    step_settle();
}

/* ---- The pointer ---- */

static void move_pointer(lvs_point point, bool down, bool at_once)
{
    held.point = point;
    held.pointer = down;
    lvs_port_pointer(point, down, at_once);
}

/* In-process a finger may go through the app's own read callback, which may refuse it or be slow to report
 * it. Each of these fails the job where it must. */
#ifdef LVS_IN_PROCESS
static bool can_land(int fingers)
{
    const char *problem = lvs_port_approach(fingers);
    if (problem) fail(problem);
    return !problem;
}

static bool has_app_followed(void)
{
    const char *problem;
    bool awaits = lvs_port_awaits_app(&problem);
    if (problem) fail(problem);
    return !awaits && !problem;
}
#else
#define can_land(fingers) true
#define has_app_followed() true
#endif

static void reply_touched(bool received)
{
    job.step = NULL;
    lvs_reply_open();
    lvs_bools(job.with.touch.report_received ? "success received" : "success", 1U | (unsigned)received << 1);
    if (job.with.touch.part >= 0) lvs_int("part", job.with.touch.part);
    lvs_reply_close();
}

static void step_touch_done(void)
{
    reply_touched(true);
}

static void step_touch_down(void);

static void step_touch_lifted(void)
{
    lvs_touch *touch = &job.with.touch;
    if (!has_app_followed()) return;
    touch->expect = 0;
    go_on(--touch->count ? step_touch_down : step_touch_done, LVS_CLICK_MS);
}

static void step_touch_up(void)
{
    lvs_touch *touch = &job.with.touch;
    if (elapsed() < job.ms) return;
    /* LVGL 9.3 halves the throw at each read, however much time passes. */
    for (int i = 0; touch->rest && i < REST_READS; i++) move_pointer(held.point, true, true);
    if (touch->release) move_pointer(held.point, false, true);
    job.step = step_touch_lifted;
    step_touch_lifted();
}

static void step_touch_move(void)
{
    const lvs_touch *touch = &job.with.touch;
    const int32_t *to = touch->path + 3 * job.at, *from = job.at ? to - 3 : to;
    bool arrived = elapsed() >= job.ms;
    lvs_point point = {between(from[0], to[0]), between(from[1], to[1])};
    /* Every corner of the path is seen; the points between them at the toolkit's own pace. */
    move_pointer(point, true, arrived && job.at);
    if (!arrived) return;
    if (++job.at < touch->points) {
        go_on(step_touch_move, to[5]);
    } else {
        go_on(step_touch_up, touch->rest ? REST_MS : 0);
        step_touch_up();
    }
}

static void step_touch_landed(void)
{
    lvs_touch *touch = &job.with.touch;
    if (!has_app_followed()) return;
    /* The press may have deleted it. */
    lvs_widget pressed = touch->expect ? lvs_find_id(touch->expect) : NULL;
    if (pressed) touch->part = lvs_port_pressed_part(pressed);
    job.at = 0;
    go_on(step_touch_move, touch->path[2]);
}

static void step_touch_down(void)
{
    lvs_touch *touch = &job.with.touch;
    lvs_point point = {touch->path[0], touch->path[1]}, probe = point;
    bool passing;
    const char *blocked = lvs_port_input_blocked(LVS_POINTER, &passing);
    if (elapsed() < job.ms || (blocked && passing && elapsed() < INPUT_PATIENCE_MS)) return;
    if (blocked) {
        fail(blocked);
        return;
    }
    /* Checked in the same step as the press, so that nothing can slide in between. */
    lvs_port_layout();
    if (touch->expect && (uintptr_t)lvs_port_hit(&probe) != touch->expect) {
        reply_touched(false);
        return;
    }
    if (!can_land(1)) return;
    go_on(step_touch_landed, 0);
    move_pointer(point, true, true);
    step_touch_landed();
}

#ifdef LVS_IN_PROCESS
lvs_course lvs_touch_course(int32_t delay_ms, lvs_point *point)
{
    const lvs_touch *touch = &job.with.touch;
    bool is_landing = job.step == step_touch_landed;
    bool is_on_path = is_landing || job.step == step_touch_move;
    if ((!is_on_path && job.step != step_touch_up) || !touch->release) return LVS_COURSE_OPEN;
    int32_t done = is_landing ? LVS_MAX(elapsed() - delay_ms, 0) : elapsed();
    for (size_t at = is_landing ? 0 : job.at; at < touch->points; at++) {
        const int32_t *to = touch->path + 3 * at, *from = at ? to - 3 : to;
        *point = (lvs_point){partway(from[0], to[0], done, to[2]), partway(from[1], to[1], done, to[2])};
        if (done < to[2]) return LVS_COURSE_DOWN;
        done -= to[2];
    }
    return touch->rest && done < REST_MS ? LVS_COURSE_DOWN : LVS_COURSE_ENDED;
}
#endif

void lvs_start_touch(const lvs_touch *touch)
{
    lvs_display display = lvs_port_display();
    for (size_t i = 0; i < touch->points; i++) {
        const int32_t *point = touch->path + 3 * i;
        bool on_display =
            point[0] >= 0 && point[0] < display.width && point[1] >= 0 && point[1] < display.height;
        bool sane = point[0] >= -LVS_MAX_COORDINATE && point[0] <= LVS_MAX_COORDINATE &&
                    point[1] >= -LVS_MAX_COORDINATE && point[1] <= LVS_MAX_COORDINATE;
        /* A finger may slide off the display, but it cannot land there. */
        if (!sane || (!on_display && !i && !held.pointer) || point[2] < 0 || point[2] > LVS_MAX_MS) {
            lvs_reply_error("a point is outside the display", NULL);
            return;
        }
    }
    job.with.touch = *touch;
    job.with.touch.part = -1;
    go_on(step_touch_down, 0);
    step_touch_down();
}

void lvs_cmd_touch(void)
{
    lvs_touch touch;
    size_t numbers = lvs_arg_ints("path", touch.path, LVS_COUNT(touch.path));
    touch.points = (uint8_t)(numbers / 3);
    touch.count = (uint8_t)lvs_arg_int("count", 1, 1, 3);
    touch.rest = lvs_arg_flag("rest", false);
    touch.expect = lvs_arg_id("expect");
    bool single = lvs_arg_flag("single", false);
    touch.release = touch.report_received = true;
    if (lvs_args_refused()) return;
    if (numbers % 3) {
        lvs_reply_error("missing or out of range: ", "path");
        return;
    }
    if (held.pointer) move_pointer(held.point, false, true);
    if (single) lvs_port_forget_clicks();
    lvs_start_touch(&touch);
}

static void step_followed(void)
{
    job.step = step_followed;
    if (has_app_followed()) lvs_start_wait(0);
}

void lvs_cmd_move_to(void)
{
    lvs_point point = {lvs_arg_coordinate("x"), lvs_arg_coordinate("y")};
    if (lvs_args_refused()) return;
    move_pointer(point, held.pointer, true);
    step_followed();
}

void lvs_cmd_release(void)
{
    move_pointer(held.point, false, true);
    step_followed();
}

void lvs_cmd_cancel(void)
{
    if (held.pointer) lvs_port_lose_press();
    lvs_cmd_release();
}

/* ---- Two fingers ---- */

#ifdef LVS_IN_PROCESS

static bool move_fingers(bool down)
{
    const int32_t *from = job.with.fingers, *to = from + 4;
    return lvs_port_pinch((lvs_point){between(from[0], to[0]), between(from[1], to[1])},
                          (lvs_point){between(from[2], to[2]), between(from[3], to[3])}, down);
}

static void step_pinch(void)
{
    bool down = elapsed() < job.ms + REST_MS;
    move_fingers(down);
    if (!down) lvs_start_wait(REST_MS);
}

void lvs_cmd_pinch(void)
{
    size_t count = lvs_arg_ints("fingers", job.with.fingers, LVS_COUNT(job.with.fingers));
    int32_t ms = lvs_arg_int("ms", 300, 1, LVS_MAX_MS);
    if (lvs_args_refused()) return;
    bool sane = count == LVS_COUNT(job.with.fingers);
    while (sane && count--)
        sane = job.with.fingers[count] >= 0 && job.with.fingers[count] <= LVS_MAX_COORDINATE;
    if (!sane) {
        lvs_reply_error("a pinch needs two points to start from and two to end at", NULL);
        return;
    }
    bool passing;
    const char *blocked = lvs_port_input_blocked(LVS_POINTER, &passing);
    if (blocked) {
        lvs_reply_error(blocked, NULL);
        return;
    }
    if (!can_land(2)) return;
    go_on(step_pinch, ms);
    if (move_fingers(true)) return;
    lvs_job_cancel();
    lvs_reply_unsupported("a pinch needs an in-process app built with LV_USE_GESTURE_RECOGNITION");
}

#endif

/* ---- Keys, hardware buttons and the encoder ---- */

static void press(lvs_input input, uint32_t code, bool down)
{
    held.pressing = down ? input : LVS_TYPING;
    held.code = code;
    lvs_port_press(input, code, down);
}

static void step_let_go(void)
{
    if (elapsed() < job.ms) return;
    press(job.input, held.code, false);
    lvs_start_wait(0);
}

/* False while the input must wait, and after failing the job if it would go nowhere. */
static bool is_taken(lvs_input input)
{
    bool passing;
    const char *blocked = lvs_port_input_blocked(input, &passing);
    if (passing && elapsed() < INPUT_PATIENCE_MS) return false;
    if (!blocked && input != LVS_BUTTONS) {
        lvs_widget focused = lvs_port_focus(input);
        if (!focused) blocked = "no widget has the focus";
        if (focused && (lvs_port_flags(focused) & LVS_DISABLED)) blocked = "the focused widget is disabled";
        if (input == LVS_KEYPAD && lvs_port_keys_heard()) blocked = NULL;
    }
    if (blocked) fail(blocked);
    return !blocked;
}

static void step_press(void)
{
    if (!is_taken(job.input)) return;
    press(job.input, (uint32_t)job.at, true);
    go_on(step_let_go, job.ms);
}

void lvs_start_press(lvs_input input, uint32_t code, int32_t ms)
{
    job.input = input;
    job.at = code;
    go_on(step_press, ms);
}

static void step_type(void)
{
    const char *next = job.with.text + job.at;
    if (!*next) {
        lvs_start_wait(0);
        return;
    }
    if (!is_taken(LVS_TYPING)) return;
    size_t size = lvs_utf8_size(next, strlen(next));
    if (!size) {
        fail("the text is not UTF-8");
        return;
    }
    uint32_t key = 0;
    for (job.at += size; size--;) key = key << 8 | (uint8_t)next[size];
    press(LVS_KEYPAD, key, true);
    press(LVS_KEYPAD, key, false);
}

void lvs_cmd_type(void)
{
    const char *text = lvs_arg_string("text");
    uintptr_t expect = lvs_arg_id("expect");
    if (lvs_args_refused()) return;
    if (!text || strlen(text) > TEXT_SIZE) {
        lvs_reply_error("text is missing or too long", NULL);
    } else if (expect && (uintptr_t)lvs_port_focus(LVS_TYPING) != expect) {
        lvs_reply_error("it does not have the focus", NULL);
    } else {
        memcpy(job.with.text, text, strlen(text) + 1);
        job.at = 0;
        go_on(step_type, 0);
    }
}

/* One detent a step, as a hand turns it: the focus may move to another group on the way. */
static void step_encoder(void)
{
    if (!is_taken(LVS_ENCODER)) return;
    int32_t detent = (job.with.steps > 0) - (job.with.steps < 0);
    job.with.steps -= detent;
    press(LVS_ENCODER, (uint32_t)detent, !detent && job.ms);
    if (!detent) go_on(step_let_go, job.ms);
}

void lvs_cmd_encoder(void)
{
    job.input = LVS_ENCODER;
    job.with.steps = lvs_arg_int("steps", 0, -10000, 10000);
    int32_t ms = lvs_arg_ms("press_ms", 0);
    if (!lvs_args_refused()) go_on(step_encoder, ms);
}

void lvs_cmd_focus(void)
{
    lvs_input input = lvs_arg_flag("encoder", false) ? LVS_ENCODER : LVS_KEYPAD;
    lvs_widget widget = lvs_requested_widget();
    if (!widget) return;
    lvs_reply_open();
    lvs_port_describe_focus(input, widget);
    lvs_reply_close();
}

/* ---- The job ---- */

#ifdef LVS_IN_PROCESS
static void (*deferred)(void);
static uint32_t steps_made;

uint32_t lvs_job_steps(void)
{
    return steps_made;
}

static void step_deferred(void)
{
    job.step = NULL;
    lvs_tree_forget();
    deferred();
}

void lvs_job_defer(void (*command)(void))
{
    deferred = command;
    job.step = step_deferred;
}

/* True if the job does nothing new until its time is up. A finger that has not left its first point rests. */
static bool only_waits(void)
{
    return job.step == step_wait || job.step == step_touch_up || job.step == step_let_go ||
           (job.step == step_touch_move && !job.at);
}

uint32_t lvs_job_idle_ms(void)
{
    /* Who ends a wait, the host or the app's loop, depends on its last steps. */
    enum { LAST_STEPS = 2 };
    int32_t left = only_waits() ? job.ms - elapsed() - LAST_STEPS : 0;
    return left > 0 ? (uint32_t)left : 0;
}
#endif

bool lvs_job_pending(void)
{
    return job.step != NULL;
}

void lvs_job_step(void)
{
#ifdef LVS_IN_PROCESS
    steps_made++;
#endif
    job.step();
}

void lvs_job_cancel(void)
{
    job.step = NULL;
    if (held.pointer) move_pointer(held.point, false, true);
    if (held.pressing) press(held.pressing, held.code, false);
}
