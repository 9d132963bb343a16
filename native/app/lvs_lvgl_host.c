/* All that runs LVGL in-process as one file, which reads LVGL's headers once. */
#ifndef _GNU_SOURCE
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
#endif

/* NOLINTBEGIN(bugprone-suspicious-include) */
#include "lvgl/lvs_host_devices.c"
#include "lvgl/lvs_host_display.c"
#include "lvgl/lvs_host_lvgl.c"
#include "lvgl/lvs_host_memory.c"
#include "lvgl/lvs_host_mirror.c"
#include "lvgl/lvs_host_panel8.c"
#include "lvgl/lvs_host_panel9.c"
#include "lvgl/lvs_host_pool.c"
#include "lvgl/lvs_host_shared.c"
#include "lvgl/lvs_host_stale.c"
#include "lvgl/lvs_host_time.c"
#include "lvgl/lvs_host_widgets.c"
#ifdef LVS_PLATFORM
#include "lvgl/lvs_drivers8.c"
#include "lvgl/lvs_drivers9.c"
#include "lvgl/lvs_host_loans.c"
#include "lvgl/lvs_host_probe.c"
#include "lvgl/lvs_host_route.c"
#include "lvgl/lvs_host_sanitize.c"
#include "lvgl/lvs_host_touch.c"
#include "lvgl/lvs_host_uses.c"
#include "lvgl/lvs_loop.c"
#include "lvgl/lvs_text.c"
#endif
/* NOLINTEND(bugprone-suspicious-include) */
