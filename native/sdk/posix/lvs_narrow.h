/* In 32 bits the C library has a second set of calls, for code whose times and offsets have 32 bits: the C++
 * library, an installed LVGL, a firmware for ESP-IDF 4. Each of those that the layer replaces converts its
 * arguments and calls the layer's own, which has 64. A time past 2038 wraps.
 *
 * This goes first in a file, which then sees the narrow types under their usual names. */
#ifndef LVS_NARROW_H
#define LVS_NARROW_H

#define LVS_NARROW_CALLS
#include "lvs_posix.h"

#ifdef __i386__

#include <sys/time.h>

/* Begins the definition of a symbol. Its name in the source keeps it apart from the layer's, for tests. */
#define LVS_NARROW(result, name, parameters)                                                                 \
    result lvs_narrow_##name parameters __asm__(#name);                                                      \
    LVS_API result lvs_narrow_##name parameters

/* The layer's own function, declared as `name` is. Its wide structs are given to it as `void *`. */
#define LVS_WIDE(name, symbol)                                                                               \
    __extension__({                                                                                          \
        extern __typeof__(name) lvs_wide_##symbol __asm__(#symbol);                                          \
        lvs_wide_##symbol;                                                                                   \
    })

/* A function that only has to convert its arguments. */
#define LVS_WIDENED(result, name, symbol, parameters, arguments)                                             \
    LVS_NARROW(result, name, parameters)                                                                     \
    {                                                                                                        \
        return LVS_WIDE(name, symbol) arguments; /* NOLINT(bugprone-macro-parentheses) */                    \
    }                                                                                                        \
    struct lvs_needs_a_semicolon

/* A timespec or a timeval. Only the lower half of the fraction counts. */
typedef struct {
    int64_t seconds, fraction;
} lvs_wide_time;

/* Each narrow type of time is a row of longs, and each wide one a row of as many int64_t. */
static inline void *lvs_widen(int64_t *wide, const void *narrow, size_t count)
{
    for (size_t i = 0; narrow && i < count; i++) wide[i] = ((const long *)narrow)[i];
    return narrow ? wide : NULL;
}

/* A wide copy of `count` such things, which lasts to the end of the block. NULL for NULL. */
#define LVS_WIDE_COPIES(times, count)                                                                        \
    lvs_widen((int64_t[(count) *sizeof *(times) / sizeof(long)]){0}, times,                                  \
              (count) * sizeof *(times) / sizeof(long))
#define LVS_WIDE_COPY(time) LVS_WIDE_COPIES(time, 1)

static inline struct timespec lvs_narrow_spec(lvs_wide_time time)
{
    return (struct timespec){(time_t)time.seconds, (long)time.fraction};
}

static inline struct timeval lvs_narrow_val(lvs_wide_time time)
{
    return (struct timeval){(time_t)time.seconds, (long)time.fraction};
}

#endif

#endif
