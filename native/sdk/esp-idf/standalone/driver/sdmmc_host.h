/* For builds without ESP-IDF's own headers: the host for SD cards. */
#ifndef LVS_DRIVER_SDMMC_HOST_H
#define LVS_DRIVER_SDMMC_HOST_H

#include <sdmmc_cmd.h>

#ifdef __cplusplus
extern "C" {
#endif

#define SDMMC_HOST_SLOT_0 0
#define SDMMC_HOST_SLOT_1 1
#define SDMMC_SLOT_NO_CD (-1)
#define SDMMC_SLOT_NO_WP (-1)
#define SDMMC_SLOT_FLAG_INTERNAL_PULLUP 1

typedef struct {
    int clk, cmd, d0, d1, d2, d3, cd, wp;
    uint8_t width;
    uint32_t flags;
} sdmmc_slot_config_t;

/* clang-format off */
#define SDMMC_HOST_DEFAULT() {SDMMC_HOST_FLAG_4BIT | SDMMC_HOST_FLAG_1BIT, SDMMC_HOST_SLOT_1, SDMMC_FREQ_DEFAULT}
#define SDMMC_SLOT_CONFIG_DEFAULT() {14, 15, 2, 4, 12, 13, SDMMC_SLOT_NO_CD, SDMMC_SLOT_NO_WP, 0, 0}
/* clang-format on */

#ifdef __cplusplus
}
#endif

#endif
