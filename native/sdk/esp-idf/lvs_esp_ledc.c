/* The LED controller's timers, channels and fades. A channel is heard of only once a test has set up its pin:
 * until then it reads as 0, nothing waits for its fades, and its callback is not called. */
#include "lvs_esp_drivers.h"

#include <string.h>

LVS_TYPES("ledc_timer_config_t ledc_channel_config_t ledc_cbs_t ledc_cb_param_t");

enum { MODES = 2, FASTEST_CLOCK = 80000000, FADE_WAIT_DONE = 1 };

typedef struct {
    /* First, so that it leads to its channel. */
    lvs_timer fade_end;
    lvs_interrupt interrupt;
    lvs_pwm pwm;
    int timer;
    uint64_t pins;
    /* What the next update or fade will do. */
    uint32_t next_duty, fade_duty, fade_ms;
    bool (*on_fade_end)(const void *event, void *argument);
    void *argument;
} ledc_channel;

static struct {
    uint32_t hz, period;
} timers[MODES * LVS_LEDC_TIMERS_OF_MODE];
static ledc_channel channels[MODES * LVS_LEDC_CHANNELS_OF_MODE];
static bool can_fade;

/* ---- The hardware ---- */

bool lvs_ledc_set_timer(int timer, uint32_t hz, int bits)
{
    if (!hz || bits < 1 || bits > lvs_esp_ledc_max_bits() || (uint64_t)hz << bits > FASTEST_CLOCK)
        return false;
    timers[timer].hz = hz;
    timers[timer].period = 1U << bits;
    for (size_t i = 0; i < LVS_COUNT(channels); i++) lvs_ledc_bind((int)i, channels[i].timer);
    return true;
}

void lvs_ledc_bind(int channel, int timer)
{
    channels[channel].timer = timer;
    channels[channel].pwm.period = timers[timer].period;
}

void lvs_ledc_attach(int channel, int pin)
{
    lvs_pin_settings *settings = lvs_pin_settings_of(pin);
    channels[channel].pins |= (uint64_t)1 << pin;
    settings->is_output = true;
    settings->pwm = &channels[channel].pwm;
    lvs_pin_apply(pin);
}

int lvs_ledc_channel_of(int pin)
{
    for (size_t i = 0; i < LVS_COUNT(channels); i++) {
        if (lvs_pin_settings_of(pin)->pwm == &channels[i].pwm) return (int)i;
    }
    return -1;
}

void lvs_ledc_move(int channel, uint32_t duty, uint32_t ms)
{
    lvs_pwm *pwm = &channels[channel].pwm;
    pwm->fade_from = lvs_pwm_duty(pwm);
    pwm->fade_start = lvs_now();
    pwm->fade_end = lvs_after(ms * LVS_MS);
    pwm->duty = channels[channel].next_duty = duty;
}

void lvs_ledc_invert(int channel, bool inverts)
{
    channels[channel].pwm.inverts = inverts;
}

uint32_t lvs_ledc_duty(int channel)
{
    return lvs_ledc_is_set_up(channel) ? lvs_pwm_duty(&channels[channel].pwm) : 0;
}

uint32_t lvs_ledc_period(int channel)
{
    return channels[channel].pwm.period;
}

uint32_t lvs_ledc_hz(int channel)
{
    return timers[channels[channel].timer].hz;
}

bool lvs_ledc_is_set_up(int channel)
{
    for (uint64_t pins = channels[channel].pins; pins; pins &= pins - 1) {
        if (lvs_pin_is_set_up(__builtin_ctzll(pins))) return true;
    }
    return false;
}

/* ---- Settings ---- */

static esp_err_t bad_argument(void)
{
    return lvs_esp_refuse("pin", ESP_ERR_INVALID_ARG);
}

/* Of a channel or a timer, or else -1. */
static int number_of(int64_t mode, int64_t number, int in_mode)
{
    return mode >= 0 && mode < MODES && number >= 0 && number < in_mode ? (int)(mode * in_mode + number) : -1;
}

/* Begins a call for a channel, and names that `at`. */
#define FIND_CHANNEL(mode, channel)                                                                          \
    int at = number_of(mode, channel, LVS_LEDC_CHANNELS_OF_MODE);                                            \
    if (at < 0) return bad_argument()

LVS_MODEL(esp_err_t, ledc_timer_config, (const void *config))
{
    int64_t mode = lvs_get(config, "ledc_timer_config_t.speed_mode");
    int timer = number_of(mode, lvs_get(config, "ledc_timer_config_t.timer_num"), LVS_LEDC_TIMERS_OF_MODE);
    uint32_t hz = (uint32_t)lvs_get(config, "ledc_timer_config_t.freq_hz");
    int bits = (int)lvs_get(config, "ledc_timer_config_t.duty_resolution");
    if (lvs_get(config, "ledc_timer_config_t.deconfigure")) return ESP_OK;
    if (timer < 0 || !hz || bits < 1 || bits > lvs_esp_ledc_max_bits()) return bad_argument();
    return lvs_ledc_set_timer(timer, hz, bits) ? ESP_OK : lvs_esp_refuse("pin", ESP_FAIL);
}

LVS_MODEL(esp_err_t, ledc_set_freq, (int mode, int number, uint32_t hz))
{
    int timer = number_of(mode, number, LVS_LEDC_TIMERS_OF_MODE);
    if (timer < 0) return bad_argument();
    bool fits = timers[timer].period && lvs_ledc_set_timer(timer, hz, __builtin_ctz(timers[timer].period));
    return fits ? ESP_OK : lvs_esp_refuse("pin", ESP_FAIL);
}

LVS_MODEL(uint32_t, ledc_get_freq, (int mode, int number))
{
    int timer = number_of(mode, number, LVS_LEDC_TIMERS_OF_MODE);
    return timer < 0 ? 0 : timers[timer].hz;
}

LVS_MODEL(esp_err_t, ledc_bind_channel_timer, (int mode, int channel, int number))
{
    FIND_CHANNEL(mode, channel);
    int timer = number_of(mode, number, LVS_LEDC_TIMERS_OF_MODE);
    if (timer < 0) return bad_argument();
    lvs_ledc_bind(at, timer);
    return ESP_OK;
}

LVS_MODEL(esp_err_t, ledc_set_pin, (int pin, int mode, int channel))
{
    FIND_CHANNEL(mode, channel);
    if (!lvs_esp_can_output(pin)) return bad_argument();
    lvs_ledc_attach(at, pin);
    return ESP_OK;
}

LVS_MODEL(esp_err_t, ledc_channel_config, (const void *config))
{
    int mode = (int)lvs_get(config, "ledc_channel_config_t.speed_mode");
    int channel = (int)lvs_get(config, "ledc_channel_config_t.channel");
    int timer = number_of(mode, lvs_get(config, "ledc_channel_config_t.timer_sel"), LVS_LEDC_TIMERS_OF_MODE);
    int pin = (int)lvs_get(config, "ledc_channel_config_t.gpio_num");
    FIND_CHANNEL(mode, channel);
    if (!config || timer < 0 || !lvs_esp_can_output(pin)) return bad_argument();
    lvs_ledc_bind(at, timer);
    lvs_ledc_move(at, (uint32_t)lvs_get(config, "ledc_channel_config_t.duty"), 0);
    lvs_ledc_invert(at, lvs_get(config, "ledc_channel_config_t.flags.output_invert"));
    lvs_ledc_attach(at, pin);
    return ESP_OK;
}

/* ---- Duty ---- */

/* A new duty or fade has to wait for the fade before it. */
static void await_fade(int channel)
{
    const lvs_pwm *pwm = &channels[channel].pwm;
    while (lvs_now() < pwm->fade_end && lvs_ledc_is_set_up(channel)) lvs_wait(pwm, "a fade", pwm->fade_end);
}

LVS_MODEL(esp_err_t, ledc_set_duty, (int mode, int channel, uint32_t duty))
{
    FIND_CHANNEL(mode, channel);
    await_fade(at);
    channels[at].next_duty = duty;
    return ESP_OK;
}

LVS_MODEL(esp_err_t, ledc_set_duty_with_hpoint, (int mode, int channel, uint32_t duty, uint32_t start))
{
    (void)start;
    return lvs_model_ledc_set_duty(mode, channel, duty);
}

LVS_MODEL(esp_err_t, ledc_update_duty, (int mode, int channel))
{
    FIND_CHANNEL(mode, channel);
    lvs_ledc_move(at, channels[at].next_duty, 0);
    return ESP_OK;
}

LVS_MODEL(esp_err_t, ledc_set_duty_and_update, (int mode, int channel, uint32_t duty, uint32_t start))
{
    if (!can_fade) return lvs_esp_refuse("pin", ESP_FAIL);
    lvs_model_ledc_set_duty_with_hpoint(mode, channel, duty, start);
    return lvs_model_ledc_update_duty(mode, channel);
}

LVS_MODEL(uint32_t, ledc_get_duty, (int mode, int channel))
{
    int at = number_of(mode, channel, LVS_LEDC_CHANNELS_OF_MODE);
    return at < 0 ? (uint32_t)lvs_esp_refuse("pin", ESP_FAIL) : lvs_ledc_duty(at);
}

/* The next update brings the duty back. */
LVS_MODEL(esp_err_t, ledc_stop, (int mode, int channel, uint32_t level))
{
    FIND_CHANNEL(mode, channel);
    channels[at].pwm.duty = level & 1 ? channels[at].pwm.period : 0;
    channels[at].pwm.fade_end = 0;
    return ESP_OK;
}

/* ---- Fades ---- */

static void call_back(lvs_interrupt *interrupt)
{
    const ledc_channel *channel = (ledc_channel *)((char *)interrupt - offsetof(ledc_channel, interrupt));
    void *event = lvs_device_alloc(lvs_size_of("ledc_cb_param_t"));
    lvs_set(event, "ledc_cb_param_t.speed_mode", (channel - channels) / LVS_LEDC_CHANNELS_OF_MODE);
    lvs_set(event, "ledc_cb_param_t.channel", (channel - channels) % LVS_LEDC_CHANNELS_OF_MODE);
    lvs_set(event, "ledc_cb_param_t.duty", channel->pwm.duty);
    channel->on_fade_end(event, channel->argument);
    lvs_device_free(event);
}

static void end_fade(lvs_timer *timer)
{
    ledc_channel *channel = (ledc_channel *)timer;
    channel->interrupt.handle = call_back;
    if (channel->on_fade_end && lvs_ledc_is_set_up((int)(channel - channels)))
        lvs_interrupt_raise(&channel->interrupt);
}

LVS_MODEL(esp_err_t, ledc_fade_func_install, (int flags))
{
    (void)flags;
    bool is_again = can_fade && LVS_IDF_FROM(5, 0, 0);
    can_fade = true;
    return is_again ? lvs_esp_refuse("pin", ESP_ERR_INVALID_STATE) : ESP_OK;
}

LVS_MODEL(void, ledc_fade_func_uninstall, (void))
{
    can_fade = false;
}

LVS_MODEL(esp_err_t, ledc_cb_register, (int mode, int channel, const void *callbacks, void *argument))
{
    FIND_CHANNEL(mode, channel);
    const void *member = lvs_member(callbacks, "ledc_cbs_t.fade_cb");
    if (!member) return bad_argument();
    memcpy((void *)&channels[at].on_fade_end, member, sizeof channels[at].on_fade_end);
    channels[at].argument = argument;
    return ESP_OK;
}

LVS_MODEL(esp_err_t, ledc_set_fade_with_time, (int mode, int channel, uint32_t duty, int ms))
{
    FIND_CHANNEL(mode, channel);
    if (duty > lvs_ledc_period(at)) return bad_argument();
    if (!can_fade) return lvs_esp_refuse("pin", ESP_FAIL);
    await_fade(at);
    channels[at].fade_duty = duty;
    channels[at].fade_ms = duty == channels[at].pwm.duty ? 0 : (uint32_t)LVS_MAX(ms, 0);
    return ESP_OK;
}

LVS_MODEL(esp_err_t, ledc_set_fade_with_step,
          (int mode, int channel, uint32_t duty, uint32_t step, uint32_t cycles))
{
    FIND_CHANNEL(mode, channel);
    if (!step || !cycles || !lvs_ledc_hz(at)) return bad_argument();
    uint32_t from = channels[at].pwm.duty;
    uint64_t steps = (LVS_MAX(duty, from) - LVS_MIN(duty, from)) / step;
    return lvs_model_ledc_set_fade_with_time(mode, channel, duty,
                                             (int)(steps * cycles * 1000 / lvs_ledc_hz(at)));
}

LVS_MODEL(esp_err_t, ledc_fade_start, (int mode, int channel, int waiting))
{
    FIND_CHANNEL(mode, channel);
    if (!can_fade) return lvs_esp_refuse("pin", ESP_ERR_INVALID_STATE);
    ledc_channel *own = &channels[at];
    await_fade(at);
    lvs_ledc_move(at, own->fade_duty, own->fade_ms);
    own->fade_end.service = &lvs_hardware;
    own->fade_end.fire = end_fade;
    if (own->on_fade_end) lvs_timer_start(&own->fade_end, own->pwm.fade_end, 0);
    if (waiting == FADE_WAIT_DONE) await_fade(at);
    return ESP_OK;
}

LVS_MODEL(esp_err_t, ledc_set_fade_time_and_start,
          (int mode, int channel, uint32_t duty, uint32_t ms, int waiting))
{
    esp_err_t result = lvs_model_ledc_set_fade_with_time(mode, channel, duty, (int)ms);
    return result == ESP_OK ? lvs_model_ledc_fade_start(mode, channel, waiting) : result;
}

LVS_MODEL(esp_err_t, ledc_fade_stop, (int mode, int channel))
{
    FIND_CHANNEL(mode, channel);
    lvs_timer_stop(&channels[at].fade_end);
    lvs_ledc_move(at, lvs_pwm_duty(&channels[at].pwm), 0);
    lvs_wake(&channels[at].pwm);
    return ESP_OK;
}
