/* The C and POSIX layer replaces functions of the C library within the app's library alone. Every other
 * SDK's layer stands on it, and gets the kernel through this header. */
#ifndef LVS_POSIX_H
#define LVS_POSIX_H

#include "../../base/lvs_report.h"
#include "../../kernel/lvs_heap.h"
#include "../../kernel/lvs_locals.h"
#include "../../kernel/lvs_mutex.h"
#include "../../kernel/lvs_timers.h"
#include "../../kernel/lvs_waiting.h"

#include <errno.h>
#include <stdarg.h>
#include <time.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Rounded up. One that is too long to count is LVS_FOREVER. */
lvs_time lvs_span(const struct timespec *time);
/* When `clock` will read `time`. NULL is never. */
lvs_time lvs_deadline_on(clockid_t clock, const struct timespec *time);

/* With LVS_32_BIT_TARGET: a printf format that reads the arguments as the board would. It may be `copy`,
 * which must have room for `format`. */
const char *lvs_narrow_format(const char *format, char *copy);
/* The text as the app's printf would make it, to be given to lvs_system_free. */
char *lvs_format(const char *format, va_list arguments);
/* Adds that text to the app's log. */
void lvs_print_format(const char *format, va_list arguments);
/* Writes a number in a base from 2 to 36. NULL for another base. */
char *lvs_digits(unsigned long long value, char *text, int base);
/* The same numbers in every test, apart from those of rand. */
uint32_t lvs_random(void);

/* Sets errno and returns -1. */
static inline int lvs_error(int number)
{
    errno = number;
    return -1;
}

#ifdef __cplusplus
}
#endif

#endif
