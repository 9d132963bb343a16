/* The agent that answers LvvSim (and LVV) from inside firmware. It has no thread and allocates nothing
 * itself; every call compiles to nothing unless LVVSIM_ENABLED is 1. Leave it out of production firmware. */
#ifndef LVVSIM_AGENT_H
#define LVVSIM_AGENT_H

#include "lvvsim.h"

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Both callbacks must return at once: the number of bytes moved, 0 if none can be moved now, or a negative
 * number when the peer has gone. */
typedef struct {
    int (*read)(void *context, void *buffer, size_t size);
    int (*write)(void *context, const void *data, size_t size);
    void *context;
    /* If not NULL, a host must present this text before it gets any answer but a ping's. */
    const char *secret;
} lvvsim_link;

#if LVVSIM_ENABLED

/* Call once, after LVGL and its display are set up. `link` is copied; what it points to is not. */
void lvvsim_init(const lvvsim_link *link);

/* Runs the agent from an LVGL timer, so it works whoever owns the loop. Call it after lvvsim_init or
 * lvvsim_listen, where LVGL may be called. A second call does nothing. */
void lvvsim_start_timer(void);

/* For a loop that polls in place of the timer: call it from LVGL's thread next to lv_timer_handler(), never
 * from an event's callback. Gestures and waits advance one step a call. A reply is written whole before it
 * returns, or dropped once the link has taken nothing for LVVSIM_STALL_MS. */
void lvvsim_poll(void);

#else

/* Variadic, because the commas of a compound literal separate a macro's arguments. */
#define lvvsim_init(...) (0 ? (void)(__VA_ARGS__) : (void)0)
#define lvvsim_start_timer() ((void)0)
#define lvvsim_poll() ((void)0)

#endif

#ifdef __cplusplus
}
#endif

#endif
