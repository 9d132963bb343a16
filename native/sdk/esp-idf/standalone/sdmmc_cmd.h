/* For builds without ESP-IDF's own headers: an SD card and its host. */
#ifndef LVS_SDMMC_CMD_H
#define LVS_SDMMC_CMD_H

#include <esp_err.h>

#ifdef __cplusplus
extern "C" {
#endif

#define SDMMC_FREQ_PROBING 400
#define SDMMC_FREQ_DEFAULT 20000
#define SDMMC_FREQ_HIGHSPEED 40000
#define SDMMC_HOST_FLAG_1BIT 1
#define SDMMC_HOST_FLAG_4BIT 2
#define SDMMC_HOST_FLAG_8BIT 4
#define SDMMC_HOST_FLAG_SPI 8

typedef struct {
    uint32_t flags;
    int slot, max_freq_khz;
} sdmmc_host_t;

typedef struct {
    sdmmc_host_t host;
    uint32_t ocr;
    struct {
        char name[8];
    } cid;
    struct {
        int csd_ver, capacity, sector_size;
    } csd;
    uint32_t max_freq_khz;
    int real_freq_khz;
    bool is_mem, is_sdio, is_mmc;
} sdmmc_card_t;

esp_err_t sdmmc_get_status(sdmmc_card_t *card);
void sdmmc_card_print_info(FILE *stream, const sdmmc_card_t *card);

#ifdef __cplusplus
}
#endif

#endif
