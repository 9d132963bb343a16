/* An app with more of everything than a fixed table would hold. */
#include "drivers.h"
#include "lvvsim.h"

enum { CELLS = 25000, NAMES = 1100, DISPLAYS = 12 };

#define IN(members)                                                                                          \
    struct {                                                                                                 \
        members;                                                                                             \
    } in
#define IN_FOUR(members) IN(IN(IN(IN(members))))

lv_obj_t *cells[CELLS];
struct {
    int number;
    lv_obj_t *pair[2], *title;
} rows[CELLS];
IN_FOUR(IN_FOUR(IN_FOUR(IN_FOUR(lv_obj_t *deepest))));

static lv_obj_t *add_label(lv_obj_t *screen, const char *text)
{
    lv_obj_t *label = lv_label_create(screen);
    lv_label_set_text(label, text);
    return label;
}

static bool add_names(const char *unused)
{
    lv_obj_t *label = NULL;
    (void)unused;
    for (int i = 0; i < NAMES; i++) {
        label = add_label(lv_screen_active(), "named");
        lvvsim_name(label, "namesake");
    }
    lvvsim_name(label, "renamed");
    return true;
}

#if LVGL_FROM(9, 0)
static bool add_displays(const char *unused)
{
    lv_display_t *display = NULL;
    (void)unused;
    for (int i = 1; i < DISPLAYS; i++) display = add_display();
    lvvsim_name(add_label(lv_display_get_screen_active(display), "far"), "on_last_display");
    return true;
}
#endif

static bool log_line(const char *text)
{
    LV_LOG_USER("%s", text);
    return text != NULL;
}

void limits_create(void)
{
    lv_obj_t *screen = lv_screen_active();
    cells[CELLS - 1] = add_label(screen, "cell");
    rows[CELLS - 1].pair[1] = add_label(screen, "second");
    in.in.in.in.in.in.in.in.in.in.in.in.in.in.in.in.deepest = add_label(screen, "deep");
    lvvsim_action("log", log_line);
    lvvsim_action("add_names", add_names);
#if LVGL_FROM(9, 0)
    lvvsim_action("add_displays", add_displays);
#endif
}
