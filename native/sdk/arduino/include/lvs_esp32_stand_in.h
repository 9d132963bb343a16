/* For builds without the ESP32 core's own headers: what sketches commonly take from them, as of its 3.3. */
#ifndef LVS_ESP32_STAND_IN_H
#define LVS_ESP32_STAND_IN_H

#include "lvs_binary.h"
#include "lvs_esp32_log.h"
#include "lvs_esp32_peripherals.h"
#include "lvs_pins.h"

#include <esp_random.h>
#if __has_include(<esp_sleep.h>)
#include <esp_sleep.h>
#endif

/* A build may say which version its board has. */
#ifndef ESP_ARDUINO_VERSION_MAJOR
#define ESP_ARDUINO_VERSION_MAJOR 3
#define ESP_ARDUINO_VERSION_MINOR 3
#define ESP_ARDUINO_VERSION_PATCH 0
#endif
#define ESP_ARDUINO_VERSION_VAL(major, minor, patch) ((major)*0x10000 + (minor)*0x100 + (patch))
#define ESP_ARDUINO_VERSION                                                                                  \
    ESP_ARDUINO_VERSION_VAL(ESP_ARDUINO_VERSION_MAJOR, ESP_ARDUINO_VERSION_MINOR, ESP_ARDUINO_VERSION_PATCH)

#ifndef ARDUINO_RUNNING_CORE
#define ARDUINO_RUNNING_CORE (portNUM_PROCESSORS - 1)
#endif
#define ARDUINO_ISR_ATTR
#define ICACHE_FLASH_ATTR
#define ICACHE_RAM_ATTR
#define NOP() ((void)0)
#define optimistic_yield(microseconds)

#ifdef __cplusplus
extern "C" {
#endif

BaseType_t xTaskCreateUniversal(TaskFunction_t code, const char *name, uint32_t stack_depth, void *argument,
                                UBaseType_t priority, TaskHandle_t *created, BaseType_t core);

bool psramInit(void);
bool psramAddToHeap(void);
bool psramFound(void);
void *ps_malloc(size_t size);
void *ps_calloc(size_t count, size_t size);
void *ps_realloc(void *memory, size_t size);

#ifdef __cplusplus
}
#endif

#endif
