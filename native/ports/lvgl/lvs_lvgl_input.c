/* Sends input through LVGL's input devices, and keeps the keypad and encoder on the app's groups. */
#include "lvs_lvgl.h"

/* The groups that the agent itself last gave to the keypad and to the encoder. */
static lv_group_t *given[2];

lv_point_t lvs_unrotate(lvs_point point)
{
    const lv_display_t *display = lv_display_get_default();
    int32_t right = display->hor_res - 1, bottom = display->ver_res - 1;
    switch (display->rotation) {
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

const char *lvs_port_input_blocked(bool *passing)
{
    *passing = lv_display_get_default()->prev_scr != NULL;
    if (*passing) return "a screen is still loading";
    return lvs_device(LV_INDEV_TYPE_POINTER)->enabled ? NULL : "the app has disabled input";
}

void lvs_port_pointer(lvs_point point, bool down, bool at_once)
{
    lvs_device_pointer(lvs_unrotate(point), down);
    if (!at_once) return;
    lv_indev_t *pointer = lvs_device(LV_INDEV_TYPE_POINTER);
    lv_indev_read(pointer);
    /* A second read right after this one would see a finger that has stopped, which ends a gesture. */
    if (pointer->read_timer) pointer->read_timer->last_run = lv_tick_get();
}

void lvs_port_forget_clicks(void)
{
    lvs_device(LV_INDEV_TYPE_POINTER)->pointer.short_click_streak = 0;
}

static int rank_group(lv_group_t *group)
{
    lv_obj_t *focused = lv_group_get_focused(group);
    lv_obj_t *pressed = lvs_device(LV_INDEV_TYPE_POINTER)->pointer.last_pressed;
    if (!focused) return 0;
    lv_obj_t *root = lv_obj_get_screen(focused);
    bool on_a_layer = root == lvs_port_root(LVS_LAYER_TOP) || root == lvs_port_root(LVS_LAYER_SYSTEM);
    bool shows = (on_a_layer || root == lvs_port_root(LVS_SCREEN)) && !lvs_hider(focused);
    lvs_rect box = lvs_port_box(focused);
    bool uncovered = shows && lvs_is_inside(lvs_port_hit(lvs_centre(&box)), focused);
    return 1 + (group == lv_group_get_default()) + 2 * (pressed == focused) + 4 * uncovered +
           8 * (shows && on_a_layer) + 16 * shows;
}

static lv_group_t *choose_group(const lv_indev_t *device, const lv_group_t *given_before)
{
    /* What the app chose for this device, or for a real one, beats any guess. */
    if (device->group && device->group != given_before) return device->group;
    lv_group_t *best = NULL;
    for (lv_indev_t *other = lv_indev_get_next(NULL); other; other = lv_indev_get_next(other)) {
        bool is_ours =
            other == lvs_device(LV_INDEV_TYPE_KEYPAD) || other == lvs_device(LV_INDEV_TYPE_ENCODER);
        bool chosen =
            other->group && (!is_ours || other->group != given[other->type == LV_INDEV_TYPE_ENCODER]);
        if (chosen && (!best || other->type == device->type)) best = other->group;
    }
    if (best) return best;

    int best_rank = 0;
    const lv_ll_t *groups = &LV_GLOBAL_DEFAULT()->group_ll;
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
    lv_obj_t *found = NULL, *pressed = lvs_device(LV_INDEV_TYPE_POINTER)->pointer.last_pressed;
    for (lv_obj_t *obj = lvs_walk_first(&walk, NULL); obj; obj = lvs_walk_next(&walk)) {
        if (!lv_obj_has_state(obj, LV_STATE_FOCUSED) || lv_obj_get_group(obj)) continue;
        if (lvs_is_a(obj, "lv_textarea") && !lvs_hider(obj) && (!found || obj == pressed)) found = obj;
    }
    return found;
}

lvs_widget lvs_port_focus(bool encoder)
{
    lv_indev_t *device = lvs_device(encoder ? LV_INDEV_TYPE_ENCODER : LV_INDEV_TYPE_KEYPAD);
    lv_group_t *group = choose_group(device, given[encoder]);
    if (group != device->group) {
        lv_indev_set_group(device, group);
        given[encoder] = group;
    }
    lv_obj_t *loose = encoder ? NULL : loose_text_area();
    return loose || !group ? loose : lv_group_get_focused(group);
}

void lvs_port_key(uint32_t key, bool down)
{
    lv_indev_t *keypad = lvs_device(LV_INDEV_TYPE_KEYPAD);
    lv_obj_t *loose = loose_text_area();
    lvs_device_key(key, down);
    if (!loose) {
        lv_indev_read(keypad);
        return;
    }
    /* Joining a real group would send the text area focus events. This one lasts for one read. */
    lv_group_t alone = {.obj_focus = &loose, .frozen = 1}, *before = keypad->group;
    keypad->group = &alone;
    lv_indev_read(keypad);
    /* Released within the same loan, or the key would repeat into the other group. */
    lvs_device_key(key, false);
    lv_indev_read(keypad);
    if (keypad->group != &alone) return;
    const lv_ll_t *groups = &LV_GLOBAL_DEFAULT()->group_ll;
    lv_group_t *alive = lv_ll_get_head(groups);
    while (alive && alive != before) alive = lv_ll_get_next(groups, alive);
    keypad->group = alive;
}

void lvs_port_encoder(int32_t steps, bool down)
{
    lvs_device_encoder(steps, down);
    lv_indev_read(lvs_device(LV_INDEV_TYPE_ENCODER));
}
