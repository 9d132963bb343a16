/* Walks the widget tree in constant stack. */
#include "lvs_agent.h"

uint32_t lvs_position(lvs_widget widget)
{
    lvs_widget parent = lvs_port_parent(widget);
    uint32_t position = 0;
    while (parent && lvs_port_child(parent, position) != widget) position++;
    return position;
}

static lvs_widget enter_root(lvs_walk *walk, int root)
{
    /* A layer counts only while it holds widgets. */
    for (walk->root = root; lvs_port_has_display(walk->root / LVS_ROOTS); walk->root++) {
        walk->widget = lvs_port_root_of(walk->root / LVS_ROOTS, walk->root % LVS_ROOTS);
        if (walk->widget && (walk->root % LVS_ROOTS == LVS_SCREEN || lvs_port_child(walk->widget, 0))) {
            return walk->widget;
        }
    }
    return walk->widget = NULL;
}

lvs_widget lvs_walk_first(lvs_walk *walk, lvs_widget start)
{
    walk->start = walk->widget = start;
    walk->depth = 0;
    walk->root = LVS_SCREEN;
    return start ? start : enter_root(walk, LVS_SCREEN);
}

lvs_widget lvs_walk_past(lvs_walk *walk)
{
    for (; walk->depth; walk->depth--) {
        bool remembered = walk->depth <= LVVSIM_FAST_DEPTH;
        uint32_t next = 1 + (remembered ? walk->positions[walk->depth - 1] : lvs_position(walk->widget));
        lvs_widget parent = lvs_port_parent(walk->widget), sibling = lvs_port_child(parent, next);
        if (sibling) {
            if (remembered) walk->positions[walk->depth - 1] = (uint16_t)next;
            return walk->widget = sibling;
        }
        walk->widget = parent;
    }
    return walk->start ? NULL : enter_root(walk, walk->root + 1);
}

lvs_widget lvs_walk_next(lvs_walk *walk)
{
    lvs_widget child = lvs_port_child(walk->widget, 0);
    if (!child) return lvs_walk_past(walk);
    if (walk->depth < LVVSIM_FAST_DEPTH) walk->positions[walk->depth] = 0;
    walk->depth++;
    return walk->widget = child;
}

lvs_widget lvs_find_id(uintptr_t id)
{
#ifdef LVS_IN_PROCESS
    /* Most of an app's variables are NULL. A board would rather spare the flash. */
    if (!id) return NULL;
#endif
    lvs_walk walk;
    lvs_widget widget = lvs_walk_first(&walk, NULL);
    while (widget && (uintptr_t)widget != id) widget = lvs_walk_next(&walk);
    return widget;
}

bool lvs_is_inside(lvs_widget widget, lvs_widget ancestor)
{
    while (widget && widget != ancestor) widget = lvs_port_parent(widget);
    return widget != NULL;
}
