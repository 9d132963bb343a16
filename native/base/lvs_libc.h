/* The computer's own C library. An SDK's layer replaces many of its functions within the app's library, so
 * the layers below call those through LVS_LIBC. Every header of the platform includes this one, and must
 * come before any system header. */
#ifndef LVS_LIBC_H
#define LVS_LIBC_H

#ifdef LVS_PLATFORM
/* These would rename or define the functions that are replaced. */
#undef _FORTIFY_SOURCE
#undef _FILE_OFFSET_BITS
#undef _TIME_BITS
#ifndef _GNU_SOURCE
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
#endif
#endif

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define LVS_COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define LVS_MIN(a, b) ((a) < (b) ? (a) : (b))
#define LVS_MAX(a, b) ((a) > (b) ? (a) : (b))

#ifdef LVS_PLATFORM

#ifdef __cplusplus
extern "C" {
#endif

/* Marks what a layer gives the app. It gives way to the app's own definition. */
#define LVS_API __attribute__((weak))

/* The C library's function of this name, which must exist. */
#define LVS_LIBC(name)                                                                                       \
    __extension__({                                                                                          \
        static __typeof__(&(name)) found;                                                                    \
        if (!found) found = (__typeof__(&(name)))lvs_libc(#name);                                            \
        found;                                                                                               \
    })
void (*lvs_libc(const char *name))(void);

/* Zeroed memory outside the app's heap, or NULL. */
void *lvs_system_alloc(size_t size);
void lvs_system_free(void *memory);

#ifdef __cplusplus
}
#endif

#else

/* Without the platform nothing is replaced. */
#include <stdlib.h>
#define lvs_system_alloc(size) calloc(1, size)
#define lvs_system_free free

#endif

#endif
