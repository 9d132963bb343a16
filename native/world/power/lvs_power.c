#include "lvs_power.h"

void lvs_power_pin_driven(int pin, int level)
{
    (void)pin;
    (void)level;
}
