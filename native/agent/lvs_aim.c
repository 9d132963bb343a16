/* Decides where a finger must go to reach or to scroll a widget, and what is in its way. */
#include "lvs_agent.h"

enum { GRID = 9 };

static lvs_point grid_point(const lvs_rect *area, int cell)
{
    return (lvs_point){area->x1 + (area->x2 - area->x1) * (1 + 8 * (cell % GRID)) / (8 * GRID - 6),
                       area->y1 + (area->y2 - area->y1) * (1 + 8 * (cell / GRID)) / (8 * GRID - 6)};
}

static lvs_widget opaque_below(lvs_widget start, lvs_point point)
{
    lvs_walk walk;
    lvs_widget widget = start ? lvs_walk_first(&walk, start) : NULL;
    while (widget) {
        lvs_point local = lvs_port_untransform(widget, point);
        lvs_rect pixel = {local.x, local.y, local.x, local.y};
        bool shows = lvs_clip_by(widget, &pixel) && !(lvs_port_flags(widget) & LVS_HIDDEN) &&
                     !lvs_port_transparent(widget);
        if (shows && lvs_port_opaque_at(widget, local)) return widget;
        widget = shows ? lvs_walk_next(&walk) : lvs_walk_past(&walk);
    }
    return NULL;
}

/* Touches pass through a widget that is not clickable, but a user cannot aim at what it hides. */
static lvs_widget painted_over(lvs_widget widget, lvs_point point)
{
    static const uint8_t drawn[] = {LVS_LAYER_BOTTOM, LVS_SCREEN, LVS_LAYER_TOP, LVS_LAYER_SYSTEM};
    lvs_widget cover = NULL, parent, sibling;
    for (; (parent = lvs_port_parent(widget)) != NULL; widget = parent) {
        for (uint32_t i = lvs_position(widget) + 1; !cover && (sibling = lvs_port_child(parent, i)); i++) {
            cover = opaque_below(sibling, point);
        }
    }
    bool above = false;
    for (size_t i = 0; i < LVS_COUNT(drawn) && !cover; i++) {
        if (above) cover = opaque_below(lvs_port_root(drawn[i]), point);
        above |= lvs_port_root(drawn[i]) == widget;
    }
    return cover;
}

static bool reaches(lvs_widget hit, lvs_widget receiver)
{
    while (hit && hit != receiver && (lvs_port_flags(hit) & LVS_BUBBLES)) hit = lvs_port_parent(hit);
    return hit == receiver;
}

/* A label or picture is clicked for the sake of what it sits on, which must then care about clicks. */
static bool passes_clicks_on(lvs_widget widget, lvs_widget receiver)
{
    if (!receiver || lvs_port_kind(widget) >= LVS_BUTTON) return false;
    for (; widget != receiver; widget = lvs_port_parent(widget)) {
        if (lvs_port_kind(widget) >= LVS_BUTTON) return false;
    }
    return lvs_port_kind(receiver) != LVS_CONTAINER ||
           (lvs_port_flags(receiver) & (LVS_LISTENED | LVS_BUBBLES));
}

/* A finger avoids a control that it can see on a card. It does not hunt for the live edge of a button, nor
 * guess that a bare container swallows it. */
static bool is_avoided(lvs_widget hit, lvs_widget widget, lvs_widget receiver)
{
    if (!lvs_is_inside(hit, widget) || lvs_port_kind(receiver) == LVS_BUTTON) return false;
    return lvs_port_kind(hit) >= LVS_BUTTON || (lvs_port_flags(hit) & LVS_LISTENED);
}

const char *lvs_aim_at(lvs_widget widget, const lvs_rect *spot, bool touch, lvs_aim *aim)
{
    lvs_rect area = *spot;
    lvs_widget receiver = lvs_receiver(widget);
    aim->by = lvs_hider(widget);
    if (aim->by) return lvs_port_flags(aim->by) & LVS_HIDDEN ? "hidden" : "transparent";
    aim->by = lvs_disabler(widget);
    if (aim->by) return "disabled";
    if (area.x2 < area.x1 || area.y2 < area.y1) return "empty";
    if (lvs_clip_to_screen(widget, &area) != LVS_IN_VIEW) return "out_of_view";
    aim->point = lvs_centre(&area);
    lvs_rect pixel = {aim->point.x, aim->point.y, aim->point.x, aim->point.y};
    if (lvs_clip_to_screen(NULL, &pixel) != LVS_IN_VIEW) return "out_of_view";
    if (!receiver || (touch && receiver != widget && !passes_clicks_on(widget, receiver)))
        return "not_clickable";

    lvs_widget hit = aim->by = lvs_port_hit(&aim->point);
    /* A sliver that peeks out from under a dialog does not justify leaving the centre. */
    bool may_search = is_avoided(hit, widget, receiver) || (lvs_port_flags(receiver) & LVS_SHAPED);
    for (int cell = 0; !reaches(hit, receiver) && (touch || !lvs_is_inside(hit, widget)); cell++) {
        if (!may_search || cell == GRID * GRID) return "covered";
        aim->point = grid_point(&area, cell);
        hit = lvs_port_hit(&aim->point);
    }
    aim->by = painted_over(widget, aim->point);
    /* A button's icon may lie over its label. */
    bool in_a_button = touch && receiver == lvs_port_parent(widget) && lvs_port_kind(receiver) == LVS_BUTTON;
    if (aim->by && !lvs_is_inside(aim->by, in_a_button ? receiver : widget)) return "covered";
    aim->by = hit;
    return NULL;
}

/* How far to scroll along one axis so that `low`..`high` shows inside `start`..`end`. */
static int32_t shortfall(int32_t low, int32_t high, int32_t start, int32_t end, bool centre)
{
    bool inside = low >= start && high <= end, fills = low <= start && high >= end;
    if (fills || (inside && !centre)) return 0;
    return (low + high) / 2 - (start + end) / 2;
}

/* Names the outermost ancestor that has to scroll: it goes first, to bring the inner ones within reach. For a
 * cell, `parent` is the table itself. */
static void write_scroll_wish(lvs_widget widget, lvs_widget parent, lvs_rect area, bool centre)
{
    lvs_widget scroller = NULL;
    lvs_point wish = {0, 0};
    bool is_partial = false;
    for (; parent; widget = parent, parent = lvs_port_parent(parent)) {
        if (widget != parent) {
            lvs_port_transform(widget, &area);
            if (lvs_port_flags(widget) & LVS_FLOATING) continue;
        }
        lvs_rect view = lvs_port_box(parent), room = lvs_port_scroll_room(parent);
        int32_t dx = shortfall(area.x1, area.x2, view.x1, view.x2, false);
        int32_t dy = shortfall(area.y1, area.y2, view.y1, view.y2, centre && !scroller);
        dx = LVS_MAX(-room.x1, LVS_MIN(dx, room.x2));
        dy = LVS_MAX(-room.y1, LVS_MIN(dy, room.y2));
        if (dx || dy) {
            scroller = parent;
            wish = (lvs_point){dx, dy};
        }
        area = (lvs_rect){area.x1 - dx, area.y1 - dy, area.x2 - dx, area.y2 - dy};
        /* A tile may allow one direction now, and the other from the next tile. */
        is_partial = !lvs_clip_by(parent, &area);
        if (is_partial && scroller != parent) return;
        if (is_partial) break;
    }
    if (!scroller) return;
    lvs_id("scroller", scroller);
    lvs_ints("dx dy partial", wish.x, wish.y, (int32_t)is_partial);
}

void lvs_cmd_aim(void)
{
    int32_t part = lvs_arg_int("part", -1, -1, INT32_MAX), value = lvs_arg_from("value", INT32_MIN);
    int32_t x = lvs_arg_int("x", 0, 0, INT32_MAX / 2), y = lvs_arg_int("y", 0, 0, INT32_MAX / 2);
    bool touch = lvs_arg_flag("touch", true);
    lvs_widget owner = lvs_requested_widget(), widget = owner;
    if (!owner) return;

    lvs_rect area = lvs_port_box(owner);
    lvs_item item;
    bool is_item = lvs_arg_has("item") && lvs_port_item(owner, (uint32_t)part, true, &item);
    if (is_item) {
        area = item.box;
    } else if (part >= 0) {
        widget = lvs_port_part(owner, part, &area);
    }
    if (lvs_arg_has("value") && !lvs_port_knob(owner, value, &area)) widget = NULL;
    if (lvs_arg_has("x")) area = (lvs_rect){area.x1 + x, area.y1 + y, area.x1 + x, area.y1 + y};
    if (!widget) {
        lvs_reply_error("the widget has no such part", NULL);
        return;
    }

    bool passing;
    void *moving;
    const char *blocked = lvs_port_input_blocked(LVS_POINTER, &passing);
    lvs_aim aim;
    bool is_inner = part >= 0 && widget == owner;
    lvs_rect shown = area;
    bool is_scrolled_away = is_inner && !lvs_clip_by(owner, &shown);
    const char *obstacle = lvs_aim_at(widget, is_scrolled_away ? &area : &shown, touch, &aim);
    if (is_scrolled_away && !lvs_hider(owner)) obstacle = "out_of_view";
    lvs_reply_open();
    if (is_item) {
        if (item.hidden || item.disabled) {
            obstacle = item.hidden ? "hidden" : "disabled";
            aim.by = NULL;
        }
        lvs_item_node("widget", owner, (uint32_t)part, &item);
    } else {
        lvs_node("widget", owner, LVS_BRIEF);
    }
    if (blocked) lvs_string("blocked", blocked);
    lvs_bool("busy", lvs_port_busy(&moving));
    if (obstacle) {
        lvs_string("obstacle", obstacle);
        if (aim.by && aim.by != owner) lvs_node("by", aim.by, LVS_BRIEF);
    } else {
        lvs_unsigned("hold", lvs_port_long_press_ms());
        lvs_id("receiver", aim.by);
        lvs_ints("x y", aim.point.x, aim.point.y);
    }
    write_scroll_wish(widget, is_inner ? widget : lvs_port_parent(widget), area, obstacle != NULL);
    lvs_to_screen(widget, &area);
    lvs_point centre = lvs_centre(&area);
    lvs_ints("centre_x centre_y", centre.x, centre.y);
    lvs_reply_close();
}

static bool can_scroll(lvs_widget widget, int32_t dx, int32_t dy)
{
    lvs_rect room = lvs_port_scroll_room(widget);
    return (dx ? (dx < 0 ? room.x1 : room.x2) : (dy < 0 ? room.y1 : room.y2)) > 0;
}

/* 0 if a drag from here would not scroll `scroller`; otherwise higher the less the touch disturbs. */
static int32_t grip_quality(lvs_widget scroller, lvs_point point, int32_t dx, int32_t dy)
{
    lvs_widget hit = lvs_port_hit(&point);
    if (!lvs_is_inside(hit, scroller)) return 0;
    for (lvs_widget widget = hit; widget != scroller; widget = lvs_port_parent(widget)) {
        if (!(lvs_port_flags(widget) & (dx ? LVS_CHAINS_X : LVS_CHAINS_Y))) return 0;
        if (can_scroll(widget, dx, dy)) return 0;
    }
    lvs_kind kind = hit == scroller ? LVS_CONTAINER : lvs_port_kind(hit);
    return kind == LVS_CONTROL ? 1 : kind == LVS_BUTTON ? 2 : 3;
}

/* How a finger moves on the screen to scroll by UNIT: against the scroll, and turned as the widget is. */
static lvs_point finger_move(lvs_widget scroller, int32_t dx, int32_t dy)
{
    enum { UNIT = 256 };
    lvs_rect from = lvs_port_box(scroller), to = from;
    int32_t along = dx + dy > 0 ? -UNIT : UNIT;
    to.x1 += dx ? along : 0;
    to.x2 += dx ? along : 0;
    to.y1 += dx ? 0 : along;
    to.y2 += dx ? 0 : along;
    lvs_to_screen(scroller, &from);
    lvs_to_screen(scroller, &to);
    return (lvs_point){to.x1 - from.x1, to.y1 - from.y1};
}

void lvs_cmd_grip(void)
{
    enum { USEFUL_TRAVEL = 24 };
    int32_t dx = lvs_arg_from("dx", -INT32_MAX), dy = lvs_arg_from("dy", -INT32_MAX);
    lvs_widget scroller = lvs_requested_widget();
    if (!scroller) return;

    lvs_display display = lvs_port_display();
    lvs_rect area = lvs_port_box(scroller);
    bool shows = lvs_clip_to_screen(scroller, &area);
    int32_t wanted = LVS_MAX(USEFUL_TRAVEL, dx ? LVS_ABS(dx) : LVS_ABS(dy)), best_score = 0, best_travel = 0;
    lvs_point best = lvs_centre(&area), move = finger_move(scroller, dx, dy);
    for (int cell = 0; shows && cell < GRID * GRID; cell++) {
        lvs_point point = grid_point(&area, cell);
        /* The finger can go as far as the display's edge. */
        int32_t travel = LVS_ABS(move.x) > LVS_ABS(move.y)
                             ? (move.x < 0 ? point.x : display.width - 1 - point.x)
                             : (move.y < 0 ? point.y : display.height - 1 - point.y);
        int32_t quality = travel < USEFUL_TRAVEL ? 0 : grip_quality(scroller, point, dx, dy);
        /* Reach counts for more than a quiet spot, except against a grip on a control. */
        int32_t score = quality ? (quality > 1) * 0x100000 + LVS_MIN(travel, wanted) * 4 + quality : 0;
        if (score <= best_score) continue;
        best_score = score;
        best_travel = travel;
        best = point;
    }
    lvs_widget hit = shows ? lvs_port_hit(&best) : NULL;
    lvs_reply_open();
    lvs_ints("travel x y move_x move_y display", best_travel, best.x, best.y, move.x, move.y,
             (int32_t)lvs_port_display_of(scroller));
    lvs_id("receiver", hit);
    if (!best_score && hit) lvs_node("by", hit, LVS_BRIEF);
    lvs_reply_close();
}
