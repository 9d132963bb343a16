/* What the two files of the LED controller share. */
#ifndef LVS_ESP_LEDC_H
#define LVS_ESP_LEDC_H

#include "lvs_esp_drivers.h"

enum { LVS_LEDC_MODES = 2 };

typedef struct {
    /* First, so that it leads to its channel. */
    lvs_timer fade_end;
    lvs_interrupt interrupt;
    lvs_pwm pwm;
    uint64_t pins;
    int timer;
    /* What the next update or fade will do. */
    uint32_t next_duty, fade_duty, fade_ms;
    bool (*on_fade_end)(const void *event, void *argument);
    void *argument;
} lvs_ledc_channel;

extern lvs_ledc_channel lvs_ledc_channels[LVS_LEDC_MODES * LVS_LEDC_CHANNELS_OF_MODE];

static inline esp_err_t lvs_ledc_refuse(void)
{
    return lvs_esp_refuse("pin", ESP_ERR_INVALID_ARG);
}

/* Of a channel or a timer, or else -1. */
static inline int lvs_ledc_number(int64_t mode, int64_t number, int in_mode)
{
    return mode >= 0 && mode < LVS_LEDC_MODES && number >= 0 && number < in_mode
               ? (int)(mode * in_mode + number)
               : -1;
}

/* Begins a call for a channel, and names that `at`. */
#define LVS_FIND_CHANNEL(mode, channel)                                                                      \
    int at = lvs_ledc_number(mode, channel, LVS_LEDC_CHANNELS_OF_MODE);                                      \
    if (at < 0) return lvs_ledc_refuse()

/* A new duty or fade has to wait for the fade before it. */
void lvs_ledc_await_fade(int channel);

#endif
