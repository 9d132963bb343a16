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
    /* The SDK's own name for it, which is not 0. */
    int32_t cause;
    /* How long after falling asleep, if it has no pins. */
    lvs_time time;
    /* A bit for each pin. It wakes when any of them is at `level`, or else when all are. */
    uint64_t pins;
    int32_t level;
    bool needs_all;
} lvs_waker;

enum { LVS_MAX_WAKERS = 8 };

lvs_boot_reason lvs_power_reason(void);
/* What has woken it, with only the pins that did. All zero unless it was woken. */
lvs_waker lvs_power_waker(void);

/* Unless the test expects it, each fails the app, and names `call`. */
void lvs_power_restart(const char *call) __attribute__((noreturn));
void lvs_power_sleep(const char *call, const lvs_waker *wakers, size_t count) __attribute__((noreturn));

/* The pins' model calls this after a test has changed a pin. */
void lvs_power_pin_driven(int pin, int level);

#ifdef __cplusplus
}
#endif

#endif
