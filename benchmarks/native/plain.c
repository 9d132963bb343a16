/* The baseline: the benchmark's Python test, written in C on LVGL's test module alone. */
#include <lvgl.h>
#include <stdlib.h>
#include <string.h>

#if !LV_USE_TEST_SCREENSHOT_COMPARE
#error "the benchmark compares with LVGL's own screenshot comparison, which this LVGL lacks"
#endif

void panel_create(void);

static bool run_test(void)
{
    lv_init();
    lv_test_display_create(800, 480);
    lv_test_indev_create_all();
    panel_create();
    lv_refr_now(NULL);
    for (int i = 0; i < 5; i++) lv_test_mouse_click_at(110 + 140 * i, 80);
    while (lv_anim_count_running()) lv_test_wait(10);
    bool passed = strcmp(lv_label_get_text(lv_obj_find_by_name(lv_screen_active(), "counter")), "5") == 0 &&
                  lv_slider_get_value(lv_obj_find_by_name(lv_screen_active(), "level")) == 0 &&
                  lv_test_screenshot_compare("plain.png") == LV_TEST_SCREENSHOT_RESULT_PASSED;
    lv_deinit();
    return passed;
}

int main(int argc, char **argv)
{
    for (long left = argc > 1 ? strtol(argv[1], NULL, 10) : 1; left > 0; left--) {
        if (!run_test()) return 1;
    }
    return 0;
}
