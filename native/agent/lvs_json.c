/* Streams JSON to the link. */
#include "lvs_agent.h"

#include <stdarg.h>
#include <string.h>

static bool comma_due;

static void put_text(const char *text)
{
    lvs_write(text, strlen(text));
}

const char *lvs_next_word(const char *words)
{
    words += strcspn(words, " ");
    return words + (*words != 0);
}

static void put_key(const char *key)
{
    if (comma_due) lvs_write_byte(',');
    comma_due = true;
    if (!key) return;
    lvs_write_byte('"');
    lvs_write(key, strcspn(key, " "));
    put_text("\":");
}

static void put_hex(uint32_t value, int digits)
{
    while (digits--) lvs_write_byte((uint8_t) "0123456789abcdef"[(value >> (4 * digits)) & 15]);
}

void lvs_string_add_number(uintptr_t value)
{
    char digits[20];
    size_t start = sizeof digits;
    do {
        digits[--start] = (char)('0' + value % 10);
        value /= 10;
    } while (value);
    lvs_write(digits + start, sizeof digits - start);
}

void lvs_open(const char *key, char bracket)
{
    put_key(key);
    lvs_write_byte((uint8_t)bracket);
    comma_due = false;
}

void lvs_close(char bracket)
{
    lvs_write_byte((uint8_t)bracket);
    comma_due = true;
}

void lvs_int(const char *key, int32_t value)
{
    put_key(key);
    if (value < 0) lvs_write_byte('-');
    lvs_string_add_number(value < 0 ? 0U - (uint32_t)value : (uint32_t)value);
}

void lvs_ints(const char *keys, ...)
{
    va_list values;
    va_start(values, keys);
    for (; *keys; keys = lvs_next_word(keys)) lvs_int(keys, va_arg(values, int32_t));
    va_end(values);
}

void lvs_unsigned(const char *key, uint32_t value)
{
    put_key(key);
    lvs_string_add_number(value);
}

void lvs_id(const char *key, const void *pointer)
{
    put_key(key);
    lvs_string_add_number((uintptr_t)pointer);
}

void lvs_bool(const char *key, bool value)
{
    put_key(key);
    put_text(value ? "true" : "false");
}

void lvs_bools(const char *keys, uint32_t bits)
{
    for (; *keys; keys = lvs_next_word(keys), bits >>= 1) lvs_bool(keys, bits & 1);
}

void lvs_words(const char *key, const char *words, uint32_t bits)
{
    lvs_open(key, '[');
    for (; *words; words = lvs_next_word(words), bits >>= 1) {
        if (bits & 1) lvs_sized_string(NULL, words, strcspn(words, " "));
    }
    lvs_close(']');
}

void lvs_null(const char *key)
{
    put_key(key);
    put_text("null");
}

void lvs_color(const char *key, uint32_t rgb)
{
    put_key(key);
    put_text("\"#");
    put_hex(rgb, 6);
    lvs_write_byte('"');
}

size_t lvs_utf8_size(const char *text, size_t size)
{
    const uint8_t *bytes = (const uint8_t *)text;
    uint8_t first = bytes[0];
    if (first < 0x80) return 1;
    size_t length = first >= 0xf0 ? 4 : first >= 0xe0 ? 3 : 2;
    if (first < 0xc2 || first > 0xf4 || length > size) return 0;
    /* The second byte's range rules out overlong forms, surrogates and values past U+10FFFF. */
    uint8_t low = first == 0xe0 ? 0xa0 : first == 0xf0 ? 0x90 : 0x80;
    uint8_t high = first == 0xed ? 0x9f : first == 0xf4 ? 0x8f : 0xbf;
    if (bytes[1] < low || bytes[1] > high) return 0;
    for (size_t i = 2; i < length; i++) {
        if ((bytes[i] & 0xc0) != 0x80) return 0;
    }
    return length;
}

void lvs_string_open(const char *key)
{
    put_key(key);
    lvs_write_byte('"');
}

void lvs_string_add(const char *text, size_t size)
{
    while (size) {
        uint8_t byte = (uint8_t)*text;
        size_t length = lvs_utf8_size(text, size);
        if (!length) {
            put_text("\\ufffd");
            length = 1;
        } else if (byte == '\n') {
            put_text("\\n");
        } else if (byte < 0x20) {
            put_text("\\u");
            put_hex(byte, 4);
        } else {
            if (byte == '"' || byte == '\\') lvs_write_byte('\\');
            lvs_write(text, length);
        }
        text += length;
        size -= length;
    }
}

void lvs_string_add_text(const char *text)
{
    lvs_string_add(text, strlen(text));
}

void lvs_string_close(void)
{
    lvs_write_byte('"');
}

void lvs_sized_string(const char *key, const char *text, size_t size)
{
    lvs_string_open(key);
    lvs_string_add(text, size);
    lvs_string_close();
}

void lvs_string(const char *key, const char *text)
{
    lvs_sized_string(key, text, text ? strlen(text) : 0);
}

void lvs_reply_open(void)
{
    comma_due = false;
    lvs_open(NULL, '{');
}

void lvs_reply_close(void)
{
    /* Hosts count their timeouts on this clock, and fetch new log lines before they are overwritten. */
    lvs_unsigned("now", lvs_port_now());
    if (lvs_log_count()) lvs_unsigned("logged", lvs_log_count());
    lvs_close('}');
    lvs_end_text();
    lvs_end_reply();
}

void lvs_reply_bools(const char *keys, uint32_t bits)
{
    lvs_reply_open();
    lvs_bools(keys, bits);
    lvs_reply_close();
}

void lvs_reply_success(void)
{
    lvs_reply_bools("success", 1);
}

void lvs_reply_error(const char *message, const char *detail)
{
    lvs_reply_open();
    lvs_string_open("error");
    put_text(message);
    if (detail) lvs_string_add_text(detail);
    lvs_string_close();
    lvs_reply_close();
}

void lvs_reply_unsupported(const char *message)
{
    lvs_reply_open();
    lvs_string("error", message);
    lvs_bool("unsupported", true);
    lvs_reply_close();
}
