/* A firmware on esp_lvgl_port. Each action does one thing with the port, and logs the result. */
#include "any_lvgl.h"
#include "esp_log.h"
#include "esp_lvgl_port.h"
#include "freertos/FreeRTOS.h"
#include "lvvsim.h"

#include <string.h>

enum { WIDTH = 120, HEIGHT = 60, STRIP = WIDTH * 10, FRAME = WIDTH * HEIGHT };

lv_obj_t *seconds;
static lv_indev_t *touch;
static const lvgl_port_cfg_t port = ESP_LVGL_PORT_INIT_CONFIG();

static void count_second(lv_timer_t *timer)
{
    static int count;
    (void)timer;
    lv_label_set_text_fmt(seconds, "%d", ++count);
}

static void report(esp_err_t result)
{
    ESP_LOGI("port", "%s", esp_err_to_name(result));
}

static void stop(void)
{
    report(lvgl_port_stop());
}

static void resume(void)
{
    report(lvgl_port_resume());
}

static void tell_tick(void)
{
    ESP_LOGI("port", "%u", (unsigned)lv_tick_get());
}

#if LVGL_VERSION_MAJOR > 8
static uint32_t own_clock(void)
{
    return pdTICKS_TO_MS(xTaskGetTickCount());
}
#endif

static void set_own_clock(void)
{
#if LVGL_VERSION_MAJOR > 8
    lv_tick_set_cb(own_clock);
#endif
}

static void lock_briefly(void)
{
    TickType_t began = xTaskGetTickCount();
    bool is_taken = lvgl_port_lock(29);
    ESP_LOGI("port", "%d after %u ticks", is_taken, (unsigned)(xTaskGetTickCount() - began));
}

static void init_again(void)
{
    lvgl_port_cfg_t on_third_core = port;
    on_third_core.task_affinity = 2;
    report(lvgl_port_init(&on_third_core));
    report(lvgl_port_init(&port));
}

static void end_and_begin(void)
{
    lvgl_port_deinit();
    vTaskDelay(pdMS_TO_TICKS(600));
    resume();
    report(lvgl_port_init(&port));
}

static void swap_touch_for_encoder(void)
{
    lvgl_port_remove_touch(touch);
    lvgl_port_add_encoder(&(lvgl_port_encoder_cfg_t){.disp = lv_disp_get_default()});
}

static lvgl_port_display_cfg_t panel_with(uint32_t buffer_size)
{
    return (lvgl_port_display_cfg_t){.buffer_size = buffer_size, .hres = WIDTH, .vres = HEIGHT};
}

static void swap_panel(void)
{
    lvgl_port_display_cfg_t panel = panel_with(STRIP);
    panel.flags.direct_mode = true;
    lvgl_port_lock(0);
    lvgl_port_remove_touch(touch);
    lvgl_port_remove_disp(lv_disp_get_default());
    lvgl_port_add_disp_rgb(&panel, &(lvgl_port_display_rgb_cfg_t){.flags.avoid_tearing = true});
    seconds = lv_label_create(lv_screen_active());
    lvgl_port_unlock();
}

/* ---- What the port refuses ---- */

static void refresh_fully_in_strips(void)
{
    lvgl_port_display_cfg_t panel = panel_with(STRIP);
    panel.flags.full_refresh = true;
    lvgl_port_add_disp(&panel);
}

static void add_rgb_without_buffer(void)
{
    lvgl_port_display_cfg_t panel = panel_with(0);
    lvgl_port_add_disp_rgb(&panel, &(lvgl_port_display_rgb_cfg_t){.flags.avoid_tearing = true});
}

static void add_touch_without_display(void)
{
    lvgl_port_add_touch(&(lvgl_port_touch_cfg_t){.disp = NULL});
}

static void lock_after_the_end(void)
{
    lvgl_port_deinit();
    vTaskDelay(pdMS_TO_TICKS(600));
    lvgl_port_lock(0);
}

#if LVGL_VERSION_MAJOR > 8
static void swap_bytes_of_24_bits(void)
{
    lvgl_port_display_cfg_t panel = panel_with(STRIP);
    panel.color_format = LV_COLOR_FORMAT_RGB888;
    panel.flags.swap_bytes = true;
    lvgl_port_add_disp(&panel);
}

static void draw_directly_with_tearing(void)
{
    lvgl_port_display_cfg_t panel = panel_with(FRAME);
    panel.flags.direct_mode = true;
    lvgl_port_add_disp_dsi(&panel, &(lvgl_port_display_dsi_cfg_t){.flags.avoid_tearing = false});
}
#endif

static void perform(void *work);

static void hold_lock(void)
{
    static void (*const contender)(void) = lock_briefly;
    lvgl_port_lock(0);
    xTaskCreate(perform, "contender", 2048, (void *)&contender, 6, NULL);
    vTaskDelay(10);
    lvgl_port_unlock();
}

/* clang-format off */
#define DEED(function) {#function, function}
static const struct {
    const char *name;
    void (*work)(void);
} deeds[] = {
    DEED(stop), DEED(resume), DEED(tell_tick), DEED(set_own_clock), DEED(hold_lock), DEED(init_again),
    DEED(end_and_begin), DEED(swap_touch_for_encoder), DEED(swap_panel), DEED(refresh_fully_in_strips),
    DEED(add_rgb_without_buffer), DEED(add_touch_without_display), DEED(lock_after_the_end),
#if LVGL_VERSION_MAJOR > 8
    DEED(swap_bytes_of_24_bits), DEED(draw_directly_with_tearing),
#endif
};
/* clang-format on */

static void perform(void *work)
{
    (*(void (**)(void))work)();
    vTaskDelete(NULL);
}

static bool begin(const char *name)
{
    for (size_t i = 0; i < sizeof deeds / sizeof deeds[0]; i++) {
        if (!strcmp(name, deeds[i].name))
            return xTaskCreate(perform, name, 2048, (void *)&deeds[i].work, 3, NULL);
    }
    return false;
}

void app_main(void)
{
    lvgl_port_display_cfg_t panel = panel_with(FRAME);
    panel.flags.full_refresh = true;
    lvgl_port_init(&port);
    touch = lvgl_port_add_touch(&(lvgl_port_touch_cfg_t){.disp = lvgl_port_add_disp(&panel)});
    lvgl_port_lock(0);
    seconds = lv_label_create(lv_screen_active());
    lv_label_set_text(seconds, "0");
    lv_timer_create(count_second, 1000, NULL);
    lvgl_port_unlock();
    lvvsim_action("do", begin);
}
