#include "freertos/FreeRTOS.h"
#include "freertos/semphr.h"
#include "freertos/task.h"

#include "esp_heap_caps.h"
#include "esp_timer.h"
#include "lvgl.h"

#include "board.h"
#include "greenhouse.h"

enum { TICK_MS = 2, STRIP_BYTES = PANEL_WIDTH * 24 * 2 };

static SemaphoreHandle_t lvgl_mutex;
static lv_display_t *display;

void display_lock(void)
{
    xSemaphoreTake(lvgl_mutex, portMAX_DELAY);
}

void display_unlock(void)
{
    xSemaphoreGive(lvgl_mutex);
}

static void transfer_done(void)
{
    lv_display_flush_ready(display);
}

static void flush(lv_display_t *flushed, const lv_area_t *area, uint8_t *pixels)
{
    (void)flushed;
    lv_draw_sw_rgb565_swap(pixels, lv_area_get_size(area));
    panel_draw(area->x1, area->y1, area->x2, area->y2, pixels, transfer_done);
}

static void read_touch(lv_indev_t *device, lv_indev_data_t *data)
{
    (void)device;
    data->state =
        touch_read(&data->point.x, &data->point.y) ? LV_INDEV_STATE_PRESSED : LV_INDEV_STATE_RELEASED;
}

static void tick(void *unused)
{
    (void)unused;
    lv_tick_inc(TICK_MS);
}

static void run_lvgl(void *unused)
{
    (void)unused;
    for (;;) {
        display_lock();
        lv_timer_handler();
        display_unlock();
        vTaskDelay(pdMS_TO_TICKS(10));
    }
}

void display_start(void)
{
    lv_init();
    display = lv_display_create(PANEL_WIDTH, PANEL_HEIGHT);
    lv_display_set_color_format(display, LV_COLOR_FORMAT_RGB565);
    lv_display_set_buffers(display, heap_caps_malloc(STRIP_BYTES, MALLOC_CAP_DMA), NULL, STRIP_BYTES,
                           LV_DISPLAY_RENDER_MODE_PARTIAL);
    lv_display_set_flush_cb(display, flush);

    lv_indev_t *touch = lv_indev_create();
    lv_indev_set_type(touch, LV_INDEV_TYPE_POINTER);
    lv_indev_set_read_cb(touch, read_touch);

    esp_timer_handle_t timer;
    ESP_ERROR_CHECK(esp_timer_create(&(esp_timer_create_args_t){.callback = tick, .name = "tick"}, &timer));
    ESP_ERROR_CHECK(esp_timer_start_periodic(timer, TICK_MS * 1000ULL));
    lvgl_mutex = xSemaphoreCreateMutex();
    xTaskCreate(run_lvgl, "lvgl", 6144, NULL, 2, NULL);
}
