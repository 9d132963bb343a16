/* Pins: what the firmware and the test put on them, and the interrupts that follow. Until a test has set a
 * pin up, the firmware reads 0 from it and gets no interrupt. Every `pin` must be below LVS_MAX_PINS. */
#ifndef LVS_PINS_H
#define LVS_PINS_H

#include "../../kernel/lvs_clock.h"

#ifdef __cplusplus
extern "C" {
#endif

enum { LVS_MAX_PINS = 256, LVS_SUPPLY_MV = 3300 };

/* A source of pulses, which its SDK owns and may change at any time. Several pins may share it. */
typedef struct {
    /* The signal is high for `duty` counts of each `period`, and stays low if that is 0. */
    uint32_t duty, period;
    /* Between these times the duty moves evenly from `fade_from` to `duty`. */
    lvs_time fade_start, fade_end;
    uint32_t fade_from;
    bool inverts;
} lvs_pwm;

uint32_t lvs_pwm_duty(const lvs_pwm *pwm);

typedef enum {
    LVS_ON_NOTHING,
    LVS_ON_RISE,
    LVS_ON_FALL,
    LVS_ON_CHANGE,
    /* These two repeat each millisecond while the level holds. */
    LVS_ON_LOW,
    LVS_ON_HIGH
} lvs_trigger;

/* All zero is a floating input. */
typedef struct {
    bool is_output, is_open_drain, ignores_input, pulls_up, pulls_down;
    bool output;
    /* Takes the place of `output`. */
    const lvs_pwm *pwm;
    /* It goes on driving its level in a deep sleep. */
    bool is_held;

    lvs_trigger trigger;
    bool is_armed;
    /* Runs as an interrupt. */
    void (*handler)(void *argument);
    void *argument;
} lvs_pin_settings;

/* The firmware's side of a pin. Call the second after changing it, which may run a handler. */
lvs_pin_settings *lvs_pin_settings_of(int pin);
void lvs_pin_apply(int pin);

/* The chip falls asleep, and lets go of each output that is not held. */
void lvs_pins_power_down(void);

bool lvs_pin_is_set_up(int pin);
/* Gives the level on the wire, set up or not. False if nothing drives or pulls it; the level is then 0. The
 * firmware's output prevails over the test, and the test over a pull. Any number may be asked for. */
bool lvs_pin_level(int pin, int *level);
/* What the firmware reads. */
int lvs_pin_read(int pin);
int lvs_pin_millivolts(int pin);
/* The reading of an ideal converter, which gives its highest at `full_mv`. */
int lvs_pin_convert(int pin, int full_mv, int bits);
/* Waits until the firmware would read `level`. False at the deadline. */
bool lvs_pin_await(int pin, int level, lvs_time deadline);

/* 0 unless the firmware holds the pin low. Otherwise a number that differs for each time that it has done so.
 */
uint32_t lvs_pin_selection(int pin);

#ifdef __cplusplus
}
#endif

#endif
