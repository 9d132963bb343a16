/* Errors: their names, and the checks that fail on them. */
#include "lvs_esp.h"

#include <string.h>

static const struct {
    esp_err_t code;
    const char *name;
} names[] = {
#include "lvs_esp_err_names.h"
};

static const char *find_name(esp_err_t code)
{
    for (size_t i = 0; i < LVS_COUNT(names); i++) {
        if (names[i].code == code) return names[i].name;
    }
    return NULL;
}

LVS_API const char *esp_err_to_name(esp_err_t code)
{
    const char *name = find_name(code);
    return name ? name : "ERROR";
}

/* A small code is taken for one of errno's. */
LVS_API const char *esp_err_to_name_r(esp_err_t code, char *text, size_t capacity)
{
    const char *name = find_name(code);
    if (!name && code > 0 && code <= EHWPOISON) name = strerror(code);
    if (name) {
        (void)snprintf(text, capacity, "%s", name);
    } else {
        (void)snprintf(text, capacity, "ERROR %#x(%d)", (unsigned)code, code);
    }
    return text;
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
