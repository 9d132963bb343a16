/* Restarts and deep sleep. Either ends this life of the app, and the runner begins the next. */
#ifndef LVS_POWER_H
#define LVS_POWER_H

#include "../../kernel/lvs_clock.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef enum { LVS_POWERED_ON, LVS_RESTARTED, LVS_WOKEN } lvs_boot_reason;

/* One reason to wake up: a time, or pins. */
typedef struct {
    /* The SDK's own name for it. 0 is none. */
    int32_t cause;
    /* It waits for all of its pins, and not for any. */
    bool needs_all;
    /* How long after falling asleep, if it has no pins. */
    lvs_time time;
    /* A bit for each pin, and in `levels` the level at which that wakes it. */
    uint64_t pins, levels;
} lvs_waker;

enum { LVS_MAX_WAKERS = 8 };

lvs_boot_reason lvs_power_reason(void);
/* What has woken it, with only the pins that did. All zero unless it was woken. */
lvs_waker lvs_power_waker(void);

bool lvs_power_may_restart(void);
/* These return only if the test does not expect them. The test then fails: at once if `call` is declared
 * never to return, and else at its end. `call` and `wakers` must stay valid. */
void lvs_power_restart(const char *call);
void lvs_power_sleep(const char *call, const lvs_waker *wakers, size_t count);

/* No timer fires in a deep sleep. The one listener is told whenever time has passed there, and must neither
 * wait nor run the firmware's code. */
void lvs_power_listen(void (*slept)(void));

/* Why the next life of the app will begin, as things stand. */
lvs_boot_reason lvs_power_next_reason(void);

#ifdef __cplusplus
}
#endif

#endif
