/* A chip and its map of registers. No other folder includes this. */
#ifndef LVS_I2C_REGISTERS_H
#define LVS_I2C_REGISTERS_H

#include "../devices/lvs_devices.h"

enum { LVS_MAX_REGISTER_BYTES = 2, LVS_MAX_VALUE_BYTES = 4 };

typedef struct {
    /* How long a register's number and its value are. Both travel high byte first. */
    size_t register_bytes, value_bytes;
    /* The values in order. Those past the end are 0. */
    lvs_buffer values;
    /* Where in them the next transfer goes on. */
    size_t place;
} lvs_i2c_map;

typedef struct {
    lvs_i2c_map map;
    bool is_unplugged;
    /* The test's function gets it again with a read that follows. */
    lvs_buffer last_write;
} lvs_i2c_chip;

lvs_i2c_chip *lvs_i2c_chip_of(lvs_device *device);
/* Takes the register's number from the front. The rest is stored from there on, if it `stores`. */
void lvs_i2c_map_write(lvs_i2c_map *map, const uint8_t *bytes, size_t size, bool stores);
void lvs_i2c_map_read(lvs_i2c_map *map, uint8_t *into, size_t size);

#endif
