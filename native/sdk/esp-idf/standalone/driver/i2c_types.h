/* For builds without ESP-IDF's own headers: what both I2C drivers share. */
#ifndef LVS_DRIVER_I2C_TYPES_H
#define LVS_DRIVER_I2C_TYPES_H

#include "gpio.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef enum { I2C_NUM_0, I2C_NUM_1, I2C_NUM_MAX } i2c_port_t;
typedef int i2c_port_num_t;
typedef struct i2c_master_bus_t *i2c_master_bus_handle_t;
typedef struct i2c_master_dev_t *i2c_master_dev_handle_t;

#ifdef __cplusplus
}
#endif

#endif
