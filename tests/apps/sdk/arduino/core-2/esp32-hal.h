// As much of version 2.0.17 of the ESP32 core as its serial ports need.
#define CONFIG_IDF_TARGET_ESP32 1
#define ESP_ARDUINO_VERSION_MAJOR 2
#define ESP_ARDUINO_VERSION_MINOR 0
#define ESP_ARDUINO_VERSION_PATCH 17

enum gpio_num_t { GPIO_NUM_9 = 9, GPIO_NUM_10, GPIO_NUM_16 = 16, GPIO_NUM_17 };
