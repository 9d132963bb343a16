/* The log and error codes. */
#include "../posix/lvs_posix.h"

#include "fallback/esp_rom_sys.h"
#include "fallback/nvs.h"
#include "include/esp_log.h"

#include <string.h>

enum { MAX_TAGS = 64, BYTES_PER_LINE = 16 };

#ifdef CONFIG_LOG_DEFAULT_LEVEL
static esp_log_level_t default_level = (esp_log_level_t)CONFIG_LOG_DEFAULT_LEVEL;
#else
static esp_log_level_t default_level = ESP_LOG_INFO;
#endif

static struct {
    char tag[48];
    esp_log_level_t level;
} levels[MAX_TAGS];
static size_t level_count;

static int print_to_test(const char *format, va_list arguments)
{
    lvs_print_format(format, arguments);
    return 0;
}

static vprintf_like_t printer = print_to_test;

static size_t place_of(const char *tag)
{
    size_t at = 0;
    while (at < level_count && strncmp(levels[at].tag, tag, sizeof levels[at].tag - 1) != 0) at++;
    return at;
}

LVS_API void esp_log_level_set(const char *tag, esp_log_level_t level)
{
    if (!strcmp(tag, "*")) {
        default_level = level;
        level_count = 0;
        return;
    }
    size_t at = place_of(tag);
    if (at == MAX_TAGS) lvs_fail("esp_log_level_set was given more than %d tags", MAX_TAGS);
    if (at == level_count) (void)snprintf(levels[level_count++].tag, sizeof levels[at].tag, "%s", tag);
    levels[at].level = level;
}

LVS_API esp_log_level_t esp_log_level_get(const char *tag)
{
    size_t at = tag ? place_of(tag) : level_count;
    return at < level_count ? levels[at].level : default_level;
}

LVS_API uint32_t esp_log_timestamp(void)
{
    lvs_poll();
    return (uint32_t)(lvs_now() / LVS_MS);
}

LVS_API vprintf_like_t esp_log_set_vprintf(vprintf_like_t print)
{
    vprintf_like_t before = printer;
    printer = print;
    return before;
}

LVS_API void esp_log_writev(esp_log_level_t level, const char *tag, const char *format, va_list arguments)
{
    if (level <= esp_log_level_get(tag)) printer(format, arguments);
}

LVS_API void esp_log_write(esp_log_level_t level, const char *tag, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    esp_log_writev(level, tag, format, arguments);
    va_end(arguments);
}

void lvs_esp_log(esp_log_level_t level, const char *tag, const char *format, ...)
{
    if (level > esp_log_level_get(tag)) return;
    va_list arguments;
    va_start(arguments, format);
    char *message = lvs_format(format, arguments);
    va_end(arguments);
    esp_log_write(level, tag, "%c (%u) %s: %s\n", "?EWIDV"[level], (unsigned)esp_log_timestamp(), tag,
                  message);
    lvs_system_free(message);
}

void lvs_esp_log_bytes(esp_log_level_t level, const char *tag, const void *bytes, size_t size, int as_text)
{
    for (size_t at = 0; at < size; at += BYTES_PER_LINE) {
        char line[3 * BYTES_PER_LINE + 1] = "";
        for (size_t i = at; i < LVS_MIN(size, at + BYTES_PER_LINE); i++) {
            size_t used = strlen(line);
            (void)snprintf(line + used, sizeof line - used, as_text ? "%c" : "%02x ",
                           ((const uint8_t *)bytes)[i]);
        }
        lvs_esp_log(level, tag, "%s", line);
    }
}

LVS_API int esp_rom_printf(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    lvs_print_format(format, arguments);
    va_end(arguments);
    return 0;
}

/* ---- Errors ---- */

LVS_API const char *esp_err_to_name(esp_err_t code)
{
    /* clang-format off */
#define NAMED(code) {code, #code}
    /* clang-format on */
    static const struct {
        esp_err_t code;
        const char *name;
    } names[] = {NAMED(ESP_OK),
                 NAMED(ESP_FAIL),
                 NAMED(ESP_ERR_NO_MEM),
                 NAMED(ESP_ERR_INVALID_ARG),
                 NAMED(ESP_ERR_INVALID_STATE),
                 NAMED(ESP_ERR_INVALID_SIZE),
                 NAMED(ESP_ERR_NOT_FOUND),
                 NAMED(ESP_ERR_NOT_SUPPORTED),
                 NAMED(ESP_ERR_TIMEOUT),
                 NAMED(ESP_ERR_INVALID_RESPONSE),
                 NAMED(ESP_ERR_INVALID_CRC),
                 NAMED(ESP_ERR_INVALID_VERSION),
                 NAMED(ESP_ERR_INVALID_MAC),
                 NAMED(ESP_ERR_NOT_FINISHED),
                 NAMED(ESP_ERR_NOT_ALLOWED),
                 NAMED(ESP_ERR_NVS_NOT_INITIALIZED),
                 NAMED(ESP_ERR_NVS_NOT_FOUND),
                 NAMED(ESP_ERR_NVS_TYPE_MISMATCH),
                 NAMED(ESP_ERR_NVS_READ_ONLY),
                 NAMED(ESP_ERR_NVS_NOT_ENOUGH_SPACE),
                 NAMED(ESP_ERR_NVS_INVALID_NAME),
                 NAMED(ESP_ERR_NVS_INVALID_HANDLE),
                 NAMED(ESP_ERR_NVS_REMOVE_FAILED),
                 NAMED(ESP_ERR_NVS_KEY_TOO_LONG),
                 NAMED(ESP_ERR_NVS_PAGE_FULL),
                 NAMED(ESP_ERR_NVS_INVALID_STATE),
                 NAMED(ESP_ERR_NVS_INVALID_LENGTH),
                 NAMED(ESP_ERR_NVS_NO_FREE_PAGES),
                 NAMED(ESP_ERR_NVS_VALUE_TOO_LONG),
                 NAMED(ESP_ERR_NVS_PART_NOT_FOUND),
                 NAMED(ESP_ERR_NVS_NEW_VERSION_FOUND)};
    for (size_t i = 0; i < LVS_COUNT(names); i++) {
        if (names[i].code == code) return names[i].name;
    }
    return "UNKNOWN ERROR";
}

static const char *base_name(const char *file)
{
    return strrchr(file, '/') ? strrchr(file, '/') + 1 : file;
}

LVS_API void _esp_error_check_failed(esp_err_t code, const char *file, int line, const char *function,
                                     const char *call)
{
    (void)function;
    lvs_fail_as(LVS_FAILURE_ASSERT, "ESP_ERROR_CHECK failed: %s gave %s (%#x) (%s:%d)", call,
                esp_err_to_name(code), (unsigned)code, base_name(file), line);
}

LVS_API void _esp_error_check_failed_without_abort(esp_err_t code, const char *file, int line,
                                                   const char *function, const char *call)
{
    (void)function;
    esp_rom_printf("ESP_ERROR_CHECK_WITHOUT_ABORT failed: %s gave %s (%#x) (%s:%d)\n", call,
                   esp_err_to_name(code), (unsigned)code, base_name(file), line);
}
