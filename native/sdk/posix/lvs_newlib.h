/* Goes before each file of a firmware that is written for a microcontroller's C library (newlib or picolibc),
 * and gives what that has and glibc lacks. */
#ifndef LVS_NEWLIB_H
#define LVS_NEWLIB_H

#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif
/* wpa_supplicant's endian.h may take the place of glibc's, and without these it says big-endian. lwIP's htons
 * would then swap nothing. */
#define __IEEE_LITTLE_ENDIAN
#define _LITTLE_ENDIAN 1234
#if defined(__i386__) && !defined(LVS_LIBC_H)
#include "lvs_newlib_sizes.h"
#endif
#include <inttypes.h>
#include <stddef.h>
#include <sys/types.h>
#ifdef LVS_LAYER_ESP_IDF
/* ESP-IDF's stdio.h brings these in. */
#include <sys/lock.h>
#include <time.h>
/* lwIP defines this itself, unless it is a macro. */
#include <bits/types/struct_iovec.h>
#define iovec iovec
/* esp_vfs.h takes this for the sign that fd_set is the C library's. */
#define _SYS_TYPES_FD_SET
#endif

#ifdef __cplusplus
extern "C" {
#endif

#if !__GLIBC_PREREQ(2, 38)
size_t strlcpy(char *to, const char *from, size_t size);
size_t strlcat(char *to, const char *from, size_t size);
#endif
char *itoa(int value, char *text, int base);
char *utoa(unsigned value, char *text, int base);
char *strlwr(char *text);
char *strupr(char *text);

#ifdef __cplusplus
}
#endif

#define M_TWOPI 6.28318530717958647692
#define M_3PI_4 2.35619449019234492885
#define M_SQRTPI 1.77245385090551602730
#define M_SQRT3 1.73205080756887729353

#define _IFMT 0170000
#define _IFDIR 0040000
#define _IFREG 0100000

#define __containerof(pointer, type, member) ((type *)((char *)(pointer)-offsetof(type, member)))
#define __ASSERT_FUNC __func__
#define __packed __attribute__((packed))
#define __aligned(bytes) __attribute__((aligned(bytes)))
#define _ATTRIBUTE(attributes) __attribute__(attributes)
#ifdef __cplusplus
#define _Static_assert static_assert
#endif

/* One l means 32 bits in a board's formats (lvs_formats.c), so those for 64 bits need two. */
#ifdef LVS_32_BIT_TARGET
#undef __PRI64_PREFIX
#define __PRI64_PREFIX "ll"
#endif

#endif
