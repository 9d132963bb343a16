/* Answers the agent's questions about the stand-in's widgets. */
#include "standin.h"

bool standin_is(const standin_widget *widget, const char *type) { return !strcmp(widget->type, type); }

lvs_widget lvs_port_root(int which)
{
    return which == LVS_SCREEN ? standin.screen : which == LVS_LAYER_TOP ? standin.top : NULL;
}

lvs_widget lvs_port_root_of(int display, int which) { return display ? NULL : lvs_port_root(which); }
void lvs_port_select(int display) { (void)display; }
bool lvs_port_has_display(int display) { return !display; }
int lvs_port_display_of(lvs_widget widget) { return (void)widget, 0; }
bool lvs_port_paints(lvs_widget widget) { return widget; }
int32_t lvs_port_clip_radius(lvs_widget widget) { return (void)widget, 0; }
int32_t lvs_port_pressed_part(lvs_widget widget) { return (void)widget, -1; }
lvs_point lvs_port_untransform(lvs_widget widget, lvs_point point) { return (void)widget, point; }
lvs_widget lvs_port_parent(lvs_widget widget) { return ((standin_widget *)widget)->parent; }
const char *lvs_port_type(lvs_widget widget) { return ((standin_widget *)widget)->type; }
const char *lvs_port_name(lvs_widget widget) { return ((standin_widget *)widget)->name; }
bool lvs_port_transparent(lvs_widget widget) { return !widget; }
bool lvs_port_loosely_visible(lvs_widget widget) { return !widget; }
lvs_rect lvs_port_viewport(lvs_widget widget) { return lvs_port_box(widget); }
void lvs_port_transform(lvs_widget widget, lvs_rect *area) { (void)widget, (void)area; }
bool lvs_port_opaque_at(lvs_widget widget, lvs_point point) { return (void)point, !widget; }
void lvs_port_forget_clicks(void) {}
void lvs_port_lose_press(void) { standin.pressed = NULL, standin_refresh(); }
void lvs_port_layout(void) {}
lvs_widget lvs_port_focus(lvs_input input) { return (void)input, standin.focused; }
bool lvs_port_keys_heard(void) { return false; }
uint32_t lvs_port_long_press_ms(void) { return 400; }
void lvs_port_lock(bool on) { (void)on; }
bool lvs_port_pinch(lvs_point first, lvs_point second, bool down)
{
    return (void)first, (void)second, down && false;
}
const char *lvs_port_approach(int count) { return (void)count, NULL; }
bool lvs_port_awaits_app(const char **problem) { return (*problem = NULL) != NULL; }
lvs_display lvs_port_display(void) { return standin.display; }
const char *lvs_port_capture_blocked(void) { return NULL; }
bool lvs_port_free_memory(uint32_t *bytes) { return (*bytes = 0) != 0; }

lvs_widget lvs_port_child(lvs_widget widget, uint32_t index)
{
    for (size_t i = 0; i < standin.count; i++) {
        if (standin.widgets[i].parent == widget && !index--) return &standin.widgets[i];
    }
    return NULL;
}

lvs_kind lvs_port_kind(lvs_widget widget)
{
    if (standin_is(widget, "label")) return LVS_LABEL;
    if (strstr(lvs_port_type(widget), "button")) return LVS_BUTTON;
    return standin_is(widget, "obj") ? LVS_CONTAINER : LVS_CONTROL;
}

const char *lvs_port_text(lvs_widget widget, uint32_t piece, size_t *size)
{
    const char *text = ((standin_widget *)widget)->text;
    *size = strlen(text);
    return piece || !*size ? NULL : text;
}

unsigned lvs_port_flags(lvs_widget widget)
{
    const standin_widget *it = widget;
    return (it->hidden ? LVS_HIDDEN : 0U) | (it->disabled ? LVS_DISABLED : 0U) | LVS_CHAINS_X | LVS_CHAINS_Y |
           (standin_is(it, "label") || it == standin.top ? 0U : LVS_CLICKABLE);
}

lvs_rect lvs_port_box(lvs_widget widget)
{
    const standin_widget *it = widget;
    int32_t x = it->x, y = it->y;
    for (const standin_widget *above = it->parent; above; above = above->parent) {
        x += above->x;
        y += above->y - above->scroll;
    }
    return (lvs_rect){x, y, x + it->width - 1, y + it->height - 1};
}

lvs_rect lvs_port_scroll_room(lvs_widget widget)
{
    const standin_widget *it = widget;
    return (lvs_rect){0, it->scroll, 0, it->scroll_max - it->scroll};
}

lvs_widget lvs_port_hit(lvs_point *point)
{
    lvs_walk walk;
    lvs_widget hit = NULL;
    for (lvs_widget widget = lvs_walk_first(&walk, NULL); widget; widget = lvs_walk_next(&walk)) {
        lvs_rect area = lvs_port_box(widget);
        bool there = lvs_intersect(&area, &(lvs_rect){point->x, point->y, point->x, point->y});
        if (there && lvs_receiver(widget) == widget && lvs_clip_to_screen(widget, &area) &&
            !lvs_hider(widget)) {
            hit = widget;
        }
    }
    return hit;
}

static void write_strings(const char *key, const char *const *strings, size_t count)
{
    lvs_open(key, '[');
    for (size_t i = 0; i < count; i++) lvs_string(NULL, strings[i]);
    lvs_close(']');
}

void lvs_port_describe(lvs_widget widget, bool styles)
{
    const standin_widget *it = widget;
    (void)styles;
    lvs_bool("checked", (standin_is(it, "switch") || standin_is(it, "checkbox")) && *it->value);
    lvs_bool("focused", it == standin.focused);
    lvs_bool("pressed", it == standin.pressed);
    lvs_int("scroll_x", 0);
    lvs_int("scroll_y", it->scroll);
    if (it->value == &standin.target) {
        lvs_int("value", standin.target);
        lvs_int("min", 10);
        lvs_int("max", 30);
    }
    if (standin_is(it, "textarea") || standin_is(it, "dropdown")) lvs_string("value", it->text);
    if (standin_is(it, "keyboard")) write_strings("buttons", standin_keys, STANDIN_KEYS);
    if (standin_is(it, "dropdown")) {
        write_strings("options", standin_modes, LVS_COUNT(standin_modes));
        lvs_int("selected", standin.mode);
        lvs_bool("open", !standin_named("modes")->hidden);
    }
    if (!standin_is(it, "chart")) return;
    lvs_open("series", '[');
    lvs_open(NULL, '[');
    for (int i = 0; i < STANDIN_READINGS; i++) lvs_int(NULL, standin.readings[i]);
    lvs_close(']');
    lvs_close(']');
}

lvs_widget lvs_port_part(lvs_widget widget, int32_t index, lvs_rect *area)
{
    bool is_key = standin_is(widget, "keyboard");
    if (index >= (is_key ? STANDIN_KEYS : standin_is(widget, "dropdown") ? 3 : 0)) return NULL;
    if (!is_key) widget = standin_named("modes");
    lvs_rect box = lvs_port_box(widget);
    int32_t x = box.x1 + (is_key ? index % 10 * 80 : 0),
            y = box.y1 + (is_key ? index / 10 * 80 : index * STANDIN_ROW);
    *area = (lvs_rect){x, y, is_key ? x + 75 : box.x2, y + (is_key ? 75 : STANDIN_ROW - 3)};
    return widget;
}

bool lvs_port_item(lvs_widget widget, uint32_t index, bool extras, lvs_item *item)
{
    (void)extras;
    return (void)widget, (void)index, (void)item, false;
}

bool lvs_port_knob(lvs_widget widget, int32_t value, lvs_rect *area)
{
    lvs_rect box = lvs_port_box(widget);
    int32_t x = box.x1 + (LVS_MAX(10, LVS_MIN(value, 30)) - 10) * (box.x2 - box.x1) / 20;
    *area = (lvs_rect){x, box.y1, x, box.y2};
    return ((standin_widget *)widget)->value == &standin.target;
}

bool lvs_port_busy(void **what)
{
    *what = standin.screen;
    return (int32_t)(standin.loading_until - lvs_port_now()) > 0;
}

const char *lvs_port_input_blocked(lvs_input input, bool *passing)
{
    void *what;
    *passing = lvs_port_busy(&what);
    if (input == LVS_BUTTONS) return "no button device";
    return *passing ? "a screen is still loading" : NULL;
}

void lvs_port_init(void) { standin_build(); }

void lvs_port_introduce(void)
{
    lvs_string("toolkit", "stand-in");
    lvs_string("toolkit_version", "");
    lvs_open("capabilities", '[');
    lvs_string(NULL, "logs");
    lvs_string(NULL, "names");
}

bool lvs_port_has_subjects(void) { return true; }

bool lvs_port_subject_read(void *subject)
{
    if (subject == &standin.target) lvs_int("value", standin.target);
    if (subject == standin.room_name) lvs_string("value", standin.room_name);
    return true;
}

const char *lvs_port_subject_write(void *subject, const char *text)
{
    int32_t number;
    if (subject == standin.room_name) {
        if (strlen(text) >= sizeof standin.room_name) return "the text does not fit the subject's buffer";
        memcpy(subject, text, strlen(text) + 1);
    } else {
        if (!lvs_parse_int(&text, &number) || *text || number < 10 || number > 30)
            return "the subject holds 10 to 30";
        standin.target = number;
    }
    standin_refresh();
    return NULL;
}
