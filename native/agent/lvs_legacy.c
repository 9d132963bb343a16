/* The commands of LVV's wire protocol that LvvSim's own host has no other form for. */
#include "lvs_agent.h"

#include <string.h>

/* Replies and returns NULL if nothing has the request's name or auto-path. */
static lvs_widget named_widget(void)
{
    const char *name = lvs_arg_string("name");
    lvs_walk walk;
    for (int by_path = 0; name && *name && by_path < 2; by_path++) {
        for (lvs_widget widget = lvs_walk_first(&walk, NULL); widget; widget = lvs_walk_next(&walk)) {
            if (by_path ? lvs_has_auto_path(widget, name) : !strcmp(lvs_port_name(widget), name)) {
                lvs_port_select(lvs_port_display_of(widget));
                return widget;
            }
        }
    }
    lvs_reply_error("Widget not found", NULL);
    return NULL;
}

void lvs_cmd_get_tree(void)
{
    lvs_walk walk;
    uint32_t open = 0;
    lvs_reply_open();
    for (lvs_widget widget = lvs_walk_first(&walk, NULL); widget; widget = lvs_walk_next(&walk)) {
        /* The layers follow the screen's own children. */
        uint32_t depth = walk.depth + (walk.root != LVS_SCREEN);
        for (; open > depth; open--) {
            lvs_close(']');
            lvs_close('}');
        }
        lvs_open(open ? NULL : "tree", '{');
        lvs_node_fields(widget, LVS_BRIEF);
        lvs_open("children", '[');
        open++;
    }
    for (; open; open--) {
        lvs_close(']');
        lvs_close('}');
    }
    lvs_reply_close();
}

void lvs_cmd_find(void)
{
    lvs_widget widget = named_widget();
    if (!widget) return;
    lvs_reply_open();
    lvs_node("widget", widget, LVS_BRIEF);
    lvs_reply_close();
}

void lvs_cmd_get_props(void)
{
    lvs_widget widget = named_widget();
    if (!widget) return;
    lvs_reply_open();
    lvs_node_fields(widget, LVS_STATE);
    lvs_reply_close();
}

void lvs_cmd_click(void)
{
    lvs_widget widget = named_widget();
    if (!widget) return;
    lvs_aim aim;
    lvs_rect box = lvs_port_box(widget);
    const char *obstacle = lvs_aim_at(widget, &box, true, &aim);
    if (obstacle) {
        lvs_reply_open();
        lvs_bools("success received", 1);
        lvs_string("obstacle", obstacle);
        lvs_reply_close();
        return;
    }
    lvs_start_touch(&(lvs_touch){.path = {aim.point.x, aim.point.y, LVS_CLICK_MS},
                                 .points = 1,
                                 .count = 1,
                                 .release = true,
                                 .report_received = true,
                                 .expect = (uintptr_t)aim.by});
}

static void touch_as_asked(int32_t hold_ms, bool release, bool moves)
{
    lvs_touch touch = {.path = {lvs_arg_coordinate("x"), lvs_arg_coordinate("y"), hold_ms},
                       .points = 1,
                       .count = 1,
                       .release = release};
    if (moves) {
        touch.path[3] = lvs_arg_coordinate("x_end");
        touch.path[4] = lvs_arg_coordinate("y_end");
        touch.path[5] = lvs_arg_ms("duration", 300);
        touch.points = 2;
    }
    if (!lvs_args_refused()) lvs_start_touch(&touch);
}

void lvs_cmd_click_at(void)
{
    touch_as_asked(LVS_CLICK_MS, true, false);
}

void lvs_cmd_press(void)
{
    touch_as_asked(0, false, false);
}

void lvs_cmd_swipe(void)
{
    touch_as_asked(0, true, true);
}

static bool equals_ignoring_case(const char *text, const char *upper)
{
    for (; *upper; text++, upper++) {
        if (*text != *upper && *text != *upper + ('a' - 'A')) return false;
    }
    return !*text;
}

void lvs_cmd_key(void)
{
    /* Each name comes after its key's code. */
    static const char keys[] =
        "\021UP\0\022DOWN\0\023RIGHT\0\024LEFT\0\033ESC\0\177DEL\0\010BACKSPACE\0\012ENTER\0"
        "\011NEXT\0\013PREV\0\002HOME\0\003END\0";
    const char *name = lvs_arg_string("key");
    int32_t ms = lvs_arg_ms("ms", LVS_CLICK_MS);
    int32_t code = lvs_arg_int("code", -1, -1, INT32_MAX);
    lvs_input input = lvs_arg_has("button") ? LVS_BUTTONS : LVS_KEYPAD;
    if (lvs_args_refused()) return;
    /* NOLINTNEXTLINE(clang-analyzer-core.uninitialized.Branch): it does not see the empty name at the end */
    for (const char *key = keys; name && *key; key += strlen(key) + 1) {
        if (equals_ignoring_case(name, key + 1)) code = (uint8_t)*key;
    }
    if (code < 0) {
        lvs_reply_error("Unknown key", NULL);
    } else {
        lvs_start_press(input, (uint32_t)code, ms);
    }
}
