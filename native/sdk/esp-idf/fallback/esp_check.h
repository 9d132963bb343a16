/* For builds without ESP-IDF's own headers: checks that log and leave. */
#ifndef LVS_ESP_CHECK_H
#define LVS_ESP_CHECK_H

#include "esp_err.h"
#include <esp_log.h>

#define LVS_ESP_CHECK(failed, leave, tag, format, ...)                                                       \
    do {                                                                                                     \
        if (failed) {                                                                                        \
            ESP_LOGE(tag, "%s(%d): " format "%s", __func__, __LINE__, __VA_ARGS__);                          \
            leave;                                                                                           \
        }                                                                                                    \
    } while (0)
#define ESP_RETURN_ON_FALSE(condition, code, tag, ...)                                                       \
    LVS_ESP_CHECK(!(condition), return code, tag, __VA_ARGS__, "")
#define ESP_RETURN_VOID_ON_FALSE(condition, tag, ...)                                                        \
    LVS_ESP_CHECK(!(condition), return, tag, __VA_ARGS__, "")
#define ESP_RETURN_VOID_ON_ERROR(call, tag, ...) LVS_ESP_CHECK((call) != ESP_OK, return, tag, __VA_ARGS__, "")
#define ESP_GOTO_ON_FALSE(condition, code, label, tag, ...)                                                  \
    LVS_ESP_CHECK(!(condition), ret = (code); goto label, tag, __VA_ARGS__, "")
#define ESP_RETURN_ON_ERROR(call, tag, ...)                                                                  \
    do {                                                                                                     \
        esp_err_t lvs_result = (call);                                                                       \
        ESP_RETURN_ON_FALSE(lvs_result == ESP_OK, lvs_result, tag, __VA_ARGS__);                             \
    } while (0)
#define ESP_GOTO_ON_ERROR(call, label, tag, ...)                                                             \
    do {                                                                                                     \
        esp_err_t lvs_result = (call);                                                                       \
        ESP_GOTO_ON_FALSE(lvs_result == ESP_OK, lvs_result, label, tag, __VA_ARGS__);                        \
    } while (0)

#define ESP_RETURN_ON_FALSE_ISR ESP_RETURN_ON_FALSE
#define ESP_RETURN_VOID_ON_FALSE_ISR ESP_RETURN_VOID_ON_FALSE
#define ESP_RETURN_ON_ERROR_ISR ESP_RETURN_ON_ERROR
#define ESP_RETURN_VOID_ON_ERROR_ISR ESP_RETURN_VOID_ON_ERROR
#define ESP_GOTO_ON_FALSE_ISR ESP_GOTO_ON_FALSE
#define ESP_GOTO_ON_ERROR_ISR ESP_GOTO_ON_ERROR

#endif
