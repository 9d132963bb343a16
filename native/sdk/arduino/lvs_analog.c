/* analogRead and analogWrite. A board other than an ESP32 reads 10 bits, up to its supply of 3.3 V. */
#include "lvs_core_version.h"

#include "../../world/fakes/lvs_models.h"
#include "../../world/pins/lvs_pins.h"
#include "lvs_digital.h"

#ifdef LVS_LAYER_ESP_IDF
#include "../esp-idf/lvs_esp_drivers.h"
#endif

enum { MAX_BITS = 16, USUAL_READ_BITS = 10, USUAL_WRITE_BITS = 8 };

/* 0 until the firmware chooses. */
static int read_bits;
static int write_bits = USUAL_WRITE_BITS;

/* ---- Reading ---- */

LVS_MODEL(void, analogReadResolution, (uint8_t bits))
{
    if (bits && bits <= MAX_BITS) read_bits = bits;
}

#ifdef LVS_LAYER_ESP_IDF

static int common_attenuation = LVS_ADC_ATTENUATIONS - 1;
static struct {
    bool is_own;
    int value;
} attenuations[LVS_MAX_PINS];

LVS_MODEL(void, analogSetAttenuation, (int attenuation))
{
    common_attenuation = attenuation;
}

LVS_MODEL(void, analogSetPinAttenuation, (uint8_t pin, int attenuation))
{
    attenuations[pin].is_own = true;
    attenuations[pin].value = attenuation;
}

static int attenuation_of(int pin)
{
    return attenuations[pin].is_own ? attenuations[pin].value : common_attenuation;
}

/* The converter takes the pin over, and turns its pulls off. */
static int convert(int pin)
{
    int unit, channel;
    /* A build that names no chip may use any pin. */
    if (!lvs_esp_is_pin(pin) || (LVS_HAS_REAL_CORE && !lvs_esp_adc_channel(pin, &unit, &channel))) return 0;
    lvs_arduino_take_pin((uint8_t)pin);
    lvs_pin_settings *settings = lvs_pin_settings_of(pin);
    lvs_esp_set_pin_mode(settings, 0);
    settings->pulls_up = settings->pulls_down = false;
    lvs_pin_apply(pin);
    return lvs_pin_convert(pin, lvs_esp_adc_full_mv(attenuation_of(pin)), lvs_esp_adc_bits());
}

LVS_MODEL(int, analogRead, (uint8_t pin))
{
    int gained_bits = read_bits ? read_bits - lvs_esp_adc_bits() : 0;
    return gained_bits < 0 ? convert(pin) >> -gained_bits : convert(pin) << gained_bits;
}

LVS_MODEL(uint32_t, analogReadMilliVolts, (uint8_t pin))
{
    return (uint32_t)lvs_esp_adc_millivolts(convert(pin), attenuation_of(pin), lvs_esp_adc_bits());
}

#else

LVS_MODEL(int, analogRead, (uint8_t pin))
{
    return lvs_pin_convert(pin, LVS_SUPPLY_MV, read_bits ? read_bits : USUAL_READ_BITS);
}

#endif

/* ---- Writing ---- */

#if LVS_CORE_FROM(3, 0, 0)
LVS_MODEL(void, analogWriteResolution, (uint8_t pin, uint8_t bits))
{
    (void)pin;
#else
LVS_MODEL(void, analogWriteResolution, (uint8_t bits))
{
#endif
    if (bits && bits <= MAX_BITS) write_bits = bits;
}

/* The ESP32 has one more count in a period, and skips it at the highest value. */
LVS_MODEL(void, analogWrite, (uint8_t pin, int value))
{
    static lvs_pwm sources[LVS_MAX_PINS];
#ifdef LVS_LAYER_ESP_IDF
    if (!lvs_esp_can_output(pin)) return;
#endif
    lvs_arduino_take_pin(pin);
    uint32_t highest = (1U << write_bits) - 1, period = highest + LVS_CORE_FROM(1, 0, 0);
    uint32_t duty = (uint32_t)LVS_MAX(value, 0);
    sources[pin] = (lvs_pwm){.duty = duty < highest ? duty : period, .period = period};
    lvs_pin_settings *settings = lvs_pin_settings_of(pin);
    settings->is_output = true;
    settings->pwm = &sources[pin];
    lvs_pin_apply(pin);
}
