/* The virtual clock. It moves only when every task waits, or when the host says so. */
#ifndef LVS_CLOCK_H
#define LVS_CLOCK_H

#include "../base/lvs_libc.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Microseconds since the start. */
typedef uint64_t lvs_time;
#define LVS_MS ((lvs_time)1000)
#define LVS_SECOND ((lvs_time)1000000)
#define LVS_FOREVER UINT64_MAX

lvs_time lvs_now(void);
/* `time` from now, or LVS_FOREVER if that is too far to count. */
lvs_time lvs_after(lvs_time time);

/* Moves the clock while nothing runs. Tasks whose time has come run when the caller next waits. */
void lvs_clock_jump(lvs_time time);
/* The same for time that the app is not meant to live through, so timers do not make up for it. */
void lvs_clock_skip(lvs_time time);
/* When the last of those ended, or 0. */
lvs_time lvs_clock_skipped_to(void);
/* `on_tick` hears of each move that reaches a new millisecond. It must not wait. */
void lvs_clock_listen(void (*on_tick)(uint32_t ms));

#ifdef __cplusplus
}
#endif

#endif
