/* Chips on I2C, each a map of registers. A chip is known by its address alone, and is on every bus.
 *
 * An address that no test has set up acknowledges, reads as zeros and takes no time, so that the drivers of a
 * display or a touch panel go on running. Only a scan misses it, once any chip is set up: that is a run of
 * probes at rising addresses which starts at 8 or below. */
#ifndef LVS_I2C_H
#define LVS_I2C_H

#include "../../kernel/lvs_clock.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Its SDK owns it. All zero is an idle bus at 100 kHz. */
typedef struct {
    uint32_t hz;
    lvs_time free_at;
} lvs_i2c_bus;

/* A write, and then a read after a repeated start. Either may be empty. */
typedef struct {
    unsigned address;
    const uint8_t *written;
    size_t write_size;
    uint8_t *read;
    size_t read_size;
} lvs_i2c_transfer;

/* Waits until it is over. False if the address is not acknowledged; nothing is read then. */
bool lvs_i2c_run(lvs_i2c_bus *bus, const lvs_i2c_transfer *transfer);
bool lvs_i2c_is_set_up(unsigned address);

#ifdef __cplusplus
}
#endif

#endif
