/* The calls by which LVGL keeps a pointer and makes no copy, and the search for what still holds one. */
#include "lvs_host_checks.h"

#include <stdio.h>

enum {
    /* A field of such a widget points at it. */
    IN_LABEL,
    IN_CHECKBOX,
    IN_DROPDOWN,
    IN_MATRIX,
    IN_LINE,
    IN_SCALE,
    IN_ANIMATION,
    AS_SOURCE,
    IN_STYLE_LIST,
    /* `detail` is the property. */
    IN_STYLE,
    /* `detail` is the image's descriptor, which a widget holds in any way. */
    IN_IMAGE,
    IN_SERIES,
    IN_DISPLAY
};

/* ---- Lending ---- */

#define GIVER __builtin_return_address(0)

static void lend(const void *memory, const char *what, int kind, void *giver)
{
    lvs_lend((lvs_loan){.memory = memory, .what = what, .kind = kind}, giver);
}

/* A widget copies a path or a symbol. */
static void lend_image(const void *source, int kind, uintptr_t detail, void *giver)
{
    if (!source || lv_image_src_get_type(source) != LV_IMAGE_SRC_VARIABLE) return;
    lvs_lend((lvs_loan){.memory = source, .what = "an image's descriptor", .kind = kind, .detail = detail},
             giver);
    lvs_lend((lvs_loan){.memory = ((const lv_image_dsc_t *)source)->data,
                        .what = "an image's pixels",
                        .kind = IN_IMAGE,
                        .detail = (uintptr_t)source,
                        .is_replaceable = true},
             giver);
}

LVS_BEFORE(lv_obj_add_style, lend(second, "a style", IN_STYLE_LIST, GIVER))
#if LV_USE_LABEL
LVS_BEFORE(lv_label_set_text_static, lend(second, "a text", IN_LABEL, GIVER))
#endif
#if LV_USE_CHECKBOX
LVS_BEFORE(lv_checkbox_set_text_static, lend(second, "a text", IN_CHECKBOX, GIVER))
#endif
#if LV_USE_DROPDOWN
LVS_BEFORE(lv_dropdown_set_options_static, lend(second, "its options", IN_DROPDOWN, GIVER))
#endif
#if LV_USE_BUTTONMATRIX
LVS_BEFORE(lv_buttonmatrix_set_map, lend(second, "its map", IN_MATRIX, GIVER))
#endif
#if LV_USE_LINE
LVS_BEFORE(lv_line_set_points, lend(second, "its points", IN_LINE, GIVER))
#endif
#if LV_USE_SCALE
LVS_BEFORE(lv_scale_set_text_src, lend(second, "its texts", IN_SCALE, GIVER))
#endif
#if LV_USE_ANIMIMG
LVS_BEFORE(lv_animimg_set_src, lend(second, "its list of images", IN_ANIMATION, GIVER))
#endif
#if LV_USE_CHART
LVS_BEFORE(lv_chart_set_series_ext_y_array, lend(third, "the values of a series", IN_SERIES, GIVER))
#endif
#if LV_USE_IMAGE
/* A canvas gives its buffer this way too, from within LVGL. */
LVS_BEFORE(lv_image_set_src, lend_image(second, AS_SOURCE, 0, NULL))
#endif

static const char *kept_by_property(lv_style_prop_t property)
{
    if (property == LV_STYLE_TEXT_FONT) return "a font";
    if (property == LV_STYLE_TRANSITION) return "a transition";
#if LVS_LVGL_FROM(8, 2)
    if (property == LV_STYLE_BG_GRAD) return "a gradient";
#endif
#if LV_USE_GRID
    if (property == LV_STYLE_GRID_ROW_DSC_ARRAY) return "its grid's rows";
    if (property == LV_STYLE_GRID_COLUMN_DSC_ARRAY) return "its grid's columns";
#endif
    return NULL;
}

void LVS_REAL(lv_style_set_prop)(lv_style_t *style, lv_style_prop_t property, lv_style_value_t value);

void LVS_WRAPPED(lv_style_set_prop)(lv_style_t *style, lv_style_prop_t property, lv_style_value_t value)
{
    const char *what = kept_by_property(property);
    if (what)
        lvs_lend((lvs_loan){.memory = value.ptr, .what = what, .kind = IN_STYLE, .detail = property}, NULL);
    if (property == LV_STYLE_BG_IMAGE_SRC) lend_image(value.ptr, IN_STYLE, property, NULL);
    LVS_REAL(lv_style_set_prop)(style, property, value);
}

static void lend_buffers(const void *first, const void *second, void *giver)
{
    lend(first, "a draw buffer", IN_DISPLAY, giver);
    lend(second, "a draw buffer", IN_DISPLAY, giver);
}

#if LVS_LVGL_FROM(9, 0)
LVS_BEFORE(lv_display_set_buffers, lend_buffers(second, third, GIVER))

void lvs_lend_to_display(lv_display_t *display)
{
    (void)display;
}
#else
LVS_BEFORE(lv_disp_draw_buf_init, lend_buffers(second, third, GIVER))
LVS_BEFORE(lv_indev_drv_register, lend(first, "its driver", IN_DISPLAY, GIVER))

void lvs_lend_to_display(lv_display_t *display)
{
    lend(display->driver, "its driver", IN_DISPLAY, NULL);
    lend(display->driver->draw_buf, "its lv_disp_draw_buf_t", IN_DISPLAY, NULL);
}
#endif

/* ---- Who holds it ---- */

static bool has_pointer(const void *object, size_t size, const void *pointer)
{
    if (!object || lvs_loan_has_ended(object)) return false;
    for (size_t at = 0; at + sizeof pointer <= size; at += sizeof pointer) {
        if (!memcmp((const char *)object + at, (const void *)&pointer, sizeof pointer)) return true;
    }
    return false;
}

/* The widget, if it is of that type and the loan of that kind. */
#define AS(wanted, type)                                                                                     \
    (kind == (wanted) && lv_obj_has_class(widget, &lv_##type##_class) ? (const lv_##type##_t *)widget : NULL)

/* What a widget has borrowed, or NULL. A copy of its own may lie where the loan did, and does not count. */
static const void *field_of(const lv_obj_t *widget, int kind)
{
#if LV_USE_LABEL
    const lv_label_t *label = AS(IN_LABEL, label);
    if (label && label->static_txt) return label->text;
#endif
#if LV_USE_CHECKBOX
    const lv_checkbox_t *checkbox = AS(IN_CHECKBOX, checkbox);
    if (checkbox && checkbox->static_txt) return checkbox->txt;
#endif
#if LV_USE_DROPDOWN
    const lv_dropdown_t *dropdown = AS(IN_DROPDOWN, dropdown);
    if (dropdown && lvs_has_static_options(dropdown)) return dropdown->options;
#endif
#if LV_USE_BUTTONMATRIX
    const lv_buttonmatrix_t *matrix = AS(IN_MATRIX, buttonmatrix);
    if (matrix) return (const void *)matrix->map_p;
#endif
#if LV_USE_LINE
    if (AS(IN_LINE, line)) return lv_line_get_points((lv_obj_t *)widget);
#endif
#if LV_USE_SCALE
    const lv_scale_t *scale = AS(IN_SCALE, scale);
    if (scale) return (const void *)scale->txt_src;
#endif
#if LV_USE_ANIMIMG
    const lv_animimg_t *animation = AS(IN_ANIMATION, animimg);
    if (animation) return (const void *)animation->dsc;
#endif
#if LV_USE_IMAGE
    const lv_image_t *image = AS(AS_SOURCE, image);
    if (image && image->src_type == LV_IMAGE_SRC_VARIABLE) return image->src;
#endif
    return NULL;
}

static bool has_style(const lv_obj_t *widget, const void *style)
{
    for (uint32_t i = 0; i < widget->style_cnt; i++) {
        if (widget->styles[i].style == style && !widget->styles[i].is_local && !widget->styles[i].is_trans)
            return true;
    }
    return false;
}

static bool has_property(const lv_obj_t *widget, lv_style_prop_t property, const void *pointer)
{
    for (uint32_t i = 0; i < widget->style_cnt; i++) {
        lv_style_t *style = (lv_style_t *)widget->styles[i].style;
        lv_style_value_t value = {.ptr = NULL};
        if (!lvs_loan_has_ended(style)) lv_style_get_prop(style, property, &value);
        if (value.ptr == pointer) return true;
    }
    return false;
}

static bool has_series(const lv_obj_t *widget, const void *values)
{
#if LV_USE_CHART
    if (!lv_obj_has_class(widget, &lv_chart_class)) return false;
    const lv_chart_series_t *series = NULL;
    while ((series = lv_chart_get_series_next(widget, series)) != NULL) {
        if (series->y_points == values) return true;
    }
#else
    (void)widget;
    (void)values;
#endif
    return false;
}

static bool has_pixels(const lv_obj_t *widget, const lvs_loan *loan)
{
    const lv_image_dsc_t *image =
        (const lv_image_dsc_t *)loan->detail; /* NOLINT(performance-no-int-to-ptr) */
    bool has_image =
        field_of(widget, AS_SOURCE) == image || has_property(widget, LV_STYLE_BG_IMAGE_SRC, image);
    return image && has_image && !lvs_loan_has_ended(image) && image->data == loan->memory;
}

static bool holds(const lv_obj_t *widget, const lvs_loan *loan)
{
    switch (loan->kind) {
    case IN_STYLE_LIST:
        return has_style(widget, loan->memory);
    case IN_STYLE:
        return has_property(widget, (lv_style_prop_t)loan->detail, loan->memory);
    case IN_IMAGE:
        return has_pixels(widget, loan);
    case IN_SERIES:
        return has_series(widget, loan->memory);
    default:
        return field_of(widget, loan->kind) == loan->memory;
    }
}

static bool is_always_read(const lvs_loan *loan)
{
    return loan->kind == IN_STYLE_LIST || loan->kind == IN_DISPLAY;
}

/* NOLINTNEXTLINE(misc-no-recursion): as deep as LVGL's own walks */
static lvs_holding look_in(lv_obj_t *widget, const lvs_loan *loan, char *holder)
{
    lvs_holding found = LVS_NOT_HELD;
    if (holds(widget, loan)) {
        const char *name = lvs_port_name(widget);
        (void)snprintf(holder, LVS_HOLDER_SIZE, *name ? "the %s \"%.40s\"" : "an unnamed %s%s",
                       lvs_port_type(widget), name);
        if (is_always_read(loan) || lv_obj_is_visible(widget)) return LVS_HELD;
        found = LVS_HELD_UNSEEN;
    }
    for (uint32_t i = 0; found != LVS_HELD && i < lv_obj_get_child_count(widget); i++) {
        lvs_holding below = look_in(widget->spec_attr->children[i], loan, holder);
        found = LVS_MAX(found, below);
    }
    return found;
}

static bool is_in_display(const lv_display_t *display, const void *memory)
{
#if LVS_LVGL_FROM(9, 0)
    return has_pointer(display->buf_1, sizeof(lv_draw_buf_t), memory) ||
           has_pointer(display->buf_2, sizeof(lv_draw_buf_t), memory);
#else
    const lv_disp_drv_t *panel = display->driver;
    if (panel == memory || lvs_loan_has_ended(panel)) return panel == memory;
    return panel->draw_buf == memory || has_pointer(panel->draw_buf, sizeof(lv_disp_draw_buf_t), memory);
#endif
}

static const char *device_with(const void *memory)
{
    for (lv_display_t *each = lv_display_get_next(NULL); each; each = lv_display_get_next(each)) {
        if (is_in_display(each, memory)) return "the display";
    }
    for (lv_indev_t *each = lv_indev_get_next(NULL); each; each = lv_indev_get_next(each)) {
        if ((const void *)LVS_READER(each) == memory) return "an input device";
    }
    return NULL;
}

static lvs_holding look_for(const lvs_loan *loan, char holder[LVS_HOLDER_SIZE])
{
    lvs_holding found = LVS_NOT_HELD;
    if (!lv_is_initialized()) return found;
    if (loan->kind == IN_DISPLAY) {
        const char *device = device_with(loan->memory);
        if (device) lvs_append(holder, LVS_HOLDER_SIZE, device);
        return device ? LVS_HELD : LVS_NOT_HELD;
    }
    for (lv_display_t *each = lv_display_get_next(NULL); each; each = lv_display_get_next(each)) {
        for (uint32_t i = 0; found != LVS_HELD && i < each->screen_cnt; i++) {
            lvs_holding on_screen = look_in(each->screens[i], loan, holder);
            found = LVS_MAX(found, on_screen);
        }
    }
    return found;
}

void lvs_lending_start(void)
{
    static const lvs_borrower borrower = {look_for, is_always_read};
    lvs_loans_start(&borrower);
}
