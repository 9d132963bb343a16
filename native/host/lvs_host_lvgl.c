/* Runs LVGL in-process on its own test module: a display in memory, test input devices, virtual time. */
#include "../ports/lvgl/lvs_lvgl.h"
#include "lvs_host.h"

#include <stdio.h>
#include <stdlib.h>

#if !LV_USE_TEST
#error "LvvSim runs an app in-process on LVGL's test module: set LV_USE_TEST to 1 in lv_conf.h"
#endif

static lv_display_t *test_display;
static int stride_padding;

/* ---- Time ---- */

static void delay_virtually(uint32_t ms)
{
    lv_tick_inc(ms);
}

/* With the linker's help the app's own clock and log never get in; without it they are put out again here. */
static void keep_hooks(void)
{
    LV_GLOBAL_DEFAULT()->tick_state.tick_get_cb = NULL;
    LV_GLOBAL_DEFAULT()->tick_state.delay_cb = delay_virtually;
    lvs_hook_log();
}

void lvs_toolkit_step(void)
{
    keep_hooks();
    lv_tick_inc(1);
    lv_timer_handler();
}

void lvs_port_skip(uint32_t ms)
{
    keep_hooks();
    lv_test_fast_forward(ms);
}

#ifdef LVS_WRAP
/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker's names for --wrap */
void __wrap_lv_tick_set_cb(lv_tick_get_cb_t callback);
void __wrap_lv_delay_set_cb(lv_delay_cb_t callback);
void *__wrap_lv_malloc_core(size_t size);
void *__real_lv_malloc_core(size_t size);
void *__wrap_lv_realloc_core(void *memory, size_t size);
void *__real_lv_realloc_core(void *memory, size_t size);

void __wrap_lv_tick_set_cb(lv_tick_get_cb_t callback)
{
    (void)callback;
}

void __wrap_lv_delay_set_cb(lv_delay_cb_t callback)
{
    (void)callback;
}

#if LV_USE_LOG
void __wrap_lv_log_register_print_cb(lv_log_print_g_cb_t printer);

void __wrap_lv_log_register_print_cb(lv_log_print_g_cb_t printer)
{
    LV_GLOBAL_DEFAULT()->custom_log_print_cb = printer;
    lvs_hook_log();
}
#endif

/* LVGL checks only some allocations; others end in a missing widget or a crash far from the cause. */
static void *checked(void *memory, size_t size)
{
    enum { DRAW_RETRIES = 10000 };
    static unsigned failures;
    bool drawing = test_display && test_display->rendering_in_progress;
    if (!drawing) failures = 0;
    /* While drawing, LVGL frees finished layers and tries again. */
    if (memory || (drawing && ++failures < DRAW_RETRIES)) return memory;
    char detail[96];
    (void)snprintf(detail, sizeof detail, "%zu more bytes did not fit (see LV_MEM_SIZE)", size);
    lvs_host_die("LVGL ran out of memory: ", detail);
    return NULL;
}

void *__wrap_lv_malloc_core(size_t size)
{
    return checked(__real_lv_malloc_core(size), size);
}

void *__wrap_lv_realloc_core(void *memory, size_t size)
{
    return checked(__real_lv_realloc_core(memory, size), size);
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
#endif

/* ---- Input and logs ---- */

void lvs_devices_create(void)
{
#if LV_USE_GESTURE_RECOGNITION
    /* First, so that an app which looks for "the pointer" finds the mouse. */
    lv_test_indev_gesture_create();
#endif
    lv_test_indev_create_all();
}

lv_indev_t *lvs_device(lv_indev_type_t type)
{
    return lv_test_indev_get_indev(type);
}

void lvs_device_pointer(lv_point_t point, bool down)
{
    lv_test_mouse_move_to(point.x, point.y);
    (down ? lv_test_mouse_press : lv_test_mouse_release)();
}

void lvs_device_key(uint32_t key, bool down)
{
    if (down) {
        lv_test_key_press(key);
    } else {
        lv_test_key_release();
    }
}

void lvs_device_encoder(int32_t steps, bool down)
{
    lv_test_encoder_add_diff(steps);
    (down ? lv_test_encoder_press : lv_test_encoder_release)();
}

bool lvs_port_pinch(lvs_point first, lvs_point second, bool down)
{
#if LV_USE_GESTURE_RECOGNITION
    lv_test_gesture_set_pinch_data(lvs_unrotate(first), lvs_unrotate(second));
    (down ? lv_test_gesture_pinch_press : lv_test_gesture_pinch_release)();
    return true;
#else
    (void)first;
    (void)second;
    (void)down;
    return false;
#endif
}

void lvs_device_log(const char *text, bool is_assert)
{
    lvs_host_log(text);
    if (is_assert) lvs_host_die("an LVGL assert failed: ", strstr(text, "Asserted at expression"));
}

/* ---- The display ---- */

/* The test display sizes its buffer for the unrotated panel and leaves no room for a palette, while LVGL
 * draws the rotated screen into it. */
static void fit_buffer(lv_event_t *event)
{
    enum { PALETTE_SIZE = 1024 };
    lv_draw_buf_t *buffer = test_display->buf_1;
    lvs_display size = lvs_port_display();
    lv_color_format_t format = (lv_color_format_t)size.format;
    uint32_t stride = lv_draw_buf_width_to_stride((uint32_t)size.width, format) + (uint32_t)stride_padding;
    uint32_t bytes = stride * (uint32_t)size.height + PALETTE_SIZE;
    void *memory = calloc(1, bytes + LV_DRAW_BUF_ALIGN);
    (void)event;
    if (!memory) {
        lvs_host_die("no memory for the frame buffer", "");
        return;
    }
    free(buffer->unaligned_data);
    lv_draw_buf_init(buffer, (uint32_t)size.width, (uint32_t)size.height, format, stride,
                     lv_draw_buf_align(memory, format), bytes);
    buffer->unaligned_data = memory;
    lv_obj_invalidate(lv_display_get_screen_active(test_display));
}

const char *lvs_toolkit_start(const lvvsim_host_config *config)
{
    const char *problem = lvs_check_format(config->color_format);
    if (problem) return problem;
    lv_init();
    keep_hooks();
    stride_padding = config->stride_padding;
    test_display = lv_test_display_create(config->width, config->height);
    lv_display_add_event_cb(test_display, fit_buffer, LV_EVENT_RESOLUTION_CHANGED, NULL);
    lv_display_add_event_cb(test_display, fit_buffer, LV_EVENT_COLOR_FORMAT_CHANGED, NULL);
    lv_display_set_color_format(test_display, (lv_color_format_t)config->color_format);
    return lvs_set_up_display(test_display, config->rotation, config->dpi, config->theme);
}

void lvs_toolkit_draw(lvvsim_host_frame *frame)
{
    if (lv_display_get_default() != test_display) {
        lvs_host_die("the app changed LVGL's default display; ", "ENTRY should only build the UI");
    }
    keep_hooks();
    lv_refr_now(NULL);
    if (!frame) return;
    const lv_draw_buf_t *buffer = test_display->buf_act;
    *frame = (lvvsim_host_frame){lv_draw_buf_goto_xy(buffer, 0, 0), (int)buffer->header.w,
                                 (int)buffer->header.h, (int)buffer->header.stride, (int)buffer->header.cf};
}

void lvs_toolkit_stop(bool dead)
{
    /* With LVGL's own allocator and no threads, all it holds goes with the library. That spares the app's
     * delete callbacks, which firmware never runs and so rarely gets right. */
    bool self_contained = LV_USE_STDLIB_MALLOC == LV_STDLIB_BUILTIN && LV_USE_OS == LV_OS_NONE;
    if (!test_display) return;
    if (dead || self_contained) {
        free(LV_GLOBAL_DEFAULT()->test_state.draw_buf.unaligned_data);
    } else {
        lv_deinit();
    }
}
