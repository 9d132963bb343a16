/* Facts for the audit: of every text that a widget draws, whether its font has the letters and whether it
 * fits. Each kind of widget is measured as LVGL lays it out. */
#include "lvs_lvgl.h"

enum { MAX_GLYPHS = 16, MAX_CUT_TEXTS = 8, LONGEST_OPTION = 128, ANY_SIZE = LV_COORD_MAX };

typedef struct {
    lv_obj_t *obj;
    /* Whose styles it is drawn in. */
    lv_part_t part;
    /* A span may have its own. */
    const lv_font_t *font;
    const char *text;
    /* The width at which it wraps, and the room beyond which it is cut off or runs into something else. */
    int32_t wrap, width, height;
} drawn_text;

typedef void (*text_visitor)(const drawn_text *drawn);

static drawn_text text_in(lv_obj_t *obj, lv_part_t part, const char *text)
{
    const lv_font_t *font = lv_obj_get_style_text_font(obj, part);
    return (drawn_text){obj, part, font, text ? text : "", ANY_SIZE, ANY_SIZE, ANY_SIZE};
}

static lv_point_t size_of_text(const drawn_text *drawn)
{
    lv_point_t size;
    lv_text_get_size(
        &size, drawn->text, drawn->font, lv_obj_get_style_text_letter_space(drawn->obj, drawn->part),
        lv_obj_get_style_text_line_space(drawn->obj, drawn->part), drawn->wrap, LV_TEXT_FLAG_NONE);
    return size;
}

/* A text may run into the padding behind it. */
static int32_t width_with_padding(lv_obj_t *obj)
{
    return lv_obj_get_content_width(obj) + lv_obj_get_style_pad_right(obj, LV_PART_MAIN);
}

static int32_t height_with_padding(lv_obj_t *obj)
{
    return lv_obj_get_content_height(obj) + lv_obj_get_style_pad_bottom(obj, LV_PART_MAIN);
}

/* ---- The texts of each kind of widget ---- */

static void visit_options(drawn_text drawn, text_visitor visit)
{
    uint32_t count, selected;
    size_t size = 0;
    char option[LONGEST_OPTION];
    const char *line = lvs_options(drawn.obj, &count, &selected);
    drawn.text = option;
    for (uint32_t i = 0; i < count && (line = lvs_line(line, i != 0, &size)) != NULL; i++) {
        size_t kept = LVS_MIN(size, sizeof option - 1);
        /* Not in the middle of a letter. */
        while (kept < size && kept && (line[kept] & 0xc0) == 0x80) kept--;
        memcpy(option, line, kept);
        option[kept] = 0;
        visit(&drawn);
    }
}

#if LV_USE_DROPDOWN
/* Every option, since any may be chosen. */
static void visit_dropdown(lv_obj_t *obj, text_visitor visit)
{
    drawn_text drawn = text_in(obj, LV_PART_MAIN, lv_dropdown_get_text(obj));
    const char *symbol = lv_dropdown_get_symbol(obj);
    drawn.width = width_with_padding(obj);
    if (symbol && lv_image_src_get_type(symbol) == LV_IMAGE_SRC_SYMBOL) {
        drawn_text arrow = text_in(obj, LV_PART_INDICATOR, symbol);
        drawn.width = lv_obj_get_content_width(obj) - size_of_text(&arrow).x;
        visit(&arrow);
    }
    if (lv_dropdown_get_text(obj)) {
        visit(&drawn);
    } else {
        visit_options(drawn, visit);
    }
}
#endif

static void visit_roller(lv_obj_t *obj, text_visitor visit)
{
    drawn_text drawn = text_in(obj, LV_PART_SELECTED, NULL);
    drawn.width = lv_obj_get_width(obj);
    visit_options(drawn, visit);
}

#if LV_USE_TEXTAREA
static void visit_placeholder(lv_obj_t *obj, text_visitor visit)
{
    drawn_text drawn = text_in(obj, LV_PART_TEXTAREA_PLACEHOLDER, lv_textarea_get_placeholder_text(obj));
    if (!lv_textarea_get_one_line(obj)) drawn.wrap = lv_obj_get_content_width(obj);
    drawn.width = width_with_padding(obj);
    drawn.height = height_with_padding(obj);
    visit(&drawn);
}
#endif

#if LV_USE_TABLE
/* Other cells wrap, and their rows grow. */
static int32_t room_in_cell(lv_obj_t *obj, uint32_t index)
{
    const lv_table_t *table = (lv_table_t *)obj;
    uint32_t row = index / table->col_cnt, column = index % table->col_cnt;
    if (!lv_table_has_cell_ctrl(obj, row, column, LV_TABLE_CELL_CTRL_TEXT_CROP)) return ANY_SIZE;
    int32_t width = table->col_w[column] - lv_obj_get_style_pad_left(obj, LV_PART_ITEMS);
    while (column + 1 < table->col_cnt &&
           lv_table_has_cell_ctrl(obj, row, column, LV_TABLE_CELL_CTRL_MERGE_RIGHT))
        width += table->col_w[++column];
    return width;
}
#endif

/* A matrix's buttons, a table's cells and a scale's labels. */
static void visit_items(lv_obj_t *obj, text_visitor visit)
{
    lvs_item item;
    lv_part_t part = lvs_is_a(obj, "scale") ? LV_PART_INDICATOR : LV_PART_ITEMS;
    for (uint32_t index = 0; lvs_port_item(obj, index, true, &item); index++) {
        drawn_text drawn = text_in(obj, part, item.text);
        if (lvs_is_a(obj, "buttonmatrix") && !item.recolored) {
            drawn.wrap = lv_obj_get_width(obj);
            /* It may reach halfway into the gaps, as the names of the days do in a calendar. */
            drawn.width = item.box.x2 - item.box.x1 + 1 + lv_obj_get_style_pad_column(obj, LV_PART_MAIN);
            drawn.height = item.box.y2 - item.box.y1 + 1;
        }
#if LV_USE_TABLE
        if (lvs_is_a(obj, "table")) drawn.width = room_in_cell(obj, index);
#endif
        if (!item.hidden) visit(&drawn);
    }
}

#if LV_USE_SPAN
static void visit_spans(lv_obj_t *obj, text_visitor visit)
{
    lv_span_t *span;
    for (int32_t index = 0; (span = lv_spangroup_get_child(obj, index)) != NULL; index++) {
        drawn_text drawn = text_in(obj, LV_PART_MAIN, span->txt);
        lv_style_value_t font = {0};
        if (lv_style_get_prop(&span->style, LV_STYLE_TEXT_FONT, &font) && font.ptr) drawn.font = font.ptr;
        visit(&drawn);
    }
}
#endif

static void visit_own_text(lv_obj_t *obj, text_visitor visit)
{
    size_t size;
    drawn_text drawn = text_in(obj, LV_PART_MAIN, lvs_port_text(obj, 0, &size));
    if (lvs_is_a(obj, "checkbox")) {
        int32_t marker = lv_obj_get_self_width(obj) - size_of_text(&drawn).x;
        drawn.width = width_with_padding(obj) - marker;
        drawn.height = height_with_padding(obj);
    }
#if LV_USE_IMAGE
    const lv_image_t *image = (lv_image_t *)obj;
    if (lvs_is_a(obj, "image") && image->src && image->src_type == LV_IMAGE_SRC_SYMBOL)
        drawn.text = image->src;
#endif
#if LV_USE_SPINBOX
    /* Unlike a text area, it is not meant to scroll. */
    if (lvs_is_a(obj, "spinbox")) {
        drawn.text = lv_textarea_get_text(obj);
        drawn.width = lv_obj_get_width(obj);
    }
#endif
    visit(&drawn);
}

static void visit_texts(lv_obj_t *obj, text_visitor visit)
{
#if LV_USE_DROPDOWN
    if (lvs_is_a(obj, "dropdown")) {
        visit_dropdown(obj, visit);
        return;
    }
#endif
#if LV_USE_SPAN
    if (lvs_is_a(obj, "span")) {
        visit_spans(obj, visit);
        return;
    }
#endif
    if (lvs_is_a(obj, "roller")) {
        visit_roller(obj, visit);
        return;
    }
#if LV_USE_TEXTAREA
    if (lvs_is_a(obj, "textarea")) visit_placeholder(obj, visit);
#endif
    visit_own_text(obj, visit);
    visit_items(obj, visit);
}

/* ---- What is said of them ---- */

static uint32_t listed;

static void list_missing_glyphs(const drawn_text *drawn)
{
    for (uint32_t at = 0; drawn->text[at] && listed < MAX_GLYPHS;) {
        lv_font_glyph_dsc_t glyph;
        uint32_t before = at, letter = lv_text_encoded_next(drawn->text, &at);
        if (at == before) break;
        if (letter < ' ' || lv_text_is_marker(letter)) continue;
        if (lv_font_get_glyph_dsc(drawn->font, &glyph, letter, 0) && !lvs_is_placeholder(&glyph)) continue;
        lvs_unsigned(NULL, letter);
        listed++;
    }
}

static void list_if_cut(const drawn_text *drawn)
{
    /* A letter's advance, and a line's height, end in blank pixels. */
    enum { BLANK_WIDTH = 1 };
    if (!drawn->text[0] || drawn->width == ANY_SIZE || listed == MAX_CUT_TEXTS) return;
    lv_point_t needed = size_of_text(drawn);
    int32_t blank_height = lv_font_get_line_height(drawn->font) / 4;
    if (needed.x - BLANK_WIDTH <= drawn->width && needed.y - blank_height <= drawn->height) return;
    lvs_string(NULL, drawn->text);
    listed++;
}

static void write_list(const char *key, lv_obj_t *obj, text_visitor visit)
{
    listed = 0;
    lvs_open(key, '[');
    visit_texts(obj, visit);
    lvs_close(']');
}

#if LV_USE_LABEL
static void write_label_fit(lv_obj_t *obj)
{
    lv_point_t needed;
    const char *text = lv_label_get_text(obj);
    lv_label_long_mode_t mode = lv_label_get_long_mode(obj);
    int32_t width = lv_obj_get_content_width(obj);
    if (!text) return;
    lv_text_get_size(&needed, text, lv_obj_get_style_text_font(obj, LV_PART_MAIN),
                     lv_obj_get_style_text_letter_space(obj, LV_PART_MAIN),
                     lv_obj_get_style_text_line_space(obj, LV_PART_MAIN),
                     mode == LV_LABEL_LONG_MODE_CLIP ? LV_COORD_MAX : width, lvs_recolor_flag(obj));
    bool scrolls = mode == LV_LABEL_LONG_MODE_SCROLL || mode == LV_LABEL_LONG_MODE_SCROLL_CIRCULAR;
    lv_text_align_t align = lv_obj_calculate_style_text_align(obj, LV_PART_MAIN, text);
    lvs_int("text_width", needed.x);
    /* How many halves of the spare width lie to the left of the text. */
    lvs_int("text_align", align == LV_TEXT_ALIGN_RIGHT ? 2 : align == LV_TEXT_ALIGN_CENTER);
    lvs_bool("clipped", !scrolls && (needed.x > width || needed.y > lv_obj_get_content_height(obj)));
}
#endif

#if LV_USE_SPAN
static void write_span_fit(lv_obj_t *obj)
{
    bool grows = lv_obj_get_style_height(obj, LV_PART_MAIN) == LV_SIZE_CONTENT;
    int32_t needed = lv_spangroup_get_expand_height(obj, lv_obj_get_content_width(obj));
    lvs_bool("clipped", !grows && needed > lv_obj_get_content_height(obj));
}
#endif

/* A layer without widgets is in no tree, yet its background dims all below it. */
static bool is_veiled(lv_obj_t *obj)
{
    int display = lvs_port_display_of(obj);
    const lv_obj_t *root = lv_obj_get_screen(obj);
    for (int which = LVS_LAYER_SYSTEM; which >= LVS_LAYER_TOP; which--) {
        lv_obj_t *layer = lvs_port_root_of(display, which);
        if (layer == root) return false;
        bool is_shown = layer && !LVS_FLAG(layer, hidden, HIDDEN) && !lvs_port_transparent(layer);
        if (is_shown && lv_obj_get_style_bg_opa(layer, LV_PART_MAIN) > LV_OPA_MIN) return true;
    }
    return false;
}

void lvs_describe_for_audit(lv_obj_t *obj)
{
    lvs_int("click_margin", obj->spec_attr ? obj->spec_attr->ext_click_pad : 0);
    lvs_bool("listened", lvs_port_flags(obj) & LVS_LISTENED);
    lvs_bool("paints", lvs_port_paints(obj));
    if (is_veiled(obj)) lvs_bool("veiled", true);
    /* Most widgets are plain, and these draw no text. */
    if (obj->class_p == &lv_obj_class) return;
    write_list("missing_glyphs", obj, list_missing_glyphs);
    write_list("cut_texts", obj, list_if_cut);
#if LV_USE_LABEL
    if (lvs_is_a(obj, "label")) write_label_fit(obj);
#endif
#if LV_USE_SPAN
    if (lvs_is_a(obj, "span")) write_span_fit(obj);
#endif
}
