/* What the other users of a pin tell lvs_digital.c. */
#ifndef LVS_DIGITAL_H
#define LVS_DIGITAL_H

#include <stdint.h>

/* A peripheral has taken the pin. In the ESP32's core 3 it is no digital pin until the next pinMode. */
void lvs_arduino_take_pin(uint8_t pin);

#endif
