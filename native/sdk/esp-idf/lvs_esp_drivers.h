/* What the models of the drivers for pins and buses share, with each other and with the ESP32's Arduino core.
 */
#ifndef LVS_ESP_DRIVERS_H
#define LVS_ESP_DRIVERS_H

#include "lvs_esp.h"

#include "../../world/devices/lvs_devices.h"
#include "../../world/fakes/lvs_models.h"
#include "../../world/i2c/lvs_i2c.h"
#include "../../world/pins/lvs_pins.h"
#include "../../world/serial/lvs_serial.h"

#ifdef __cplusplus
extern "C" {
#endif

/* What a driver that refuses a call returns: `code`, or ESP_OK as a fake would while no test has set up a
 * device of that kind. The firmware may have got there only because other calls are fakes. */
static inline esp_err_t lvs_esp_refuse(const char *kind, esp_err_t code)
{
    const lvs_device *device = lvs_device_after(kind, NULL);
    while (device && !device->is_set_up) device = lvs_device_after(kind, device);
    return device ? code : ESP_OK;
}

/* ---- lvs_esp_chip.c: the chip that sdkconfig.h names. Without one it has 64 pins, and the ESP32-S3's ADC.
 * ---- */

bool lvs_esp_is_pin(int pin);
bool lvs_esp_can_output(int pin);

enum { LVS_ADC_UNITS = 2, LVS_ADC_CHANNELS = 10, LVS_ADC_ATTENUATIONS = 4 };

/* Units count from 0. -1 if there is no such channel. */
int lvs_esp_adc_pin(int unit, int channel);
/* False if no channel leads to the pin. */
bool lvs_esp_adc_channel(int pin, int *unit, int *channel);
int lvs_esp_adc_bits(void);
/* The end of the documented range. */
int lvs_esp_adc_full_mv(int attenuation);
/* Undoes lvs_pin_convert. */
int lvs_esp_adc_millivolts(int reading, int attenuation, int bits);

int lvs_esp_ledc_max_bits(void);
int lvs_esp_ledc_channel_count(void);

/* ---- lvs_esp_gpio.c ---- */

/* `mode` is a gpio_mode_t. It takes the pin from a peripheral, and leaves lvs_pin_apply to the caller. */
void lvs_esp_set_pin_mode(lvs_pin_settings *settings, int mode);
esp_err_t lvs_model_gpio_install_isr_service(int flags);

/* ---- lvs_esp_ledc.c. Channels and timers are numbered through both speed modes. ---- */

enum { LVS_LEDC_CHANNELS_OF_MODE = 8, LVS_LEDC_TIMERS_OF_MODE = 4 };

/* False if no clock is that fast. */
bool lvs_ledc_set_timer(int timer, uint32_t hz, int bits);
void lvs_ledc_bind(int channel, int timer);
void lvs_ledc_attach(int channel, int pin);
/* The channel that the pin shows, or -1. */
int lvs_ledc_channel_of(int pin);
/* It gets there in `ms`. */
void lvs_ledc_move(int channel, uint32_t duty, uint32_t ms);
void lvs_ledc_invert(int channel, bool inverts);
uint32_t lvs_ledc_duty(int channel);
uint32_t lvs_ledc_period(int channel);
uint32_t lvs_ledc_hz(int channel);
/* Whether a test has set up a pin that shows it. */
bool lvs_ledc_is_set_up(int channel);

/* ---- lvs_esp_i2c_master.c ---- */

enum { LVS_I2C_PORTS = 3 };

/* Its address is the new driver's handle of the bus. */
typedef struct {
    lvs_i2c_bus bus;
    bool is_installed;
} lvs_esp_i2c_port;

/* NULL if there is no such port. */
lvs_esp_i2c_port *lvs_esp_i2c_port_at(int number);

/* What the new driver returns for a transfer that is not acknowledged. */
#define LVS_I2C_NACK (LVS_IDF_FROM(6, 0, 0) ? ESP_ERR_INVALID_RESPONSE : ESP_ERR_INVALID_STATE)

/* ---- lvs_esp_uart.c ---- */

enum { LVS_UART_FIFO = 128, LVS_UART_THRESHOLD = 120 };

/* From the values of uart_word_length_t, uart_parity_t and uart_stop_bits_t. */
static inline unsigned lvs_esp_uart_half_bits(unsigned word_length, unsigned parity, unsigned stop_bits)
{
    return 2 * (1 + 5 + word_length + (parity != 0)) + 1 + LVS_MAX(stop_bits, 1);
}

#ifdef __cplusplus
}
#endif

#endif
