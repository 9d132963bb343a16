/* For builds without ESP-IDF's own headers: the settings of the threads that a task creates. */
#ifndef LVS_ESP_PTHREAD_H
#define LVS_ESP_PTHREAD_H

#include "esp_err.h"

#include <freertos/FreeRTOSConfig.h>
#include <limits.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
    size_t stack_size;
    size_t prio;
    bool inherit_cfg;
    const char *thread_name;
    int pin_to_core;
    uint32_t stack_alloc_caps;
} esp_pthread_cfg_t;

esp_pthread_cfg_t esp_pthread_get_default_config(void);
esp_err_t esp_pthread_set_cfg(const esp_pthread_cfg_t *settings);
esp_err_t esp_pthread_get_cfg(esp_pthread_cfg_t *settings);
esp_err_t esp_pthread_init(void);

#ifdef __cplusplus
}
#endif

#endif
