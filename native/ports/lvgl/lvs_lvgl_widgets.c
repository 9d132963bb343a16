/* The shape of LVGL's widget tree: names, text, flags and areas. */
#include "lvs_lvgl.h"

lvs_rect lvs_rect_of(lv_area_t area)
{
    return (lvs_rect){area.x1, area.y1, area.x2, area.y2};
}

lvs_widget lvs_port_parent(lvs_widget widget)
{
    return ((lv_obj_t *)widget)->parent;
}

lvs_widget lvs_port_child(lvs_widget widget, uint32_t index)
{
    const lv_obj_spec_attr_t *more = ((lv_obj_t *)widget)->spec_attr;
    return more && index < more->child_cnt ? more->children[index] : NULL;
}

lvs_kind lvs_port_kind(lvs_widget widget)
{
    lv_obj_t *obj = widget;
    if (lvs_is_a(obj, "label")) return strcmp(lvs_port_type(obj), "label") ? LVS_CAPTION : LVS_LABEL;
    if (lvs_is_a(obj, "image") || lvs_is_a(obj, "span") || lvs_is_a(obj, "line")) return LVS_PICTURE;
    if (strstr(lvs_port_type(obj), "button") && !lvs_is_a(obj, "buttonmatrix")) return LVS_BUTTON;
    bool is_control = lv_obj_is_editable(obj) || lv_obj_is_group_def(obj) || lvs_is_a(obj, "dropdown-list");
    return is_control ? LVS_CONTROL : LVS_CONTAINER;
}

#if LV_USE_OBJ_NAME

void lvvsim_name(void *widget, const char *name)
{
    if (widget) lv_obj_set_name_static(widget, name);
}

const char *lvs_port_name(lvs_widget widget)
{
    /* As long as the names that LVGL itself can look for. */
    static char numbered[128];
    const char *name = lv_obj_get_name(widget);
    size_t size = name ? strlen(name) : 0;
    /* LVGL replaces a trailing '#' with the widget's number among its namesakes. */
    if (!size || name[size - 1] != '#' || size + 6 > sizeof numbered) return size ? name : "";
    lv_obj_get_name_resolved(widget, numbered, sizeof numbered);
    return numbered;
}

#else

/* Each name is also the data of a listener on its widget, so any number of widgets can have one. Those in
 * this table keep theirs even if the app removes that listener. */
static struct {
    const void *widget;
    const char *name;
} names[LVVSIM_MAX_NAMES];

static size_t name_slot(const void *widget)
{
    size_t slot = 0;
    while (slot < LVVSIM_MAX_NAMES && names[slot].widget != widget) slot++;
    return slot;
}

static void forget_name(lv_event_t *event)
{
    size_t slot = name_slot(lv_event_get_current_target(event));
    if (slot < LVVSIM_MAX_NAMES) names[slot].widget = NULL;
}

static lvs_listener *name_keeper(lv_obj_t *obj)
{
    for (uint32_t i = 0; i < lvs_listener_count(obj); i++) {
        lvs_listener *listener = lvs_listener_at(obj, i);
        if (listener->cb == forget_name) return listener;
    }
    return NULL;
}

void lvvsim_name(void *widget, const char *name)
{
    if (!widget) return;
    lvs_listener *keeper = name_keeper(widget);
    if (keeper) {
        keeper->user_data = (void *)name;
    } else {
        lv_obj_add_event_cb(widget, forget_name, LV_EVENT_DELETE, (void *)name);
    }
    size_t slot = name_slot(widget);
    if (slot == LVVSIM_MAX_NAMES) slot = name_slot(NULL);
    if (slot == LVVSIM_MAX_NAMES) return;
    names[slot].widget = widget;
    names[slot].name = name;
}

const char *lvs_port_name(lvs_widget widget)
{
    size_t slot = name_slot(widget);
    const lvs_listener *keeper = name_keeper(widget);
    const char *name = keeper ? keeper->user_data : NULL;
    if (slot < LVVSIM_MAX_NAMES) name = names[slot].name;
    return name ? name : "";
}

#endif

const char *lvs_line(const char *text, uint32_t index, size_t *size)
{
    for (; text && index; index--) {
        text = strchr(text, '\n');
        if (text) text++;
    }
    if (text) *size = strcspn(text, "\n");
    return text;
}

const char *lvs_options(lv_obj_t *obj, uint32_t *count, uint32_t *selected)
{
#if LV_USE_DROPDOWN
    if (lvs_is_a(obj, "dropdown")) {
        const lv_dropdown_t *dropdown = (lv_dropdown_t *)obj;
        *count = dropdown->options ? dropdown->option_cnt : 0;
        *selected = dropdown->sel_opt_id;
        return dropdown->options ? dropdown->options : "";
    }
#endif
#if LV_USE_ROLLER
    if (lvs_is_a(obj, "roller")) {
        *count = lv_roller_get_option_count(obj);
        *selected = lv_roller_get_selected(obj);
        return lv_roller_get_options(obj);
    }
#endif
    (void)obj;
    *count = *selected = 0;
    return NULL;
}

#if LV_USE_BUTTONMATRIX
const char *lvs_button_text(const lv_obj_t *matrix, uint32_t index)
{
    const char *const *entry = ((const lv_buttonmatrix_t *)matrix)->map_p;
    while (!strcmp(*entry, "\n") || index--) entry++;
    return *entry;
}
#endif

static const char *whole_text(lv_obj_t *obj)
{
#if LV_USE_LABEL
    if (lvs_is_a(obj, "label")) return lv_label_get_text(obj);
#endif
#if LV_USE_CHECKBOX
    if (lvs_is_a(obj, "checkbox")) return lv_checkbox_get_text(obj);
#endif
#if LV_USE_DROPDOWN
    if (lvs_is_a(obj, "dropdown")) return lv_dropdown_get_text(obj);
#endif
#if defined(LV_USE_ARCLABEL) && LV_USE_ARCLABEL
    /* No getter, and lvgl_private.h leaves its struct out; the text is the first field after the base. */
    if (strstr(lvs_port_type(obj), "arclabel")) return *(const char **)(obj + 1);
#endif
    return NULL;
}

const char *lvs_port_text(lvs_widget widget, uint32_t piece, size_t *size)
{
    const char *text = NULL;
    uint32_t count, selected;
#if LV_USE_SPAN
    if (lvs_is_a(widget, "span")) {
        const lv_span_t *span = lv_spangroup_get_child(widget, (int32_t)piece);
        if (span) text = span->txt ? span->txt : "";
    }
#endif
    if (!text && piece) return NULL;
    if (!text) text = whole_text(widget);
    if (text) {
        *size = strlen(text);
        return text;
    }
    text = lvs_options(widget, &count, &selected);
    return lvs_line(text, selected, size);
}

static bool is_listened_to(lv_obj_t *obj)
{
    for (uint32_t i = 0; i < lvs_listener_count(obj); i++) {
        uint32_t code = lvs_listener_code(obj, i);
        /* From LV_EVENT_ALL through the events of a touch. */
        if (code <= LV_EVENT_RELEASED || code == LV_EVENT_FOCUSED || code == LV_EVENT_VALUE_CHANGED)
            return true;
    }
    return LVS_FLAG(obj, checkable, CHECKABLE);
}

static bool is_recolored(lv_obj_t *obj)
{
#if LV_USE_LABEL
    return obj->class_p == &lv_label_class && lvs_recolor_flag(obj) != LV_TEXT_FLAG_NONE;
#else
    (void)obj;
    return false;
#endif
}

unsigned lvs_port_flags(lvs_widget widget)
{
    lv_obj_t *obj = widget;
    bool shaped = LVS_FLAG(obj, adv_hittest, ADV_HITTEST);
    return (LVS_FLAG(obj, hidden, HIDDEN) ? LVS_HIDDEN : 0U) |
           (LVS_FLAG(obj, clickable, CLICKABLE) ? LVS_CLICKABLE : 0U) |
           (lv_obj_has_state(obj, LV_STATE_DISABLED) ? LVS_DISABLED : 0U) |
           (LVS_FLAG(obj, event_bubble, EVENT_BUBBLE) ? LVS_BUBBLES : 0U) |
           (LVS_FLAG(obj, scroll_chain_hor, SCROLL_CHAIN_HOR) ? LVS_CHAINS_X : 0U) |
           (LVS_FLAG(obj, scroll_chain_ver, SCROLL_CHAIN_VER) ? LVS_CHAINS_Y : 0U) |
           (LVS_FLAG(obj, floating, FLOATING) ? LVS_FLOATING : 0U) | (shaped ? LVS_SHAPED : 0U) |
           (is_listened_to(obj) ? LVS_LISTENED : 0U) | (is_recolored(obj) ? LVS_RECOLORED : 0U);
}

bool lvs_port_loosely_visible(lvs_widget widget)
{
    return lv_obj_is_visible(widget);
}

lvs_rect lvs_port_box(lvs_widget widget)
{
    return lvs_rect_of(((lv_obj_t *)widget)->coords);
}

lvs_rect lvs_port_viewport(lvs_widget widget)
{
    lv_obj_t *obj = widget;
    lv_area_t area = obj->coords;
    int32_t margin = LVS_FLAG(obj, overflow_visible, OVERFLOW_VISIBLE) ? lvs_overflow_margin(obj) : 0;
    return (lvs_rect){area.x1 - margin, area.y1 - margin, area.x2 + margin, area.y2 + margin};
}

void lvs_port_transform(lvs_widget widget, lvs_rect *area)
{
    if (lv_obj_get_layer_type(widget) != LV_LAYER_TYPE_TRANSFORM) return;
    /* LVGL's own function for an area pads it on some versions. */
    lvs_rect bounds = {INT32_MAX, INT32_MAX, INT32_MIN, INT32_MIN};
    for (int i = 0; i < 4; i++) {
        lv_point_t corner = {i % 2 ? area->x2 + 1 : area->x1, i / 2 ? area->y2 + 1 : area->y1};
        lvs_transform_point(widget, &corner);
        bounds = (lvs_rect){LV_MIN(bounds.x1, corner.x), LV_MIN(bounds.y1, corner.y),
                            LV_MAX(bounds.x2, corner.x), LV_MAX(bounds.y2, corner.y)};
    }
    *area =
        (lvs_rect){bounds.x1, bounds.y1, LV_MAX(bounds.x1, bounds.x2 - 1), LV_MAX(bounds.y1, bounds.y2 - 1)};
}

lvs_point lvs_port_untransform(lvs_widget widget, lvs_point point)
{
    lv_point_t local = {point.x, point.y};
    lvs_untransform_point(widget, &local);
    return (lvs_point){local.x, local.y};
}

lvs_rect lvs_port_scroll_room(lvs_widget widget)
{
    lv_obj_t *obj = widget;
    unsigned sides = LVS_FLAG(obj, scrollable, SCROLLABLE) ? lv_obj_get_scroll_dir(obj) : 0;
    lvs_rect room = {sides & LV_DIR_LEFT ? lv_obj_get_scroll_left(obj) : 0,
                     sides & LV_DIR_TOP ? lv_obj_get_scroll_top(obj) : 0,
                     sides & LV_DIR_RIGHT ? lv_obj_get_scroll_right(obj) : 0,
                     sides & LV_DIR_BOTTOM ? lv_obj_get_scroll_bottom(obj) : 0};
    return (lvs_rect){LV_MAX(room.x1, 0), LV_MAX(room.y1, 0), LV_MAX(room.x2, 0), LV_MAX(room.y2, 0)};
}
