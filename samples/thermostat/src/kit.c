/* The look that the thermostat's screens share. */
#include "thermostat.h"

/* Larger fonts are used where lv_conf.h has them. */
static const lv_font_t *font_of(text_size size)
{
#if LV_FONT_MONTSERRAT_48
    if (size == TEXT_HUGE) return &lv_font_montserrat_48;
#endif
#if LV_FONT_MONTSERRAT_24
    if (size >= TEXT_LARGE) return &lv_font_montserrat_24;
#endif
#if LV_FONT_MONTSERRAT_18
    if (size >= TEXT_NORMAL) return &lv_font_montserrat_18;
#endif
    (void)size;
    return LV_FONT_DEFAULT;
}

void kit_set_theme(void)
{
    lv_display_t *display = lv_display_get_default();
    lv_display_set_theme(display,
                         lv_theme_default_init(display, lv_color_hex(COLOR_ACCENT), lv_color_hex(COLOR_COOL),
                                               true, font_of(TEXT_NORMAL)));
}

lv_obj_t *kit_screen(const char *name)
{
    lv_obj_t *screen = lv_obj_create(NULL);
    lvvsim_name(screen, name);
    lv_obj_set_style_bg_color(screen, lv_color_hex(COLOR_BACKGROUND), 0);
    return screen;
}

void kit_show(lv_obj_t *screen)
{
    bool back = screen == thermostat.home;
    lv_screen_load_anim(screen, back ? LV_SCR_LOAD_ANIM_MOVE_RIGHT : LV_SCR_LOAD_ANIM_MOVE_LEFT, 200, 0,
                        false);
}

static void go_home(lv_event_t *event)
{
    (void)event;
    kit_show(thermostat.home);
}

lv_obj_t *kit_page(const char *name, const char *title)
{
    lv_obj_t *screen = kit_screen(name);
    lv_obj_set_pos(kit_button(screen, "btn_back", "Back", go_home), 24, 18);
    lv_obj_set_pos(kit_label(screen, "title", title, TEXT_LARGE), 140, 28);
    return screen;
}

lv_obj_t *kit_card(lv_obj_t *parent, int32_t x, int32_t y, int32_t width, int32_t height)
{
    lv_obj_t *card = lv_obj_create(parent);
    lv_obj_set_pos(card, x, y);
    lv_obj_set_size(card, width, height);
    lv_obj_set_style_bg_color(card, lv_color_hex(COLOR_CARD), 0);
    lv_obj_set_style_border_width(card, 0, 0);
    lv_obj_set_style_radius(card, 18, 0);
    lv_obj_set_style_pad_all(card, 20, 0);
    return card;
}

lv_obj_t *kit_label(lv_obj_t *parent, const char *name, const char *text, text_size size)
{
    lv_obj_t *label = lv_label_create(parent);
    if (name) lvvsim_name(label, name);
    lv_label_set_text(label, text);
    lv_obj_set_style_text_font(label, font_of(size), 0);
    if (size == TEXT_SMALL) lv_obj_set_style_text_color(label, lv_color_hex(COLOR_MUTED), 0);
    return label;
}

lv_obj_t *kit_button(lv_obj_t *parent, const char *name, const char *text, lv_event_cb_t on_click)
{
    lv_obj_t *button = lv_button_create(parent);
    if (name) lvvsim_name(button, name);
    lv_obj_set_height(button, 48);
    lv_obj_set_style_radius(button, 14, 0);
    lv_obj_set_style_bg_color(button, lv_color_hex(COLOR_RAISED), 0);
    lv_obj_center(kit_label(button, NULL, text, TEXT_NORMAL));
    lv_obj_add_event_cb(button, on_click, LV_EVENT_SHORT_CLICKED, NULL);
    return button;
}
