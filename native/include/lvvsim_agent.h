/* The agent that answers LvvSim (and LVV) from inside firmware. It uses no heap and no thread, and every
 * call compiles to nothing unless LVVSIM_ENABLED is 1. Leave it out of production firmware. */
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

/* Call from LVGL's thread next to lv_timer_handler(), never from inside an LVGL callback. Gestures and
 * waits advance one step a call. A reply is written whole before it returns, or dropped once the link has
 * taken nothing for LVVSIM_STALL_MS. */
void lvvsim_poll(void);

#else

#define lvvsim_init(link) (0 ? (void)(link) : (void)0)
#define lvvsim_poll() ((void)0)

#endif

#ifdef __cplusplus
}
#endif

#endif
