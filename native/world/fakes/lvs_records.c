/* Records the calls of a fake. */
#include "../../base/lvs_report.h"
#include "../symbols/lvs_places.h"
#include "lvs_fakes.h"

#include <stdarg.h>
#include <string.h>

enum { LOG_LIMIT = 1 << 20, TEXT_LIMIT = 4096, POINTEE_LIMIT = 4096 };

static void forget_older_half(lvs_call_log *log)
{
    size_t at = 0;
    for (uint32_t size; at < log->size / 2; at += sizeof size + size) {
        memcpy(&size, log->bytes + at, sizeof size);
    }
    memmove(log->bytes, log->bytes + at, log->size -= at);
}

/* Returns the new room. */
static uint8_t *extend(lvs_call_log *log, size_t size)
{
    if (log->size + size > log->capacity) {
        uint8_t *larger = lvs_system_alloc(log->capacity = 2 * (log->size + size) + 64);
        if (!larger) lvs_fail("no memory for a fake");
        if (log->size) memcpy(larger, log->bytes, log->size);
        lvs_system_free(log->bytes);
        log->bytes = larger;
    }
    log->size += size;
    return log->bytes + log->size - size;
}

static void append(lvs_call_log *log, const void *bytes, size_t size)
{
    if (bytes && size) memcpy(extend(log, size), bytes, size);
}

static size_t begin_entry(lvs_call_log *log)
{
    if (log->size > LOG_LIMIT) forget_older_half(log);
    extend(log, sizeof(uint32_t));
    return log->size - sizeof(uint32_t);
}

static void end_entry(lvs_call_log *log, size_t start)
{
    uint32_t size = (uint32_t)(log->size - start - sizeof size);
    memcpy(log->bytes + start, &size, sizeof size);
}

/* One byte over the limit tells the runner that the text is cut. */
static void append_text(lvs_call_log *log, const char *text, size_t longest)
{
    int32_t length = lvs_memory_text_length(text, LVS_MIN(longest, TEXT_LIMIT + 1));
    append(log, &length, sizeof length);
    if (length > 0) append(log, text, (size_t)length);
}

/* The analyzer cannot see that the fake has started the list. */
/* NOLINTBEGIN(clang-analyzer-valist.Uninitialized) */

/* ---- The arguments after a format. Each is a letter for its kind, and then a text or eight bytes. ---- */

static void append_number(lvs_call_log *log, char kind, uint64_t bits)
{
    append(log, &kind, 1);
    append(log, &bits, sizeof bits);
}

static bool is_wide(const char *modifiers, size_t count)
{
#if defined(LVS_32_BIT_TARGET) || __SIZEOF_LONG__ == 4
    if (count == 1 && *modifiers == 'l') return false;
#endif
    if (count == 1 && strchr("zt", *modifiers)) return sizeof(size_t) == sizeof(uint64_t);
    return count && *modifiers != 'h';
}

/* Reads a width or a precision, which may be an argument. Returns it, or -1. */
static int take_field(lvs_call_log *log, const char **format, va_list *more)
{
    int number = **format == '*' ? va_arg(*more, int) : -1;
    if (**format == '*') {
        append_number(log, 'd', (uint64_t)(int64_t)number);
        ++*format;
        return number;
    }
    for (; **format >= '0' && **format <= '9'; ++*format) {
        number = LVS_MIN(LVS_MAX(number, 0) * 10 + **format - '0', TEXT_LIMIT + 1);
    }
    return number;
}

/* `format` is just past a percent sign. Returns where the conversion ends. */
static const char *append_conversion(lvs_call_log *log, const char *format, va_list *more)
{
    int precision = -1;
    format += strspn(format, "-+ #0'");
    take_field(log, &format, more);
    if (*format == '.') {
        format++;
        precision = take_field(log, &format, more);
    }
    size_t modifiers = strspn(format, "hlLjztq");
    char kind = format[modifiers];
    if (!kind) return format + modifiers;
    if (strchr("di", kind)) {
        append_number(log, 'd',
                      (uint64_t)(is_wide(format, modifiers) ? va_arg(*more, int64_t) : va_arg(*more, int)));
    } else if (strchr("ouxXc", kind)) {
        append_number(log, 'u',
                      is_wide(format, modifiers) ? va_arg(*more, uint64_t) : va_arg(*more, unsigned));
    } else if (strchr("fFeEgGaA", kind)) {
        double number = *format == 'L' ? (double)va_arg(*more, long double) : va_arg(*more, double);
        append(log, "f", 1);
        append(log, &number, sizeof number);
    } else if (kind == 's') {
        append(log, "s", 1);
        append_text(log, va_arg(*more, const char *), precision < 0 ? SIZE_MAX : (size_t)precision);
    } else if (strchr("pn", kind)) {
        append_number(log, 'u', (uintptr_t)va_arg(*more, void *));
    }
    return format + modifiers + 1;
}

static void append_formatted(lvs_call_log *log, const char *format, va_list *more)
{
    if (lvs_memory_text_length(format, TEXT_LIMIT) < 0) return;
    while ((format = strchr(format, '%')) != NULL) format = append_conversion(log, format + 1, more);
}

/* NOLINTEND(clang-analyzer-valist.Uninitialized) */

/* ---- A call ---- */

static void append_argument(lvs_call_log *log, const lvs_fake_slot *slot, const void *value)
{
    if (slot->role != LVS_FAKE_TEXT && slot->role != LVS_FAKE_STRING_IN) {
        append(log, value, slot->size);
        return;
    }
    const char *text = lvs_pointer_at(value);
    /* Both classes begin with a pointer to their text. An empty String has none. */
    if (text && slot->role == LVS_FAKE_STRING_IN) text = lvs_pointer_at(text) ? lvs_pointer_at(text) : "";
    append_text(log, text, SIZE_MAX);
}

static void append_pointee(lvs_call_log *log, const lvs_fake_slot *slot, void *const *values)
{
    uint64_t count = !slot->is_counted;
    if (slot->is_counted) memcpy(&count, values[1], slot[1].size);
    uint32_t size = (uint32_t)(LVS_MIN(count, POINTEE_LIMIT / slot->pointee_size) * slot->pointee_size);
    uint8_t *room = extend(log, sizeof size + size);
    if (!lvs_memory_read(room + sizeof size, lvs_pointer_at(values[0]), size)) {
        log->size -= size;
        size = 0;
    }
    memcpy(room, &size, sizeof size);
}

static void record_pointees(lvs_records *records, const lvs_fake *fake, void *const *values)
{
    lvs_call_log *log = &records->pointees;
    size_t start = SIZE_MAX;
    for (size_t i = 1; i <= fake->parameter_count; i++) {
        if (!fake->slots[i].pointee_size) continue;
        if (start == SIZE_MAX) {
            start = begin_entry(log);
            append(log, &records->calls, sizeof records->calls);
        }
        append_pointee(log, &fake->slots[i], &values[i]);
    }
    if (start != SIZE_MAX) end_entry(log, start);
}

/* Those that have a call. They are all freed together. */
static lvs_records *all_records;

static bool has_pointer(const lvs_call_log *log, const void *pointer)
{
    return log->size && memmem(log->bytes, log->size, (const void *)&pointer, sizeof pointer);
}

bool lvs_fakes_were_given(const void *pointer)
{
    const lvs_records *each = all_records;
    while (each && !has_pointer(&each->arguments, pointer) && !has_pointer(&each->pointees, pointer))
        each = each->next;
    return each != NULL;
}

size_t lvs_record(lvs_records *records, const lvs_fake *fake, void *const *values)
{
    if (!records->is_listed) {
        records->is_listed = true;
        records->next = all_records;
        all_records = records;
    }
    lvs_call_log *log = &records->arguments;
    size_t start = begin_entry(log), count = fake->parameter_count;
    for (size_t i = 1; i <= count; i++) append_argument(log, &fake->slots[i], values[i]);
    if (fake->is_formatted) append_formatted(log, lvs_pointer_at(values[count]), values[count + 1]);
    end_entry(log, start);
    record_pointees(records, fake, values);
    records->calls++;
    return start;
}

void lvs_records_free(lvs_records *records)
{
    all_records = NULL;
    lvs_system_free(records->arguments.bytes);
    lvs_system_free(records->pointees.bytes);
}
