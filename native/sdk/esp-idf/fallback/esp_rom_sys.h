/* For builds without ESP-IDF's own headers: the ROM's printing and delay. */
#ifndef LVS_ESP_ROM_SYS_H
#define LVS_ESP_ROM_SYS_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

int esp_rom_printf(const char *format, ...);
void esp_rom_delay_us(uint32_t microseconds);

#ifdef __cplusplus
}
#endif

#endif
