/* What the files that run LVGL in-process share. */
#ifndef LVS_HOST_LVGL_H
#define LVS_HOST_LVGL_H

#ifdef LVS_PLATFORM
#include "../../platform/core/lvs_platform.h"
#endif

#include "../../ports/lvgl/lvs_lvgl.h"
#include "../lvs_host.h"

/* ---- lvs_host_time.c ---- */

/* Gives a newly started LVGL the virtual clock. */
void lvs_time_start(void);
/* Takes the clock and the log back, in case the app has set its own. */
void lvs_keep_hooks(void);

/* ---- lvs_host_display.c ---- */

/* Makes the display that an app gets unless it makes one. Returns why it cannot, or NULL. */
const char *lvs_display_start(const lvvsim_host_config *config);
/* LvvSim's display, or NULL once the app's has replaced it. */
lv_display_t *lvs_display_provided(void);
/* The app has given LvvSim's display a size of its own. */
void lvs_display_claim(void);
bool lvs_display_is_apps(void);
/* Keeps watching whichever display is the default one. */
void lvs_display_follow(void);
lvvsim_host_frame lvs_display_frame(void);
void lvs_display_stop(void);

/* ---- lvs_host_mirror.c ---- */

/* Copies what `display` flushes from now on, and completes each flush as its hardware would. */
void lvs_mirror_start(lv_display_t *display);
lvvsim_host_frame lvs_mirror_frame(void);
void lvs_mirror_stop(void);

/* ---- lvs_host_devices.c, lvs_host_memory.c ---- */

void lvs_devices_start(void);
/* Before and after lv_init. */
const char *lvs_memory_reserve(void);
void lvs_memory_start(void);
void lvs_memory_stop(void);

#endif
