/* Scenes that have been judged wrongly. Each action builds one. */
#include "any_lvgl.h"

#include <lvvsim.h>
#include <stdio.h>
#include <string.h>

void verdicts_create(void);

static lv_obj_t *title;

static lv_obj_t *placed(lv_obj_t *widget, const char *name)
{
    static int count;
    lvvsim_name(widget, name);
    lv_obj_set_pos(widget, 20 + 200 * (count / 5), 10 + 90 * (count % 5));
    lv_obj_set_size(widget, 140, 70);
    count++;
    return widget;
}

/* The same text in every kind of widget that draws its own. */
static bool show_texts(const char *given)
{
    static char text[128], options[160];
    static const char *const keys[] = {text, "b", ""};
    lv_obj_t *screen = lv_screen_active();
    (void)snprintf(text, sizeof text, "%s", given);
    (void)snprintf(options, sizeof options, "a\n%s", given);
    lv_checkbox_set_text(placed(lv_checkbox_create(screen), "checkbox"), text);
    lv_dropdown_set_options(placed(lv_dropdown_create(screen), "dropdown"), options);
    lv_roller_set_options(placed(lv_roller_create(screen), "roller"), options, LV_ROLLER_MODE_NORMAL);
    lv_buttonmatrix_set_map(placed(lv_buttonmatrix_create(screen), "matrix"), (const char **)keys);
    lv_textarea_set_placeholder_text(placed(lv_textarea_create(screen), "area"), text);
    lv_obj_t *line = placed(lv_textarea_create(screen), "line");
    lv_textarea_set_one_line(line, true);
    lv_textarea_set_placeholder_text(line, text);
    lv_obj_t *table = placed(lv_table_create(screen), "table");
    lv_table_set_cell_value(table, 0, 0, text);
#if LVGL_FROM(9, 3)
    lv_table_set_cell_ctrl(table, 0, 0, LV_TABLE_CELL_CTRL_TEXT_CROP);
#else
    lv_table_add_cell_ctrl(table, 0, 0, LV_TABLE_CELL_CTRL_TEXT_CROP);
#endif
    lv_obj_t *spans = placed(lv_spangroup_create(screen), "span");
    lv_obj_set_height(spans, 20);
    lv_span_set_text(lv_spangroup_add_span(spans), text);
    return true;
}

static bool show_faint_text(const char *veil)
{
    lv_obj_t *label = lv_label_create(lv_screen_active());
    lv_label_set_text(label, "Start");
    lv_obj_set_style_text_color(label, lv_color_hex(0xc0c0c0), 0);
    lv_obj_set_style_bg_color(lv_layer_top(), lv_color_black(), 0);
    lv_obj_set_style_bg_opa(lv_layer_top(), strcmp(veil, "veiled") ? LV_OPA_TRANSP : LV_OPA_50, 0);
    return true;
}

static bool show_tiles(const char *unused)
{
    (void)unused;
    lv_obj_t *tiles = lv_tileview_create(lv_screen_active());
    for (uint8_t row = 0; row < 3; row++) lv_tileview_add_tile(tiles, 0, row, LV_DIR_VER);
    return true;
}

static void claim_room(lv_event_t *event)
{
    lv_event_set_ext_draw_size(event, 100);
}

/* As a scale does, it claims more room than it draws in: its outline is 12 pixels wide. */
static bool show_gauge(const char *color)
{
    static lv_obj_t *gauge;
    if (!gauge) {
        gauge = lv_obj_create(lv_screen_active());
        lvvsim_name(gauge, "gauge");
        lv_obj_set_pos(gauge, 100, 140);
        lv_obj_set_size(gauge, 120, 120);
        lv_obj_add_event_cb(gauge, claim_room, LV_EVENT_REFR_EXT_DRAW_SIZE, NULL);
        lv_obj_set_style_outline_width(gauge, 12, 0);
        title = lv_label_create(lv_screen_active());
        lv_obj_set_pos(title, 130, 100);
    }
    lv_obj_set_style_outline_color(gauge, lv_color_hex(strcmp(color, "red") ? 0x0000ff : 0xff0000), 0);
    return true;
}

static bool set_title(const char *text)
{
    lv_label_set_text(title, text);
    return true;
}

static bool say(const char *text)
{
    LV_LOG_WARN("%s", text);
    return puts(text) >= 0;
}

static __attribute__((destructor)) void say_last_words(void)
{
    if (title) (void)puts("last words");
}

void verdicts_create(void)
{
    lv_theme_default_init(lv_display_get_default(), lv_palette_main(LV_PALETTE_BLUE),
                          lv_palette_main(LV_PALETTE_RED), false, LV_FONT_DEFAULT);
    lv_display_set_rotation(lv_display_get_default(), (lv_display_rotation_t)0);
    lvvsim_action("texts", show_texts);
    lvvsim_action("faint", show_faint_text);
    lvvsim_action("tiles", show_tiles);
    lvvsim_action("gauge", show_gauge);
    lvvsim_action("title", set_title);
    lvvsim_action("say", say);
}
