/* A FreeRTOS firmware with PAIRS pairs of tasks. One of each pair wakes the other every few milliseconds. */
#include "FreeRTOS.h"
#include "queue.h"
#include "task.h"

#include <lvgl.h>

#ifndef PAIRS
#define PAIRS 10
#endif

enum { STACK_SIZE = 4096, PERIODS = 5, FRAME_MS = 500 };

static void send(void *queue)
{
    static int made;
    int period_ms = 1 + made++ % PERIODS;
    for (;;) {
        xQueueSend(queue, &period_ms, portMAX_DELAY);
        vTaskDelay(pdMS_TO_TICKS(period_ms));
    }
}

static void receive(void *queue)
{
    for (int item; xQueueReceive(queue, &item, portMAX_DELAY);) continue;
}

static void run_ui(void *unused)
{
    (void)unused;
    lv_label_create(lv_screen_active());
    for (;;) {
        lv_timer_handler();
        vTaskDelay(pdMS_TO_TICKS(FRAME_MS));
    }
}

int main(void)
{
    lv_init();
    xTaskCreate(run_ui, "ui", STACK_SIZE, NULL, 1, NULL);
    for (int pair = 0; pair < PAIRS; pair++) {
        QueueHandle_t queue = xQueueCreate(1, sizeof(int));
        xTaskCreate(send, "sender", STACK_SIZE, queue, 2, NULL);
        xTaskCreate(receive, "receiver", STACK_SIZE, queue, 3, NULL);
    }
    vTaskStartScheduler();
    return 1;
}
