/* A board whose variables a test may read and set. */
#include "../any_lvgl.h"

struct page {
    lv_obj_t *label;
    const char *title;
    unsigned low : 3, high : 5;
    int samples[400];
};

static struct page home = {.title = "a title that is longer than one piece of a text", .high = 9};
struct page *shown, *hidden;

static void show(lv_timer_t *timer)
{
    (void)timer;
    if (shown) lv_label_set_text_fmt(shown->label, "%d %d", shown->low, shown->samples[399]);
}

void board_create(void)
{
    shown = &home;
    home.label = lv_label_create(lv_screen_active());
    lv_timer_create(show, 20, NULL);
}
