/* For builds without ESP-IDF's own headers: SD cards on SPI. */
#ifndef LVS_DRIVER_SDSPI_HOST_H
#define LVS_DRIVER_SDSPI_HOST_H

#include <sdmmc_cmd.h>

#ifdef __cplusplus
extern "C" {
#endif

#define SDSPI_DEFAULT_HOST 1
#define SDSPI_DEFAULT_DMA 3
#define SDSPI_SLOT_NO_CD (-1)
#define SDSPI_SLOT_NO_WP (-1)

typedef struct {
    int host_id, gpio_cs, gpio_cd, gpio_wp, gpio_int;
} sdspi_device_config_t;

/* clang-format off */
#define SDSPI_HOST_DEFAULT() {SDMMC_HOST_FLAG_SPI, SDSPI_DEFAULT_HOST, SDMMC_FREQ_DEFAULT}
#define SDSPI_DEVICE_CONFIG_DEFAULT() {SDSPI_DEFAULT_HOST, 13, SDSPI_SLOT_NO_CD, SDSPI_SLOT_NO_WP, -1}
/* clang-format on */

#ifdef __cplusplus
}
#endif

#endif
