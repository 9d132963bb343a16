/* Restarting, and why the chip has started. */
#include "lvs_esp.h"

#include "../../world/fakes/lvs_models.h"
#include "../../world/power/lvs_power.h"

#include "fallback/esp_system.h"

enum { MAX_HANDLERS = 5 };

static shutdown_handler_t handlers[MAX_HANDLERS];

LVS_MODEL(esp_err_t, esp_register_shutdown_handler, (shutdown_handler_t handler))
{
    for (size_t i = 0; i < MAX_HANDLERS; i++) {
        if (handlers[i] == handler) return ESP_ERR_INVALID_STATE;
        if (handlers[i]) continue;
        handlers[i] = handler;
        return ESP_OK;
    }
    return ESP_ERR_NO_MEM;
}

LVS_MODEL(esp_err_t, esp_unregister_shutdown_handler, (shutdown_handler_t handler))
{
    for (size_t i = 0; i < MAX_HANDLERS; i++) {
        if (handlers[i] != handler) continue;
        handlers[i] = NULL;
        return ESP_OK;
    }
    return ESP_ERR_INVALID_STATE;
}

static void restart(const char *call)
{
    for (size_t i = MAX_HANDLERS; i-- && lvs_power_may_restart();) {
        if (handlers[i]) handlers[i]();
    }
    lvs_power_restart(call);
}

LVS_MODEL(void, esp_restart, (void))
{
    restart("esp_restart");
}

/* Arduino's ESP.restart(). */
LVS_MODEL(void, _ZN8EspClass7restartEv, (void *self))
{
    (void)self;
    restart("EspClass::restart");
}

LVS_MODEL(esp_reset_reason_t, esp_reset_reason, (void))
{
    static const esp_reset_reason_t reasons[] = {
        [LVS_POWERED_ON] = ESP_RST_POWERON, [LVS_RESTARTED] = ESP_RST_SW, [LVS_WOKEN] = ESP_RST_DEEPSLEEP};
    return reasons[lvs_power_reason()];
}
