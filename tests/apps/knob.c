/* A menu for an encoder or a keypad. An action gives it the devices, so that one app serves for each. */
#include "drivers.h"
#include "lvvsim.h"

#include <string.h>

static lv_indev_t *device;
static lv_group_t *menu, *other;
static lv_obj_t *out;

static void say(lv_event_t *event)
{
    lv_label_set_text(out, lv_event_get_user_data(event));
}

static lv_obj_t *add(lv_obj_t *widget, const char *name, lv_group_t *group)
{
    lvvsim_name(widget, name);
    lv_obj_set_size(widget, 100, 16);
    lv_obj_add_event_cb(widget, say, LV_EVENT_CLICKED, (void *)name);
    if (group) lv_group_add_obj(group, widget);
    return widget;
}

static lv_obj_t *add_button(const char *name, lv_group_t *group)
{
    return add(lv_button_create(lv_screen_active()), name, group);
}

static void use(lv_indev_type_t type)
{
    if (device) lv_indev_delete(device);
    device = add_device(type, 300);
    lv_indev_set_group(device, menu);
}

static bool act(const char *what)
{
    if (!strcmp(what, "keypad")) use(LV_INDEV_TYPE_KEYPAD);
    if (!strcmp(what, "touch")) use(LV_INDEV_TYPE_POINTER);
    if (!strcmp(what, "unbind")) lv_indev_set_group(device, NULL);
    if (!strcmp(what, "no wrap")) lv_group_set_wrap(menu, false);
    if (!strcmp(what, "freeze")) lv_group_focus_freeze(menu, true);
    return true;
}

static void build(void)
{
    lv_group_focus_freeze(menu, false);
    lv_group_set_editing(menu, false);
    lv_group_set_wrap(menu, true);
    lv_obj_clean(lv_screen_active());
    lv_obj_set_flex_flow(lv_screen_active(), LV_FLEX_FLOW_COLUMN);
    out = lv_label_create(lv_screen_active());
    lvvsim_name(out, "out");
    lv_label_set_text(out, "-");
    add_button("first", menu);
    add(lv_slider_create(lv_screen_active()), "volume", menu);
    lv_obj_add_flag(add_button("hidden", menu), LV_OBJ_FLAG_HIDDEN);
    lv_obj_add_state(add_button("disabled", menu), LV_STATE_DISABLED);
    add_button("last", menu);
    add_button("elsewhere", other);
    lv_obj_add_state(add_button("loose", NULL), LV_STATE_FOCUSED);
    use(LV_INDEV_TYPE_ENCODER);
}

void knob_create(void)
{
    add_display();
    menu = lv_group_create();
    other = lv_group_create();
    lvvsim_action("act", act);
    lvvsim_on_reset(build);
    build();
}
