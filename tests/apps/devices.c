/* An app that makes its own display and input devices, and keeps its widgets in variables. */
#include "drivers.h"
#include "lvvsim.h"

#include <string.h>

static lv_indev_t *touch, *keypad, *encoder;
static lv_group_t *group;

lv_obj_t *out;
#if LVGL_FROM(9, 0)
lv_subject_t level;
#endif
static lv_obj_t *rows[2][2];
static struct {
    int before;
    lv_obj_t *start, *erase, *far;
    struct {
        lv_obj_t *field, *out;
    } dialog;
} parts;

static void say(lv_event_t *event)
{
    lv_label_set_text(out, lv_event_get_user_data(event));
}

#if LVGL_FROM(9, 5)
static void tell_key(lv_event_t *event)
{
    (void)event;
    /* LVGL tells of every read, and still gives the last key after it is released. */
    if (lv_indev_get_state(keypad) != LV_INDEV_STATE_PRESSED) return;
    if (lv_indev_get_key(keypad) > 255) lv_label_set_text_fmt(out, "key %d", (int)lv_indev_get_key(keypad));
}

#endif

static lv_obj_t *add_button(int32_t x, int32_t y, lv_event_code_t code, const char *said)
{
    lv_obj_t *button = lv_button_create(lv_screen_active());
    lv_obj_set_pos(button, x, y);
    lv_obj_set_size(button, 80, 40);
    lv_obj_add_event_cb(button, say, code, (void *)said);
    return button;
}

static void close_dialog(lv_event_t *event)
{
    lv_obj_delete(lv_event_get_user_data(event));
    /* A new widget would get the field's memory. */
    lv_textarea_create(lv_screen_active());
    lv_label_set_text(out, "closed");
}

static bool act(const char *what)
{
    if (!strcmp(what, "lock")) lv_indev_enable(touch, false);
    if (!strcmp(what, "group")) lv_indev_set_group(encoder, group);
    if (!strcmp(what, "dialog")) {
        lv_obj_t *dialog = lv_obj_create(lv_screen_active());
        lv_obj_set_size(dialog, 300, 100);
        parts.dialog.field = lv_textarea_create(dialog);
        parts.dialog.out = lv_label_create(dialog);
        lv_textarea_set_one_line(parts.dialog.field, true);
        lv_obj_add_event_cb(parts.dialog.field, close_dialog, LV_EVENT_READY, dialog);
    }
    return true;
}

static void build(void)
{
    lv_obj_clean(lv_screen_active());
    lv_obj_remove_flag(lv_screen_active(), LV_OBJ_FLAG_SCROLLABLE);
    lv_indev_enable(touch, true);
    lv_indev_set_group(encoder, NULL);
    out = lv_label_create(lv_screen_active());
    lv_obj_set_pos(out, 200, 200);
    lv_label_set_text(out, "-");
    parts.start = add_button(10, 110, LV_EVENT_CLICKED, "started");
    parts.erase = add_button(100, 110, LV_EVENT_LONG_PRESSED, "erased");
    parts.far = add_button(500, 300, LV_EVENT_CLICKED, "far");
    lv_group_add_obj(group, parts.start);
    for (int i = 0; i < 4; i++) {
        rows[i / 2][i % 2] = lv_label_create(lv_screen_active());
        lv_obj_set_pos(rows[i / 2][i % 2], 20 * i, 170);
        lv_label_set_text_fmt(rows[i / 2][i % 2], "%d", i);
    }
#if LVGL_FROM(9, 0)
    lv_subject_set_int(&level, 3);
#endif
}

void devices_create(void)
{
    static const lv_point_t button_points[] = {{300, 10}, {30, 130}};
    add_display();
    touch = add_device(LV_INDEV_TYPE_POINTER, 1500);
    keypad = add_device(LV_INDEV_TYPE_KEYPAD, 400);
    encoder = add_device(LV_INDEV_TYPE_ENCODER, 400);
    lv_indev_set_button_points(add_device(LV_INDEV_TYPE_BUTTON, 400), button_points);
#if LVGL_FROM(9, 5)
    lv_indev_add_event_cb(keypad, tell_key, LV_EVENT_KEY, NULL);
#endif
    group = lv_group_create();
#if LVGL_FROM(9, 0)
    lv_subject_init_int(&level, 3);
#endif
    lvvsim_action("act", act);
    lvvsim_on_reset(build);
    build();
}
