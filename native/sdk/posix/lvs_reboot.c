/* The restarts that belong to no one SDK. */
#include "lvs_posix.h"

#include "../../world/fakes/lvs_models.h"
#include "../../world/power/lvs_power.h"

#include <sys/reboot.h>

LVS_MODEL(int, reboot, (int command))
{
    if (command == (int)RB_ENABLE_CAD || command == RB_DISABLE_CAD) return 0;
    if (command == RB_AUTOBOOT) {
        lvs_power_restart("reboot");
    } else {
        /* Switched off, it is as if asleep with nothing to wake it. */
        lvs_power_sleep("reboot", NULL, 0);
    }
    return 0;
}

/* Without a fake of it, the computer's own would be called. */
#ifndef LVS_HAS_FAKES
LVS_API int reboot(int command)
{
    return lvs_model_reboot(command);
}
#endif

LVS_MODEL(void, NVIC_SystemReset, (void))
{
    lvs_power_restart("NVIC_SystemReset");
}

LVS_MODEL(void, HAL_NVIC_SystemReset, (void))
{
    lvs_power_restart("HAL_NVIC_SystemReset");
}

/* Zephyr's. */
LVS_MODEL(void, sys_reboot, (int kind))
{
    (void)kind;
    lvs_power_restart("sys_reboot");
}

/* ESP.restart() where there is no layer of ESP-IDF, which has its own. */
#ifndef LVS_LAYER_ESP_IDF
LVS_MODEL(void, _ZN8EspClass7restartEv, (void *self))
{
    (void)self;
    lvs_power_restart("EspClass::restart");
}
#endif
