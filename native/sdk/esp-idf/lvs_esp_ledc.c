/* The LED controller's timers and channels. A duty reads as 0 until a test has set up the channel's pin. */
#include "lvs_esp_ledc.h"

LVS_TYPES("ledc_timer_config_t ledc_channel_config_t");

enum { FASTEST_CLOCK = 80000000 };

static struct {
    uint32_t hz, period;
} timers[LVS_LEDC_MODES * LVS_LEDC_TIMERS_OF_MODE];
lvs_ledc_channel lvs_ledc_channels[LVS_LEDC_MODES * LVS_LEDC_CHANNELS_OF_MODE];

/* ---- The hardware ---- */

bool lvs_ledc_set_timer(int timer, uint32_t hz, int bits)
{
    if (!hz || bits < 1 || bits > lvs_esp_ledc_max_bits() || (uint64_t)hz << bits > FASTEST_CLOCK)
        return false;
    timers[timer].hz = hz;
    timers[timer].period = 1U << bits;
    for (size_t i = 0; i < LVS_COUNT(lvs_ledc_channels); i++)
        lvs_ledc_bind((int)i, lvs_ledc_channels[i].timer);
    return true;
}

void lvs_ledc_bind(int channel, int timer)
{
    lvs_ledc_channels[channel].timer = timer;
    lvs_ledc_channels[channel].pwm.period = timers[timer].period;
}

void lvs_ledc_attach(int channel, int pin)
{
    lvs_pin_settings *settings = lvs_pin_settings_of(pin);
    lvs_ledc_channels[channel].pins |= (uint64_t)1 << pin;
    settings->is_output = true;
    settings->pwm = &lvs_ledc_channels[channel].pwm;
    lvs_pin_apply(pin);
}

int lvs_ledc_channel_of(int pin)
{
    for (size_t i = 0; i < LVS_COUNT(lvs_ledc_channels); i++) {
        if (lvs_pin_settings_of(pin)->pwm == &lvs_ledc_channels[i].pwm) return (int)i;
    }
    return -1;
}

void lvs_ledc_move(int channel, uint32_t duty, uint32_t ms)
{
    lvs_pwm *pwm = &lvs_ledc_channels[channel].pwm;
    pwm->fade_from = lvs_pwm_duty(pwm);
    pwm->fade_start = lvs_now();
    pwm->fade_end = lvs_after(ms * LVS_MS);
    pwm->duty = lvs_ledc_channels[channel].next_duty = duty;
}

void lvs_ledc_invert(int channel, bool inverts)
{
    lvs_ledc_channels[channel].pwm.inverts = inverts;
}

uint32_t lvs_ledc_duty(int channel)
{
    return lvs_ledc_is_set_up(channel) ? lvs_pwm_duty(&lvs_ledc_channels[channel].pwm) : 0;
}

uint32_t lvs_ledc_period(int channel)
{
    return lvs_ledc_channels[channel].pwm.period;
}

uint32_t lvs_ledc_hz(int channel)
{
    return timers[lvs_ledc_channels[channel].timer].hz;
}

bool lvs_ledc_is_set_up(int channel)
{
    for (uint64_t pins = lvs_ledc_channels[channel].pins; pins; pins &= pins - 1) {
        if (lvs_pin_is_set_up(__builtin_ctzll(pins))) return true;
    }
    return false;
}

/* ---- Settings ---- */

LVS_MODEL(esp_err_t, ledc_timer_config, (const void *config))
{
    int64_t mode = lvs_get(config, "ledc_timer_config_t.speed_mode");
    int timer =
        lvs_ledc_number(mode, lvs_get(config, "ledc_timer_config_t.timer_num"), LVS_LEDC_TIMERS_OF_MODE);
    uint32_t hz = (uint32_t)lvs_get(config, "ledc_timer_config_t.freq_hz");
    int bits = (int)lvs_get(config, "ledc_timer_config_t.duty_resolution");
    if (lvs_get(config, "ledc_timer_config_t.deconfigure")) return ESP_OK;
    if (timer < 0 || !hz || bits < 1 || bits > lvs_esp_ledc_max_bits()) return lvs_ledc_refuse();
    return lvs_ledc_set_timer(timer, hz, bits) ? ESP_OK : lvs_esp_refuse("pin", ESP_FAIL);
}

LVS_MODEL(esp_err_t, ledc_set_freq, (int mode, int number, uint32_t hz))
{
    int timer = lvs_ledc_number(mode, number, LVS_LEDC_TIMERS_OF_MODE);
    if (timer < 0) return lvs_ledc_refuse();
    bool fits = timers[timer].period && lvs_ledc_set_timer(timer, hz, __builtin_ctz(timers[timer].period));
    return fits ? ESP_OK : lvs_esp_refuse("pin", ESP_FAIL);
}

LVS_MODEL(uint32_t, ledc_get_freq, (int mode, int number))
{
    int timer = lvs_ledc_number(mode, number, LVS_LEDC_TIMERS_OF_MODE);
    return timer < 0 ? 0 : timers[timer].hz;
}

LVS_MODEL(esp_err_t, ledc_bind_channel_timer, (int mode, int channel, int number))
{
    LVS_FIND_CHANNEL(mode, channel);
    int timer = lvs_ledc_number(mode, number, LVS_LEDC_TIMERS_OF_MODE);
    if (timer < 0) return lvs_ledc_refuse();
    lvs_ledc_bind(at, timer);
    return ESP_OK;
}

LVS_MODEL(esp_err_t, ledc_set_pin, (int pin, int mode, int channel))
{
    LVS_FIND_CHANNEL(mode, channel);
    if (!lvs_esp_can_output(pin)) return lvs_ledc_refuse();
    lvs_ledc_attach(at, pin);
    return ESP_OK;
}

LVS_MODEL(esp_err_t, ledc_channel_config, (const void *config))
{
    int mode = (int)lvs_get(config, "ledc_channel_config_t.speed_mode");
    int channel = (int)lvs_get(config, "ledc_channel_config_t.channel");
    int timer =
        lvs_ledc_number(mode, lvs_get(config, "ledc_channel_config_t.timer_sel"), LVS_LEDC_TIMERS_OF_MODE);
    int pin = (int)lvs_get(config, "ledc_channel_config_t.gpio_num");
    LVS_FIND_CHANNEL(mode, channel);
    if (!config || timer < 0 || !lvs_esp_can_output(pin)) return lvs_ledc_refuse();
    lvs_ledc_bind(at, timer);
    lvs_ledc_move(at, (uint32_t)lvs_get(config, "ledc_channel_config_t.duty"), 0);
    lvs_ledc_invert(at, lvs_get(config, "ledc_channel_config_t.flags.output_invert"));
    lvs_ledc_attach(at, pin);
    return ESP_OK;
}

/* ---- Duty ---- */

LVS_MODEL(esp_err_t, ledc_set_duty, (int mode, int channel, uint32_t duty))
{
    LVS_FIND_CHANNEL(mode, channel);
    lvs_ledc_await_fade(at);
    lvs_ledc_channels[at].next_duty = duty;
    return ESP_OK;
}

LVS_MODEL(esp_err_t, ledc_set_duty_with_hpoint, (int mode, int channel, uint32_t duty, uint32_t start))
{
    (void)start;
    return lvs_model_ledc_set_duty(mode, channel, duty);
}

LVS_MODEL(esp_err_t, ledc_update_duty, (int mode, int channel))
{
    LVS_FIND_CHANNEL(mode, channel);
    lvs_ledc_move(at, lvs_ledc_channels[at].next_duty, 0);
    return ESP_OK;
}

LVS_MODEL(uint32_t, ledc_get_duty, (int mode, int channel))
{
    int at = lvs_ledc_number(mode, channel, LVS_LEDC_CHANNELS_OF_MODE);
    return at < 0 ? (uint32_t)lvs_esp_refuse("pin", ESP_FAIL) : lvs_ledc_duty(at);
}

/* The next update brings the duty back. */
LVS_MODEL(esp_err_t, ledc_stop, (int mode, int channel, uint32_t level))
{
    LVS_FIND_CHANNEL(mode, channel);
    lvs_ledc_channels[at].pwm.duty = level & 1 ? lvs_ledc_channels[at].pwm.period : 0;
    lvs_ledc_channels[at].pwm.fade_end = 0;
    return ESP_OK;
}
