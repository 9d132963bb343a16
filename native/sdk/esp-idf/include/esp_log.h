/* ESP-IDF's log, which goes to the test's. */
#ifndef LVS_ESP_LOG_H
#define LVS_ESP_LOG_H

#ifndef LVS_ESP_ROM_SYS_H
#include <esp_rom_sys.h>
#endif
#include <inttypes.h>
#include <sdkconfig.h>
#include <stdarg.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum {
    ESP_LOG_NONE,
    ESP_LOG_ERROR,
    ESP_LOG_WARN,
    ESP_LOG_INFO,
    ESP_LOG_DEBUG,
    ESP_LOG_VERBOSE,
    ESP_LOG_MAX
} esp_log_level_t;
typedef int (*vprintf_like_t)(const char *format, va_list arguments);

void esp_log_level_set(const char *tag, esp_log_level_t level);
esp_log_level_t esp_log_level_get(const char *tag);
uint32_t esp_log_timestamp(void);
vprintf_like_t esp_log_set_vprintf(vprintf_like_t print);
void esp_log_write(esp_log_level_t level, const char *tag, const char *format, ...);
void esp_log_writev(esp_log_level_t level, const char *tag, const char *format, va_list arguments);
void lvs_esp_log(esp_log_level_t level, const char *tag, const char *format, ...);
void lvs_esp_log_bytes(esp_log_level_t level, const char *tag, const void *bytes, size_t size, int as_text);

#if !defined(LOG_LOCAL_LEVEL) && defined(CONFIG_LOG_MAXIMUM_LEVEL)
#define LOG_LOCAL_LEVEL CONFIG_LOG_MAXIMUM_LEVEL
#elif !defined(LOG_LOCAL_LEVEL)
#define LOG_LOCAL_LEVEL ESP_LOG_INFO
#endif

#define ESP_LOG_LEVEL(level, tag, ...) lvs_esp_log((esp_log_level_t)(level), tag, __VA_ARGS__)
#define ESP_LOG_LEVEL_LOCAL(level, tag, ...)                                                                 \
    do {                                                                                                     \
        if ((int)(LOG_LOCAL_LEVEL) >= (int)(level)) ESP_LOG_LEVEL(level, tag, __VA_ARGS__);                  \
    } while (0)
#define ESP_LOGE(tag, ...) ESP_LOG_LEVEL_LOCAL(ESP_LOG_ERROR, tag, __VA_ARGS__)
#define ESP_LOGW(tag, ...) ESP_LOG_LEVEL_LOCAL(ESP_LOG_WARN, tag, __VA_ARGS__)
#define ESP_LOGI(tag, ...) ESP_LOG_LEVEL_LOCAL(ESP_LOG_INFO, tag, __VA_ARGS__)
#define ESP_LOGD(tag, ...) ESP_LOG_LEVEL_LOCAL(ESP_LOG_DEBUG, tag, __VA_ARGS__)
#define ESP_LOGV(tag, ...) ESP_LOG_LEVEL_LOCAL(ESP_LOG_VERBOSE, tag, __VA_ARGS__)
#define ESP_EARLY_LOGE ESP_LOGE
#define ESP_EARLY_LOGW ESP_LOGW
#define ESP_EARLY_LOGI ESP_LOGI
#define ESP_EARLY_LOGD ESP_LOGD
#define ESP_EARLY_LOGV ESP_LOGV
#define ESP_DRAM_LOGE ESP_LOGE
#define ESP_DRAM_LOGW ESP_LOGW
#define ESP_DRAM_LOGI ESP_LOGI
#define ESP_DRAM_LOGD ESP_LOGD
#define ESP_DRAM_LOGV ESP_LOGV

#define ESP_LOG_BUFFER_HEX_LEVEL(tag, bytes, size, level) lvs_esp_log_bytes(level, tag, bytes, size, 0)
#define ESP_LOG_BUFFER_CHAR_LEVEL(tag, bytes, size, level) lvs_esp_log_bytes(level, tag, bytes, size, 1)
#define ESP_LOG_BUFFER_HEXDUMP ESP_LOG_BUFFER_HEX_LEVEL
#define ESP_LOG_BUFFER_HEX(tag, bytes, size) ESP_LOG_BUFFER_HEX_LEVEL(tag, bytes, size, ESP_LOG_INFO)
#define ESP_LOG_BUFFER_CHAR(tag, bytes, size) ESP_LOG_BUFFER_CHAR_LEVEL(tag, bytes, size, ESP_LOG_INFO)
#define esp_log_buffer_hex ESP_LOG_BUFFER_HEX
#define esp_log_buffer_char ESP_LOG_BUFFER_CHAR
#define esp_log_early_timestamp esp_log_timestamp

/* A test's log has no colours. */
#define LOG_COLOR(color) ""
#define LOG_BOLD(color) ""
#define LOG_RESET_COLOR ""
#define LOG_COLOR_E ""
#define LOG_COLOR_W ""
#define LOG_COLOR_I ""
#define LOG_COLOR_D ""
#define LOG_COLOR_V ""

#ifdef __cplusplus
}
#endif

#endif
