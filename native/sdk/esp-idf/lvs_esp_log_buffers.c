/* Bytes in the log. */
#include "lvs_esp.h"

#include <string.h>

enum { BYTES_PER_LINE = 16, LINE_SIZE = 128 };

typedef void (*line_writer)(char *line, const uint8_t *bytes, size_t count);

static void append_hex(char *line, const char *before, uint8_t byte)
{
    static const char digits[] = "0123456789abcdef";
    lvs_append(line, LINE_SIZE, before);
    lvs_append(line, LINE_SIZE, (char[]){digits[byte >> 4], digits[byte & 15], 0});
}

static void write_hex(char *line, const uint8_t *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++) append_hex(line, i ? " " : "", bytes[i]);
}

static void write_text(char *line, const uint8_t *bytes, size_t count)
{
    memcpy(line, bytes, count);
}

/* The address, two columns of eight bytes, and those that are printable. */
static void write_dump(char *line, const uint8_t *bytes, size_t count)
{
    (void)snprintf(line, LINE_SIZE, "0x%08x ", (unsigned)(uintptr_t)bytes);
    for (size_t i = 0; i < BYTES_PER_LINE; i++) {
        if (i % 8 == 0) lvs_append(line, LINE_SIZE, " ");
        if (i < count) {
            append_hex(line, " ", bytes[i]);
        } else {
            lvs_append(line, LINE_SIZE, "   ");
        }
    }
    lvs_append(line, LINE_SIZE, "  |");
    for (size_t i = 0; i < count; i++) {
        bool is_printable = bytes[i] >= ' ' && bytes[i] <= '~';
        lvs_append(line, LINE_SIZE, (char[]){(char)(is_printable ? bytes[i] : '.'), 0});
    }
    lvs_append(line, LINE_SIZE, "|");
}

static void log_lines(const char *tag, const uint8_t *bytes, size_t size, esp_log_level_t level,
                      line_writer write)
{
    for (size_t at = 0; at < size; at += BYTES_PER_LINE) {
        char line[LINE_SIZE] = "";
        write(line, bytes + at, LVS_MIN(size - at, BYTES_PER_LINE));
        lvs_esp_log(level, tag, "%s", line);
    }
}

LVS_API void esp_log_buffer_hex_internal(const char *tag, const void *bytes, uint16_t size,
                                         esp_log_level_t level)
{
    log_lines(tag, bytes, size, level, write_hex);
}

LVS_API void esp_log_buffer_char_internal(const char *tag, const void *bytes, uint16_t size,
                                          esp_log_level_t level)
{
    log_lines(tag, bytes, size, level, write_text);
}

LVS_API void esp_log_buffer_hexdump_internal(const char *tag, const void *bytes, uint16_t size,
                                             esp_log_level_t level)
{
    log_lines(tag, bytes, size, level, write_dump);
}
