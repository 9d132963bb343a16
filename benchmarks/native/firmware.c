/* The panel as a FreeRTOS firmware: a splash screen, a task that runs LVGL and sleeps for as long as that
 * says, and a sensor that reports to a third task ten times a second. */
#include "FreeRTOS.h"
#include "queue.h"
#include "task.h"

#include <lvgl.h>

enum { SPLASH_MS = 1000, FRAME_MS = 33, SENSOR_MS = 100, LONGEST_SLEEP_MS = 500, STACK_SIZE = 4096 };

void panel_create(void);

static QueueHandle_t readings;
static volatile int total;

static void sense(void *unused)
{
    (void)unused;
    for (int reading = 0;; reading ^= 1) {
        xQueueSend(readings, &reading, portMAX_DELAY);
        vTaskDelay(pdMS_TO_TICKS(SENSOR_MS));
    }
}

static void add_up(void *unused)
{
    (void)unused;
    for (int reading; xQueueReceive(readings, &reading, portMAX_DELAY);) total += reading;
}

/* A ring that fills and fades in. As start-up code does, it draws before the loop is running. */
static void show_splash(void)
{
    lv_obj_t *progress = lv_arc_create(lv_screen_active());
    lv_obj_set_size(progress, 300, 300);
    lv_obj_center(progress);
    for (int ms = 0; ms < SPLASH_MS; ms += FRAME_MS) {
        lv_arc_set_value(progress, 100 * ms / SPLASH_MS);
        lv_obj_set_style_arc_opa(progress, (lv_opa_t)(LV_OPA_COVER * ms / SPLASH_MS), LV_PART_INDICATOR);
        lv_refr_now(NULL);
        vTaskDelay(pdMS_TO_TICKS(FRAME_MS));
    }
    lv_obj_delete(progress);
}

static void run_ui(void *unused)
{
    (void)unused;
    show_splash();
    panel_create();
    for (;;) {
        uint32_t until_next = lv_timer_handler();
        vTaskDelay(pdMS_TO_TICKS(LV_CLAMP(1, until_next, LONGEST_SLEEP_MS)));
    }
}

int main(void)
{
    lv_init();
    readings = xQueueCreate(4, sizeof(int));
    xTaskCreate(run_ui, "ui", STACK_SIZE, NULL, 1, NULL);
    xTaskCreate(sense, "sensor", STACK_SIZE, NULL, 2, NULL);
    xTaskCreate(add_up, "logger", STACK_SIZE, NULL, 3, NULL);
    vTaskStartScheduler();
    return 1;
}
