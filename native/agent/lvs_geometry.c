/* Where a widget is on the screen, and whether it shows. */
#include "lvs_agent.h"

bool lvs_intersect(lvs_rect *area, const lvs_rect *other)
{
    area->x1 = LVS_MAX(area->x1, other->x1);
    area->y1 = LVS_MAX(area->y1, other->y1);
    area->x2 = LVS_MIN(area->x2, other->x2);
    area->y2 = LVS_MIN(area->y2, other->y2);
    return area->x1 <= area->x2 && area->y1 <= area->y2;
}

bool lvs_clip_by(lvs_widget widget, lvs_rect *area)
{
    lvs_rect viewport = lvs_port_viewport(widget);
    return lvs_intersect(area, &viewport);
}

lvs_point lvs_centre(const lvs_rect *area)
{
    return (lvs_point){area->x1 + (area->x2 - area->x1 + 1) / 2, area->y1 + (area->y2 - area->y1 + 1) / 2};
}

void lvs_to_screen(lvs_widget widget, lvs_rect *area)
{
    for (; widget; widget = lvs_port_parent(widget)) lvs_port_transform(widget, area);
}

static bool panel_is_round;

void lvs_declare_round(bool is_round)
{
    panel_is_round = is_round;
}

/* True if all of an area inside `box` lies beyond the box's rounded corners. */
static bool is_in_corner(const lvs_rect *area, const lvs_rect *box, int32_t radius)
{
    radius = LVS_MIN(radius, LVS_MIN(box->x2 - box->x1 + 1, box->y2 - box->y1 + 1) / 2);
    int32_t dx = LVS_MAX(box->x1 + radius - area->x2, area->x1 - box->x2 + radius);
    int32_t dy = LVS_MAX(box->y1 + radius - area->y2, area->y1 - box->y2 + radius);
    return radius && dx > 0 && dy > 0 && dx * dx + dy * dy > radius * radius;
}

lvs_sight lvs_clip_to_screen(lvs_widget widget, lvs_rect *area)
{
    lvs_sight sight = LVS_IN_VIEW;
    if (!lvs_intersect(area, area)) return LVS_OUTSIDE;
    while (widget) {
        lvs_port_transform(widget, area);
        widget = lvs_port_parent(widget);
        if (!widget) break;
        if (!lvs_clip_by(widget, area)) return LVS_OUTSIDE;
        lvs_rect box = lvs_port_box(widget);
        if (is_in_corner(area, &box, lvs_port_clip_radius(widget))) sight = LVS_IN_CORNER;
    }
    lvs_display display = lvs_port_display();
    lvs_rect panel = {0, 0, display.width - 1, display.height - 1};
    if (!lvs_intersect(area, &panel)) return LVS_OUTSIDE;
    return panel_is_round && is_in_corner(area, &panel, INT32_MAX) ? LVS_IN_CORNER : sight;
}

bool lvs_is_blank(lvs_widget widget)
{
    lvs_walk walk;
    /* A screen is what the panel shows, whatever it paints. */
    if (!lvs_port_parent(widget)) return false;
    for (widget = lvs_walk_first(&walk, widget); widget;) {
        bool shows = !(lvs_port_flags(widget) & LVS_HIDDEN) && !lvs_port_transparent(widget);
        if (shows && lvs_port_paints(widget)) return false;
        widget = shows ? lvs_walk_next(&walk) : lvs_walk_past(&walk);
    }
    return true;
}

lvs_widget lvs_hider(lvs_widget widget)
{
    while (widget && !(lvs_port_flags(widget) & LVS_HIDDEN) && !lvs_port_transparent(widget)) {
        widget = lvs_port_parent(widget);
    }
    return widget;
}

lvs_widget lvs_receiver(lvs_widget widget)
{
    while (widget && !(lvs_port_flags(widget) & LVS_CLICKABLE)) widget = lvs_port_parent(widget);
    return widget;
}

lvs_widget lvs_disabler(lvs_widget widget)
{
    if (!(lvs_port_flags(widget) & LVS_DISABLED)) widget = lvs_receiver(widget);
    return widget && (lvs_port_flags(widget) & LVS_DISABLED) ? widget : NULL;
}
