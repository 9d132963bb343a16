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

bool lvs_clip_to_screen(lvs_widget widget, lvs_rect *area)
{
    if (!lvs_intersect(area, area)) return false;
    while (widget) {
        lvs_port_transform(widget, area);
        widget = lvs_port_parent(widget);
        if (widget && !lvs_clip_by(widget, area)) return false;
    }
    lvs_display display = lvs_port_display();
    return lvs_intersect(area, &(lvs_rect){0, 0, display.width - 1, display.height - 1});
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
