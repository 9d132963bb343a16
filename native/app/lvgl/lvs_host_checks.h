/* What the files share that tell the checks of LVGL's calls. */
#ifndef LVS_HOST_CHECKS_H
#define LVS_HOST_CHECKS_H

#include "lvs_host_lvgl.h"

#include "../../world/checks/lvs_loans.h"
#include "../../world/checks/lvs_sharing.h"
#include "../../world/checks/lvs_stack_use.h"
#include "../../world/tick/lvs_tick_rate.h"

/* A wrapper that runs `before` and passes the call on. The function takes up to five pointers or integers,
 * whose types differ between versions, and `before` sees them as `first` to `fifth`. */
#define LVS_BEFORE(function, before)                                                                         \
    void *LVS_REAL(function)(void *, void *, void *, void *, void *);                                        \
    void *LVS_WRAPPED(function)(void *first, void *second, void *third, void *fourth, void *fifth)           \
    {                                                                                                        \
        before;                                                                                              \
        return LVS_REAL(function)(first, second, third, fourth, fifth);                                      \
    }

/* ---- lvs_host_uses.c ---- */

/* After lv_init. */
void lvs_uses_start(void);

/* ---- lvs_host_loans.c ---- */

void lvs_lending_start(void);
/* The app has just made this display. */
void lvs_lend_to_display(lv_display_t *display);

#endif
