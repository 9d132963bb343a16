/* Learns what the app's read callback does with a touch, by tapping in a copy of the app. */
#include "lvs_host_touch.h"

#include "../../kernel/lvs_waiting.h"

/* ---- Watching one read ---- */

lvs_spot lvs_pixel_of(lvs_point point)
{
    /* A finger cannot slide off a real panel. */
    lvs_display screen = lvs_port_display();
    lv_point_t pixel = lvs_unrotate(
        (lvs_point){LV_CLAMP(0, point.x, screen.width - 1), LV_CLAMP(0, point.y, screen.height - 1)});
    return (lvs_spot){pixel.x, pixel.y};
}

lvs_point lvs_point_of(lvs_spot pixel)
{
    /* The screen's corner and axes, on the panel. */
    lv_point_t origin = lvs_unrotate((lvs_point){0, 0});
    lv_point_t right = lvs_unrotate((lvs_point){1, 0}), down = lvs_unrotate((lvs_point){0, 1});
    int32_t x = pixel.x - origin.x, y = pixel.y - origin.y;
    return (lvs_point){x * (right.x - origin.x) + y * (right.y - origin.y),
                       x * (down.x - origin.x) + y * (down.y - origin.y)};
}

static struct {
    lv_indev_read_cb_t callback;
    bool (*admits)(lvs_spot pixel);
    lvs_sighting seen;
    bool is_installed;
} spy;

/* It takes itself out first, so that the app finds its own callback in the device, and may set another. */
static void read_spied(lvs_reader *reader, lv_indev_data_t *data)
{
    reader->read_cb = spy.callback;
    spy.is_installed = false;
    spy.callback(reader, data);
    if (data->state == LV_INDEV_STATE_PRESSED) {
        lvs_spot pixel = {data->point.x, data->point.y};
        spy.seen = (lvs_sighting){.is_pressed = true, .is_admitted = spy.admits(pixel), .pixel = pixel};
        if (!spy.seen.is_admitted) data->state = LV_INDEV_STATE_RELEASED;
    }
    if (!data->continue_reading) return;
    spy.callback = reader->read_cb;
    spy.is_installed = true;
    reader->read_cb = read_spied;
}

lvs_sighting lvs_read_watched(lv_indev_t *device, bool (*admits)(lvs_spot pixel))
{
    lvs_reader *reader = LVS_READER(device);
    spy.callback = reader->read_cb;
    spy.admits = admits;
    spy.seen = (lvs_sighting){0};
    spy.is_installed = true;
    reader->read_cb = read_spied;
    /* A second read right after this one would see a finger that has stopped, which ends a gesture. */
    if (reader->read_timer) reader->read_timer->last_run = lv_tick_get();
    lv_indev_read(device);
    /* LVGL has not called it, as for a device that is disabled. */
    if (spy.is_installed) reader->read_cb = spy.callback;
    return spy.seen;
}

uint32_t lvs_read_period(const lv_indev_t *device)
{
    enum { USUAL_MS = 30, SHORTEST_MS = 5, LONGEST_MS = 100 };
    const lv_timer_t *timer = LVS_READER(device)->read_timer;
    return timer ? LV_CLAMP(SHORTEST_MS, timer->period, LONGEST_MS) : USUAL_MS;
}

/* ---- In the copy ---- */

/* A probe gives up on a press or a release after this long. All of them take less than LVS_STALL_LIMIT. */
#define PROBE_PATIENCE (400 * LVS_MS)
#define SURVEY_PATIENCE (40 * LVS_SECOND)

static struct {
    lv_indev_t *device;
    lvs_probing *result;
    lvs_time lift_at, end_at;
    /* No other task runs. */
    bool is_alone;
    int landed_taps;
} probe;

static void note_probed_call(void)
{
    probe.result->is_driver_called = true;
    if (lv_indev_active() == probe.device) probe.result->is_called_by_callback = true;
    /* The callback may wait for the finger to lift. */
    if (lvs_now() >= probe.lift_at) lvs_fingers_put(NULL, 0);
}

static bool admit_none(lvs_spot pixel)
{
    (void)pixel;
    return false;
}

static lvs_sighting read_later(void)
{
    lvs_time period = lvs_read_period(probe.device) * LVS_MS;
    if (probe.is_alone) {
        lvs_clock_skip(period);
    } else {
        lvs_sleep(period);
    }
    return lvs_read_watched(probe.device, admit_none);
}

/* Reads until the callback tells of the change, and notes how long that took. */
static lvs_sighting await_change(bool is_pressed, uint32_t *lag_ms)
{
    /* The first taps may come while the screen is still waking. */
    enum { WAKING_TAPS = 3 };
    lvs_time since = lvs_now();
    lvs_sighting seen = lvs_read_watched(probe.device, admit_none);
    while (seen.is_pressed != is_pressed && lvs_now() - since < PROBE_PATIENCE) seen = read_later();
    if (seen.is_pressed == is_pressed && probe.landed_taps >= WAKING_TAPS)
        *lag_ms = LVS_MAX(*lag_ms, (uint32_t)((lvs_now() - since) / LVS_MS));
    return seen;
}

/* A callback that smooths its points takes a few reads to arrive. */
static lvs_spot await_rest(lvs_spot pixel)
{
    while (lvs_now() < probe.lift_at) {
        lvs_sighting next = read_later();
        if (!next.is_pressed || (next.pixel.x == pixel.x && next.pixel.y == pixel.y)) break;
        pixel = next.pixel;
    }
    return pixel;
}

static void lift_probe(void)
{
    /* A callback that counts its quiet reads, or a task that polls, must have seen the finger go. */
    enum { QUIET_READS = 4 };
    lvs_fingers_put(NULL, 0);
    await_change(false, &probe.result->release_lag_ms);
    for (int i = 0; i < QUIET_READS; i++) read_later();
}

static bool tap_probe(lvs_spot raw, lvs_spot *landed)
{
    if (lvs_now() >= probe.end_at) return false;
    probe.lift_at = lvs_after(PROBE_PATIENCE);
    lvs_fingers_put(&raw, 1);
    lvs_sighting seen = await_change(true, &probe.result->press_lag_ms);
    if (seen.is_pressed) {
        *landed = await_rest(seen.pixel);
        probe.landed_taps++;
    }
    lift_probe();
    if (!probe.result->is_driver_called) probe.end_at = 0;
    return seen.is_pressed;
}

static void suspend_other_tasks(void)
{
    for (lvs_task *task = lvs_task_after(lvs_host_task()); task; task = lvs_task_after(task)) {
        if (task != lvs_current()) lvs_task_suspend(task);
    }
}

static void survey_panel(void *result)
{
    const lv_display_t *display = lvs_shown();
    lvs_survey survey = {.width = LVS_PANEL(display)->hor_res,
                         .height = LVS_PANEL(display)->ver_res,
                         .largest = lvs_fingers_driver()->largest,
                         .tap = tap_probe};
    /* The guard has just given the runner the log back. */
    lvs_rehearsal_hush();
    if (probe.is_alone) suspend_other_tasks();
    probe.result = result;
    probe.end_at = lvs_after(SURVEY_PATIENCE);
    lvs_fingers_listen(note_probed_call);
    lift_probe();
    probe.result->outcome = lvs_mapping_search(&survey, &probe.result->mapping);
}

/* An app that dies in the copy must not return to the runner's call. */
static void survey_guarded(void *result)
{
    if (lvs_host_guard(survey_panel, result) != LVVSIM_HOST_OK) lvs_rehearsal_fail();
}

static lvs_probing probe_copy(lv_indev_t *device, bool is_alone)
{
    lvs_probing result = {0};
    probe.device = device;
    probe.is_alone = is_alone;
    result.is_done = lvs_rehearse(survey_guarded, &result, sizeof result);
    return result;
}

/* Other tasks cost time, and may fail without their descriptors. But one may poll the driver, or end a sleep.
 */
lvs_probing lvs_probe(lv_indev_t *device)
{
    lvs_probing alone = probe_copy(device, true);
    if (alone.outcome == LVS_MAPPING_FOUND) return alone;
    lvs_probing with_others = probe_copy(device, false);
    return with_others.is_done ? with_others : alone;
}
