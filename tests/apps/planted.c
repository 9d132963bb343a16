/* One UI, twice: with eleven faults for explore and audit to find, and without them. */
#include "any_lvgl.h"
#include "lvvsim.h"

void planted_create(void);
void sound_create(void);

enum { DEEPEST = 5 };

static bool faulty;
static int depth;
static volatile int sink;

static void show(void);

static lv_obj_t *button(const char *text, lv_event_cb_t on_click)
{
    lv_obj_t *widget = lv_button_create(lv_screen_active());
    lv_obj_set_size(widget, 130, 50);
    lv_obj_set_style_bg_color(widget, lv_color_hex(0x14508c), 0);
    lv_obj_t *label = lv_label_create(widget);
    lv_label_set_text(label, text);
    lv_obj_center(label);
    if (on_click) lv_obj_add_event_cb(widget, on_click, LV_EVENT_CLICKED, NULL);
    return widget;
}

static lv_obj_t *label(const char *name, const char *text)
{
    lv_obj_t *widget = lv_label_create(lv_screen_active());
    lvvsim_name(widget, name);
    lv_label_set_text(widget, text);
    return widget;
}

static void place(lv_obj_t *widget, int32_t x, int32_t y)
{
    lv_obj_add_flag(widget, LV_OBJ_FLAG_IGNORE_LAYOUT);
    lv_obj_set_pos(widget, x, y);
}

static void go_deeper(lv_event_t *event)
{
    (void)event;
    depth++;
    show();
}

static void go_back(lv_event_t *event)
{
    (void)event;
    depth--;
    show();
}

static void erase(lv_event_t *event)
{
    volatile int *volatile nowhere = NULL;
    (void)event;
    if (faulty) *nowhere = 1; /* NOLINT(clang-analyzer-core.NullDereference) */
}

static void check_volume(lv_event_t *event)
{
    LV_ASSERT(!faulty || lv_slider_get_value(lv_event_get_target(event)) < 100);
}

static void pick_network(lv_event_t *event)
{
    while (faulty && lv_dropdown_get_selected(lv_event_get_target(event)) == 2) sink++;
}

static void save(lv_event_t *event)
{
    (void)event;
    if (faulty) LV_LOG_ERROR("the settings were not stored");
}

static void refresh(lv_event_t *event)
{
    void *buffer = lv_malloc(64);
    (void)event;
    if (!faulty) lv_free(buffer);
}

static void show_sound(void)
{
    lv_obj_add_event_cb(lv_slider_create(lv_screen_active()), check_volume, LV_EVENT_VALUE_CHANGED, NULL);
    lv_obj_t *hint = label("hint", "Drag to set the volume");
    lv_label_set_long_mode(hint, LV_LABEL_LONG_MODE_CLIP);
    if (faulty) lv_obj_set_width(hint, 60);
    label("price", faulty ? "5 \xe2\x82\xac" : "5 EUR");
}

static void show_network(void)
{
    lv_obj_t *networks = lv_dropdown_create(lv_screen_active());
    lv_dropdown_set_options(networks, "Home\nOffice\nGuest");
    lv_obj_add_event_cb(networks, pick_network, LV_EVENT_VALUE_CHANGED, NULL);
    lv_obj_set_style_text_color(label("signal", "Good signal"), lv_color_hex(faulty ? 0xdddddd : 0x222222),
                                0);
}

static void show_storage(void)
{
    button("Save", save);
    place(button("Copy", NULL), 100, 250);
    place(button("Move", NULL), faulty ? 200 : 250, 250);
}

static void show_about(void)
{
    button("Refresh", refresh);
    lv_obj_t *dot = lv_button_create(lv_screen_active());
    lvvsim_name(dot, "dot");
    lv_obj_set_size(dot, faulty ? 10 : 50, faulty ? 10 : 50);
    place(button("Licence", NULL), faulty ? 900 : 400, 250);
}

static void show(void)
{
    static const char *const names[] = {"home", "sound", "network", "storage", "about", "danger"};
    lv_obj_t *old = lv_screen_active();
    lv_obj_t *screen = lv_obj_create(NULL);
    lv_screen_load(screen);
    lv_obj_delete_async(old);
    lvvsim_name(screen, names[depth]);
    lv_obj_remove_flag(screen, LV_OBJ_FLAG_SCROLLABLE);
    lv_obj_set_flex_flow(screen, LV_FLEX_FLOW_ROW_WRAP);
    lv_obj_set_style_pad_all(screen, 20, 0);
    lv_obj_set_style_pad_gap(screen, 24, 0);
    if (depth > 0) button("Back", go_back);
    if (depth < DEEPEST) button("More", go_deeper);
    if (depth == 1) show_sound();
    if (depth == 2) show_network();
    if (depth == 3) show_storage();
    if (depth == 4) show_about();
    if (depth == DEEPEST) button("Erase", erase);
}

void planted_create(void)
{
    faulty = true;
    show();
}

void sound_create(void)
{
    show();
}
