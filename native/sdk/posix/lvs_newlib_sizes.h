/* In 32 bits: the sizes that a microcontroller's C library gives to times and offsets. A firmware counts on
 * them when it prints one, since an argument of another size shifts all that follow. lvs_newlib.h includes
 * this before any header of the C library. */
#ifndef LVS_NEWLIB_SIZES_H
#define LVS_NEWLIB_SIZES_H

#ifdef LVS_LAYER_ESP_IDF
#include <esp_idf_version.h>
#endif

/* ESP-IDF 4 has a long for each, as glibc has unless it is told otherwise. */
#if !defined(LVS_LAYER_ESP_IDF) || ESP_IDF_VERSION_MAJOR >= 5

#undef _FILE_OFFSET_BITS
#undef _TIME_BITS
#define _FILE_OFFSET_BITS 64
#define _TIME_BITS 64
#include <bits/types/struct_timespec.h>

/* Only time_t has 64 bits. The other members are the lower halves of glibc's, whose layouts stay. */
typedef long off_t;
#define __off_t_defined

struct timeval {
    __time64_t tv_sec;
    long tv_usec;
    int : 32;
};
#define __timeval_defined 1
typedef long suseconds_t;
#define __suseconds_t_defined

#define _SYS_STAT_H
#define __off64_t long
#define st_size st_size, lvs_upper_size
#include <bits/struct_stat.h>
#undef st_size
#undef __off64_t
#undef _SYS_STAT_H

#endif

#endif
