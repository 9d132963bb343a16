// The usual pins of the second and third serial port, as the ESP32 core names them from its version 2.0.15
// on. A board's own header may have chosen others.
#ifndef LVS_SERIAL_PINS_H
#define LVS_SERIAL_PINS_H

#if !defined(RX1) && !defined(TX1)
#if CONFIG_IDF_TARGET_ESP32 && ESP_ARDUINO_VERSION_MAJOR < 3
#define RX1 GPIO_NUM_9
#define TX1 GPIO_NUM_10
#elif CONFIG_IDF_TARGET_ESP32S2 && ESP_ARDUINO_VERSION_MAJOR < 3
#define RX1 GPIO_NUM_18
#define TX1 GPIO_NUM_17
#elif CONFIG_IDF_TARGET_ESP32
#define RX1 GPIO_NUM_26
#define TX1 GPIO_NUM_27
#elif CONFIG_IDF_TARGET_ESP32S3
#define RX1 GPIO_NUM_15
#define TX1 GPIO_NUM_16
#elif CONFIG_IDF_TARGET_ESP32C3
#define RX1 GPIO_NUM_18
#define TX1 GPIO_NUM_19
#elif CONFIG_IDF_TARGET_ESP32P4
#define RX1 GPIO_NUM_11
#define TX1 GPIO_NUM_10
#elif CONFIG_IDF_TARGET_ESP32S2 || CONFIG_IDF_TARGET_ESP32C5 || CONFIG_IDF_TARGET_ESP32C6
#define RX1 GPIO_NUM_4
#define TX1 GPIO_NUM_5
#endif
#endif

#if !defined(RX2) && !defined(TX2)
#if CONFIG_IDF_TARGET_ESP32 && ESP_ARDUINO_VERSION_MAJOR < 3
#define RX2 GPIO_NUM_16
#define TX2 GPIO_NUM_17
#elif CONFIG_IDF_TARGET_ESP32
#define RX2 GPIO_NUM_4
#define TX2 GPIO_NUM_25
#elif CONFIG_IDF_TARGET_ESP32S3
#define RX2 GPIO_NUM_19
#define TX2 GPIO_NUM_20
#endif
#endif

#endif
