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

/* From ESP-IDF 5.5 on the real header brings these in, and firmware counts on that. */
#include <esp_idf_version.h>
#if ESP_IDF_VERSION >= ESP_IDF_VERSION_VAL(5, 5, 0)
#include <assert.h>
#include <esp_attr.h>
#include <stdbool.h>
#include <string.h>
#endif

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
esp_log_level_t esp_log_get_default_level(void);
void esp_log_set_level_master(esp_log_level_t level);
esp_log_level_t esp_log_get_level_master(void);
uint32_t esp_log_timestamp(void);
uint32_t esp_log_early_timestamp(void);
char *esp_log_system_timestamp(void);
vprintf_like_t esp_log_set_vprintf(vprintf_like_t print);
void esp_log_write(esp_log_level_t level, const char *tag, const char *format, ...);
void esp_log_writev(esp_log_level_t level, const char *tag, const char *format, va_list arguments);
void esp_log_buffer_hex_internal(const char *tag, const void *bytes, uint16_t size, esp_log_level_t level);
void esp_log_buffer_char_internal(const char *tag, const void *bytes, uint16_t size, esp_log_level_t level);
void esp_log_buffer_hexdump_internal(const char *tag, const void *bytes, uint16_t size,
                                     esp_log_level_t level);
void lvs_esp_log(esp_log_level_t level, const char *tag, const char *format, ...);
/* It heeds neither the tag's level nor esp_log_set_vprintf. */
void lvs_esp_log_early(esp_log_level_t level, const char *tag, const char *format, ...);

#if !defined(LOG_LOCAL_LEVEL) && defined(CONFIG_LOG_MAXIMUM_LEVEL)
#define LOG_LOCAL_LEVEL CONFIG_LOG_MAXIMUM_LEVEL
#elif !defined(LOG_LOCAL_LEVEL)
#define LOG_LOCAL_LEVEL ESP_LOG_INFO
#endif

#define LVS_LOG_IS_BUILT(level) ((int)(LOG_LOCAL_LEVEL) >= (int)(level))
#ifdef CONFIG_LOG_MASTER_LEVEL
#define ESP_LOG_ENABLED(level) (LVS_LOG_IS_BUILT(level) && (int)esp_log_get_level_master() >= (int)(level))
#else
#define ESP_LOG_ENABLED(level) LVS_LOG_IS_BUILT(level)
#endif

#define ESP_LOG_LEVEL(level, tag, ...) lvs_esp_log((esp_log_level_t)(level), tag, __VA_ARGS__)
#define ESP_LOG_LEVEL_LOCAL(level, tag, ...)                                                                 \
    do {                                                                                                     \
        if (ESP_LOG_ENABLED(level)) ESP_LOG_LEVEL(level, tag, __VA_ARGS__);                                  \
    } while (0)
#define ESP_LOGE(tag, ...) ESP_LOG_LEVEL_LOCAL(ESP_LOG_ERROR, tag, __VA_ARGS__)
#define ESP_LOGW(tag, ...) ESP_LOG_LEVEL_LOCAL(ESP_LOG_WARN, tag, __VA_ARGS__)
#define ESP_LOGI(tag, ...) ESP_LOG_LEVEL_LOCAL(ESP_LOG_INFO, tag, __VA_ARGS__)
#define ESP_LOGD(tag, ...) ESP_LOG_LEVEL_LOCAL(ESP_LOG_DEBUG, tag, __VA_ARGS__)
#define ESP_LOGV(tag, ...) ESP_LOG_LEVEL_LOCAL(ESP_LOG_VERBOSE, tag, __VA_ARGS__)

#define LVS_LOG_EARLY(level, tag, ...)                                                                       \
    do {                                                                                                     \
        if (LVS_LOG_IS_BUILT(level)) lvs_esp_log_early(level, tag, __VA_ARGS__);                             \
    } while (0)
#define ESP_EARLY_LOGE(tag, ...) LVS_LOG_EARLY(ESP_LOG_ERROR, tag, __VA_ARGS__)
#define ESP_EARLY_LOGW(tag, ...) LVS_LOG_EARLY(ESP_LOG_WARN, tag, __VA_ARGS__)
#define ESP_EARLY_LOGI(tag, ...) LVS_LOG_EARLY(ESP_LOG_INFO, tag, __VA_ARGS__)
#define ESP_EARLY_LOGD(tag, ...) LVS_LOG_EARLY(ESP_LOG_DEBUG, tag, __VA_ARGS__)
#define ESP_EARLY_LOGV(tag, ...) LVS_LOG_EARLY(ESP_LOG_VERBOSE, tag, __VA_ARGS__)
#define ESP_DRAM_LOGE ESP_EARLY_LOGE
#define ESP_DRAM_LOGW ESP_EARLY_LOGW
#define ESP_DRAM_LOGI ESP_EARLY_LOGI
#define ESP_DRAM_LOGD ESP_EARLY_LOGD
#define ESP_DRAM_LOGV ESP_EARLY_LOGV

#define LVS_LOG_BUFFER(form, tag, bytes, size, level)                                                        \
    do {                                                                                                     \
        if (LVS_LOG_IS_BUILT(level)) esp_log_buffer_##form##_internal(tag, bytes, size, level);              \
    } while (0)
#define ESP_LOG_BUFFER_HEX_LEVEL(tag, bytes, size, level) LVS_LOG_BUFFER(hex, tag, bytes, size, level)
#define ESP_LOG_BUFFER_CHAR_LEVEL(tag, bytes, size, level) LVS_LOG_BUFFER(char, tag, bytes, size, level)
#define ESP_LOG_BUFFER_HEXDUMP(tag, bytes, size, level) LVS_LOG_BUFFER(hexdump, tag, bytes, size, level)
#define ESP_LOG_BUFFER_HEX(tag, bytes, size) ESP_LOG_BUFFER_HEX_LEVEL(tag, bytes, size, ESP_LOG_INFO)
#define ESP_LOG_BUFFER_CHAR(tag, bytes, size) ESP_LOG_BUFFER_CHAR_LEVEL(tag, bytes, size, ESP_LOG_INFO)
#define esp_log_buffer_hex(tag, bytes, size) esp_log_buffer_hex_internal(tag, bytes, size, ESP_LOG_INFO)
#define esp_log_buffer_char(tag, bytes, size) esp_log_buffer_char_internal(tag, bytes, size, ESP_LOG_INFO)

/* For those who call esp_log_write themselves, with a time and a tag before their own arguments. */
#define LOG_FORMAT(letter, format) #letter " (%" PRIu32 ") %s: " format "\n"
#define LOG_SYSTEM_TIME_FORMAT(letter, format) #letter " (%s) %s: " format "\n"

/* Where the log's texts lie, which is all the same here. */
#define ESP_LOG_ATTR
#define ESP_LOG_ATTR_STR(text) (text)
#define ESP_LOG_ATTR_DRAM_STR(text) (text)
/* NOLINTNEXTLINE(bugprone-macro-parentheses): `name` is being declared */
#define ESP_LOG_ATTR_TAG(name, text) __attribute__((unused)) static const char *name = text
#define ESP_LOG_ATTR_TAG_DRAM ESP_LOG_ATTR_TAG

/* A test's log has no colours. */
#define LOG_COLOR(color) ""
#define LOG_BOLD(color) ""
#define LOG_ITALIC(color) ""
#define LOG_UNDERLINE(color) ""
#define LOG_RESET_COLOR ""
#define LOG_COLOR_E ""
#define LOG_COLOR_W ""
#define LOG_COLOR_I ""
#define LOG_COLOR_D ""
#define LOG_COLOR_V ""
#define LOG_COLOR_BLACK ""
#define LOG_COLOR_RED ""
#define LOG_COLOR_GREEN ""
#define LOG_COLOR_BROWN ""
#define LOG_COLOR_YELLOW ""
#define LOG_COLOR_BLUE ""
#define LOG_COLOR_PURPLE ""
#define LOG_COLOR_MAGENTA ""
#define LOG_COLOR_CYAN ""
#define LOG_COLOR_WHITE ""

#ifdef __cplusplus
}
#endif

#endif
