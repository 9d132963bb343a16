/* The real header is written in the chip's assembly. These become fakes. */
#ifndef LVS_ESP_CPU_H
#define LVS_ESP_CPU_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef uint32_t esp_cpu_cycle_count_t, esp_cpu_ccount_t;

typedef enum {
    ESP_CPU_WATCHPOINT_LOAD,
    ESP_CPU_WATCHPOINT_STORE,
    ESP_CPU_WATCHPOINT_ACCESS
} esp_cpu_watchpoint_trigger_t;

int esp_cpu_set_watchpoint(int number, const void *address, size_t size,
                           esp_cpu_watchpoint_trigger_t trigger);
int esp_cpu_clear_watchpoint(int number);
void esp_cpu_set_cycle_count(esp_cpu_cycle_count_t count);
esp_cpu_cycle_count_t esp_cpu_get_cycle_count(void);
int esp_cpu_get_core_id(void);
bool esp_cpu_dbgr_is_attached(void);
void esp_cpu_dbgr_break(void);
int esp_cpu_set_breakpoint(int number, const void *address);
int esp_cpu_clear_breakpoint(int number);
void *esp_cpu_get_sp(void);
void esp_cpu_stall(int core);
void esp_cpu_unstall(int core);
void esp_cpu_reset(int core);
void esp_cpu_wait_for_intr(void);
void esp_cpu_intr_enable(uint32_t mask);
void esp_cpu_intr_disable(uint32_t mask);
uint32_t esp_cpu_intr_get_enabled_mask(void);

/* ESP-IDF 4's names. */
#define cpu_hal_get_cycle_count esp_cpu_get_cycle_count
#define cpu_ll_get_cycle_count esp_cpu_get_cycle_count
#define esp_cpu_get_ccount esp_cpu_get_cycle_count
#define esp_cpu_set_ccount esp_cpu_set_cycle_count
#define cpu_hal_get_core_id esp_cpu_get_core_id

#ifdef __cplusplus
}
#endif

#endif
