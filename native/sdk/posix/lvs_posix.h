/* The C and POSIX layer replaces functions of the C library within the app's library alone. Every other
 * SDK's layer stands on it, and gets the kernel through this header. */
#ifndef LVS_POSIX_H
#define LVS_POSIX_H

#include "../../base/lvs_report.h"
#include "../../kernel/lvs_happenings.h"
#include "../../kernel/lvs_heap.h"
#include "../../kernel/lvs_locals.h"
#include "../../kernel/lvs_mutex.h"
#include "../../kernel/lvs_timers.h"
#include "../../kernel/lvs_waiting.h"
#include "../../world/checks/lvs_handler_rules.h"
#include "../../world/checks/lvs_stack_use.h"
#include "../../world/checks/lvs_watchdog.h"

#include <errno.h>
#include <stdarg.h>
#include <time.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Gives a function of this file one more name. The headers would want that of another type, or define it. */
#define LVS_ALSO_NAMED(name, other) __asm__(".weak " #other "\n.set " #other ", " #name)
/* The same for its name with 64-bit offsets. In 32 bits that is the one which is defined here. The other then
 * needs a function of its own (lvs_narrow.h), unless the two are alike. */
#ifdef __i386__
#define LVS_ALSO_LARGE(name, large) struct lvs_needs_no_alias
#define LVS_ALIKE_WHEN_LARGE(name, large) LVS_ALSO_NAMED(large, name)
#else
#define LVS_ALSO_LARGE LVS_ALSO_NAMED
#define LVS_ALIKE_WHEN_LARGE LVS_ALSO_NAMED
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
