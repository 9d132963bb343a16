#include "lvs_report.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const lvs_report_sink *hearer;
static char cause[LVS_CAUSE_SIZE];
static bool is_halted;

void lvs_report_to(const lvs_report_sink *listener)
{
    hearer = listener;
}

void lvs_print(const char *text, size_t size)
{
    static char line[4096];
    static size_t used;
    for (; size--; text++) {
        if (*text && *text != '\r') line[used++] = *text;
        if (*text != '\n' && used < sizeof line - 2) continue;
        if (*text != '\n') line[used++] = '\n';
        line[used] = 0;
        used = 0;
        if (hearer) hearer->on_log(line);
    }
}

void lvs_log_whole(const char *text)
{
    if (hearer) hearer->on_log(text);
}

bool lvs_ask_test(const void *question, size_t size)
{
    return hearer && hearer->on_question && hearer->on_question(question, size);
}

void lvs_halt(const char *call)
{
    is_halted = true;
    if (hearer && hearer->on_halt) hearer->on_halt();
    is_halted = false;
    lvs_fail("the app called %s while it was being drawn or read, where LvvSim cannot follow it", call);
}

bool lvs_is_halted(void)
{
    return is_halted;
}

static __attribute__((noreturn)) void end(lvs_failure kind)
{
    if (hearer) hearer->on_failure(kind, cause);
    (void)fputs(cause, stderr);
    (void)fputs("\n", stderr);
    abort();
}

void lvs_fail(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    (void)LVS_LIBC(vsnprintf)(cause, sizeof cause, format, arguments);
    va_end(arguments);
    end(LVS_FAILURE_CRASH);
}

void lvs_fail_as(lvs_failure kind, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    (void)LVS_LIBC(vsnprintf)(cause, sizeof cause, format, arguments);
    va_end(arguments);
    end(kind);
}

void lvs_fail_assert(const char *condition, const char *file, int line)
{
    const char *slash = strrchr(file, '/');
    lvs_fail_as(LVS_FAILURE_ASSERT, "an assert failed: %s (%s:%d)", condition, slash ? slash + 1 : file,
                line);
}

void lvs_append(char *text, size_t capacity, const char *more)
{
    strncat(text, more, capacity - strlen(text) - 1);
}

void lvs_append_number(char *text, size_t capacity, unsigned number)
{
    char digits[16] = {0};
    size_t at = sizeof digits - 1;
    do {
        digits[--at] = (char)('0' + number % 10);
        number /= 10;
    } while (number);
    lvs_append(text, capacity, digits + at);
}
