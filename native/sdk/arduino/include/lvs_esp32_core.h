/* What the ESP32 core's Arduino.h has beyond Arduino's reference. The core declares its pins, buses and
 * timers itself. */
#ifndef LVS_ESP32_CORE_H
#define LVS_ESP32_CORE_H

#include <binary.h>
#include <esp32-hal.h>
#include <esp8266-compat.h>
#include <esp_arduino_version.h>
#include <soc/gpio_reg.h>
#if __has_include(<extra_attr.h>)
#include <extra_attr.h>
#endif

#define NOT_A_PORT (-1)
#define NOT_ON_TIMER 0
#define NUM_DIGITAL_PINS SOC_GPIO_PIN_COUNT
#define ONLOW 0x04
#define ONHIGH 0x05

#define _abs(value) ((value) > 0 ? (value) : -(value))
#define _round(value) ((long)((value) >= 0 ? (value) + 0.5 : (value)-0.5))
#define _NOP() ((void)0)
#define sei() interrupts()
#define cli() noInterrupts()
#define clockCyclesPerMicrosecond() ((long)getCpuFrequencyMhz())
#define clockCyclesToMicroseconds(cycles) ((cycles) / clockCyclesPerMicrosecond())
#define microsecondsToClockCycles(time) ((time)*clockCyclesPerMicrosecond())

/* As on the chip these lead to its registers, which are not here. A driver that only names them compiles. */
#define digitalPinToPort(pin) ((pin) / 32)
#define digitalPinToBitMask(pin) (1UL << (pin) % 32)
#define digitalPinToTimer(pin) NOT_ON_TIMER
#define portOutputRegister(port) ((volatile uint32_t *)GPIO_OUT_REG)
#define portInputRegister(port) ((volatile uint32_t *)GPIO_IN_REG)
#define portModeRegister(port) ((volatile uint32_t *)GPIO_ENABLE_REG)

/* Every task has a large stack here. */
#define SET_LOOP_TASK_STACK_SIZE(bytes)

#endif
