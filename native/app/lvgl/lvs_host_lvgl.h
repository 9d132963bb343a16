/* What the files that run LVGL in-process share. */
#ifndef LVS_HOST_LVGL_H
#define LVS_HOST_LVGL_H

#include "../lvs_crash.h"
#include "../lvs_runtime.h"
#include "../lvs_toolkit.h"
#ifdef LVS_PLATFORM
#include "../../sdk/posix/lvs_posix.h"
#include "../../world/flush/lvs_flush.h"
#include "../../world/tick/lvs_tick.h"
#include "../platform/lvs_turns.h"
#endif

#include "../../ports/lvgl/lvs_lvgl.h"

/* ---- lvs_host_time.c ---- */

/* Why this LVGL cannot be put on the virtual clock, or NULL. */
const char *lvs_time_problem(void);
/* Gives a newly started LVGL the virtual clock. */
void lvs_time_start(void);
/* The virtual clock in milliseconds. It is LVGL's tick, unless the app has ever stopped that. */
uint32_t lvs_time_now(void);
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

/* A watched display tells of these. */
void lvs_display_flushed(const lv_display_t *display);
void lvs_display_refreshed(const lv_display_t *display);
void lvs_display_deleted(const lv_display_t *display);

/* ---- lvs_host_panel8.c or lvs_host_panel9.c ---- */

/* LvvSim's display, which draws straight into a frame buffer. */
lv_display_t *lvs_panel_create(const lvvsim_host_config *config);
lvvsim_host_frame lvs_panel_frame(void);
void lvs_panel_stop(void);
/* Has the display tell of its flushes. An app's also goes to the mirror, and each of its flushes is completed
 * as its hardware would. */
void lvs_panel_watch(lv_display_t *display, bool is_apps);
/* Takes the watch back, in case the app has set its own callbacks since. */
void lvs_panel_keep_watch(lv_display_t *display);
/* Why what the display flushes cannot be mirrored, or NULL. */
const char *lvs_panel_unreadable(lv_display_t *display);

/* ---- lvs_host_mirror.c ---- */

void lvs_mirror_start(lv_display_t *display);
/* Copies `area` out of a buffer whose first pixel is the first of `held`. */
void lvs_mirror_keep(const lv_display_t *display, const lv_area_t *area, const uint8_t *buffer,
                     const lv_area_t *held, size_t stride);
/* Where a pixel of a byte or more is kept, or NULL. */
void *lvs_mirror_pixel(const lv_display_t *display, int32_t x, int32_t y);
/* Around an app's flush. The first is false if its callback is to be left out. */
bool lvs_mirror_begin_flush(void);
void lvs_mirror_end_flush(void);
/* Leaves the app's callback out of every flush. */
void lvs_mirror_mute(bool on);
lvvsim_host_frame lvs_mirror_frame(void);
void lvs_mirror_stop(void);

/* ---- lvs_host_pool.c ---- */

/* LVGL's allocator, behind the wrappers. */
void *lvs_pool_alloc(size_t size);
void *lvs_pool_realloc(void *block, size_t old_size, size_t size);
void lvs_pool_free(void *block);

/* ---- lvs_host_widgets.c ---- */

/* What the app gets for a new block of LVGL's: the block, or if that is for a widget, a place of its own. */
void *lvs_widgets_place(void *block, size_t size);
/* The block of LVGL's that the app's freeing of `place` frees. */
void *lvs_widgets_bury(void *place);
/* Fails the app if it has written to a deleted widget unnoticed. */
void lvs_widgets_check(void);
void lvs_widgets_stop(void);

/* ---- lvs_host_stale.c ---- */

/* The commands "redraw" and "redraw_without". */
void lvs_cmd_redraw(void);
void lvs_cmd_redraw_without(void);
void lvs_stale_stop(void);

/* ---- lvs_host_shared.c ---- */

/* Sends a shared LVGL's own calls through the wrappers, as the linker does for a static one; or undoes that.
 */
void lvs_shared_divert(bool on);

/* ---- lvs_host_devices.c, lvs_host_memory.c ---- */

void lvs_devices_start(void);
/* As lvs_lvgl_hosting's `lacks`. */
bool lvs_firmware_lacks(lv_indev_type_t type);
/* With the platform: the command "devices", which tells the kinds of input that the app has devices for. */
void lvs_cmd_devices(void);
/* Before and after lv_init. */
const char *lvs_memory_reserve(void);
void lvs_memory_start(void);
/* False if LVGL allocates without passing the wrappers. */
bool lvs_memory_is_watched(void);
/* What LVGL's blocks take now and have taken at most, each with a header of one word. 0 if it is not watched.
 */
size_t lvs_memory_used(void);
size_t lvs_memory_peak(void);
/* As lvs_port_free_memory. */
bool lvs_memory_free(uint32_t *bytes);
void lvs_memory_stop(void);

#endif
