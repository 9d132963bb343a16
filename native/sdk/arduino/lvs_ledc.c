/* The ESP32 core's ledc calls. In its version 2 their first argument is a channel, and in 3 a pin. */
#include "lvs_core_version.h"

#ifdef LVS_LAYER_ESP_IDF

#include "../esp-idf/lvs_esp_drivers.h"
#include "lvs_digital.h"

enum { TONE_BITS = 10, TONE_DUTY = 511, TIMERS = 2 * LVS_LEDC_TIMERS_OF_MODE };

/* Without the core's own headers both versions' calls are declared, and ledcSetup tells which is meant. */
static bool names_channels = !LVS_CORE_FROM(3, 0, 0);
static int timer_of[2 * LVS_LEDC_CHANNELS_OF_MODE];

/* -1 if there is none. */
static int channel_meant_by(uint8_t number)
{
    if (!names_channels) return lvs_ledc_channel_of(number);
    return number < lvs_esp_ledc_channel_count() ? number : -1;
}

static bool is_in_use(int channel)
{
    for (int pin = 0; pin < 64; pin++) {
        if (lvs_esp_can_output(pin) && lvs_ledc_channel_of(pin) == channel) return true;
    }
    return false;
}

/* The highest value means always on. */
static bool write_duty(int channel, uint32_t duty)
{
    if (channel < 0) return false;
    uint32_t period = lvs_ledc_period(channel);
    lvs_ledc_move(channel, duty + 1 == period && duty > 1 ? period : duty, 0);
    return true;
}

static uint32_t retune(int channel, uint32_t hz, int bits)
{
    return channel >= 0 && lvs_ledc_set_timer(timer_of[channel], hz, bits) ? hz : 0;
}

static void use_timer(int channel, int timer)
{
    timer_of[channel] = timer;
    lvs_ledc_bind(channel, timer);
}

/* ---- Version 2, in which two channels share each timer ---- */

LVS_MODEL(uint32_t, ledcSetup, (uint8_t channel, uint32_t hz, uint8_t bits))
{
    names_channels = true;
    if (channel_meant_by(channel) < 0) return 0;
    use_timer(channel, channel / 2);
    return retune(channel, hz, bits);
}

LVS_MODEL(void, ledcAttachPin, (uint8_t pin, uint8_t channel))
{
    names_channels = true;
    if (channel_meant_by(channel) < 0 || !lvs_esp_can_output(pin)) return;
    use_timer(channel, channel / 2);
    lvs_ledc_attach(channel, pin);
}

LVS_MODEL(bool, ledcDetach, (uint8_t pin))
{
    if (lvs_ledc_channel_of(pin) < 0) return false;
    lvs_pin_settings_of(pin)->pwm = NULL;
    lvs_pin_apply(pin);
    return true;
}

LVS_MODEL(void, ledcDetachPin, (uint8_t pin))
{
    lvs_model_ledcDetach(pin);
}

/* ---- Version 3, in which channels share a timer if they want the same ---- */

/* -1 if all are taken. */
static int timer_for(uint32_t hz, uint8_t bits)
{
    unsigned taken = 0;
    for (int channel = 0; channel < lvs_esp_ledc_channel_count(); channel++) {
        if (!is_in_use(channel)) continue;
        if (lvs_ledc_hz(channel) == hz && lvs_ledc_period(channel) == 1U << bits) return timer_of[channel];
        taken |= 1U << timer_of[channel];
    }
    int timer = __builtin_ctz(~taken);
    bool has_two_modes = lvs_esp_ledc_channel_count() > LVS_LEDC_CHANNELS_OF_MODE;
    return timer < (has_two_modes ? TIMERS : LVS_LEDC_TIMERS_OF_MODE) ? timer : -1;
}

LVS_MODEL(bool, ledcAttachChannel, (uint8_t pin, uint32_t hz, uint8_t bits, uint8_t channel))
{
    bool is_free = lvs_esp_can_output(pin) && lvs_ledc_channel_of(pin) < 0;
    if (!is_free || channel >= lvs_esp_ledc_channel_count() || bits > lvs_esp_ledc_max_bits()) return false;
    if (!is_in_use(channel)) {
        int timer = timer_for(hz, bits);
        if (timer < 0 || !lvs_ledc_set_timer(timer, hz, bits)) return false;
        use_timer(channel, timer);
    }
    lvs_arduino_take_pin(pin);
    lvs_ledc_attach(channel, pin);
    return true;
}

LVS_MODEL(bool, ledcAttach, (uint8_t pin, uint32_t hz, uint8_t bits))
{
    uint8_t channel = 0;
    while (channel < lvs_esp_ledc_channel_count() && is_in_use(channel)) channel++;
    return lvs_model_ledcAttachChannel(pin, hz, bits, channel);
}

LVS_MODEL(bool, ledcWriteChannel, (uint8_t channel, uint32_t duty))
{
    return is_in_use(channel) && write_duty(channel, duty);
}

LVS_MODEL(bool, ledcOutputInvert, (uint8_t pin, bool inverts))
{
    int channel = lvs_ledc_channel_of(pin);
    if (channel >= 0) lvs_ledc_invert(channel, inverts);
    return channel >= 0;
}

LVS_MODEL(bool, ledcFade, (uint8_t pin, uint32_t from, uint32_t to, int ms))
{
    int channel = lvs_ledc_channel_of(pin);
    if (!write_duty(channel, from)) return false;
    lvs_ledc_move(channel, to + 1 == lvs_ledc_period(channel) ? to + 1 : to, (uint32_t)LVS_MAX(ms, 0));
    return true;
}

/* ---- Both ---- */

LVS_MODEL(bool, ledcWrite, (uint8_t number, uint32_t duty))
{
    return write_duty(channel_meant_by(number), duty);
}

LVS_MODEL(uint32_t, ledcRead, (uint8_t number))
{
    int channel = channel_meant_by(number);
    return channel < 0 ? 0 : lvs_ledc_duty(channel);
}

LVS_MODEL(uint32_t, ledcReadFreq, (uint8_t number))
{
    return lvs_model_ledcRead(number) ? lvs_ledc_hz(channel_meant_by(number)) : 0;
}

LVS_MODEL(uint32_t, ledcChangeFrequency, (uint8_t number, uint32_t hz, uint8_t bits))
{
    return retune(channel_meant_by(number), hz, bits);
}

LVS_MODEL(uint32_t, ledcWriteTone, (uint8_t number, uint32_t hz))
{
    uint32_t reached = lvs_model_ledcChangeFrequency(number, hz, TONE_BITS);
    if (reached || !hz) lvs_model_ledcWrite(number, hz ? TONE_DUTY : 0);
    return reached;
}

#endif
