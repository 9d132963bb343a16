/* For builds without ESP-IDF's own headers: random numbers, the same in every test. */
#ifndef LVS_ESP_RANDOM_H
#define LVS_ESP_RANDOM_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

uint32_t esp_random(void);
void esp_fill_random(void *buffer, size_t size);

#ifdef __cplusplus
}
#endif

#endif
