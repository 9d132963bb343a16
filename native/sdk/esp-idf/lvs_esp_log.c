/* The log. */
#include "lvs_esp.h"

#include <string.h>
#include <sys/time.h>

#ifdef CONFIG_LOG_DEFAULT_LEVEL
#define FIRST_LEVEL ((esp_log_level_t)CONFIG_LOG_DEFAULT_LEVEL)
#else
#define FIRST_LEVEL ESP_LOG_INFO
#endif

/* ---- Levels ---- */

typedef struct tag_level {
    struct tag_level *next;
    esp_log_level_t level;
    char tag[];
} tag_level;

static esp_log_level_t default_level = FIRST_LEVEL, master_level = FIRST_LEVEL;
static tag_level *tag_levels;

static tag_level *find_tag(const char *tag)
{
    tag_level *found = tag_levels;
    while (found && strcmp(found->tag, tag) != 0) found = found->next;
    return found;
}

static void set_all_levels(esp_log_level_t level)
{
    default_level = level;
    while (tag_levels) {
        tag_level *first = tag_levels;
        tag_levels = first->next;
        lvs_heap_free(first);
    }
}

LVS_API void esp_log_level_set(const char *tag, esp_log_level_t level)
{
#ifdef CONFIG_LOG_TAG_LEVEL_IMPL_NONE
    tag = "*";
#endif
    if (!tag) return;
    if (!strcmp(tag, "*")) {
        set_all_levels(level);
        return;
    }
    tag_level *entry = find_tag(tag);
    if (!entry) {
        size_t size = strlen(tag) + 1;
        entry = lvs_heap_alloc(sizeof *entry + size, 0);
        memcpy(entry->tag, tag, size);
        entry->next = tag_levels;
        tag_levels = entry;
    }
    entry->level = level;
}

LVS_API esp_log_level_t esp_log_level_get(const char *tag)
{
    const tag_level *entry = tag ? find_tag(tag) : NULL;
    return entry ? entry->level : default_level;
}

LVS_API esp_log_level_t esp_log_get_default_level(void)
{
    return default_level;
}

LVS_API void esp_log_set_level_master(esp_log_level_t level)
{
    master_level = level;
}

LVS_API esp_log_level_t esp_log_get_level_master(void)
{
    return master_level;
}

/* ---- Times ---- */

LVS_API uint32_t esp_log_early_timestamp(void)
{
    lvs_poll();
    return (uint32_t)(lvs_now() / LVS_MS);
}

/* It moves with the kernel's tick. */
LVS_API uint32_t esp_log_timestamp(void)
{
    lvs_poll();
    return (uint32_t)(lvs_now() / LVS_TICK * LVS_TICK / LVS_MS);
}

LVS_API char *esp_log_system_timestamp(void)
{
    static char text[48];
    struct timeval now;
    struct tm local;
    gettimeofday(&now, NULL);
    localtime_r(&now.tv_sec, &local);
    (void)snprintf(text, sizeof text, "%02d:%02d:%02d.%03d", local.tm_hour, local.tm_min, local.tm_sec,
                   (int)(now.tv_usec / 1000));
    return text;
}

/* ---- Lines ---- */

static vprintf_like_t printer = esp_rom_vprintf;

LVS_API vprintf_like_t esp_log_set_vprintf(vprintf_like_t print)
{
    vprintf_like_t before = printer;
    printer = print;
    return before;
}

static bool is_wanted(esp_log_level_t level, const char *tag)
{
    esp_log_level_t limit = esp_log_level_get(tag);
    return limit != ESP_LOG_NONE && level <= limit;
}

LVS_API void esp_log_writev(esp_log_level_t level, const char *tag, const char *format, va_list arguments)
{
    if (!is_wanted(level, tag)) return;
    lvs_not_in_handler("logs with ESP_LOG, which takes a lock", "ESP_EARLY_LOGI or its kin");
    printer(format, arguments);
}

LVS_API void esp_log_write(esp_log_level_t level, const char *tag, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    esp_log_writev(level, tag, format, arguments);
    va_end(arguments);
}

/* Tests know an error by this form, so it does not follow the configured source of time. */
#define LINE_FORMAT "%c (%u) %s: %s\n"
static const char letters[] = "?EWIDV";

void lvs_esp_log(esp_log_level_t level, const char *tag, const char *format, ...)
{
    if (level < ESP_LOG_ERROR || level > ESP_LOG_VERBOSE) level = ESP_LOG_INFO;
    if (!is_wanted(level, tag)) return;
    va_list arguments;
    va_start(arguments, format);
    char *message = lvs_format(format, arguments);
    va_end(arguments);
    esp_log_write(level, tag, LINE_FORMAT, letters[level], (unsigned)esp_log_timestamp(), tag, message);
    lvs_system_free(message);
}

void lvs_esp_log_early(esp_log_level_t level, const char *tag, const char *format, ...)
{
    if (level > default_level) return;
    va_list arguments;
    va_start(arguments, format);
    char *message = lvs_format(format, arguments);
    va_end(arguments);
    esp_rom_printf(LINE_FORMAT, letters[level], (unsigned)esp_log_timestamp(), tag, message);
    lvs_system_free(message);
}
