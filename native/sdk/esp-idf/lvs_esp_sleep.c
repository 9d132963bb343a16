/* Deep sleep, and what ends it. Light sleep, and waking by touch or by the ULP, stay fakes. */
#include "lvs_esp.h"

#include "../../world/fakes/lvs_models.h"
#include "../../world/power/lvs_power.h"

/* The numbers of esp_sleep_source_t, which every version has alike. */
enum { ALL = 1, EXT0, EXT1, TIMER, GPIO = 7 };

/* The pins that have power while the chip sleeps. */
#if defined(CONFIG_IDF_TARGET_ESP32)
#define WAKING_PINS 0xff0e00f015ULL
#elif defined(CONFIG_IDF_TARGET_ESP32S2) || defined(CONFIG_IDF_TARGET_ESP32S3)
#define WAKING_PINS 0x3fffffULL
#elif defined(CONFIG_IDF_TARGET_ESP32C2) || defined(CONFIG_IDF_TARGET_ESP32C3)
#define WAKING_PINS 0x3fULL
#else
#define WAKING_PINS UINT64_MAX
#endif

/* By their cause. */
static lvs_waker wakers[LVS_MAX_WAKERS];

static void add_pins(int32_t cause, uint64_t pins, bool level)
{
    lvs_waker *waker = &wakers[cause];
    waker->pins |= pins;
    waker->levels = level ? waker->levels | pins : waker->levels & ~pins;
    waker->cause = waker->pins ? cause : 0;
}

/* ---- What wakes it ---- */

LVS_MODEL(esp_err_t, esp_sleep_enable_timer_wakeup, (uint64_t microseconds))
{
    wakers[TIMER] = (lvs_waker){.cause = TIMER, .time = microseconds};
    return ESP_OK;
}

LVS_MODEL(esp_err_t, esp_sleep_enable_ext0_wakeup, (int pin, int level))
{
    bool can_wake = pin >= 0 && pin < 64 && (WAKING_PINS >> pin & 1);
    if (!can_wake || level < 0 || level > 1) return ESP_ERR_INVALID_ARG;
    wakers[EXT0] = (lvs_waker){0};
    add_pins(EXT0, (uint64_t)1 << pin, level);
    return ESP_OK;
}

LVS_MODEL(esp_err_t, esp_sleep_enable_ext1_wakeup_io, (uint64_t pins, int level))
{
    if (pins & ~WAKING_PINS) return ESP_ERR_INVALID_ARG;
    add_pins(EXT1, pins, level);
#ifdef CONFIG_IDF_TARGET_ESP32
    wakers[EXT1].needs_all = !level;
#endif
    return ESP_OK;
}

LVS_MODEL(esp_err_t, esp_sleep_disable_ext1_wakeup_io, (uint64_t pins))
{
    if (pins & ~WAKING_PINS) return ESP_ERR_INVALID_ARG;
    wakers[EXT1].pins &= pins ? ~pins : 0;
    if (!wakers[EXT1].pins) wakers[EXT1] = (lvs_waker){0};
    return ESP_OK;
}

LVS_MODEL(esp_err_t, esp_sleep_enable_ext1_wakeup, (uint64_t pins, int level))
{
    wakers[EXT1] = (lvs_waker){0};
    return lvs_model_esp_sleep_enable_ext1_wakeup_io(pins, level);
}

LVS_MODEL(esp_err_t, esp_deep_sleep_enable_gpio_wakeup, (uint64_t pins, int level))
{
    if (level > 1 || (pins & ~WAKING_PINS)) return ESP_ERR_INVALID_ARG;
    add_pins(GPIO, pins, level);
    return ESP_OK;
}

/* Its name from ESP-IDF 6 on. */
LVS_MODEL(esp_err_t, esp_sleep_enable_gpio_wakeup_on_hp_periph_powerdown, (uint64_t pins, int level))
{
    return lvs_model_esp_deep_sleep_enable_gpio_wakeup(pins, level);
}

LVS_MODEL(esp_err_t, esp_sleep_disable_wakeup_source, (int source))
{
    /* Of the other sources, and of the pins of light sleep, it is not known whether they are on. */
    bool is_known = source == EXT0 || source == EXT1 || source == TIMER;
    if (is_known && !wakers[source].cause) {
        ESP_LOGE("sleep", "the wake-up source %d is not enabled", source);
        return ESP_ERR_INVALID_STATE;
    }
    for (int cause = 0; cause < LVS_MAX_WAKERS; cause++) {
        if (source == ALL || source == cause) wakers[cause] = (lvs_waker){0};
    }
    return ESP_OK;
}

/* ---- Falling asleep ---- */

static void sleep_for(const char *call, uint64_t microseconds)
{
    lvs_model_esp_sleep_enable_timer_wakeup(microseconds);
    lvs_power_sleep(call, wakers, LVS_MAX_WAKERS);
}

LVS_MODEL(void, esp_deep_sleep_start, (void))
{
    lvs_power_sleep("esp_deep_sleep_start", wakers, LVS_MAX_WAKERS);
}

LVS_MODEL(esp_err_t, esp_deep_sleep_try_to_start, (void))
{
    lvs_power_sleep("esp_deep_sleep_try_to_start", wakers, LVS_MAX_WAKERS);
    return ESP_OK;
}

LVS_MODEL(void, esp_deep_sleep, (uint64_t microseconds))
{
    sleep_for("esp_deep_sleep", microseconds);
}

LVS_MODEL(esp_err_t, esp_deep_sleep_try, (uint64_t microseconds))
{
    sleep_for("esp_deep_sleep_try", microseconds);
    return ESP_OK;
}

/* Arduino's ESP.deepSleep(), in core 3 and in core 2. */
LVS_MODEL(void, _ZN8EspClass9deepSleepEm, (void *self, uint64_t microseconds))
{
    (void)self;
    sleep_for("EspClass::deepSleep", microseconds);
}

/* The same in 32 bits, where uint64_t is no long. */
LVS_MODEL(void, _ZN8EspClass9deepSleepEy, (void *self, uint64_t microseconds))
{
    lvs_model__ZN8EspClass9deepSleepEm(self, microseconds);
}

LVS_MODEL(void, _ZN8EspClass9deepSleepEj, (void *self, uint32_t microseconds))
{
    lvs_model__ZN8EspClass9deepSleepEm(self, microseconds);
}

/* ---- What has woken it ---- */

static uint64_t pins_of(int32_t cause)
{
    return lvs_power_waker().cause == cause ? lvs_power_waker().pins : 0;
}

LVS_MODEL(int, esp_sleep_get_wakeup_cause, (void))
{
    return lvs_power_waker().cause;
}

LVS_MODEL(uint32_t, esp_sleep_get_wakeup_causes, (void))
{
    return 1U << lvs_power_waker().cause;
}

LVS_MODEL(uint64_t, esp_sleep_get_ext1_wakeup_status, (void))
{
    return pins_of(EXT1);
}

LVS_MODEL(uint64_t, esp_sleep_get_gpio_wakeup_status, (void))
{
    return pins_of(GPIO);
}
