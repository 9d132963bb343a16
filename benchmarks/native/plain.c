/* The baseline: the benchmark's Python test, written in C on LVGL's test module alone. */
#include <lvgl.h>
#include <stdlib.h>
#include <string.h>

#if !LV_USE_TEST_SCREENSHOT_COMPARE
#error "the benchmark compares with LVGL's own screenshot comparison, which this LVGL lacks"
#endif

void panel_create(void);

/* The fastest comparison there is: with the first test's frame, kept in memory, and with no tolerance. */
static bool matches_first_frame(void)
{
    static void *first;
    lv_refr_now(NULL);
    const lv_draw_buf_t *frame = lv_display_get_buf_active(NULL);
    if (!first) {
        first = malloc(frame->data_size);
        if (!first) return false;
        memcpy(first, frame->data, frame->data_size);
    }
    return memcmp(first, frame->data, frame->data_size) == 0;
}

/* LVGL's own, which decodes the PNG each time. */
static bool matches_png(void)
{
    return lv_test_screenshot_compare("plain.png") == LV_TEST_SCREENSHOT_RESULT_PASSED;
}

static bool run_test(bool (*matches)(void))
{
    lv_init();
    lv_test_display_create(800, 480);
    lv_test_indev_create_all();
    panel_create();
    lv_refr_now(NULL);
    for (int i = 0; i < 5; i++) lv_test_mouse_click_at(110 + 140 * i, 80);
    while (lv_anim_count_running()) lv_test_wait(10);
    bool passed = strcmp(lv_label_get_text(lv_obj_find_by_name(lv_screen_active(), "counter")), "5") == 0 &&
                  lv_slider_get_value(lv_obj_find_by_name(lv_screen_active(), "level")) == 0 && matches();
    lv_deinit();
    return passed;
}

/* usage: plain TESTS png|memcmp */
int main(int argc, char **argv)
{
    if (argc != 3) return 2;
    for (long left = strtol(argv[1], NULL, 10); left > 0; left--) {
        if (!run_test(strcmp(argv[2], "png") ? matches_first_frame : matches_png)) return 1;
    }
    return 0;
}
