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
/* In 32 bits the platform has 64-bit times and offsets. Files that serve code without those say so first. */
#if defined(__i386__) && !defined(LVS_NARROW_CALLS)
#define _FILE_OFFSET_BITS 64 /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
#define _TIME_BITS 64        /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
#endif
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
        static __typeof__(&(name)) lvs_found;                                                                \
        if (!lvs_found) lvs_found = (__typeof__(&(name)))LVS_LOOK_UP(#name);                                 \
        lvs_found;                                                                                           \
    })
/* By its symbol. */
void (*lvs_libc(const char *name))(void);
#if defined(__i386__) && defined(__USE_TIME_BITS64)
/* By its name in the source, which the headers turn into another symbol if it takes a time or an offset. */
void (*lvs_libc_wide(const char *name))(void);
#define LVS_LOOK_UP lvs_libc_wide
#else
#define LVS_LOOK_UP lvs_libc
#endif

/* The computer's own fstatat. */
struct stat;
int lvs_system_status(int folder, const char *path, struct stat *status, int flags);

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
