// The names of a serial port's settings, errors and events.
#ifndef LVS_SERIAL_SETTINGS_H
#define LVS_SERIAL_SETTINGS_H

#include <stddef.h>

// The ESP32 core's own header brings these in, and before its version 2.0.15 they name the frames.
#if __has_include(<esp32-hal.h>)
#include <esp32-hal.h>
#if __has_include(<esp_arduino_version.h>)
#include <esp_arduino_version.h>
#endif
#if ESP_ARDUINO_VERSION_MAJOR >= 3 || (ESP_ARDUINO_VERSION_MAJOR == 2 && ESP_ARDUINO_VERSION_PATCH >= 15)
#include "lvs_serial_pins.h"
#else
#define LVS_CORE_NAMES_FRAMES
#endif
#endif

// The header of the core's USB port brings this in, and the first ESP32 has no such port.
#ifdef LVS_LAYER_ESP_IDF
#include <sdkconfig.h>
#ifndef CONFIG_IDF_TARGET_ESP32
#include <esp_event.h>
#endif
#endif

#if !defined(LVS_CORE_NAMES_FRAMES) && !defined(SERIAL_8N1)
// The frames with 5 to 8 bits of data, for one parity and number of stop bits.
#define LVS_FRAMES(ending, code)                                                                             \
    SERIAL_5##ending = (code), SERIAL_6##ending = (code) + 4, SERIAL_7##ending = (code) + 8,                 \
    SERIAL_8##ending = (code) + 12
enum SerialConfig {
    LVS_FRAMES(N1, 0x8000010),
    LVS_FRAMES(E1, 0x8000012),
    LVS_FRAMES(O1, 0x8000013),
    LVS_FRAMES(N2, 0x8000030),
    LVS_FRAMES(E2, 0x8000032),
    LVS_FRAMES(O2, 0x8000033)
};
#undef LVS_FRAMES
#endif

#ifdef LVS_LAYER_ESP_IDF
enum hardwareSerial_error_t {
    UART_NO_ERROR,
    UART_BREAK_ERROR,
    UART_BUFFER_FULL_ERROR,
    UART_FIFO_OVF_ERROR,
    UART_FRAME_ERROR,
    UART_PARITY_ERROR
};

enum SerialClkSrc {
    UART_CLK_SRC_DEFAULT,
    UART_CLK_SRC_APB,
    UART_CLK_SRC_PLL,
    UART_CLK_SRC_XTAL,
    UART_CLK_SRC_RTC,
    UART_CLK_SRC_REF_TICK
};

// The USB port's events, which never come.
extern const char *const ARDUINO_HW_CDC_EVENTS;

enum arduino_hw_cdc_event_t {
    ARDUINO_HW_CDC_ANY_EVENT = -1,
    ARDUINO_HW_CDC_CONNECTED_EVENT,
    ARDUINO_HW_CDC_BUS_RESET_EVENT,
    ARDUINO_HW_CDC_RX_EVENT,
    ARDUINO_HW_CDC_TX_EVENT,
    ARDUINO_HW_CDC_MAX_EVENT
};

union arduino_hw_cdc_event_data_t {
    struct {
        size_t len;
    } rx, tx;
};
#endif

#endif
