/* For builds without ESP-IDF's own headers: error codes. */
#ifndef LVS_ESP_ERR_H
#define LVS_ESP_ERR_H

#include "esp_compiler.h"

#include <assert.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef int esp_err_t;

#define ESP_OK 0
#define ESP_FAIL (-1)
#define ESP_ERR_NO_MEM 0x101
#define ESP_ERR_INVALID_ARG 0x102
#define ESP_ERR_INVALID_STATE 0x103
#define ESP_ERR_INVALID_SIZE 0x104
#define ESP_ERR_NOT_FOUND 0x105
#define ESP_ERR_NOT_SUPPORTED 0x106
#define ESP_ERR_TIMEOUT 0x107
#define ESP_ERR_INVALID_RESPONSE 0x108
#define ESP_ERR_INVALID_CRC 0x109
#define ESP_ERR_INVALID_VERSION 0x10a
#define ESP_ERR_INVALID_MAC 0x10b
#define ESP_ERR_NOT_FINISHED 0x10c
#define ESP_ERR_NOT_ALLOWED 0x10d
#define ESP_ERR_WIFI_BASE 0x3000
#define ESP_ERR_MESH_BASE 0x4000
#define ESP_ERR_FLASH_BASE 0x6000
#define ESP_ERR_HW_CRYPTO_BASE 0xc000
#define ESP_ERR_MEMPROT_BASE 0xd000

const char *esp_err_to_name(esp_err_t code);
const char *esp_err_to_name_r(esp_err_t code, char *text, size_t capacity);
void _esp_error_check_failed(esp_err_t code, const char *file, int line, const char *function,
                             const char *call) __attribute__((noreturn));
void _esp_error_check_failed_without_abort(esp_err_t code, const char *file, int line, const char *function,
                                           const char *call);

#define ESP_ERROR_CHECK(call)                                                                                \
    do {                                                                                                     \
        esp_err_t lvs_code = (call);                                                                         \
        if (lvs_code != ESP_OK) _esp_error_check_failed(lvs_code, __FILE__, __LINE__, __func__, #call);      \
    } while (0)
#define ESP_ERROR_CHECK_WITHOUT_ABORT(call)                                                                  \
    __extension__({                                                                                          \
        esp_err_t lvs_code = (call);                                                                         \
        if (lvs_code != ESP_OK)                                                                              \
            _esp_error_check_failed_without_abort(lvs_code, __FILE__, __LINE__, __func__, #call);            \
        lvs_code;                                                                                            \
    })

#ifdef __cplusplus
}
#endif

#endif
