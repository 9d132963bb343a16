/* Pages on which what is drawn differs from what is stored, and on which a drag does not simply scroll. */
#include "gallery.h"

#include <string.h>

static lv_obj_t *bare(lv_obj_t *parent, const char *name, int32_t x, int32_t y, int32_t width, int32_t height)
{
    lv_obj_t *widget = lv_obj_create(parent);
    lv_obj_remove_style_all(widget);
    lv_obj_set_size(put(widget, name, x, y), width, height);
    return widget;
}

static void turned(lv_obj_t *screen)
{
    lv_obj_t *zoomed = box(screen, "zoomed", 20, 20, 100, 50);
    lv_obj_set_style_transform_scale(zoomed, 512, 0);
    button(screen, "under_zoom", 400, 60);
    lv_obj_t *lid = box(screen, "lid", 380, 20, 50, 30);
    lv_obj_remove_flag(lid, LV_OBJ_FLAG_CLICKABLE);
    lv_obj_set_style_transform_scale(lid, 1024, 0);

    lv_obj_t *list = box(screen, "list", 300, 200, 200, 200);
#if LVGL_FROM(8, 3)
    lv_obj_set_style_transform_pivot_x(list, 100, 0);
    lv_obj_set_style_transform_pivot_y(list, 100, 0);
#endif
    lv_obj_set_style_transform_rotation(list, 900, 0);
    button(list, "far", 0, 700);
}

static void unseen(lv_obj_t *screen)
{
    lv_obj_set_style_text_opa(put(label(screen, "no ink"), "no_ink", 400, 10), LV_OPA_TRANSP, 0);
    put(label(screen, "   "), "spaces", 400, 40);
    report_on(bare(screen, "hotspot", 400, 70, 60, 40), LV_EVENT_CLICKED, "hotspot");
    label(bare(screen, "holder", 400, 120, 100, 40), "held");
    lv_obj_t *dial = bare(screen, "dial", 100, 140, 200, 200);
    lv_obj_set_style_radius(dial, LV_RADIUS_CIRCLE, 0);
    lv_obj_set_style_clip_corner(dial, true, 0);
    put(label(dial, "x"), "in_corner", 0, 0);
    lv_obj_center(put(label(dial, "x"), "in_middle", 0, 0));
    button(screen, "at_rim", 0, 0);
    lv_obj_t *ghost = box(screen, "ghost", 550, 10, 200, 120);
    lv_obj_set_style_opa(ghost, LV_OPA_TRANSP, 0);
    put(label(ghost, "x"), "heir", 0, 0);
    lv_obj_set_style_opa(put(label(ghost, "x"), "opaque_child", 0, 30), LV_OPA_COVER, 0);
}

static void drawn_texts(lv_obj_t *screen)
{
    static const char *keys[] = {"Retry", "Abort", ""};
    lv_obj_t *table = put(lv_table_create(screen), "table", 0, 0);
    lv_obj_set_height(table, 200);
    lv_table_set_cell_value(table, 0, 0, "Overheat");
    lv_table_set_cell_value(table, 29, 1, "Last");
    lv_obj_t *matrix = put(lv_buttonmatrix_create(screen), "matrix", 300, 0);
    lv_buttonmatrix_set_map(matrix, keys);
    report_on(matrix, LV_EVENT_VALUE_CHANGED, "matrix");
    lv_obj_add_flag(label(screen, "Abort"), LV_OBJ_FLAG_HIDDEN);
    put(label(screen, "Cafe\xcc\x81"), "decomposed", 600, 0);
    put(label(screen, "\xef\xba\x91\xef\xba\x8e\xef\xba\x8f"), "shaped", 600, 30);
#if LVGL_FROM(9, 3) || !LVGL_FROM(9, 0)
    lv_label_set_recolor(put(label(screen, "Pump #c00000 stopped#"), "recoloured", 600, 60), true);
#endif
#if LVGL_FROM(9, 0)
    lv_obj_set_width(put(lv_scale_create(screen), "scale", 20, 300), 300);
#endif
}

static void fade(lv_event_t *event)
{
    lv_obj_t *list = lv_event_get_current_target(event);
    lv_obj_set_style_opa(lv_obj_get_child(list, -1),
                         lv_obj_get_scroll_y(list) > 200 ? LV_OPA_COVER : LV_OPA_TRANSP, 0);
}

static lv_obj_t *tabs(lv_obj_t *screen, int32_t x, const char *far)
{
    lv_obj_t *view = put(lv_tabview_create(screen), NULL, x, 0);
    lv_obj_set_size(view, 380, 200);
    lv_tabview_add_tab(view, "One");
    lv_tabview_add_tab(view, "Two");
    button(lv_tabview_add_tab(view, "Three"), far, 0, 0);
    return view;
}

static void pages(lv_obj_t *screen)
{
    tabs(screen, 0, "swiped");
    lv_obj_remove_flag(lv_tabview_get_content(tabs(screen, 400, "picked")), LV_OBJ_FLAG_SCROLLABLE);

    lv_obj_t *tiles = put(lv_tileview_create(screen), NULL, 0, 220);
    lv_obj_set_size(tiles, 240, 200);
    lv_obj_update_layout(tiles);
    lv_tileview_add_tile(tiles, 0, 0, LV_DIR_BOTTOM);
    lv_tileview_add_tile(tiles, 0, 1, (lv_dir_t)(LV_DIR_TOP | LV_DIR_RIGHT));
    button(lv_tileview_add_tile(tiles, 1, 1, LV_DIR_LEFT), "round_the_corner", 0, 0);

    lv_obj_t *row = box(screen, "row", 260, 220, 280, 120), *list = box(screen, NULL, 560, 220, 200, 200);
    lv_obj_set_flex_flow(row, LV_FLEX_FLOW_ROW);
    lv_obj_set_scroll_snap_x(row, LV_SCROLL_SNAP_CENTER);
    lv_obj_set_flex_flow(list, LV_FLEX_FLOW_COLUMN);
    for (int i = 0; i < 8; i++) {
        lv_obj_set_size(button(row, i == 1 ? "card" : "other", 0, 0), 150, 60);
        lv_obj_set_height(button(list, i == 7 ? "faded" : "other", 0, 0), 50);
    }
    lv_obj_update_snap(row, LV_ANIM_OFF);
    lv_obj_set_style_opa(lv_obj_get_child(list, -1), LV_OPA_TRANSP, 0);
    lv_obj_add_event_cb(list, fade, LV_EVENT_SCROLL, NULL);
}

static void report_day(lv_event_t *event)
{
    lv_calendar_date_t date;
    lv_calendar_get_pressed_date(lv_event_get_current_target(event), &date);
    report(date.day == 15 ? "15th" : "other");
}

static void awkward(lv_obj_t *screen)
{
    lv_obj_t *card = button(screen, "dead_middle", 10, 10);
    bare(card, NULL, 0, 0, 120, 40);
    lv_obj_t *pie = put(lv_arc_create(screen), "pie", 200, 10);
    lv_obj_set_size(pie, 160, 160);
    lv_obj_set_style_arc_width(pie, 80, LV_PART_MAIN);
    lv_obj_add_flag(pie, LV_OBJ_FLAG_ADV_HITTEST);
    put(lv_arc_create(screen), "fresh_arc", 400, 10);
    lv_obj_t *calendar = put(lv_calendar_create(screen), "calendar", 10, 220);
    lv_obj_add_event_cb(calendar, report_day, LV_EVENT_VALUE_CHANGED, NULL);
}

/* None of these is a fault. */
static void by_design(lv_obj_t *screen)
{
    lv_obj_set_style_text_opa(put(label(screen, "Title"), NULL, 52, 52), LV_OPA_30, 0);
    put(label(screen, "Title"), NULL, 50, 50);
    for (int i = 0; i < 2; i++) {
        lv_obj_t *icon = put(lv_button_create(screen), NULL, 200 + 48 * i, 50 + 48 * i);
        lv_obj_set_size(icon, 60, 60);
        lv_obj_set_style_radius(icon, LV_RADIUS_CIRCLE, 0);
    }
    put(label(screen, "Dimmed"), NULL, 500, 50);
    lv_obj_t *veil = bare(screen, NULL, 450, 0, 200, 200);
    lv_obj_remove_flag(veil, LV_OBJ_FLAG_CLICKABLE);
    lv_obj_set_style_bg_color(veil, lv_color_black(), 0);
    lv_obj_set_style_bg_opa(veil, LV_OPA_70, 0);
}

static char reading[] = "OLD";

static void change_unseen(lv_event_t *event)
{
    (void)event;
    memcpy(reading, "NEW", sizeof reading);
}

static void log_error(lv_event_t *event)
{
    (void)event;
    LV_LOG_ERROR("the sensor failed");
}

static void replace_and_use(lv_event_t *event)
{
    lv_obj_t *old = lv_event_get_user_data(event);
    lv_obj_delete(old);
    label(lv_screen_active(), "successor");
    lv_label_set_text(old, "too late");
}

static void faulty(lv_obj_t *screen)
{
    lv_label_set_text_static(put(lv_label_create(screen), "reading", 300, 200), reading);
    lv_obj_add_event_cb(button(screen, "stale", 10, 10), change_unseen, LV_EVENT_CLICKED, NULL);
    lv_obj_add_event_cb(button(screen, "error", 10, 100), log_error, LV_EVENT_CLICKED, NULL);
    lv_obj_t *doomed = put(label(screen, "old"), "doomed", 300, 300);
    lv_obj_add_event_cb(button(screen, "reuse", 10, 200), replace_and_use, LV_EVENT_CLICKED, doomed);
}

const gallery_page drawn_pages[] = {{"turned", turned}, {"unseen", unseen},   {"drawn_texts", drawn_texts},
                                    {"pages", pages},   {"awkward", awkward}, {"by_design", by_design},
                                    {"faulty", faulty}, {NULL, NULL}};
