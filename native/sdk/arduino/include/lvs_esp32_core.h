/* What Arduino.h takes from the ESP32 core's own headers, which declare its pins, buses and timers. */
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
#if ESP_ARDUINO_VERSION_MAJOR < 3 && __has_include(<esp32/spiram.h>)
#include <esp32/spiram.h>
#endif

#define NOT_A_PORT (-1)
#define NOT_ON_TIMER 0
#define NUM_DIGITAL_PINS SOC_GPIO_PIN_COUNT
#define EXTERNAL_NUM_INTERRUPTS NUM_DIGITAL_PINS
#if SOC_ADC_PERIPH_NUM == 2
#define NUM_ANALOG_INPUTS (SOC_ADC_CHANNEL_NUM(0) + SOC_ADC_CHANNEL_NUM(1))
#else
#define NUM_ANALOG_INPUTS SOC_ADC_CHANNEL_NUM(0)
#endif
#define analogInPinToBit(pin) (pin)
#define analogInputToDigitalPin(input) ((input) < NUM_ANALOG_INPUTS ? analogChannelToDigitalPin(input) : -1)
#define digitalPinHasPWM(pin) ((uint8_t)(pin) < NUM_DIGITAL_PINS)
#define digitalPinToGPIONumber(pin) (pin)
#define gpioNumberToDigitalPin(number) (number)

/* As on the chip these lead to its registers, which are not here. A driver that only names them compiles. */
#define digitalPinToPort(pin) ((pin) / 32)
#define digitalPinToBitMask(pin) (1UL << (pin) % 32)
#define digitalPinToTimer(pin) NOT_ON_TIMER
#define portOutputRegister(port) ((volatile uint32_t *)GPIO_OUT_REG)
#define portInputRegister(port) ((volatile uint32_t *)GPIO_IN_REG)
#define portModeRegister(port) ((volatile uint32_t *)GPIO_ENABLE_REG)

#endif
