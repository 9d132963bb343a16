/* What a widget draws, and what a touch finds there. */
#include "lvs_lvgl.h"

static int32_t style_of(lv_obj_t *obj, lv_part_t part, lv_style_prop_t property)
{
    return lv_obj_get_style_prop(obj, part, property).num;
}

static bool is_styled(lv_obj_t *obj, lv_part_t part)
{
    /* Each thing that a style can draw needs an opacity and a size. */
    static const lv_style_prop_t needs[][2] = {{LV_STYLE_BG_OPA, LV_STYLE_BG_OPA},
                                               {LV_STYLE_BORDER_OPA, LV_STYLE_BORDER_WIDTH},
                                               {LV_STYLE_OUTLINE_OPA, LV_STYLE_OUTLINE_WIDTH},
                                               {LV_STYLE_SHADOW_OPA, LV_STYLE_SHADOW_WIDTH},
                                               {LV_STYLE_BG_IMAGE_OPA, LV_STYLE_BG_IMAGE_SRC},
                                               {LV_STYLE_ARC_OPA, LV_STYLE_ARC_WIDTH},
                                               {LV_STYLE_LINE_OPA, LV_STYLE_LINE_WIDTH}};
    for (size_t i = 0; i < LVS_COUNT(needs); i++) {
        if (style_of(obj, part, needs[i][1]) && style_of(obj, part, needs[i][0]) > LV_OPA_MIN) return true;
    }
    return false;
}

static bool has_ink(lv_obj_t *obj)
{
    size_t size;
    const char *text = lvs_port_text(obj, 0, &size);
    return text && text[strspn(text, " \t\r\n")] &&
           style_of(obj, LV_PART_MAIN, LV_STYLE_TEXT_OPA) > LV_OPA_MIN;
}

/* False if it is known to draw nothing but the style of its main part. */
static bool has_content(lv_obj_t *obj)
{
    const char *type = lvs_port_type(obj);
    if (lvs_is_a(obj, "label")) return has_ink(obj);
#if LV_USE_IMAGE
    if (!strcmp(type, "image"))
        return ((lv_image_t *)obj)->src && style_of(obj, LV_PART_MAIN, LV_STYLE_IMAGE_OPA) > LV_OPA_MIN;
#endif
    if (lvs_is_a(obj, "bar") || lvs_is_a(obj, "arc"))
        return is_styled(obj, LV_PART_INDICATOR) || is_styled(obj, LV_PART_KNOB);
    return obj->class_p != &lv_obj_class && strcmp(type, "button") != 0 && strcmp(type, "line") != 0;
}

static bool is_drawn_by_app(lv_obj_t *obj)
{
    for (uint32_t i = 0; i < lvs_listener_count(obj); i++) {
        uint32_t code = lvs_listener_code(obj, i);
        if (code >= LV_EVENT_DRAW_MAIN_BEGIN && code <= LV_EVENT_DRAW_POST_END) return true;
        /* Editors give every callback all events, so this says little of a widget that has a look of its own.
         */
        if (code == LV_EVENT_ALL && obj->class_p == &lv_obj_class) return true;
    }
    return false;
}

static bool is_faded_out(lv_obj_t *obj)
{
    return lv_obj_get_style_opa(obj, LV_PART_MAIN) <= LV_OPA_MIN ||
           lv_obj_get_style_opa_layered(obj, LV_PART_MAIN) <= LV_OPA_MIN;
}

bool lvs_port_paints(lvs_widget widget)
{
    if (!LVS_LVGL_FROM(8, 3) && is_faded_out(widget)) return false;
    return has_content(widget) || is_styled(widget, LV_PART_MAIN) || is_drawn_by_app(widget);
}

bool lvs_port_transparent(lvs_widget widget)
{
#if LVS_LVGL_FROM(8, 3)
    return is_faded_out(widget);
#else
    /* Children only inherit an opacity here, so one that has its own shows in a parent that does not. */
    lvs_walk walk;
    lv_obj_t *obj = lvs_walk_first(&walk, widget);
    while (obj && is_faded_out(obj)) obj = lvs_walk_next(&walk);
    return !obj;
#endif
}

int32_t lvs_port_clip_radius(lvs_widget widget)
{
    return style_of(widget, LV_PART_MAIN, LV_STYLE_CLIP_CORNER)
               ? style_of(widget, LV_PART_MAIN, LV_STYLE_RADIUS)
               : 0;
}

bool lvs_port_opaque_at(lvs_widget widget, lvs_point point)
{
    lv_area_t pixel = {point.x, point.y, point.x, point.y};
    lv_cover_check_info_t info = {.res = LV_COVER_RES_COVER, .area = &pixel};
    if (lv_obj_get_layer_type(widget) == LV_LAYER_TYPE_SIMPLE) return false;
    if (lv_obj_get_style_opa_layered(widget, LV_PART_MAIN) < LV_OPA_MAX) return false;
    if (lv_obj_get_style_opa_recursive(widget, LV_PART_MAIN) < LV_OPA_MAX) return false;
    lv_obj_send_event(widget, LV_EVENT_COVER_CHECK, &info);
    return info.res == LV_COVER_RES_COVER;
}

/* LVGL's test of a shaped arc divides by zero at its very centre, and anywhere if its hole has no size. False
 * for the latter. */
static bool make_safe(lv_obj_t *root, lvs_point *point)
{
#if LVS_WITH(ARC)
    lvs_walk walk;
    for (lv_obj_t *obj = lvs_walk_first(&walk, root); obj;) {
        lvs_point local = lvs_port_untransform(obj, *point);
        lvs_rect pixel = {local.x, local.y, local.x, local.y};
        bool is_there = !LVS_FLAG(obj, hidden, HIDDEN) && lvs_clip_by(obj, &pixel);
        if (is_there && LVS_FLAG(obj, adv_hittest, ADV_HITTEST) && lvs_is_a(obj, "arc")) {
            int32_t radius, margin = obj->spec_attr ? obj->spec_attr->ext_click_pad : 0;
            lvs_point centre = lvs_arc_centre(obj, &radius);
            if (radius == style_of(obj, LV_PART_MAIN, LV_STYLE_ARC_WIDTH) + margin) return false;
            if (centre.x == local.x && centre.y == local.y) point->y--;
        }
        obj = is_there ? lvs_walk_next(&walk) : lvs_walk_past(&walk);
    }
#endif
    (void)root;
    (void)point;
    return true;
}

lvs_widget lvs_port_hit(lvs_point *point)
{
    static const uint8_t from_the_front[] = {LVS_LAYER_SYSTEM, LVS_LAYER_TOP, LVS_SCREEN, LVS_LAYER_BOTTOM};
    lv_obj_t *hit = NULL;
    for (size_t i = 0; i < LVS_COUNT(from_the_front) && !hit; i++) {
        lv_obj_t *root = lvs_port_root(from_the_front[i]);
        if (!root) continue;
        if (!make_safe(root, point)) return NULL;
        lv_point_t probe = {point->x, point->y};
        hit = lv_indev_search_obj(root, &probe);
    }
    return hit;
}
