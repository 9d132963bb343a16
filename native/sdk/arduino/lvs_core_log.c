/* What the ESP32 core's log_e and its kin call. It goes to the test's log. */
#include "../posix/lvs_posix.h"

#include <stdio.h>
#include <string.h>

#ifdef LVS_LAYER_ESP_IDF

enum { ROW = 16 };

LVS_API const char *pathToFileName(const char *path)
{
    for (const char *folder_end; (folder_end = strpbrk(path, "/\\")) != NULL;) path = folder_end + 1;
    return path;
}

LVS_API int log_printfv(const char *format, va_list arguments)
{
    char *text = lvs_format(format, arguments);
    size_t length = strlen(text);
    lvs_print(text, length);
    lvs_system_free(text);
    return (int)length;
}

LVS_API int log_printf(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int length = log_printfv(format, arguments);
    va_end(arguments);
    return length;
}

/* Rows of a C array. Where there are several, each has its offset and their comments line up. */
LVS_API void log_print_buf(const uint8_t *bytes, size_t size)
{
    enum { CELL = sizeof "0x00, " - 1, GAP = 3 };
    bool is_table = size > ROW;
    for (size_t start = 0; bytes && start < size; start += ROW) {
        char cells[ROW * CELL + 1] = "", letters[ROW + 1] = "";
        for (size_t i = 0; i < ROW && start + i < size; i++) {
            uint8_t value = bytes[start + i];
            (void)snprintf(cells + i * CELL, CELL + 1, "0x%02x, ", value);
            letters[i] = (char)(value >= ' ' && value <= 0x7f ? value : '.');
        }
        if (is_table) log_printf("/* 0x%04X */ ", (unsigned)start);
        log_printf("%-*s// %s\n", is_table ? ROW * CELL + GAP : 0, cells, letters);
    }
}

#endif
