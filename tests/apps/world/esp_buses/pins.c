/* A button, an alarm line, a lamp, a battery and a backlight. */
#include "parts.h"

#include <driver/ledc.h>
#include <driver/rtc_io.h>
#include <esp_adc/adc_cali_scheme.h>
#include <esp_adc/adc_oneshot.h>
#include <freertos/FreeRTOS.h>

enum { BUTTON = 0, LAMP = 12, ALARM = 13, BACKLIGHT = 14 };

int presses, presses_in_interrupt, alarms, fades_ended;
bool masks_alarm;
static adc_oneshot_unit_handle_t adc;
static adc_cali_handle_t calibration;

static void on_button(void *count)
{
    ++*(int *)count;
    presses_in_interrupt += xPortInIsrContext() != 0;
}

static void on_alarm(void *unused)
{
    (void)unused;
    alarms++;
    if (masks_alarm) gpio_intr_disable((gpio_num_t)ALARM);
}

static bool on_fade_end(const ledc_cb_param_t *event, void *unused)
{
    (void)unused;
    fades_ended += event->channel == LEDC_CHANNEL_2;
    return false;
}

esp_err_t configure_pin(int pin, gpio_mode_t mode, gpio_pullup_t pull, gpio_int_type_t trigger)
{
    return gpio_config(&(gpio_config_t){1ULL << pin, mode, pull, GPIO_PULLDOWN_DISABLE, trigger});
}

int level_of(gpio_num_t pin)
{
    return gpio_get_level(pin);
}

esp_err_t set_level(gpio_num_t pin, int level)
{
    return gpio_set_level(pin, (uint32_t)level);
}

void pull_up_for_sleep(gpio_num_t pin)
{
    rtc_gpio_pullup_en(pin);
}

esp_err_t unmask_alarm(void)
{
    return gpio_intr_enable((gpio_num_t)ALARM);
}

int battery_reading(void)
{
    int reading = -1;
    ESP_ERROR_CHECK(adc_oneshot_read(adc, ADC_CHANNEL_3, &reading));
    return reading;
}

int battery_mv(void)
{
    int mv = -1;
    ESP_ERROR_CHECK(adc_cali_raw_to_voltage(calibration, battery_reading(), &mv));
    return mv;
}

void dim(uint32_t duty, bool updates)
{
    ESP_ERROR_CHECK(ledc_set_duty(LEDC_LOW_SPEED_MODE, LEDC_CHANNEL_2, duty));
    if (updates) ESP_ERROR_CHECK(ledc_update_duty(LEDC_LOW_SPEED_MODE, LEDC_CHANNEL_2));
}

esp_err_t fade(uint32_t duty, uint32_t ms, ledc_fade_mode_t waiting)
{
    return ledc_set_fade_time_and_start(LEDC_LOW_SPEED_MODE, LEDC_CHANNEL_2, duty, ms, waiting);
}

esp_err_t set_timer(uint32_t hz, ledc_timer_bit_t bits)
{
    return ledc_timer_config(&(ledc_timer_config_t){.speed_mode = LEDC_LOW_SPEED_MODE,
                                                    .timer_num = LEDC_TIMER_1,
                                                    .freq_hz = hz,
                                                    .duty_resolution = bits});
}

void start_pins(void)
{
    ESP_ERROR_CHECK(configure_pin(BUTTON, GPIO_MODE_INPUT, GPIO_PULLUP_ENABLE, GPIO_INTR_NEGEDGE));
    ESP_ERROR_CHECK(configure_pin(ALARM, GPIO_MODE_INPUT, GPIO_PULLUP_DISABLE, GPIO_INTR_LOW_LEVEL));
    ESP_ERROR_CHECK(configure_pin(LAMP, GPIO_MODE_OUTPUT, GPIO_PULLUP_DISABLE, GPIO_INTR_DISABLE));
    ESP_ERROR_CHECK(gpio_install_isr_service(0));
    ESP_ERROR_CHECK(gpio_isr_handler_add((gpio_num_t)BUTTON, on_button, &presses));
    ESP_ERROR_CHECK(gpio_isr_handler_add((gpio_num_t)ALARM, on_alarm, NULL));

    ESP_ERROR_CHECK(adc_oneshot_new_unit(&(adc_oneshot_unit_init_cfg_t){.unit_id = ADC_UNIT_1}, &adc));
    ESP_ERROR_CHECK(
        adc_oneshot_config_channel(adc, ADC_CHANNEL_3, &(adc_oneshot_chan_cfg_t){.atten = ADC_ATTEN_DB_12}));
    ESP_ERROR_CHECK(adc_cali_create_scheme_curve_fitting(
        &(adc_cali_curve_fitting_config_t){.atten = ADC_ATTEN_DB_12}, &calibration));

    ESP_ERROR_CHECK(set_timer(5000, LEDC_TIMER_10_BIT));
    ESP_ERROR_CHECK(ledc_channel_config(&(ledc_channel_config_t){.gpio_num = BACKLIGHT,
                                                                 .speed_mode = LEDC_LOW_SPEED_MODE,
                                                                 .channel = LEDC_CHANNEL_2,
                                                                 .timer_sel = LEDC_TIMER_1,
                                                                 .duty = 256}));
    ESP_ERROR_CHECK(ledc_fade_func_install(0));
    ESP_ERROR_CHECK(ledc_cb_register(LEDC_LOW_SPEED_MODE, LEDC_CHANNEL_2, &(ledc_cbs_t){on_fade_end}, NULL));
}
