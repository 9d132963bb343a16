/* The baseline: the benchmark's tests, written in C on LVGL's test module alone. */
#include <lvgl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#if !LV_USE_TEST_SCREENSHOT_COMPARE || !LV_USE_FS_STDIO
#error "the benchmark compares with LVGL's own screenshot comparison, which needs its stdio file system too"
#endif

/* How long LvvSim holds a click, and then watches an animated widget before the next. */
enum { HOLD_MS = 40, STILL_MS = 71 };

void panel_create(void);

/* The fastest comparison there is: with the first test's frame, kept in memory, and with no tolerance. */
static bool matches_first_frame(void)
{
    static void *first;
    lv_refr_now(NULL);
    const lv_draw_buf_t *frame = lv_display_get_buf_active(NULL);
    size_t size = (size_t)frame->header.stride * frame->header.h;
    if (!first) {
        first = malloc(size);
        if (!first) return false;
        memcpy(first, frame->data, size);
    }
    return memcmp(first, frame->data, size) == 0;
}

/* LVGL's own, which decodes the PNG each time. Without a drive letter it would find no reference, encode a
 * new one, and pass. */
static bool matches_png(void)
{
    char path[32];
    (void)snprintf(path, sizeof path, "%c:plain.png", LV_FS_STDIO_LETTER);
    return lv_test_screenshot_compare(path) == LV_TEST_SCREENSHOT_RESULT_PASSED;
}

static lv_obj_t *named(const char *name)
{
    return lv_obj_find_by_name(lv_screen_active(), name);
}

static void start(void)
{
    lv_init();
    lv_test_display_create(800, 480);
    lv_test_indev_create_all();
    panel_create();
    lv_refr_now(NULL);
}

static bool run_test(bool (*matches)(void))
{
    start();
    for (int i = 0; i < 5; i++) lv_test_mouse_click_at(110 + 140 * i, 80);
    while (lv_anim_count_running()) lv_test_wait(10);
    bool passed = strcmp(lv_label_get_text(named("counter")), "5") == 0 &&
                  lv_slider_get_value(named("level")) == 0 && matches();
    lv_deinit();
    return passed;
}

/* Makes the reference, and shows that a screen without the clicks differs from it. */
static bool can_fail(bool (*matches)(void))
{
    if (!run_test(matches)) return false;
    start();
    bool differs = !matches();
    lv_deinit();
    return differs;
}

static bool run_clicks(long count)
{
    start();
    lv_test_mouse_move_to(110, 80);
    for (long click = 1; click <= count; click++) {
        lv_test_mouse_press();
        lv_test_wait(HOLD_MS);
        lv_test_mouse_release();
        lv_test_wait(STILL_MS);
        if (strtol(lv_label_get_text(named("counter")), NULL, 10) != click) return false;
    }
    return true;
}

/* All that LVGL has to do while it idles, on the devices that LvvSim makes. */
static void jump_from_timer_to_timer(uint32_t ms)
{
    while (ms) {
        uint32_t until_next = lv_timer_handler();
        uint32_t step = LV_CLAMP(1, until_next, ms);
        lv_tick_inc(step);
        ms -= step;
    }
}

static void idle(void (*wait)(uint32_t ms), long seconds)
{
    start();
#if LV_USE_GESTURE_RECOGNITION
    lv_test_indev_gesture_create();
#endif
    wait((uint32_t)seconds * 1000);
}

/* usage: plain COUNT png|memcmp|clicks|prepare, or plain SECONDS step|jump */
int main(int argc, char **argv)
{
    if (argc != 3) return 2;
    long count = strtol(argv[1], NULL, 10);
    const char *work = argv[2];
    if (!strcmp(work, "prepare")) return can_fail(matches_png) && can_fail(matches_first_frame) ? 0 : 1;
    if (!strcmp(work, "clicks")) return run_clicks(count) ? 0 : 1;
    if (!strcmp(work, "step") || !strcmp(work, "jump")) {
        idle(strcmp(work, "step") ? jump_from_timer_to_timer : lv_test_wait, count);
        return 0;
    }
    for (; count > 0; count--) {
        if (!run_test(strcmp(work, "png") ? matches_first_frame : matches_png)) return 1;
    }
    return 0;
}
