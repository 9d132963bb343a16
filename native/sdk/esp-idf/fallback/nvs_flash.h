/* For builds without ESP-IDF's own headers: NVS partitions. */
#ifndef LVS_NVS_FLASH_H
#define LVS_NVS_FLASH_H

#include "nvs.h"

#ifdef __cplusplus
extern "C" {
#endif

#define NVS_KEY_SIZE 32

typedef struct {
    uint8_t eky[NVS_KEY_SIZE], tky[NVS_KEY_SIZE];
} nvs_sec_cfg_t;

esp_err_t nvs_flash_init(void);
esp_err_t nvs_flash_init_partition(const char *partition);
esp_err_t nvs_flash_secure_init(nvs_sec_cfg_t *keys);
esp_err_t nvs_flash_secure_init_partition(const char *partition, nvs_sec_cfg_t *keys);
esp_err_t nvs_flash_deinit(void);
esp_err_t nvs_flash_deinit_partition(const char *partition);
esp_err_t nvs_flash_erase(void);
esp_err_t nvs_flash_erase_partition(const char *partition);

#ifdef __cplusplus
}
#endif

#endif
