/* For builds without ESP-IDF's own headers: what events are named by. */
#ifndef LVS_ESP_EVENT_BASE_H
#define LVS_ESP_EVENT_BASE_H

#include <stddef.h>
#include <stdint.h>

typedef const char *esp_event_base_t;
typedef void *esp_event_loop_handle_t;
typedef void *esp_event_handler_instance_t;
typedef void (*esp_event_handler_t)(void *argument, esp_event_base_t base, int32_t id, void *data);

#define ESP_EVENT_DECLARE_BASE(base) extern esp_event_base_t const base
#define ESP_EVENT_DEFINE_BASE(base) esp_event_base_t const base = #base
#define ESP_EVENT_ANY_BASE NULL
#define ESP_EVENT_ANY_ID (-1)

#endif
