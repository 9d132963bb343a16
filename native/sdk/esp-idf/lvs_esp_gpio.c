/* gpio_*, its service for interrupts, and rtc_gpio_*. */
#include "lvs_esp_drivers.h"

LVS_TYPES("gpio_config_t");

enum { MODE_INPUT = 1, MODE_OUTPUT = 2, MODE_OPEN_DRAIN = 4, PIN_COUNT = 64 };
enum { PULL_UP, PULL_DOWN, PULL_BOTH, PULL_NONE };

static bool has_service;

static esp_err_t bad_argument(void)
{
    return lvs_esp_refuse("pin", ESP_ERR_INVALID_ARG);
}

static esp_err_t applied(int pin)
{
    lvs_pin_apply(pin);
    return ESP_OK;
}

/* The body of a call that changes one setting. */
#define CHANGE(pin, member, value)                                                                           \
    if (!lvs_esp_is_pin(pin)) return bad_argument();                                                         \
    lvs_pin_settings_of(pin)->member = (value);                                                              \
    return applied(pin)

/* ---- Direction and level ---- */

void lvs_esp_set_pin_mode(lvs_pin_settings *settings, int mode)
{
    settings->ignores_input = !(mode & MODE_INPUT);
    settings->is_output = mode & MODE_OUTPUT;
    settings->is_open_drain = mode & MODE_OPEN_DRAIN;
    settings->pwm = NULL;
}

static bool allows(int pin, int mode)
{
    return mode & MODE_OUTPUT ? lvs_esp_can_output(pin) : lvs_esp_is_pin(pin);
}

/* The values of gpio_int_type_t are those of lvs_trigger. */
static bool is_trigger(int64_t type)
{
    return type >= LVS_ON_NOTHING && type <= LVS_ON_HIGH;
}

LVS_MODEL(esp_err_t, gpio_config, (const void *config))
{
    uint64_t pins = (uint64_t)lvs_get(config, "gpio_config_t.pin_bit_mask");
    int mode = (int)lvs_get(config, "gpio_config_t.mode");
    int64_t trigger = lvs_get(config, "gpio_config_t.intr_type");
    if (!pins) return bad_argument();
    for (int pin = 0; pin < PIN_COUNT; pin++) {
        if ((pins >> pin & 1) && !allows(pin, mode)) return bad_argument();
    }
    for (int pin = 0; pin < PIN_COUNT; pin++) {
        if (!(pins >> pin & 1)) continue;
        lvs_pin_settings *settings = lvs_pin_settings_of(pin);
        lvs_esp_set_pin_mode(settings, mode);
        settings->pulls_up = lvs_get(config, "gpio_config_t.pull_up_en");
        settings->pulls_down = lvs_get(config, "gpio_config_t.pull_down_en");
        if (is_trigger(trigger)) settings->trigger = (lvs_trigger)trigger;
        settings->is_armed = trigger;
        lvs_pin_apply(pin);
    }
    return ESP_OK;
}

LVS_MODEL(esp_err_t, gpio_reset_pin, (int pin))
{
    if (!lvs_esp_is_pin(pin)) return bad_argument();
    lvs_pin_settings *settings = lvs_pin_settings_of(pin);
    lvs_esp_set_pin_mode(settings, 0);
    settings->pulls_up = true;
    settings->pulls_down = settings->is_armed = false;
    settings->trigger = LVS_ON_NOTHING;
    return applied(pin);
}

LVS_MODEL(esp_err_t, gpio_set_direction, (int pin, int mode))
{
    if (!allows(pin, mode)) return bad_argument();
    lvs_esp_set_pin_mode(lvs_pin_settings_of(pin), mode);
    return applied(pin);
}

LVS_MODEL(esp_err_t, gpio_input_enable, (int pin))
{
    CHANGE(pin, ignores_input, false);
}

LVS_MODEL(esp_err_t, gpio_set_level, (int pin, uint32_t level))
{
    if (!lvs_esp_can_output(pin)) return bad_argument();
    lvs_pin_settings_of(pin)->output = level;
    return applied(pin);
}

LVS_MODEL(int, gpio_get_level, (int pin))
{
    return lvs_esp_is_pin(pin) ? lvs_pin_read(pin) : 0;
}

/* ---- Pulls ---- */

LVS_MODEL(esp_err_t, gpio_set_pull_mode, (int pin, unsigned pull))
{
    if (!lvs_esp_is_pin(pin) || pull > PULL_NONE) return bad_argument();
    lvs_pin_settings_of(pin)->pulls_up = pull == PULL_UP || pull == PULL_BOTH;
    lvs_pin_settings_of(pin)->pulls_down = pull == PULL_DOWN || pull == PULL_BOTH;
    return applied(pin);
}

/* The RTC has the same four calls. */
#define PULL_MODELS(ending, member, value)                                                                   \
    LVS_MODEL(esp_err_t, gpio_##ending, (int pin))                                                           \
    {                                                                                                        \
        CHANGE(pin, member, value);                                                                          \
    }                                                                                                        \
    LVS_MODEL(esp_err_t, rtc_gpio_##ending, (int pin))                                                       \
    {                                                                                                        \
        CHANGE(pin, member, value);                                                                          \
    }

PULL_MODELS(pullup_en, pulls_up, true)
PULL_MODELS(pullup_dis, pulls_up, false)
PULL_MODELS(pulldown_en, pulls_down, true)
PULL_MODELS(pulldown_dis, pulls_down, false)

/* ---- Holding ---- */

/* It only keeps an output through a deep sleep: the firmware can still change a held pin. */
#define HOLD_MODELS(prefix)                                                                                  \
    LVS_MODEL(esp_err_t, prefix##_hold_en, (int pin))                                                        \
    {                                                                                                        \
        CHANGE(pin, is_held, true);                                                                          \
    }                                                                                                        \
    LVS_MODEL(esp_err_t, prefix##_hold_dis, (int pin))                                                       \
    {                                                                                                        \
        CHANGE(pin, is_held, false);                                                                         \
    }

HOLD_MODELS(gpio)
HOLD_MODELS(rtc_gpio)

/* ---- Interrupts ---- */

LVS_MODEL(esp_err_t, gpio_set_intr_type, (int pin, int type))
{
    if (!is_trigger(type)) return bad_argument();
    CHANGE(pin, trigger, (lvs_trigger)type);
}

/* It takes the place of the pin's type of interrupt. */
LVS_MODEL(esp_err_t, gpio_wakeup_enable, (int pin, int type))
{
    return type == LVS_ON_LOW || type == LVS_ON_HIGH ? lvs_model_gpio_set_intr_type(pin, type)
                                                     : bad_argument();
}

LVS_MODEL(esp_err_t, gpio_intr_enable, (int pin))
{
    CHANGE(pin, is_armed, true);
}

LVS_MODEL(esp_err_t, gpio_intr_disable, (int pin))
{
    CHANGE(pin, is_armed, false);
}

LVS_MODEL(esp_err_t, gpio_install_isr_service, (int flags))
{
    (void)flags;
    if (has_service) return lvs_esp_refuse("pin", ESP_ERR_INVALID_STATE);
    has_service = true;
    return ESP_OK;
}

/* It has a result from ESP-IDF 6 on. */
LVS_MODEL(esp_err_t, gpio_uninstall_isr_service, (void))
{
    for (int pin = 0; has_service && pin < PIN_COUNT; pin++) lvs_pin_settings_of(pin)->handler = NULL;
    has_service = false;
    return ESP_OK;
}

LVS_MODEL(esp_err_t, gpio_isr_handler_add, (int pin, void (*handler)(void *), void *argument))
{
    if (!has_service) return lvs_esp_refuse("pin", ESP_ERR_INVALID_STATE);
    if (!lvs_esp_is_pin(pin)) return bad_argument();
    lvs_pin_settings *settings = lvs_pin_settings_of(pin);
    settings->handler = handler;
    settings->argument = argument;
    settings->is_armed = handler != NULL;
    return applied(pin);
}

LVS_MODEL(esp_err_t, gpio_isr_handler_remove, (int pin))
{
    return lvs_model_gpio_isr_handler_add(pin, NULL, NULL);
}

/* ---- The RTC's side of a pin ---- */

LVS_MODEL(esp_err_t, rtc_gpio_set_direction, (int pin, unsigned mode))
{
    static const int modes[] = {MODE_INPUT,
                                MODE_OUTPUT,
                                MODE_INPUT | MODE_OUTPUT,
                                0,
                                MODE_OUTPUT | MODE_OPEN_DRAIN,
                                MODE_INPUT | MODE_OUTPUT | MODE_OPEN_DRAIN};
    return mode < LVS_COUNT(modes) ? lvs_model_gpio_set_direction(pin, modes[mode]) : bad_argument();
}

/* The RTC has power in a deep sleep. */
LVS_MODEL(esp_err_t, rtc_gpio_set_level, (int pin, uint32_t level))
{
    lvs_model_gpio_hold_en(pin);
    return lvs_model_gpio_set_level(pin, level);
}

LVS_MODEL(uint32_t, rtc_gpio_get_level, (int pin))
{
    return (uint32_t)lvs_model_gpio_get_level(pin);
}

LVS_MODEL(esp_err_t, rtc_gpio_isolate, (int pin))
{
    lvs_model_gpio_set_pull_mode(pin, PULL_NONE);
    return lvs_model_gpio_set_direction(pin, 0);
}
