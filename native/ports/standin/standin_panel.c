/* The stand-in's screens, and what input does to them. */
#include "standin.h"

standin_state standin;
const char *const standin_modes[3] = {"Heat", "Cool", "Off"};
const char *const standin_keys[STANDIN_KEYS] = {"q",
                                                "w",
                                                "e",
                                                "r",
                                                "t",
                                                "y",
                                                "u",
                                                "i",
                                                "o",
                                                "p",
                                                "a",
                                                "s",
                                                "d",
                                                "f",
                                                "g",
                                                "h",
                                                "j",
                                                "k",
                                                "l",
                                                ".",
                                                "z",
                                                "x",
                                                "c",
                                                "v",
                                                "b",
                                                "n",
                                                "m",
                                                " ",
                                                "\xef\x95\x9a",
                                                "\xef\x80\x8c"};

static int32_t eco, locked;
static bool editing;
static standin_widget *dialog;

static void set_text(char *to, const char *text)
{
    size_t size = LVS_MIN(strlen(text), sizeof standin.room_name - 1);
    memmove(to, text, size);
    to[size] = 0;
}

static void show_degrees(const char *name, int32_t tenths, bool decimal)
{
    char text[] = {(char)('0' + tenths / 100), (char)('0' + tenths / 10 % 10), '.', (char)('0' + tenths % 10),
                   0};
    char *label = standin_named(name)->text;
    if (!decimal) text[2] = 0;
    set_text(label, text + (tenths < 100));
    memcpy(label + strlen(label), " °C", sizeof " °C");
}

/* NOLINTNEXTLINE(misc-no-recursion): one level, for a button's label */
static standin_widget *add(standin_widget *parent, const char *type, const char *name, const char *text,
                           lvs_rect place)
{
    standin_widget *widget = &standin.widgets[standin.count++];
    *widget = (standin_widget){.type = type,
                               .name = name,
                               .parent = parent,
                               .x = (int16_t)place.x1,
                               .y = (int16_t)place.y1,
                               .width = (int16_t)place.x2,
                               .height = (int16_t)place.y2};
    if (strstr(type, "button")) {
        add(widget, "label", "", text, (lvs_rect){12, 14, place.x2 - 24, 20});
    } else {
        set_text(widget->text, text);
    }
    return widget;
}
#define ADD(parent, type, name, text, ...) add(parent, type, name, text, (lvs_rect){__VA_ARGS__})

static standin_widget *add_screen(const char *name, const char *title)
{
    standin_widget *screen = ADD(NULL, "obj", name, "", 0, 0, 800, 480);
    ADD(screen, "label", "title", title, *title ? 140 : 28, 30, 300, 24);
    if (*title) ADD(screen, "button", "btn_back", "Back", 24, 18, 96, 48);
    return screen;
}

standin_widget *standin_named(const char *name)
{
    standin_widget *widget = standin.widgets;
    while (strcmp(widget->name, name) != 0) widget++;
    return widget;
}

void standin_refresh(void)
{
    int32_t room = standin.readings[STANDIN_READINGS - 1], excess = room - 10 * standin.target;
    bool heating = standin.mode == 0 && excess < -20 * eco, cooling = standin.mode == 1 && excess > 20 * eco;
    show_degrees("dial_value", 10 * standin.target, false);
    show_degrees("target_value", 10 * standin.target, false);
    show_degrees("room_temp", room, true);
    set_text(standin_named("title")->text, standin.room_name);
    set_text(standin_named("status")->text, heating ? "Heating" : cooling ? "Cooling" : "Idle");
    set_text(standin_named("mode")->text, standin_modes[standin.mode]);
    standin_named("working")->hidden = !heating && !cooling;
    standin_named("dial")->disabled = standin_named("btn_up")->disabled = locked;
    standin_named("btn_down")->disabled = locked;
}

static void restore_defaults(void)
{
    standin.target = 21;
    standin.mode = eco = locked = 0;
    set_text(standin.room_name, "Living room");
    set_text(standin_named("room_name")->text, "");
}

static bool fake_sensor(const char *text)
{
    int32_t whole, tenth = 0;
    if (!lvs_parse_int(&text, &whole) || whole < 0 || whole > 60) return false;
    if (*text == '.' && (text++, !lvs_parse_int(&text, &tenth) || tenth < 0 || tenth > 9)) return false;
    if (*text) return false;
    memmove(standin.readings, standin.readings + 1, sizeof standin.readings - sizeof(int32_t));
    standin.readings[STANDIN_READINGS - 1] = 10 * whole + tenth;
    if (whole < 5) standin_log("[Warn] frost risk\n");
    standin_refresh();
    return true;
}

void standin_build(void)
{
    static const int32_t readings[] = {172, 168, 170, 184, 199, 208, 204, 197, 202, 211, 218, 215};
    standin = (standin_state){.display = standin.display};
    memcpy(standin.readings, readings, sizeof readings);
    editing = false;
    standin_widget *in = standin.screen = add_screen("home", "");
    ADD(in, "button", "btn_schedule", "Schedule", 492, 18, 136, 48);
    ADD(in, "button", "btn_settings", "Settings", 640, 18, 136, 48);
    ADD(in, "arc", "dial", "", 64, 240, 300, 30)->value = &standin.target;
    ADD(in, "label", "dial_value", "", 170, 190, 120, 24);
    ADD(in, "button", "btn_down", "-", 110, 388, 96, 48);
    ADD(in, "button", "btn_up", "+", 222, 388, 96, 48);
    ADD(in, "label", "room_temp", "", 440, 150, 160, 24);
    ADD(in, "label", "status", "", 640, 150, 120, 24);
    ADD(in, "spinner", "working", "", 724, 104, 32, 32);
    ADD(in, "chart", "history", "", 440, 278, 316, 158);

    in = add_screen("settings", "Settings");
    ADD(in, "label", "target_value", "", 300, 100, 100, 24);
    ADD(in, "slider", "target", "", 64, 158, 300, 14)->value = &standin.target;
    ADD(in, "dropdown", "mode", "", 254, 220, 130, 44)->value = &standin.mode;
    ADD(in, "switch", "eco", "", 332, 304, 52, 30)->value = &eco;
    ADD(in, "checkbox", "child_lock", "Child lock", 44, 380, 150, 26)->value = &locked;
    ADD(in, "textarea", "room_name", "", 440, 136, 316, 44);
    ADD(in, "button", "btn_reset", "Reset settings", 440, 388, 316, 48);
    ADD(in, "keyboard", "keyboard", "", 0, 240, 800, 240)->hidden = true;
    ADD(in, "dropdown-list", "modes", "", 254, 264, 130, 3 * STANDIN_ROW)->hidden = true;
    standin.focused = standin_named("target");

    in = add_screen("schedule", "Schedule");
    ADD(in, "label", "wake_time", "Never", 440, 150, 160, 24);
    in = ADD(in, "obj", "hours", "", 24, 84, 380, 372);
    in->scroll_max = 24 * 60 + 28 - 372;
    for (int hour = 0; hour < 24; hour++) {
        char text[] = {(char)('0' + hour / 10), (char)('0' + hour % 10), ':', '0', '0', 0};
        ADD(in, "button", "", text, 20, 20 + 60 * hour, 340, 48);
    }

    standin.top = ADD(NULL, "obj", "", "", 0, 0, 800, 480);
    dialog = ADD(NULL, "msgbox_backdrop", "", "", 0, 0, 800, 480);
    in = ADD(dialog, "msgbox", "confirm_dialog", "", 210, 160, 380, 160);
    ADD(in, "label", "", "Restore all settings?", 20, 40, 340, 24);
    ADD(in, "msgbox_footer_button", "btn_cancel", "Cancel", 40, 100, 130, 48);
    ADD(in, "msgbox_footer_button", "btn_confirm", "Restore", 210, 100, 130, 48);

    restore_defaults();
    standin_refresh();
    lvvsim_action("sensor", fake_sensor);
    lvvsim_subject("target", &standin.target);
    lvvsim_subject("room_name", standin.room_name);
}

static void show_screen(const char *name)
{
    standin.screen = standin_named(name);
    standin.loading_until = lvs_port_now() + 200;
}

static void set_target(int32_t degrees) { standin.target = LVS_MAX(10, LVS_MIN(degrees, 30)); }

static void edit_name(uint32_t key)
{
    char *text = standin_named("room_name")->text;
    size_t size = strlen(text);
    if (key == '\n' && size) set_text(standin.room_name, text);
    if (key == '\n') standin_named("keyboard")->hidden = true;
    if (key == '\b') {
        while (size && (text[--size] & 0xc0) == 0x80) continue;
    }
    for (; key >= ' ' && size + 4 < sizeof standin.room_name; key >>= 8) text[size++] = (char)key;
    text[size] = 0;
}

static int32_t part_at(standin_widget *widget, lvs_point point)
{
    lvs_rect area;
    for (int32_t index = 0; lvs_port_part(widget, index, &area); index++) {
        if (lvs_intersect(&area, &(lvs_rect){point.x, point.y, point.x, point.y})) return index;
    }
    return 0;
}

static void click(standin_widget *widget, lvs_point point, bool is_long)
{
    const char *name = widget->name;
    if (!strcmp(name, "btn_settings") || !strcmp(name, "btn_schedule")) show_screen(name + 4);
    if (!strcmp(name, "btn_back")) show_screen("home");
    if (!strcmp(name, "btn_up")) set_target(is_long ? 30 : standin.target + 1);
    if (!strcmp(name, "btn_down")) set_target(standin.target - 1);
    if (!strcmp(name, "btn_reset")) dialog->parent = standin.top;
    if (!strcmp(name, "btn_cancel") || !strcmp(name, "btn_confirm")) dialog->parent = NULL;
    if (!strcmp(name, "btn_confirm")) {
        restore_defaults();
        standin_log("[User] settings restored\n");
    }
    if (widget->parent == standin_named("hours")) set_text(standin_named("wake_time")->text, widget[1].text);
    if (widget->value == &eco || widget->value == &locked) *widget->value = !*widget->value;
    if (standin_is(widget, "textarea")) standin_named("keyboard")->hidden = false;
    if (standin_is(widget, "dropdown-list")) standin.mode = part_at(standin_named("mode"), point);
    standin_named("modes")->hidden = !standin_is(widget, "dropdown") || !standin_named("modes")->hidden;
    if (standin_is(widget, "keyboard")) {
        int32_t key = part_at(widget, point);
        edit_name(key == STANDIN_KEYS - 1   ? '\n'
                  : key == STANDIN_KEYS - 2 ? '\b'
                                            : (uint8_t)*standin_keys[key]);
    }
}

void lvs_port_pointer(lvs_point point, bool down, bool at_once)
{
    static lvs_point start, last;
    static uint32_t since;
    static bool dragged;
    standin_widget *widget = standin.pressed, *hours = standin_named("hours");
    (void)at_once;
    if (down && !widget) {
        widget = standin.pressed = lvs_port_hit(&point);
        start = last = point;
        since = lvs_port_now();
        dragged = false;
    }
    if (!down) standin.pressed = NULL;
    if (!widget || widget->disabled) return;
    if (widget->value || standin_is(widget, "textarea")) standin.focused = widget;
    dragged |= LVS_ABS(point.x - start.x) >= 10 || LVS_ABS(point.y - start.y) >= 10;
    if (widget->value == &standin.target) {
        set_target(10 + ((point.x - lvs_port_box(widget).x1) * 20 + widget->width / 2) / widget->width);
    } else if (dragged && lvs_is_inside(widget, hours)) {
        hours->scroll = (int16_t)LVS_MAX(0, LVS_MIN(hours->scroll + last.y - point.y, hours->scroll_max));
    } else if (!down && !dragged) {
        click(widget, point, lvs_port_now() - since >= 400);
    } else if (!down && standin.screen == standin.widgets && start.x - point.x > 50) {
        show_screen("schedule");
    }
    last = point;
    standin_refresh();
}

static void hit_key(uint32_t key)
{
    enum { RIGHT = 19, LEFT = 20, NEXT = 9, PREV = 11 };
    standin_widget *focused = standin.focused, *first = standin_named("target");
    if (key == NEXT || key == PREV) {
        standin.focused = first + (focused - first + (key == NEXT ? 1 : 5)) % 6;
    } else if (standin_is(focused, "textarea")) {
        edit_name(key);
    } else if (focused->value == &standin.target) {
        set_target(standin.target + (key == RIGHT) - (key == LEFT));
    } else if (key == '\n') {
        click(focused, (lvs_point){0, 0}, false);
    }
    standin_refresh();
}

void lvs_port_describe_focus(lvs_input input, lvs_widget widget)
{
    standin_widget *first = standin_named("target"), *it = widget;
    lvs_id("group", it >= first && it < first + 6 ? first : NULL);
    lvs_id("focused", standin.focused);
    lvs_id("device_group", first);
    lvs_bool("editing", input == LVS_ENCODER && editing);
}

void lvs_port_press(lvs_input input, uint32_t code, bool down)
{
    int32_t steps = input == LVS_ENCODER ? (int32_t)code : 0;
    if (steps) hit_key(editing ? (steps > 0 ? 19 : 20) : (steps > 0 ? '\t' : '\v'));
    if (down && input == LVS_ENCODER && standin.focused->value == &standin.target) editing = !editing;
    if (down) hit_key(input == LVS_ENCODER ? '\n' : code);
}
