/* In 32 bits these system calls take a 32-bit time_t. Code gives them a struct timespec whatever its size, as
 * the C++ library's headers do. */
#ifndef LVS_SYS_SYSCALL_H
#define LVS_SYS_SYSCALL_H
#pragma GCC system_header

#include_next <sys/syscall.h>

#include <features.h>

#if defined(__i386__) && defined(__USE_TIME_BITS64)
#undef SYS_futex
#undef SYS_clock_gettime
#undef SYS_mq_timedreceive
#undef SYS_mq_timedsend
#define SYS_futex SYS_futex_time64
#define SYS_clock_gettime SYS_clock_gettime64
#define SYS_mq_timedreceive SYS_mq_timedreceive_time64
#define SYS_mq_timedsend SYS_mq_timedsend_time64
#endif

#endif
