/* Applies the display options that an app library and a board program share. Firmware needs it only with
 * LVVSIM_DEBUG. */
#include "lvs_lvgl.h"

#if LVS_LVGL_FROM(9, 0)

const char *lvs_check_format(int format)
{
#define REQUIRE(name)                                                                                        \
    if (format == LVS_##name)                                                                                \
    return LV_DRAW_SW_SUPPORT_##name ? NULL                                                                  \
                                     : "this colour format needs an LVGL with LV_DRAW_SW_SUPPORT_" #name
#if LV_USE_DRAW_SW
    REQUIRE(L8);
    REQUIRE(I1);
    REQUIRE(AL88);
    REQUIRE(RGB565);
    REQUIRE(RGB565_SWAPPED);
    REQUIRE(RGB888);
    REQUIRE(XRGB8888);
    REQUIRE(ARGB8888);
    REQUIRE(ARGB8888_PREMULTIPLIED);
    return lvs_format_name((unsigned)format) ? "this colour format needs LVGL 8" : "unknown colour format";
#else
    return "drawing on a host needs LV_USE_DRAW_SW in lv_conf.h";
#endif
#undef REQUIRE
}

#else

const char *lvs_check_format(int format)
{
    return format == LVS_NATIVE_FORMAT ? NULL : "LVGL 8 draws only the format that LV_COLOR_DEPTH gives it";
}

#endif

const char *lvs_set_up_display(lv_display_t *display, int rotation, int dpi, int theme)
{
    enum { THEME_DARK = 2 };
    if (dpi) lv_display_set_dpi(display, dpi);
    if (rotation != 90 * (int)lv_display_get_rotation(display))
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

/* Removes LvvSim's display if the one that the app is about to make replaces it. */
static bool make_way(void)
{
    lv_display_t *ours = offer.display;
    offer.display = NULL;
    if (!ours || ours != lv_display_get_default() || !is_unused(ours)) return false;
    /* LVGL would log a warning about the active screen. */
    ours->act_scr = NULL;
    lv_display_delete(ours);
    return true;
}

static void hand_over_to(lv_display_t *display)
{
    for (lv_indev_t *device = lv_indev_get_next(NULL); device; device = lv_indev_get_next(device)) {
        if (!LVS_READER(device)->disp) LVS_READER(device)->disp = display;
    }
    if (offer.on_replaced) offer.on_replaced(display);
}

#if LVS_LVGL_FROM(9, 0)

lv_display_t *LVS_REAL(lv_display_create)(int32_t width, int32_t height);

lv_display_t *LVS_WRAPPED(lv_display_create)(int32_t width, int32_t height)
{
    if (!make_way()) return LVS_REAL(lv_display_create)(width, height);
        /* A theme takes its sizes from the first display, and keeps a pointer to it. */
#if LV_USE_THEME_DEFAULT
    lv_theme_default_deinit();
#endif
#if LV_USE_THEME_SIMPLE
    lv_theme_simple_deinit();
#endif
#if LV_USE_THEME_MONO
    lv_theme_mono_deinit();
#endif
    lv_display_t *display = LVS_REAL(lv_display_create)(width, height);
    hand_over_to(display);
    return display;
}

#else

lv_disp_t *LVS_REAL(lv_disp_drv_register)(lv_disp_drv_t *panel);

lv_disp_t *LVS_WRAPPED(lv_disp_drv_register)(lv_disp_drv_t *panel)
{
    if (!make_way()) return LVS_REAL(lv_disp_drv_register)(panel);
    lv_disp_t *display = LVS_REAL(lv_disp_drv_register)(panel);
#if LV_USE_THEME_DEFAULT
    /* The theme has its sizes from the first display. These are the colours that LVGL starts with. */
    lv_theme_default_init(display, lv_palette_main(LV_PALETTE_BLUE), lv_palette_main(LV_PALETTE_RED),
                          LV_THEME_DEFAULT_DARK, LV_FONT_DEFAULT);
#endif
    hand_over_to(display);
    return display;
}

#endif

#else

/* Without the linker's help, a display that the app makes stays a second one. */
void lvs_offer_display(lv_display_t *display, void (*on_replaced)(lv_display_t *replacement))
{
    (void)display;
    (void)on_replaced;
}

#endif
