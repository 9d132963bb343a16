/* Applies the display options that an app library and a board program share. Firmware needs it only with
 * LVVSIM_DEBUG. */
#include "lvs_lvgl.h"

const char *lvs_check_format(int format)
{
#define REQUIRE(value, option)                                                                               \
    if (format == (value) && !(option)) return "this colour format needs " #option " in lv_conf.h"
#if LV_USE_DRAW_SW
    REQUIRE(LV_COLOR_FORMAT_L8, LV_DRAW_SW_SUPPORT_L8);
    REQUIRE(LV_COLOR_FORMAT_I1, LV_DRAW_SW_SUPPORT_I1);
    REQUIRE(LV_COLOR_FORMAT_AL88, LV_DRAW_SW_SUPPORT_AL88);
    REQUIRE(LV_COLOR_FORMAT_RGB565, LV_DRAW_SW_SUPPORT_RGB565);
    REQUIRE(LV_COLOR_FORMAT_RGB565_SWAPPED, LV_DRAW_SW_SUPPORT_RGB565_SWAPPED);
    REQUIRE(LV_COLOR_FORMAT_RGB888, LV_DRAW_SW_SUPPORT_RGB888);
    REQUIRE(LV_COLOR_FORMAT_XRGB8888, LV_DRAW_SW_SUPPORT_XRGB8888);
    REQUIRE(LV_COLOR_FORMAT_ARGB8888, LV_DRAW_SW_SUPPORT_ARGB8888);
    REQUIRE(LV_COLOR_FORMAT_ARGB8888_PREMULTIPLIED, LV_DRAW_SW_SUPPORT_ARGB8888_PREMULTIPLIED);
    return lvs_format_name((unsigned)format) ? NULL : "unknown colour format";
#else
    return "drawing on a host needs LV_USE_DRAW_SW in lv_conf.h";
#endif
#undef REQUIRE
}

const char *lvs_set_up_display(lv_display_t *display, int rotation, int dpi, int theme)
{
    enum { THEME_DARK = 2 };
    if (dpi) lv_display_set_dpi(display, dpi);
    if (rotation != 90 * (int)display->rotation)
        lv_display_set_rotation(display, (lv_display_rotation_t)(rotation / 90));
#if LV_USE_THEME_DEFAULT
    /* The theme took its sizes from the display before the dpi was set. */
    if (dpi || theme) {
        lv_theme_default_init(display, lv_theme_get_color_primary(NULL), lv_theme_get_color_secondary(NULL),
                              theme ? theme == THEME_DARK : LV_THEME_DEFAULT_DARK,
                              lv_theme_get_font_normal(NULL));
    }
    return NULL;
#else
    return theme ? "choosing a theme needs LV_USE_THEME_DEFAULT in lv_conf.h" : NULL;
#endif
}

#ifdef LVS_WRAP

static struct {
    lv_display_t *display;
    uint32_t screens;
    void (*on_replaced)(lv_display_t *replacement);
} offer;

void lvs_offer_display(lv_display_t *display, void (*on_replaced)(lv_display_t *replacement))
{
    offer.display = display;
    offer.screens = display->screen_cnt;
    offer.on_replaced = on_replaced;
}

static bool is_unused(const lv_display_t *display)
{
    return display->screen_cnt == offer.screens && !lv_obj_get_child_count(display->act_scr) &&
           !lv_obj_get_child_count(display->top_layer);
}

/* A theme takes its sizes from the first display, and keeps a pointer to it. */
static void forget_themes(void)
{
#if LV_USE_THEME_DEFAULT
    lv_theme_default_deinit();
#endif
#if LV_USE_THEME_SIMPLE
    lv_theme_simple_deinit();
#endif
#if LV_USE_THEME_MONO
    lv_theme_mono_deinit();
#endif
}

lv_display_t *LVS_REAL(lv_display_create)(int32_t width, int32_t height);

lv_display_t *LVS_WRAPPED(lv_display_create)(int32_t width, int32_t height)
{
    lv_display_t *ours = offer.display;
    offer.display = NULL;
    if (!ours || ours != lv_display_get_default() || !is_unused(ours)) {
        return LVS_REAL(lv_display_create)(width, height);
    }
    lv_display_delete(ours);
    forget_themes();
    lv_display_t *display = LVS_REAL(lv_display_create)(width, height);
    for (lv_indev_t *device = lv_indev_get_next(NULL); device; device = lv_indev_get_next(device)) {
        if (!device->disp) lv_indev_set_display(device, display);
    }
    if (offer.on_replaced) offer.on_replaced(display);
    return display;
}

#else

/* Without the linker's help, a display that the app makes stays a second one. */
void lvs_offer_display(lv_display_t *display, void (*on_replaced)(lv_display_t *replacement))
{
    (void)display;
    (void)on_replaced;
}

#endif
