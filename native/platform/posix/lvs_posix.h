/* The C and POSIX layer replaces functions of the C library within the app's library alone. */
#ifndef LVS_POSIX_H
#define LVS_POSIX_H

#include "../core/lvs_platform.h"

#include <errno.h>
#include <time.h>

lvs_time lvs_span(const struct timespec *time);
/* When `clock` will read `time`. NULL is never. */
lvs_time lvs_deadline_on(clockid_t clock, const struct timespec *time);

/* Sets errno and returns -1. */
static inline int lvs_error(int number)
{
    errno = number;
    return -1;
}

#endif
