/* What Wire.h and SPI.h of this folder call. */
#ifndef LVS_BUSES_H
#define LVS_BUSES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Writes, and then reads after a repeated start. False if no chip acknowledges. */
bool lvs_wire_transfer(uint32_t hz, uint16_t address, const uint8_t *bytes, size_t write_size, uint8_t *into,
                       size_t read_size);

/* `select` is the pin that the hardware drives, or -1 if the firmware does. `bytes` and `into` may be NULL.
 */
void lvs_spi_exchange(uint32_t hz, int select, const void *bytes, void *into, size_t size);
/* `size` is at most 4. */
uint32_t lvs_spi_exchange_number(uint32_t hz, int select, bool is_high_first, uint32_t number, size_t size);

#ifdef __cplusplus
}
#endif

#endif
