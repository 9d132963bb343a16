/* What the inspector and the audit use beyond testing: LVGL's events, editing widgets, turning and theming
 * the display, and drawing without a widget. Firmware leaves it out unless LVVSIM_DEBUG is 1. */
#include "lvs_lvgl.h"

#if LVVSIM_DEBUG

/* ---- Events: seen only where the linker can put this file between LVGL's own ---- */

#ifdef LVS_WRAP
static const struct {
    lv_event_code_t code;
    const char *name;
} event_names[] = {{LV_EVENT_PRESSED, "PRESSED"},
                   {LV_EVENT_PRESS_LOST, "PRESS_LOST"},
                   {LV_EVENT_RELEASED, "RELEASED"},
                   {LV_EVENT_CLICKED, "CLICKED"},
#if LVS_HAS_DOUBLE_CLICKS
                   {LV_EVENT_DOUBLE_CLICKED, "DOUBLE_CLICKED"},
#endif
                   {LV_EVENT_LONG_PRESSED, "LONG_PRESSED"},
                   {LV_EVENT_SCROLL_BEGIN, "SCROLL_BEGIN"},
                   {LV_EVENT_SCROLL_END, "SCROLL_END"},
                   {LV_EVENT_GESTURE, "GESTURE"},
                   {LV_EVENT_KEY, "KEY"},
                   {LV_EVENT_FOCUSED, "FOCUSED"},
                   {LV_EVENT_DEFOCUSED, "DEFOCUSED"},
                   {LV_EVENT_VALUE_CHANGED, "VALUE_CHANGED"},
                   {LV_EVENT_READY, "READY"},
                   {LV_EVENT_CANCEL, "CANCEL"},
                   {LV_EVENT_SCREEN_LOADED, "SCREEN_LOADED"}};

static struct {
    const char *name, *type;
    /* A copy: the widget may be gone by the time a host asks. */
    char widget[48];
} events[256];
static uint32_t event_count;

lv_result_t LVS_REAL(lv_obj_send_event)(lv_obj_t *obj, lv_event_code_t code, void *parameter);

lv_result_t LVS_WRAPPED(lv_obj_send_event)(lv_obj_t *obj, lv_event_code_t code, void *parameter)
{
    bool is_drawing = code >= LV_EVENT_COVER_CHECK && code <= LV_EVENT_DRAW_TASK_ADDED;
    for (size_t i = 0; obj && !is_drawing && i < LVS_COUNT(event_names); i++) {
        if (event_names[i].code != code) continue;
        size_t slot = event_count++ % LVS_COUNT(events);
        events[slot].name = event_names[i].name;
        events[slot].type = lvs_port_type(obj);
        lv_snprintf(events[slot].widget, sizeof events[slot].widget, "%s", lvs_port_name(obj));
    }
    return LVS_REAL(lv_obj_send_event)(obj, code, parameter);
}

static void list_events(void)
{
    uint32_t next = (uint32_t)lvs_arg_from("since", 0);
    if (lvs_args_refused()) return;
    if (next > event_count) next = 0;
    lvs_reply_open();
    lvs_open("events", '[');
    if (event_count - next > LVS_COUNT(events)) {
        lvs_string(NULL, "(earlier events were not kept)");
        next = event_count - (uint32_t)LVS_COUNT(events);
    }
    for (; next < event_count; next++) {
        size_t slot = next % LVS_COUNT(events);
        const char *widget = events[slot].widget[0] ? events[slot].widget : events[slot].type;
        lvs_string_open(NULL);
        lvs_string_add_text(events[slot].name);
        lvs_string_add_text(" ");
        lvs_string_add_text(widget);
        lvs_string_close();
    }
    lvs_close(']');
    lvs_unsigned("next", event_count);
    lvs_reply_close();
}
#endif

/* ---- Editing ---- */

static bool set_text(lv_obj_t *obj, const char *text)
{
#if LV_USE_LABEL
    if (lvs_is_a(obj, "label")) return lv_label_set_text(obj, text), true;
#endif
#if LV_USE_TEXTAREA
    if (lvs_is_a(obj, "textarea")) return lv_textarea_set_text(obj, text), true;
#endif
#if LV_USE_CHECKBOX
    if (lvs_is_a(obj, "checkbox")) return lv_checkbox_set_text(obj, text), true;
#endif
    return false;
}

static bool set_value(lv_obj_t *obj, int32_t value)
{
#if LV_USE_BAR
    if (lvs_is_a(obj, "bar")) return lv_bar_set_value(obj, value, LV_ANIM_OFF), true;
#endif
#if LV_USE_ARC
    if (lvs_is_a(obj, "arc")) return lv_arc_set_value(obj, value), true;
#endif
    return false;
}

static bool set_number(lv_obj_t *obj, const char *property, int32_t number)
{
    static const struct {
        const char *name;
        lv_style_prop_t style;
    } styles[] = {{"x", LV_STYLE_X},           {"y", LV_STYLE_Y},     {"width", LV_STYLE_WIDTH},
                  {"height", LV_STYLE_HEIGHT}, {"opa", LV_STYLE_OPA}, {"radius", LV_STYLE_RADIUS}};
    lv_color_t color = lv_color_hex((uint32_t)number);
    if (!strcmp(property, "value")) return set_value(obj, number);
    if (!strcmp(property, "hidden")) return lv_obj_set_hidden(obj, number), true;
    if (!strcmp(property, "checked")) return lv_obj_set_state(obj, LV_STATE_CHECKED, number), true;
    if (!strcmp(property, "disabled")) return lv_obj_set_state(obj, LV_STATE_DISABLED, number), true;
    if (!strcmp(property, "bg_color")) return lv_obj_set_style_bg_color(obj, color, 0), true;
    if (!strcmp(property, "text_color")) return lv_obj_set_style_text_color(obj, color, 0), true;
    for (size_t i = 0; i < LVS_COUNT(styles); i++) {
        if (strcmp(property, styles[i].name) != 0) continue;
        lv_obj_set_local_style_prop(obj, styles[i].style, (lv_style_value_t){.num = number}, 0);
        return true;
    }
    return false;
}

static void edit_widget(void)
{
    const char *property = lvs_arg_string("property"), *text = lvs_arg_string("text");
    int32_t number = lvs_arg_from("number", INT32_MIN);
    lv_obj_t *obj = lvs_requested_widget();
    if (!obj) return;
    if (text ? set_text(obj, text) : property && set_number(obj, property, number)) {
        lvs_start_wait(0);
    } else {
        lvs_reply_error("this kind of widget has no such property: ", property);
    }
}

static void change_display(void)
{
    lv_display_t *display = lvs_shown();
    int rotation = (int)lvs_arg_int("rotation", lvs_port_display().rotation, 0, 270);
    int theme = (int)lvs_arg_int("theme", 0, 0, 2);
    if (lvs_args_refused()) return;
    const char *problem = lvs_set_up_display(display, rotation, 0, theme);
    if (problem) {
        lvs_reply_unsupported(problem);
    } else {
        lvs_start_wait(0);
    }
}

/* ---- Drawing without a widget, which shows what it draws ---- */

/* No event is sent and nothing is laid out, so the app does not notice. */
static void set_hidden_quietly(lv_obj_t *obj, bool on)
{
#if LVS_LVGL_FROM(9, 6)
    lv_obj_set_hidden(obj, on);
#else
    obj->flags = on ? obj->flags | LV_OBJ_FLAG_HIDDEN : obj->flags & ~(uint32_t)LV_OBJ_FLAG_HIDDEN;
#endif
}

void lvs_draw_without(void (*draw)(void))
{
    lv_obj_t *obj = lvs_requested_widget();
    if (!obj) return;
    bool was_hidden = LVS_FLAG(obj, hidden, HIDDEN);
    set_hidden_quietly(obj, true);
    draw();
    set_hidden_quietly(obj, was_hidden);
}

bool lvs_port_debug(const char *command)
{
#ifdef LVS_WRAP
    if (!strcmp(command, "events")) return list_events(), true;
#endif
    if (!strcmp(command, "edit")) return edit_widget(), true;
    if (!strcmp(command, "display")) return change_display(), true;
    if (strcmp(command, "frame_without") != 0) return false;
    lvs_draw_without(lvs_cmd_frame);
    /* The panel shows that frame. */
    lvs_invalidate_all(lvs_shown());
    return true;
}

#endif
