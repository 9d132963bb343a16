/* For builds without ESP-IDF's own headers: the ROM's printing and delay. */
#ifndef LVS_ESP_ROM_SYS_H
#define LVS_ESP_ROM_SYS_H

#include <stdarg.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

int esp_rom_printf(const char *format, ...);
int esp_rom_vprintf(const char *format, va_list arguments);
void esp_rom_delay_us(uint32_t microseconds);

/* Not modelled, like the processor's count of cycles. */
uint32_t esp_rom_get_cpu_ticks_per_us(void);

#ifdef __cplusplus
}
#endif

#endif
