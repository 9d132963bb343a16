/* Digital pins and their interrupts. */
#include "lvs_digital.h"

#include "lvs_core_version.h"

#include "../../world/fakes/lvs_models.h"
#include "../../world/pins/lvs_pins.h"

#ifdef LVS_LAYER_ESP_IDF
#include "../esp-idf/lvs_esp_drivers.h"
#endif

static struct pin_use {
    bool has_mode;
    void (*plain_handler)(void);
} uses[LVS_MAX_PINS];

/* ---- What differs between the ESP32 and other boards. The numbers are those of include/lvs_pins.h. ---- */

#ifdef LVS_LAYER_ESP_IDF

static bool is_pin(int pin)
{
    return lvs_esp_is_pin(pin);
}

static void set_mode(int pin, int mode)
{
    enum {
        MODE_OUTPUT = 0x02,
        DIRECTIONS = 0x03,
        MODE_PULLUP = 0x04,
        MODE_PULLDOWN = 0x08,
        MODE_OPEN_DRAIN = 0x10
    };
    if ((mode & MODE_OUTPUT) && !lvs_esp_can_output(pin)) return;
    lvs_pin_settings *settings = lvs_pin_settings_of(pin);
    lvs_esp_set_pin_mode(settings, mode & DIRECTIONS);
    settings->is_open_drain = mode & MODE_OPEN_DRAIN;
    settings->pulls_up = mode & MODE_PULLUP;
    settings->pulls_down = mode & MODE_PULLDOWN;
}

/* A higher bit asks to wake the chip too. */
static lvs_trigger trigger_of(int mode)
{
    enum { TYPE = 7 };
    lvs_model_gpio_install_isr_service(0);
    return (mode & TYPE) <= LVS_ON_HIGH ? (lvs_trigger)(mode & TYPE) : LVS_ON_NOTHING;
}

#else

static bool is_pin(int pin)
{
    return pin < LVS_MAX_PINS;
}

static void set_mode(int pin, int mode)
{
    enum { MODE_INPUT, MODE_OUTPUT, MODE_INPUT_PULLUP, MODE_INPUT_PULLDOWN };
    lvs_pin_settings *settings = lvs_pin_settings_of(pin);
    settings->pwm = NULL;
    settings->is_output = mode == MODE_OUTPUT;
    settings->pulls_up = mode == MODE_INPUT_PULLUP;
    settings->pulls_down = mode == MODE_INPUT_PULLDOWN;
}

static lvs_trigger trigger_of(int mode)
{
    static const lvs_trigger triggers[] = {LVS_ON_LOW, LVS_ON_HIGH, LVS_ON_CHANGE, LVS_ON_FALL, LVS_ON_RISE};
    return (unsigned)mode < LVS_COUNT(triggers) ? triggers[mode] : LVS_ON_NOTHING;
}

#endif

/* ---- Levels ---- */

void lvs_arduino_take_pin(uint8_t pin)
{
    uses[pin].has_mode = false;
}

/* Core 3 writes to a pin only after pinMode. Its early versions do not read one before that either. */
static bool lacks_mode(uint8_t pin)
{
    return LVS_HAS_REAL_CORE && LVS_CORE_FROM(3, 0, 0) && !uses[pin].has_mode;
}

LVS_MODEL(void, pinMode, (uint8_t pin, uint8_t mode))
{
    if (!is_pin(pin)) return;
    uses[pin].has_mode = true;
    set_mode(pin, mode);
    lvs_pin_apply(pin);
}

LVS_MODEL(void, digitalWrite, (uint8_t pin, uint8_t level))
{
    if (!is_pin(pin) || lacks_mode(pin)) return;
    lvs_pin_settings *settings = lvs_pin_settings_of(pin);
    settings->output = level;
    /* Only on the ESP32 does PWM go on. */
    if (!LVS_CORE_FROM(1, 0, 0)) settings->pwm = NULL;
    lvs_pin_apply(pin);
}

LVS_MODEL(int, digitalRead, (uint8_t pin))
{
    bool is_refused = !is_pin(pin) || (lacks_mode(pin) && !LVS_CORE_FROM(3, 2, 0));
    return is_refused ? 0 : lvs_pin_read(pin);
}

/* A pulse that has begun already does not count. */
LVS_MODEL(unsigned long, pulseIn, (uint8_t pin, uint8_t level, unsigned long timeout))
{
    if (!is_pin(pin)) return 0;
    bool is_in_pulse = lvs_pin_read(pin) == (level != 0);
    lvs_time deadline = lvs_pin_is_set_up(pin) ? lvs_after(timeout) : 0;
    if (is_in_pulse && !lvs_pin_await(pin, !level, deadline)) return 0;
    if (!lvs_pin_await(pin, level != 0, deadline)) return 0;
    lvs_time start = lvs_now();
    return lvs_pin_await(pin, !level, deadline) ? lvs_now() - start : 0;
}

LVS_MODEL(unsigned long, pulseInLong, (uint8_t pin, uint8_t level, unsigned long timeout))
{
    return lvs_model_pulseIn(pin, level, timeout);
}

/* ---- Interrupts ---- */

LVS_MODEL(void, attachInterruptArg, (uint8_t pin, void (*handler)(void *), void *argument, int mode))
{
    if (!is_pin(pin)) return;
    lvs_pin_settings *settings = lvs_pin_settings_of(pin);
    settings->handler = handler;
    settings->argument = argument;
    settings->trigger = handler ? trigger_of(mode) : LVS_ON_NOTHING;
    settings->is_armed = true;
    if (handler) settings->ignores_input = false;
    lvs_pin_apply(pin);
}

/* What the core's attachInterrupt for a std::function calls. The object that it makes for that is never
 * freed. */
LVS_MODEL(void, __attachInterruptFunctionalArg,
          (uint8_t pin, void (*handler)(void *), void *argument, int mode))
{
    lvs_model_attachInterruptArg(pin, handler, argument, mode);
}

static void call_plain_handler(void *use)
{
    ((struct pin_use *)use)->plain_handler();
}

LVS_MODEL(void, attachInterrupt, (uint8_t pin, void (*handler)(void), int mode))
{
    uses[pin].plain_handler = handler;
    lvs_model_attachInterruptArg(pin, handler ? call_plain_handler : NULL, &uses[pin], mode);
}

LVS_MODEL(void, detachInterrupt, (uint8_t pin))
{
    lvs_model_attachInterruptArg(pin, NULL, NULL, 0);
}

LVS_MODEL(void, enableInterrupt, (uint8_t pin))
{
    lvs_pin_settings_of(pin)->is_armed = true;
    lvs_pin_apply(pin);
}

LVS_MODEL(void, disableInterrupt, (uint8_t pin))
{
    lvs_pin_settings_of(pin)->is_armed = false;
}
