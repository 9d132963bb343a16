/* The button pulls its pin low. Its interrupt wakes a task, since a handler may neither draw nor save. */
#include "freertos/FreeRTOS.h"
#include "freertos/task.h"

#include "driver/gpio.h"

#include "board.h"
#include "greenhouse.h"

static TaskHandle_t listener;

static void pressed(void *unused)
{
    (void)unused;
    vTaskNotifyGiveFromISR(listener, NULL);
}

static void change_unit(void *unused)
{
    (void)unused;
    for (;;) {
        ulTaskNotifyTake(pdTRUE, portMAX_DELAY);
        display_lock();
        settings.uses_fahrenheit = !settings.uses_fahrenheit;
        screen_show_unit();
        display_unlock();
        settings_save();
    }
}

void button_start(void)
{
    const gpio_config_t pin = {.pin_bit_mask = 1ULL << PIN_BUTTON,
                               .mode = GPIO_MODE_INPUT,
                               .pull_up_en = GPIO_PULLUP_ENABLE,
                               .intr_type = GPIO_INTR_NEGEDGE};
    xTaskCreate(change_unit, "button", 4096, NULL, 5, &listener);
    ESP_ERROR_CHECK(gpio_config(&pin));
    ESP_ERROR_CHECK(gpio_install_isr_service(0));
    ESP_ERROR_CHECK(gpio_isr_handler_add((gpio_num_t)PIN_BUTTON, pressed, NULL));
}
