/* The settings screen, its keyboard and its reset dialog. */
#include "thermostat.h"

static lv_obj_t *name_field, *keyboard, *dialog;

static void close_dialog(lv_event_t *event)
{
    (void)event;
    lv_msgbox_close_async(dialog);
}

static void confirm_reset(lv_event_t *event)
{
    thermostat_restore_defaults();
    lv_textarea_set_text(name_field, "");
    LV_LOG_USER("settings restored");
    close_dialog(event);
}

#if LVGL_FROM(9, 0)

static void add_dialog_button(const char *name, const char *text, lv_event_cb_t on_click)
{
    lv_obj_t *button = lv_msgbox_add_footer_button(dialog, text);
    lvvsim_name(button, name);
    lv_obj_set_style_text_color(button, lv_color_hex(COLOR_BACKGROUND), 0);
    lv_obj_add_event_cb(button, on_click, LV_EVENT_CLICKED, NULL);
}

static void open_dialog(lv_event_t *event)
{
    (void)event;
    dialog = lv_msgbox_create(NULL);
    lvvsim_name(dialog, "confirm_dialog");
    lv_obj_set_width(dialog, 380);
    lv_msgbox_add_title(dialog, "Reset");
    lv_msgbox_add_text(dialog, "Restore all settings?");
    add_dialog_button("btn_cancel", "Cancel", close_dialog);
    add_dialog_button("btn_confirm", "Restore", confirm_reset);
}

#else

static void answer_dialog(lv_event_t *event)
{
    (lv_msgbox_get_active_btn(dialog) == 1 ? confirm_reset : close_dialog)(event);
}

static void open_dialog(lv_event_t *event)
{
    static const char *answers[] = {"Cancel", "Restore", ""};
    (void)event;
    dialog = lv_msgbox_create(NULL, "Reset", "Restore all settings?", answers, false);
    lvvsim_name(dialog, "confirm_dialog");
    lv_obj_set_width(dialog, 380);
    lv_obj_center(dialog);
    lv_obj_add_event_cb(dialog, answer_dialog, LV_EVENT_VALUE_CHANGED, NULL);
}

#endif

static void edit_name(lv_event_t *event)
{
    lv_event_code_t code = lv_event_get_code(event);
    const char *text = lv_textarea_get_text(name_field);
    if (code == LV_EVENT_CLICKED) lv_obj_remove_flag(keyboard, LV_OBJ_FLAG_HIDDEN);
    if (code == LV_EVENT_READY && *text) lv_subject_copy_string(&thermostat.room_name, text);
    if (code == LV_EVENT_READY || code == LV_EVENT_CANCEL) lv_obj_add_flag(keyboard, LV_OBJ_FLAG_HIDDEN);
}

static lv_obj_t *place(lv_obj_t *widget, const char *name, lv_align_t corner, int32_t y)
{
    if (name) lvvsim_name(widget, name);
    lv_obj_align(widget, corner, 0, y);
    return widget;
}

static void create_climate(lv_obj_t *card)
{
    kit_label(card, NULL, "TARGET", TEXT_SMALL);
    lv_obj_t *value = place(kit_label(card, NULL, "", TEXT_LARGE), "target_value", LV_ALIGN_TOP_RIGHT, -4);
    lv_label_bind_text(value, &thermostat.target, "%d °C");
    lv_obj_t *slider = place(lv_slider_create(card), "target", LV_ALIGN_TOP_MID, 54);
    lv_obj_set_width(slider, 300);
    lv_slider_set_range(slider, TARGET_MIN, TARGET_MAX);
    lv_slider_bind_value(slider, &thermostat.target);

    place(kit_label(card, NULL, "Mode", TEXT_NORMAL), NULL, LV_ALIGN_TOP_LEFT, 128);
    lv_obj_t *mode = place(lv_dropdown_create(card), "mode", LV_ALIGN_TOP_RIGHT, 116);
    lv_dropdown_set_options(mode, "Heat\nCool\nOff");
    lv_dropdown_bind_value(mode, &thermostat.mode);

    place(kit_label(card, NULL, "Eco", TEXT_NORMAL), NULL, LV_ALIGN_TOP_LEFT, 204);
    lv_obj_bind_checked(place(lv_switch_create(card), "eco", LV_ALIGN_TOP_RIGHT, 200), &thermostat.eco);

    lv_obj_t *lock = place(lv_checkbox_create(card), "child_lock", LV_ALIGN_TOP_LEFT, 276);
    lv_checkbox_set_text(lock, "Child lock");
    lv_obj_bind_checked(lock, &thermostat.locked);
}

static void create_room_settings(lv_obj_t *card)
{
    kit_label(card, NULL, "ROOM NAME", TEXT_SMALL);
    name_field = place(lv_textarea_create(card), "room_name", LV_ALIGN_TOP_LEFT, 32);
    lv_obj_set_width(name_field, lv_pct(100));
    lv_textarea_set_one_line(name_field, true);
    lv_textarea_set_max_length(name_field, 15);
    lv_textarea_set_placeholder_text(name_field, "New name");
    lv_obj_add_event_cb(name_field, edit_name, LV_EVENT_ALL, NULL);
    lv_obj_t *reset = kit_button(card, "btn_reset", "Reset settings", open_dialog);
    lv_obj_set_width(place(reset, NULL, LV_ALIGN_BOTTOM_LEFT, 0), lv_pct(100));
}

lv_obj_t *settings_create(void)
{
    lv_obj_t *screen = kit_page("settings", "Settings");
    /* The panel's rotary knob moves through these controls. */
    lv_group_set_default(lv_group_create());
    create_climate(kit_card(screen, 24, 84, 380, 372));
    create_room_settings(kit_card(screen, 420, 84, 356, 372));
    lv_group_set_default(NULL);

    keyboard = lv_keyboard_create(screen);
    lvvsim_name(keyboard, "keyboard");
    lv_keyboard_set_textarea(keyboard, name_field);
    lv_obj_remove_state(name_field, LV_STATE_FOCUSED);
    lv_obj_add_flag(keyboard, LV_OBJ_FLAG_HIDDEN);
    return screen;
}
