#include "lvs_pins.h"

#include "../../kernel/lvs_interrupts.h"
#include "../../kernel/lvs_waiting.h"
#include "../devices/lvs_devices.h"

#include <stdlib.h>

enum { WHOLE_DUTY = 1000000, MAX_MV = 100000, NOT_DRIVEN = 2 };

typedef struct {
    /* First, so that it leads to its pin. */
    lvs_timer timer;
    lvs_interrupt interrupt;
    lvs_device *device;
    lvs_pin_settings settings;
    /* What the test puts on it. */
    bool is_driven;
    int driven_mv;
    /* As of the last change. */
    bool was_high, was_held_low;
    bool has_edge, is_awaited;
    uint32_t selections;
} pin_state;

static pin_state *pins[LVS_MAX_PINS];

/* ---- The wire ---- */

uint32_t lvs_pwm_duty(const lvs_pwm *pwm)
{
    if (lvs_now() >= pwm->fade_end) return pwm->duty;
    int64_t change = (int64_t)pwm->duty - pwm->fade_from;
    int64_t passed = (int64_t)(lvs_now() - pwm->fade_start),
            whole = (int64_t)(pwm->fade_end - pwm->fade_start);
    return (uint32_t)(pwm->fade_from + change * passed / whole);
}

static uint32_t output_duty(const lvs_pin_settings *settings)
{
    const lvs_pwm *pwm = settings->pwm;
    if (!pwm) return settings->output ? WHOLE_DUTY : 0;
    uint64_t high = LVS_MIN(lvs_pwm_duty(pwm), pwm->period);
    uint32_t duty = pwm->period ? (uint32_t)(high * WHOLE_DUTY / pwm->period) : 0;
    return pwm->inverts ? WHOLE_DUTY - duty : duty;
}

static bool firmware_drives(const lvs_pin_settings *settings)
{
    bool lets_go = settings->is_open_drain && output_duty(settings) == WHOLE_DUTY;
    return settings->is_output && !lets_go;
}

/* Pulses count as their mean. */
static int millivolts_on(const pin_state *pin)
{
    const lvs_pin_settings *settings = &pin->settings;
    if (firmware_drives(settings)) return (int)((uint64_t)output_duty(settings) * LVS_SUPPLY_MV / WHOLE_DUTY);
    if (pin->is_driven) return pin->driven_mv;
    return settings->pulls_up ? LVS_SUPPLY_MV : 0;
}

static bool is_high(const pin_state *pin)
{
    return millivolts_on(pin) >= LVS_SUPPLY_MV / 2;
}

/* ---- Interrupts ---- */

static bool can_interrupt(const pin_state *pin)
{
    const lvs_pin_settings *settings = &pin->settings;
    return pin->device->is_set_up && settings->is_armed && settings->handler && !settings->ignores_input;
}

static bool is_at_trigger_level(const pin_state *pin)
{
    return can_interrupt(pin) && pin->settings.trigger == (is_high(pin) ? LVS_ON_HIGH : LVS_ON_LOW);
}

static void handle(lvs_interrupt *interrupt)
{
    pin_state *pin = (pin_state *)((char *)interrupt - offsetof(pin_state, interrupt));
    bool is_due = (pin->has_edge && can_interrupt(pin)) || is_at_trigger_level(pin);
    pin->has_edge = false;
    if (!is_due) return;
    /* While the timer runs, what the handler does to its pin cannot raise a level's interrupt again. */
    if (is_at_trigger_level(pin)) lvs_timer_start(&pin->timer, lvs_after(LVS_MS), 0);
    pin->settings.handler(pin->settings.argument);
}

static void tell_firmware(lvs_timer *timer)
{
    pin_state *pin = (pin_state *)timer;
    if (pin->is_awaited) lvs_wake(pin);
    lvs_interrupt_raise(&pin->interrupt);
}

static void note_change(pin_state *pin)
{
    bool high = is_high(pin), is_held_low = !high && pin->settings.is_output && !pin->settings.pwm;
    lvs_trigger trigger = pin->settings.trigger;
    bool is_wanted = trigger == LVS_ON_CHANGE || trigger == (high ? LVS_ON_RISE : LVS_ON_FALL);
    pin->has_edge |= high != pin->was_high && is_wanted && can_interrupt(pin);
    pin->selections += is_held_low && !pin->was_held_low;
    pin->was_high = high;
    pin->was_held_low = is_held_low;
}

/* ---- The firmware's side ---- */

static pin_state *pin_at(int number)
{
    if (pins[number]) return pins[number];
    pin_state *pin = pins[number] = lvs_device_alloc(sizeof *pin);
    pin->timer = (lvs_timer){.service = &lvs_hardware, .fire = tell_firmware};
    pin->interrupt.handle = handle;
    pin->device = lvs_device_numbered("pin", number);
    return pin;
}

lvs_pin_settings *lvs_pin_settings_of(int pin)
{
    return &pin_at(pin)->settings;
}

void lvs_pin_apply(int pin)
{
    pin_state *own = pin_at(pin);
    if (own->settings.handler) lvs_device_use(own->device);
    note_change(own);
    if (own->has_edge || (is_at_trigger_level(own) && !own->timer.active))
        lvs_interrupt_raise(&own->interrupt);
}

void lvs_pins_power_down(void)
{
    for (int number = 0; number < LVS_MAX_PINS; number++) {
        if (pins[number] && !pins[number]->settings.is_held) pins[number]->settings.is_output = false;
    }
}

bool lvs_pin_is_set_up(int pin)
{
    return pin_at(pin)->device->is_set_up;
}

bool lvs_pin_level(int pin, int *level)
{
    const pin_state *own = pin >= 0 && pin < LVS_MAX_PINS ? pins[pin] : NULL;
    *level = own && is_high(own);
    if (!own) return false;
    return firmware_drives(&own->settings) || own->is_driven || own->settings.pulls_up ||
           own->settings.pulls_down;
}

int lvs_pin_read(int pin)
{
    const pin_state *own = pin_at(pin);
    return lvs_device_use(own->device)->is_set_up && !own->settings.ignores_input && is_high(own);
}

int lvs_pin_millivolts(int pin)
{
    const pin_state *own = pin_at(pin);
    return lvs_device_use(own->device)->is_set_up ? millivolts_on(own) : 0;
}

int lvs_pin_convert(int pin, int full_mv, int bits)
{
    int64_t highest = ((int64_t)1 << bits) - 1;
    int64_t reading = (lvs_pin_millivolts(pin) * highest + full_mv / 2) / full_mv;
    return (int)LVS_MIN(reading, highest);
}

bool lvs_pin_await(int pin, int level, lvs_time deadline)
{
    pin_state *own = pin_at(pin);
    own->is_awaited = true;
    while (lvs_pin_read(pin) != level) {
        if (!lvs_wait(own, "a pin", deadline)) return false;
    }
    return true;
}

uint32_t lvs_pin_selection(int pin)
{
    const pin_state *own = pin_at(pin);
    return own->was_held_low ? own->selections : 0;
}

/* ---- Requests ---- */

static const char no_such_pin[] = "a pin's number is from 0 to 255";

/* -1 if it names none. */
static int requested_pin(const lvs_exchange *exchange)
{
    const char *name = lvs_device_requested(exchange, "pin")->name;
    char *end;
    long number = strtol(name, &end, 10);
    return *name && !*end && number >= 0 && number < LVS_MAX_PINS ? (int)number : -1;
}

/* Less than 0 mV releases it. */
static const char *drive(const lvs_exchange *exchange, int mv)
{
    int number = requested_pin(exchange);
    if (number < 0) return no_such_pin;
    pin_state *pin = pin_at(number);
    pin->is_driven = mv >= 0;
    pin->driven_mv = mv;
    note_change(pin);
    if (pin->has_edge || pin->is_awaited || is_at_trigger_level(pin))
        lvs_timer_start(&pin->timer, lvs_now(), 0);
    return NULL;
}

static const char *set_level(const lvs_exchange *exchange)
{
    int level = exchange->number("level", NOT_DRIVEN, -1, 1);
    return level == NOT_DRIVEN ? "a pin's level is 0 or 1" : drive(exchange, level * LVS_SUPPLY_MV);
}

static const char *set_voltage(const lvs_exchange *exchange)
{
    int mv = exchange->number("mv", -1, 0, MAX_MV);
    return mv < 0 ? "a pin's voltage is from 0 to 100000 mV" : drive(exchange, mv);
}

static const char *tell(const lvs_exchange *exchange)
{
    int number = requested_pin(exchange);
    if (number < 0) return no_such_pin;
    const pin_state *pin = pin_at(number);
    uint32_t steady_duty = is_high(pin) ? WHOLE_DUTY : 0;
    exchange->put_number("level", is_high(pin));
    exchange->put_number("driven", pin->is_driven ? pin->driven_mv >= LVS_SUPPLY_MV / 2 : NOT_DRIVEN);
    exchange->put_number("duty", firmware_drives(&pin->settings) ? output_duty(&pin->settings) : steady_duty);
    return NULL;
}

static const lvs_request requests[] = {{"pin_set", set_level, LVS_BEFORE_START | LVS_WHILE_RUNNING},
                                       {"pin_voltage", set_voltage, LVS_BEFORE_START | LVS_WHILE_RUNNING},
                                       {"pin_read", tell, LVS_WHILE_RUNNING},
                                       {0}};

LVS_FEATURE(pins) = {.requests = requests};
