/* The home screen: the dial, the room's temperature and its history. */
#include "thermostat.h"

static lv_obj_t *status, *spinner;

static void set_target(int32_t degrees)
{
    lv_subject_set_int(&thermostat.target, LV_CLAMP(TARGET_MIN, degrees, TARGET_MAX));
}

static void raise_target(lv_event_t *event)
{
    bool boost = lv_event_get_code(event) == LV_EVENT_LONG_PRESSED;
    set_target(boost ? TARGET_MAX : lv_subject_get_int(&thermostat.target) + 1);
}

static void lower_target(lv_event_t *event)
{
    (void)event;
    set_target(lv_subject_get_int(&thermostat.target) - 1);
}

static void open_settings(lv_event_t *event)
{
    (void)event;
    kit_show(thermostat.settings);
}

static void open_schedule(lv_event_t *event)
{
    bool swiped = lv_event_get_code(event) == LV_EVENT_GESTURE;
    if (swiped && lv_indev_get_gesture_dir(lv_indev_active()) != LV_DIR_LEFT) return;
    if (swiped) lv_indev_wait_release(lv_indev_active());
    kit_show(thermostat.schedule);
}

static void show_status(lv_observer_t *observer, lv_subject_t *subject)
{
    int32_t mode = lv_subject_get_int(&thermostat.mode), slack = lv_subject_get_int(&thermostat.eco) ? 20 : 0;
    int32_t excess =
        lv_subject_get_int(&thermostat.room_tenths) - 10 * lv_subject_get_int(&thermostat.target);
    bool heating = mode == MODE_HEAT && excess < -slack, cooling = mode == MODE_COOL && excess > slack;
    (void)observer;
    (void)subject;
    lv_label_set_text(status, heating ? "Heating" : cooling ? "Cooling" : "Idle");
    (heating || cooling ? lv_obj_remove_flag : lv_obj_add_flag)(spinner, LV_OBJ_FLAG_HIDDEN);
}

static void show_reading(lv_observer_t *observer, lv_subject_t *subject)
{
    int tenths = (int)lv_subject_get_int(subject);
    lv_obj_t *chart = lv_observer_get_user_data(observer);
    lv_label_set_text_fmt(lv_observer_get_target_obj(observer), "%d.%d °C", tenths / 10, tenths % 10);
    lv_chart_set_next_value(chart, lv_chart_get_series_next(chart, NULL), tenths);
    if (tenths < 50) LV_LOG_WARN("frost risk");
}

static void create_dial(lv_obj_t *card)
{
    lv_obj_t *dial = lv_arc_create(card);
    lvvsim_name(dial, "dial");
    lv_obj_set_size(dial, 290, 290);
    lv_obj_align(dial, LV_ALIGN_TOP_MID, 0, 4);
    lv_obj_set_style_arc_width(dial, 20, LV_PART_MAIN);
    lv_obj_set_style_arc_width(dial, 20, LV_PART_INDICATOR);
    lv_obj_set_style_arc_color(dial, lv_color_hex(COLOR_RAISED), LV_PART_MAIN);
    lv_obj_set_style_bg_color(dial, lv_color_white(), LV_PART_KNOB);
    lv_obj_remove_flag(dial, LV_OBJ_FLAG_GESTURE_BUBBLE);
    lv_arc_set_range(dial, TARGET_MIN, TARGET_MAX);
    lv_arc_bind_value(dial, &thermostat.target);
    lv_obj_bind_state_if_eq(dial, &thermostat.locked, LV_STATE_DISABLED, 1);

    lv_obj_t *value = kit_label(card, "dial_value", "", TEXT_HUGE);
    lv_label_bind_text(value, &thermostat.target, "%d °C");
    lv_obj_align(value, LV_ALIGN_TOP_MID, 0, 116);
    lv_obj_align(kit_label(card, NULL, "TARGET", TEXT_SMALL), LV_ALIGN_TOP_MID, 0, 90);

    lv_obj_t *down = kit_button(card, "btn_down", LV_SYMBOL_MINUS, lower_target);
    lv_obj_t *up = kit_button(card, "btn_up", LV_SYMBOL_PLUS, raise_target);
    lv_obj_add_event_cb(up, raise_target, LV_EVENT_LONG_PRESSED, NULL);
    lv_obj_t *buttons[] = {down, up};
    for (int i = 0; i < 2; i++) {
        lv_obj_set_width(buttons[i], 96);
        lv_obj_align(buttons[i], LV_ALIGN_BOTTOM_MID, i ? 56 : -56, 0);
        lv_obj_bind_state_if_eq(buttons[i], &thermostat.locked, LV_STATE_DISABLED, 1);
    }
}

static lv_obj_t *create_history(lv_obj_t *card)
{
    static const int32_t earlier[HISTORY_POINTS - 1] = {172, 168, 170, 184, 199, 208,
                                                        204, 197, 202, 211, 218};
    kit_label(card, NULL, "LAST 12 READINGS", TEXT_SMALL);
    lv_obj_t *chart = lv_chart_create(card);
    lvvsim_name(chart, "history");
    lv_obj_set_size(chart, lv_pct(100), 158);
    lv_obj_align(chart, LV_ALIGN_BOTTOM_MID, 0, 0);
    lv_obj_set_style_bg_opa(chart, LV_OPA_TRANSP, 0);
    lv_obj_set_style_border_width(chart, 0, 0);
    lv_obj_set_style_line_color(chart, lv_color_hex(COLOR_RAISED), 0);
    lv_chart_set_div_line_count(chart, 4, 0);
    lv_chart_set_point_count(chart, HISTORY_POINTS);
    lv_chart_set_axis_range(chart, LV_CHART_AXIS_PRIMARY_Y, 150, 240);
    lv_chart_series_t *series = lv_chart_add_series(chart, lv_color_hex(COLOR_COOL), LV_CHART_AXIS_PRIMARY_Y);
    for (int i = 0; i < HISTORY_POINTS - 1; i++) lv_chart_set_next_value(chart, series, earlier[i]);
    return chart;
}

static void create_room(lv_obj_t *card, lv_obj_t *chart)
{
    kit_label(card, NULL, "ROOM", TEXT_SMALL);
    lv_obj_t *reading = kit_label(card, "room_temp", "", TEXT_HUGE);
    lv_obj_align(reading, LV_ALIGN_BOTTOM_LEFT, 0, 0);
    lv_subject_add_observer_obj(&thermostat.room_tenths, show_reading, reading, chart);

    status = kit_label(card, "status", "", TEXT_NORMAL);
    lv_obj_align(status, LV_ALIGN_BOTTOM_RIGHT, 0, -6);
    lv_obj_set_style_text_color(status, lv_color_hex(COLOR_ACCENT), 0);
    spinner = lv_spinner_create(card);
    lvvsim_name(spinner, "working");
    lv_obj_set_size(spinner, 32, 32);
    lv_obj_align(spinner, LV_ALIGN_TOP_RIGHT, 0, 0);
    lv_obj_set_style_arc_width(spinner, 4, LV_PART_MAIN);
    lv_obj_set_style_arc_width(spinner, 4, LV_PART_INDICATOR);
    lv_subject_t *inputs[] = {&thermostat.target, &thermostat.room_tenths, &thermostat.mode, &thermostat.eco};
    for (int i = 0; i < 4; i++) lv_subject_add_observer(inputs[i], show_status, NULL);
}

lv_obj_t *home_create(void)
{
    lv_obj_t *screen = kit_screen("home");
    lv_obj_add_event_cb(screen, open_schedule, LV_EVENT_GESTURE, NULL);
    lv_obj_t *title = kit_label(screen, "title", "", TEXT_LARGE);
    lv_label_bind_text(title, &thermostat.room_name, NULL);
    lv_obj_set_pos(title, 28, 28);

    lv_obj_t *schedule = kit_button(screen, "btn_schedule", "Schedule", open_schedule);
    lv_obj_t *settings = kit_button(screen, "btn_settings", "Settings", open_settings);
    lv_obj_set_width(schedule, 136);
    lv_obj_set_width(settings, 136);
    lv_obj_set_pos(schedule, 492, 18);
    lv_obj_set_pos(settings, 640, 18);

    create_dial(kit_card(screen, 24, 84, 380, 372));
    lv_obj_t *room = kit_card(screen, 420, 84, 356, 128);
    create_room(room, create_history(kit_card(screen, 420, 228, 356, 228)));
    return screen;
}
