/* Sends input through LVGL's input devices, and keeps the agent's own on the app's groups. */
#include "lvs_lvgl.h"

/* The groups that the agent itself last gave to the keypad and to the encoder. */
static lv_group_t *given[2];
/* The text area outside any group that the next key is for, or NULL. */
static lv_obj_t *loose;

/* What a driven device reads. A finger may stay down while keys are pressed. */
static struct {
    lv_point_t point;
    uint32_t code;
    bool touched, pressed;
} hand;

static void read_hand(lvs_reader *reader, lv_indev_data_t *data)
{
    bool down = reader->type == LV_INDEV_TYPE_POINTER ? hand.touched : hand.pressed;
    data->state = down ? LV_INDEV_STATE_PRESSED : LV_INDEV_STATE_RELEASED;
    data->point = hand.point;
    data->btn_id = hand.code;
    if (reader->type == LV_INDEV_TYPE_KEYPAD) data->key = hand.code;
    if (reader->type == LV_INDEV_TYPE_ENCODER) data->enc_diff = (int16_t)hand.code;
}

/* Apart from typing, the kinds of input have LVGL's numbers. */
static lv_indev_t *device_for(lvs_input input)
{
    return lvs_device(input == LVS_TYPING ? LV_INDEV_TYPE_KEYPAD : (lv_indev_type_t)input);
}

lv_point_t lvs_unrotate(lvs_point point)
{
    lv_display_t *display = lvs_shown();
    int32_t right = LVS_PANEL(display)->hor_res - 1, bottom = LVS_PANEL(display)->ver_res - 1;
    switch (lv_display_get_rotation(display)) {
    case LV_DISPLAY_ROTATION_90:
        return (lv_point_t){point.y, bottom - point.x};
    case LV_DISPLAY_ROTATION_180:
        return (lv_point_t){right - point.x, bottom - point.y};
    case LV_DISPLAY_ROTATION_270:
        return (lv_point_t){right - point.y, point.x};
    default:
        return (lv_point_t){point.x, point.y};
    }
}

const char *lvs_port_input_blocked(lvs_input input, bool *passing)
{
    const lv_indev_t *device = device_for(input);
    *passing = lvs_shown()->prev_scr != NULL;
    if (*passing) return "a screen is still loading";
    if (!device) return "no button device";
#ifdef LVS_IN_PROCESS
    if (input == LVS_POINTER && lvs_lvgl_hosted->lacks(LVS_READER(device)->type))
        return "the firmware has no touch device; use its encoder, keys or buttons";
    if (input == LVS_ENCODER && lvs_lvgl_hosted->lacks(LVS_READER(device)->type))
        return "the firmware has no encoder";
#endif
    /* A device that is read on events has its timer paused, or none. */
    const lv_timer_t *timer = LVS_READER(device)->read_timer;
    bool unread = lvs_is_polled(device) && timer && timer->paused;
    if (!lvs_is_enabled(device) || unread) return "the app has disabled input";
    bool lost = input == LVS_ENCODER && !device->group && !lvs_is_own_device(device);
    return lost ? "the encoder has no group" : NULL;
}

uint32_t lvs_port_long_press_ms(void)
{
    return LVS_READER(lvs_device(LV_INDEV_TYPE_POINTER))->long_press_time;
}

void lvs_port_pointer(lvs_point point, bool down, bool at_once)
{
#ifdef LVS_IN_PROCESS
    if (lvs_lvgl_hosted->fingers && lvs_lvgl_hosted->fingers->move(&point, down, at_once)) return;
#endif
    lv_indev_t *pointer = lvs_device(LV_INDEV_TYPE_POINTER);
    hand.point = lvs_unrotate(point);
    hand.touched = down;
#if defined(LVS_IN_PROCESS) && LV_USE_TEST
    /* Or the test module's mouse would hover over the corner once it is given back. */
    if (lvs_is_own_device(pointer)) lv_test_mouse_move_to(hand.point.x, hand.point.y);
#endif
    lvs_device_stand_in(pointer, read_hand);
    if (!at_once) return;
    /* A second read right after this one would see a finger that has stopped, which ends a gesture. */
    lv_timer_t *timer = LVS_READER(pointer)->read_timer;
    if (timer) timer->last_run = lv_tick_get();
    lv_indev_read(pointer);
    if (!down) lvs_device_give_back(LV_INDEV_TYPE_POINTER);
}

void lvs_port_forget_clicks(void)
{
#if LVS_HAS_DOUBLE_CLICKS
    lvs_device(LV_INDEV_TYPE_POINTER)->pointer.short_click_streak = 0;
#endif
}

void lvs_port_lose_press(void)
{
    lv_indev_wait_release(lvs_device(LV_INDEV_TYPE_POINTER));
}

static lv_obj_t *last_pressed(void)
{
    return LVS_PROGRESS(lvs_device(LV_INDEV_TYPE_POINTER))->pointer.last_pressed;
}

static int rank_group(lv_group_t *group)
{
    lv_obj_t *focused = lv_group_get_focused(group);
    lv_obj_t *pressed = last_pressed();
    if (!focused) return 0;
    lv_obj_t *root = lv_obj_get_screen(focused);
    bool on_a_layer = root == lvs_port_root(LVS_LAYER_TOP) || root == lvs_port_root(LVS_LAYER_SYSTEM);
    bool shows = (on_a_layer || root == lvs_port_root(LVS_SCREEN)) && !lvs_hider(focused);
    lvs_rect box = lvs_port_box(focused);
    lvs_to_screen(focused, &box);
    lvs_point centre = lvs_centre(&box);
    bool uncovered = shows && lvs_is_inside(lvs_port_hit(&centre), focused);
    return 1 + (group == lv_group_get_default()) + 2 * (pressed == focused) + 4 * uncovered +
           8 * (shows && on_a_layer) + 16 * shows;
}

static lv_group_t *choose_group(const lv_indev_t *device, const lv_group_t *given_before)
{
    /* What the app chose for this device, or for a real one, beats any guess. */
    if (device->group && device->group != given_before) return device->group;
    lv_group_t *best = NULL;
    for (lv_indev_t *other = lv_indev_get_next(NULL); other; other = lv_indev_get_next(other)) {
        bool guessed = lvs_is_own_device(other) &&
                       other->group == given[LVS_READER(other)->type == LV_INDEV_TYPE_ENCODER];
        if (other->group && !guessed && !best) best = other->group;
    }
    if (best) return best;

    int best_rank = 0;
    const lv_ll_t *groups = lvs_groups();
    for (lv_group_t *group = lv_ll_get_head(groups); group; group = lv_ll_get_next(groups, group)) {
        int rank = rank_group(group);
        if (rank <= best_rank) continue;
        best_rank = rank;
        best = group;
    }
    return best;
}

/* A touch-only UI has no groups, yet its focused text area should take typing. */
static lv_obj_t *loose_text_area(void)
{
    lvs_walk walk;
    lv_obj_t *found = NULL, *pressed = last_pressed();
    for (lv_obj_t *obj = lvs_walk_first(&walk, NULL); obj; obj = lvs_walk_next(&walk)) {
        if (!lv_obj_has_state(obj, LV_STATE_FOCUSED) || lv_obj_get_group(obj)) continue;
        if (lvs_is_a(obj, "textarea") && !lvs_hider(obj) && (!found || obj == pressed)) found = obj;
    }
    return found;
}

lvs_widget lvs_port_focus(lvs_input input)
{
    lv_indev_t *device = device_for(input);
    bool encoder = input == LVS_ENCODER, is_own = lvs_is_own_device(device);
    lv_group_t *group = is_own ? choose_group(device, given[encoder]) : device->group;
    if (group != device->group) {
        lv_indev_set_group(device, group);
        given[encoder] = group;
    }
    loose = input == LVS_TYPING || (is_own && !encoder) ? loose_text_area() : NULL;
    return loose || !group ? loose : lv_group_get_focused(group);
}

void lvs_port_describe_focus(lvs_input input, lvs_widget widget)
{
    lv_indev_t *device = device_for(input);
    /* The agent's own device serves only an app that has made none of any kind. */
    bool is_missing = false;
    for (lv_indev_t *other = lv_indev_get_next(NULL); other; other = lv_indev_get_next(other)) {
        is_missing |= lvs_is_own_device(device) && !lvs_is_own_device(other);
    }
    lvs_bool("missing", is_missing);
    lvs_id("group", lv_obj_get_group(widget));
    if (is_missing) return;
    lvs_id("focused", lvs_port_focus(input));
    lvs_id("device_group", device->group);
    lvs_bool("editing", input == LVS_ENCODER && device->group && lv_group_get_editing(device->group));
    lvs_unsigned("long_press_ms", LVS_READER(device)->long_press_time);
}

bool lvs_port_keys_heard(void)
{
#if LVS_KEYPAD_HAS_LISTENERS
    lv_indev_t *keypad = lvs_device(LV_INDEV_TYPE_KEYPAD);
    /* With gestures on, LVGL itself listens for each device's deletion. */
    const lv_event_dsc_t *last = lv_indev_get_event_dsc(keypad, lv_indev_get_event_count(keypad) - 1);
    return last && last->filter != LV_EVENT_DELETE;
#else
    return false;
#endif
}

/* LVGL does this itself for the widgets of a real group. */
static void forget_loose(lv_event_t *event)
{
    (void)event;
    loose = NULL;
    lv_indev_reset(NULL, NULL);
}

/* Joining a real group would send the text area focus events. This one lasts for one key. */
static void hit_loose(lv_indev_t *keypad)
{
    lv_group_t alone = {.obj_focus = &loose, .frozen = 1}, *before = keypad->group;
    lv_obj_add_event_cb(loose, forget_loose, LV_EVENT_DELETE, NULL);
    keypad->group = &alone;
    lv_indev_read(keypad);
    /* Released within the same loan, or the key would repeat into the other group. */
    hand.pressed = false;
    lv_indev_read(keypad);
    LVS_PROGRESS(keypad)->keypad.last_state = LV_INDEV_STATE_RELEASED;
    if (loose) lv_obj_remove_event_cb(loose, forget_loose);
    loose = NULL;
    if (keypad->group != &alone) return;
    const lv_ll_t *groups = lvs_groups();
    lv_group_t *alive = lv_ll_get_head(groups);
    while (alive && alive != before) alive = lv_ll_get_next(groups, alive);
    keypad->group = alive;
}

void lvs_port_press(lvs_input input, uint32_t code, bool down)
{
    lv_indev_t *device = device_for(input);
    if (!device) return;
    hand.code = code;
    hand.pressed = down;
    lvs_device_stand_in(device, read_hand);
    if (loose && down && input == LVS_KEYPAD) {
        hit_loose(device);
    } else {
        lv_indev_read(device);
    }
    if (!down) lvs_device_give_back((lv_indev_type_t)input);
}
