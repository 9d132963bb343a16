/* The LED controller's fades. Until a test has set up a channel's pin, nothing waits for them or is called
 * back. */
#include "lvs_esp_ledc.h"

#include <string.h>

LVS_TYPES("ledc_cbs_t ledc_cb_param_t");

enum { FADE_WAIT_DONE = 1 };

static bool can_fade;

void lvs_ledc_await_fade(int channel)
{
    const lvs_pwm *pwm = &lvs_ledc_channels[channel].pwm;
    while (lvs_now() < pwm->fade_end && lvs_ledc_is_set_up(channel)) lvs_wait(pwm, "a fade", pwm->fade_end);
}

static void call_back(lvs_interrupt *interrupt)
{
    const lvs_ledc_channel *channel =
        (lvs_ledc_channel *)((char *)interrupt - offsetof(lvs_ledc_channel, interrupt));
    void *event = lvs_device_alloc(lvs_size_of("ledc_cb_param_t"));
    lvs_set(event, "ledc_cb_param_t.speed_mode", (channel - lvs_ledc_channels) / LVS_LEDC_CHANNELS_OF_MODE);
    lvs_set(event, "ledc_cb_param_t.channel", (channel - lvs_ledc_channels) % LVS_LEDC_CHANNELS_OF_MODE);
    lvs_set(event, "ledc_cb_param_t.duty", channel->pwm.duty);
    channel->on_fade_end(event, channel->argument);
    lvs_device_free(event);
}

static void end_fade(lvs_timer *timer)
{
    lvs_ledc_channel *channel = (lvs_ledc_channel *)timer;
    channel->interrupt.handle = call_back;
    if (channel->on_fade_end && lvs_ledc_is_set_up((int)(channel - lvs_ledc_channels)))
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
    LVS_FIND_CHANNEL(mode, channel);
    const void *member = lvs_member(callbacks, "ledc_cbs_t.fade_cb");
    if (!member) return lvs_ledc_refuse();
    memcpy((void *)&lvs_ledc_channels[at].on_fade_end, member, sizeof lvs_ledc_channels[at].on_fade_end);
    lvs_ledc_channels[at].argument = argument;
    return ESP_OK;
}

LVS_MODEL(esp_err_t, ledc_set_fade_with_time, (int mode, int channel, uint32_t duty, int ms))
{
    LVS_FIND_CHANNEL(mode, channel);
    if (duty > lvs_ledc_period(at)) return lvs_ledc_refuse();
    if (!can_fade) return lvs_esp_refuse("pin", ESP_FAIL);
    lvs_ledc_await_fade(at);
    lvs_ledc_channels[at].fade_duty = duty;
    lvs_ledc_channels[at].fade_ms = duty == lvs_ledc_channels[at].pwm.duty ? 0 : (uint32_t)LVS_MAX(ms, 0);
    return ESP_OK;
}

LVS_MODEL(esp_err_t, ledc_set_fade_with_step,
          (int mode, int channel, uint32_t duty, uint32_t step, uint32_t cycles))
{
    LVS_FIND_CHANNEL(mode, channel);
    if (!step || !cycles || !lvs_ledc_hz(at)) return lvs_ledc_refuse();
    uint32_t from = lvs_ledc_channels[at].pwm.duty;
    uint64_t steps = (LVS_MAX(duty, from) - LVS_MIN(duty, from)) / step;
    return lvs_model_ledc_set_fade_with_time(mode, channel, duty,
                                             (int)(steps * cycles * 1000 / lvs_ledc_hz(at)));
}

LVS_MODEL(esp_err_t, ledc_fade_start, (int mode, int channel, int waiting))
{
    LVS_FIND_CHANNEL(mode, channel);
    if (!can_fade) return lvs_esp_refuse("pin", ESP_ERR_INVALID_STATE);
    lvs_ledc_channel *own = &lvs_ledc_channels[at];
    lvs_ledc_await_fade(at);
    lvs_ledc_move(at, own->fade_duty, own->fade_ms);
    own->fade_end.service = &lvs_hardware;
    own->fade_end.fire = end_fade;
    if (own->on_fade_end) lvs_timer_start(&own->fade_end, own->pwm.fade_end, 0);
    if (waiting == FADE_WAIT_DONE) lvs_ledc_await_fade(at);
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
    LVS_FIND_CHANNEL(mode, channel);
    lvs_timer_stop(&lvs_ledc_channels[at].fade_end);
    lvs_ledc_move(at, lvs_pwm_duty(&lvs_ledc_channels[at].pwm), 0);
    lvs_wake(&lvs_ledc_channels[at].pwm);
    return ESP_OK;
}

/* It needs the service for fades too. */
LVS_MODEL(esp_err_t, ledc_set_duty_and_update, (int mode, int channel, uint32_t duty))
{
    LVS_FIND_CHANNEL(mode, channel);
    if (duty > lvs_ledc_period(at)) return lvs_ledc_refuse();
    if (!can_fade) return lvs_esp_refuse("pin", ESP_FAIL);
    lvs_ledc_await_fade(at);
    lvs_ledc_move(at, duty, 0);
    return ESP_OK;
}
