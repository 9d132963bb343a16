/* The check `watchdog`: a timer that starts anew once all that it watches have reported, as ESP-IDF's task
 * watchdog does. It may watch the idle tasks too, which report whenever no task keeps their core busy. */
#ifndef LVS_WATCHDOG_H
#define LVS_WATCHDOG_H

#include "../../kernel/lvs_clock.h"
#include "../../kernel/lvs_tasks.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
    lvs_time timeout;
    /* True if the calling task keeps a watched idle task from running while it is busy. */
    bool (*starves_idle)(void);
    /* For findings: what it is called, and the calls by which one reports and blocks. */
    const char *name, *report_call, *delay_call;
} lvs_watchdog_setup;

/* Starts the timer anew. A timeout of 0 stops it. */
void lvs_watchdog_set_up(lvs_watchdog_setup setup);

/* `who` is a task, or with a `name` any address. Each returns false if it is, or is not, watched already. */
bool lvs_watchdog_add(const void *who, const char *name);
bool lvs_watchdog_remove(const void *who);
bool lvs_watchdog_report(const void *who);
bool lvs_watchdog_has(const void *who);
bool lvs_watchdog_has_any(void);

/* The caller has done something that may block on a device, though it does not here. */
void lvs_watchdog_may_rest(void);

/* The SDK's loop calls `on_pass` before each call of the app's. */
void lvs_watchdog_on_loop(void (*on_pass)(void));
void lvs_watchdog_pass_loop(void);

#ifdef __cplusplus
}
#endif

#endif
