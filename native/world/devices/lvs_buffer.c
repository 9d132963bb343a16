#include "lvs_buffer.h"

#include "../../base/lvs_report.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { FIRST_CAPACITY = 64 };

/* It stands before each allocation, and is as large as their alignment. */
typedef struct block {
    struct block *next, **link;
} block;

static block *blocks;

void *lvs_device_alloc(size_t size)
{
    block *made = size < SIZE_MAX / 2 ? lvs_system_alloc(sizeof *made + size) : NULL;
    if (!made) lvs_fail("no memory for %zu bytes of a device", size);
    *made = (block){blocks, &blocks};
    if (blocks) blocks->link = &made->next;
    blocks = made;
    return made + 1;
}

void lvs_device_free(void *memory)
{
    if (!memory) return;
    block *freed = (block *)memory - 1;
    *freed->link = freed->next;
    if (freed->next) freed->next->link = freed->link;
    lvs_system_free(freed);
}

char *lvs_device_text(const char *text)
{
    return text ? memcpy(lvs_device_alloc(strlen(text) + 1), text, strlen(text) + 1) : NULL;
}

/* Makes it longer, and returns where the new bytes go. */
static uint8_t *extend(lvs_buffer *buffer, size_t more)
{
    size_t size = buffer->size + more;
    if (!buffer->start || (size_t)(buffer->bytes - buffer->start) + size >= buffer->capacity) {
        size_t capacity = LVS_MAX(size + buffer->size + 1, FIRST_CAPACITY);
        uint8_t *start = lvs_device_alloc(capacity);
        if (buffer->size) memcpy(start, buffer->bytes, buffer->size);
        lvs_device_free(buffer->start);
        *buffer = (lvs_buffer){start, buffer->size, start, capacity};
    }
    buffer->size = size;
    buffer->bytes[size] = 0;
    return buffer->bytes + size - more;
}

void lvs_buffer_add(lvs_buffer *buffer, const void *bytes, size_t size)
{
    if (size) memcpy(extend(buffer, size), bytes, size);
}

void lvs_buffer_add_text(lvs_buffer *buffer, const char *text)
{
    if (text) lvs_buffer_add(buffer, text, strlen(text));
}

void lvs_buffer_print(lvs_buffer *buffer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int size = LVS_LIBC(vsnprintf)(NULL, 0, format, arguments);
    va_end(arguments);
    if (size <= 0) return;
    va_start(arguments, format);
    (void)LVS_LIBC(vsnprintf)((char *)extend(buffer, (size_t)size), (size_t)size + 1, format, arguments);
    va_end(arguments);
}

size_t lvs_buffer_take(lvs_buffer *buffer, void *into, size_t size)
{
    size = LVS_MIN(size, buffer->size);
    if (!size) return 0;
    if (into) memcpy(into, buffer->bytes, size);
    buffer->bytes += size;
    buffer->size -= size;
    return size;
}

void lvs_buffer_resize(lvs_buffer *buffer, size_t size)
{
    if (size > buffer->size) {
        size_t more = size - buffer->size;
        memset(extend(buffer, more), 0, more);
    } else if (buffer->bytes) {
        buffer->size = size;
        buffer->bytes[size] = 0;
    }
}

const char *lvs_buffer_text(const lvs_buffer *buffer)
{
    return buffer->bytes ? (const char *)buffer->bytes : "";
}

void lvs_buffer_free(lvs_buffer *buffer)
{
    lvs_device_free(buffer->start);
    *buffer = (lvs_buffer){0};
}

void lvs_buffer_add_field(lvs_buffer *buffer, const void *bytes, size_t size)
{
    uint32_t head = (uint32_t)size;
    lvs_buffer_add(buffer, &head, sizeof head);
    lvs_buffer_add(buffer, bytes, size);
}

void lvs_buffer_add_text_field(lvs_buffer *buffer, const char *text)
{
    lvs_buffer_add_field(buffer, text, text ? strlen(text) : 0);
}

bool lvs_buffer_take_field(lvs_buffer *buffer, lvs_buffer *into)
{
    uint32_t size;
    if (lvs_buffer_take(buffer, &size, sizeof size) != sizeof size || size > buffer->size) return false;
    lvs_buffer_add(into, buffer->bytes, size);
    lvs_buffer_take(buffer, NULL, size);
    return true;
}

/* Last of all, since the app's destructors may still use a device. */
__attribute__((destructor(101))) static void free_all(void)
{
    while (blocks) lvs_device_free(blocks + 1);
}
