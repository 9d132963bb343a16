/* Describes widgets, and finds them without moving the whole tree. */
#include "lvs_agent.h"

#include <string.h>

/* Where the last counts of same-typed siblings stopped, so that long lists are not counted afresh for each
 * child. Valid for one request. */
static struct {
    lvs_widget parent;
    const char *type;
    uint32_t position, count;
} tallies[4];
static size_t next_tally;

void lvs_tree_forget(void)
{
    memset(tallies, 0, sizeof tallies);
}

static uint32_t index_among_type(lvs_widget widget)
{
    enum { WORTH_KEEPING = 16 };
    lvs_widget parent = lvs_port_parent(widget), sibling;
    const char *type = lvs_port_type(widget);
    if (!parent) return 0;
    size_t slot = 0;
    while (slot < LVS_COUNT(tallies) && (tallies[slot].parent != parent || tallies[slot].type != type))
        slot++;
    bool kept = slot < LVS_COUNT(tallies);
    uint32_t position = kept ? tallies[slot].position : 0, count = kept ? tallies[slot].count : 0;
    while ((sibling = lvs_port_child(parent, position)) != widget) {
        count = sibling ? count + !strcmp(lvs_port_type(sibling), type) : 0;
        position = sibling ? position + 1 : 0;
    }
    if (position >= WORTH_KEEPING) {
        if (!kept) slot = next_tally++ % LVS_COUNT(tallies);
        tallies[slot].parent = parent;
        tallies[slot].type = type;
        tallies[slot].position = position;
        tallies[slot].count = count;
    }
    return count;
}

/* The widget whose own text stands for this one: itself, else its first label child. */
static lvs_widget text_source(lvs_widget widget)
{
    size_t size;
    lvs_widget child;
    if (lvs_port_text(widget, 0, &size)) return widget;
    for (uint32_t i = 0; (child = lvs_port_child(widget, i)) != NULL; i++) {
        if (lvs_port_kind(child) == LVS_LABEL) return child;
    }
    return widget;
}

static bool text_equals(lvs_widget source, const char *text, size_t text_size)
{
    const char *piece;
    size_t size;
    for (uint32_t i = 0; (piece = lvs_port_text(source, i, &size)) != NULL; i++) {
        if (size > text_size || memcmp(piece, text, size) != 0) return false;
        text += size;
        text_size -= size;
    }
    return text_size == 0;
}

static void add_text(lvs_widget source)
{
    const char *piece;
    size_t size;
    for (uint32_t i = 0; (piece = lvs_port_text(source, i, &size)) != NULL; i++) lvs_string_add(piece, size);
}

/* A control's own text changes as it is used, so only a label's goes into an auto-path. */
static bool has_path_text(lvs_widget source)
{
    lvs_kind kind = lvs_port_kind(source);
    return (kind == LVS_LABEL || kind == LVS_CAPTION) && !text_equals(source, "", 0);
}

bool lvs_has_auto_path(lvs_widget widget, const char *path)
{
    const char *type = lvs_port_type(widget);
    size_t skipped = strlen(type), size = strlen(path);
    if (strncmp(path, type, skipped) != 0) return false;
    if (size == skipped) return widget == lvs_port_root(LVS_SCREEN);
    if (path[skipped] != '[' || path[size - 1] != ']' || size == skipped + 2) return false;
    const char *inner = path + skipped + 1;
    lvs_widget source = text_source(widget);
    if (has_path_text(source)) return text_equals(source, inner, size - skipped - 2);
    int32_t index;
    return lvs_parse_int(&inner, &index) && inner == path + size - 1 && lvs_port_parent(widget) &&
           (uint32_t)index == index_among_type(widget);
}

static void write_auto_path(lvs_widget widget, lvs_widget source, uint32_t index)
{
    const char *name = lvs_port_name(widget), *start = *name ? name : lvs_port_type(widget);
    lvs_string_open("auto_path");
    lvs_string_add_text(start);
    if (!*name && lvs_port_parent(widget)) {
        lvs_string_add_text("[");
        if (has_path_text(source)) {
            add_text(source);
        } else {
            lvs_string_add_number(index);
        }
        lvs_string_add_text("]");
    }
    lvs_string_close();
}

static void write_layer(lvs_widget widget)
{
    static const char names[][sizeof "system"] = {"top", "system", "bottom"};
    while (lvs_port_parent(widget)) widget = lvs_port_parent(widget);
    for (int root = LVS_LAYER_TOP; root < LVS_ROOTS; root++) {
        if (lvs_port_root(root) == widget) lvs_string("layer", names[root - LVS_LAYER_TOP]);
    }
}

static void write_box(const char *keys, const lvs_rect *box)
{
    lvs_ints(keys, box->x1, box->y1, box->x2 - box->x1 + 1, box->y2 - box->y1 + 1);
}

/* Where a widget is, or with `parent` the same as `widget`, one of its items. `shown` is what that leaves of
 * the box. Returns whether it is visible. */
static bool write_place(lvs_widget widget, const lvs_rect *laid_out, lvs_rect shown, lvs_widget parent,
                        uint32_t index)
{
    int display = lvs_port_display_of(widget);
    lvs_port_select(display);
    lvs_rect box = *laid_out;
    lvs_to_screen(widget, &box);
    write_box("x y width height", &box);
    if (memcmp(&box, laid_out, sizeof box) != 0) write_box("laid_x laid_y laid_width laid_height", laid_out);
    lvs_sight sight = lvs_hider(widget) ? LVS_OUTSIDE : lvs_clip_to_screen(widget, &shown);
    bool is_scaled_away = (box.x2 <= box.x1 && laid_out->x2 > laid_out->x1) ||
                          (box.y2 <= box.y1 && laid_out->y2 > laid_out->y1);
    bool is_blank = sight == LVS_IN_VIEW && (is_scaled_away || lvs_is_blank(widget));
    if (is_blank || sight == LVS_IN_CORNER) lvs_string("unseen", is_blank ? "blank" : "corner");
    bool visible = sight == LVS_IN_VIEW && !is_blank;
    lvs_bool("visible", visible);
    lvs_bool("clickable", lvs_port_flags(widget) & LVS_CLICKABLE);
    lvs_id("parent", parent);
    lvs_unsigned("index", index);
    if (display) lvs_int("display", display);
    write_layer(widget);
    return visible;
}

static void write_identity(const void *id, const char *type, const char *name)
{
    lvs_id("id", id);
    lvs_string("type", type);
    lvs_string("name", name);
}

void lvs_node_fields(lvs_widget widget, int detail)
{
    lvs_widget source = text_source(widget);
    lvs_rect box = lvs_port_box(widget);
    uint32_t index = index_among_type(widget);

    write_identity(widget, lvs_port_type(widget), lvs_port_name(widget));
    write_auto_path(widget, source, index);
    lvs_string_open("text");
    add_text(source);
    lvs_string_close();
    if (lvs_port_flags(source) & LVS_RECOLORED) lvs_bool("recolor", true);
    bool visible = write_place(widget, &box, box, lvs_port_parent(widget), index);
    if (!visible && lvs_port_loosely_visible(widget)) lvs_bool("lvgl_visible", true);
    if (detail == LVS_BRIEF) return;
    lvs_bool("disabled", lvs_disabler(widget) != NULL);
    lvs_port_describe(widget, detail == LVS_STYLES);
}

void lvs_node(const char *key, lvs_widget widget, int detail)
{
    lvs_open(key, '{');
    lvs_node_fields(widget, detail);
    lvs_close('}');
}

/* Its auto-path is its type and its text, which the host joins. */
void lvs_item_node(const char *key, lvs_widget owner, uint32_t index, const lvs_item *item)
{
    lvs_rect shown = item->box;
    lvs_clip_by(owner, &shown);
    if (item->hidden) shown.x2 = shown.x1 - 1;
    lvs_open(key, '{');
    write_identity(item->id, item->type, NULL);
    lvs_string("text", item->text);
    write_place(owner, &item->box, shown, owner, index);
    bool disabled = item->disabled || lvs_disabler(owner);
    lvs_bools("item disabled checked recolor extra",
              1U | (unsigned)disabled << 1 | (unsigned)item->checked << 2 | (unsigned)item->recolored << 3 |
                  (unsigned)item->extra << 4);
    lvs_close('}');
}

static lvs_widget only_one_named(const char *name)
{
    lvs_walk walk;
    lvs_widget found = NULL;
    for (lvs_widget widget = lvs_walk_first(&walk, NULL); widget; widget = lvs_walk_next(&walk)) {
        if (strcmp(lvs_port_name(widget), name) != 0) continue;
        if (found) return NULL;
        found = widget;
    }
    return found;
}

lvs_widget lvs_requested_widget(void)
{
    const char *name = lvs_arg_string("name");
    uintptr_t id = lvs_arg_id("id");
    if (lvs_args_refused()) return NULL;
    lvs_widget widget = name && !id ? only_one_named(name) : lvs_find_id(id);
    if (widget) {
        lvs_port_select(lvs_port_display_of(widget));
    } else {
        lvs_reply_bools("gone", 1);
    }
    return widget;
}

/* What a query asks for. A field that is not set matches all. */
typedef struct {
    const char *name, *type, *text;
    uintptr_t id;
    bool extras;
} filter;

static bool differs(const char *wanted, const char *actual)
{
    return wanted && strcmp(wanted, actual) != 0;
}

static bool matches(const filter *wanted, lvs_widget widget)
{
    if (wanted->id && (uintptr_t)widget != wanted->id) return false;
    if (wanted->name && differs(wanted->name, lvs_port_name(widget))) return false;
    if (wanted->type && differs(wanted->type, lvs_port_type(widget))) return false;
    if (!wanted->text) return true;
    /* Only the host reads markup. */
    lvs_widget source = text_source(widget);
    return text_equals(source, wanted->text, strlen(wanted->text)) ||
           (lvs_port_flags(source) & LVS_RECOLORED);
}

static void write_matching_items(const filter *wanted, lvs_widget owner)
{
    lvs_item item;
    for (uint32_t i = 0; !wanted->name && lvs_port_item(owner, i, wanted->extras, &item); i++) {
        if (item.extra && (item.hidden || lvs_hider(owner))) continue;
        if (wanted->id && (uintptr_t)item.id != wanted->id) continue;
        if (differs(wanted->type, item.type) || (!item.recolored && differs(wanted->text, item.text)))
            continue;
        lvs_item_node(NULL, owner, i, &item);
    }
}

void lvs_cmd_query(void)
{
    filter wanted = {lvs_arg_string("name"), lvs_arg_string("type"), lvs_arg_string("text"), lvs_arg_id("id"),
                     lvs_arg_flag("extras", false)};
    int detail = (int)lvs_arg_int("detail", LVS_BRIEF, LVS_BRIEF, LVS_STYLES);
    uintptr_t within = lvs_arg_id("within");
    if (lvs_args_refused()) return;

    lvs_walk walk;
    lvs_widget start = within ? lvs_find_id(within) : NULL;
    lvs_widget widget = within && !start ? NULL : lvs_walk_first(&walk, start);
    lvs_reply_open();
    lvs_open("widgets", '[');
    for (; widget; widget = lvs_walk_next(&walk)) {
        if (widget != start && matches(&wanted, widget)) lvs_node(NULL, widget, detail);
        write_matching_items(&wanted, widget);
    }
    lvs_close(']');
    lvs_reply_close();
}
