/* Each scene here is an interrupt handler. */
#include "hazards.h"

#include <esp_event.h>
#include <esp_log.h>
#include <esp_rom_sys.h>
#include <freertos/event_groups.h>
#include <freertos/queue.h>
#include <freertos/stream_buffer.h>
#include <freertos/timers.h>
#include <stdio.h>
#include <stdlib.h>

static QueueHandle_t queue;
static SemaphoreHandle_t mutex, semaphore;
static EventGroupHandle_t group;
static StreamBufferHandle_t stream;
static TimerHandle_t timer;
static void *volatile kept;
static const int item = 1;

static void expire(TimerHandle_t expired)
{
    (void)expired;
}

static void await_stream(void)
{
    int received;
    xStreamBufferReceive(stream, &received, sizeof received, portMAX_DELAY);
}

void prepare_handlers(void)
{
    queue = xQueueCreate(4, sizeof item);
    mutex = xSemaphoreCreateMutex();
    semaphore = xSemaphoreCreateBinary();
    group = xEventGroupCreate();
    stream = xStreamBufferCreate(16, 1);
    timer = xTimerCreate("debounce", 2, pdFALSE, NULL, expire);
    esp_event_loop_create_default();
    on_task(await_stream, 4096);
}

/* ---- Faults ---- */

void isr_sends(void)
{
    xQueueSend(queue, &item, 0); /* isr_sends */
}

void isr_gives(void)
{
    xSemaphoreGive(semaphore); /* isr_gives */
}

void isr_notifies(void)
{
    xTaskNotifyGive(ui_task); /* isr_notifies */
}

void isr_starts_timer(void)
{
    xTimerStart(timer, 0); /* isr_starts_timer */
}

void isr_takes_mutex(void)
{
    xSemaphoreTakeFromISR(mutex, NULL); /* isr_takes_mutex */
}

void isr_sleeps(void)
{
    vTaskDelay(1); /* isr_sleeps */
}

void isr_allocates(void)
{
    kept = malloc(8); /* isr_allocates */
}

void isr_calls_lvgl(void)
{
    lv_obj_add_flag(label, LV_OBJ_FLAG_HIDDEN); /* isr_calls_lvgl */
}

void isr_logs(void)
{
    ESP_LOGI("button", "pressed"); /* isr_logs */
}

void isr_prints(void)
{
    printf("pressed\n"); /* isr_prints */
}

/* ---- Sound ---- */

void isr_keeps_the_rules(void)
{
    BaseType_t woken = pdFALSE;
    xQueueSendFromISR(queue, &item, &woken);
    xSemaphoreGiveFromISR(semaphore, &woken);
    vTaskNotifyGiveFromISR(ui_task, &woken);
    xEventGroupSetBitsFromISR(group, 1, &woken);
    xStreamBufferSendFromISR(stream, &item, sizeof item, &woken);
    xTimerResetFromISR(timer, &woken);
    esp_event_isr_post("BUTTON", 1, &item, sizeof item, &woken);
    ESP_EARLY_LOGI("button", "pressed at %u", (unsigned)xTaskGetTickCountFromISR());
    esp_rom_delay_us(10);
    lv_tick_inc(0);
    portYIELD_FROM_ISR(woken);
}
