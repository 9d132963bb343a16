// The ESP32's USB serial port is one like the others here.
#ifndef LVS_HWCDC_H
#define LVS_HWCDC_H

#include "HardwareSerial.h"

#endif
