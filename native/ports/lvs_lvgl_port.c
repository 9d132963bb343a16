/* The LVGL port as one file, because reading LVGL's headers takes longer than compiling any part of it. */
#include "lvgl/lvs_lvgl.h"

/* NOLINTBEGIN(bugprone-suspicious-include) */
#include "lvgl/lvs_lvgl8_drivers.c"
#include "lvgl/lvs_lvgl8_widgets.c"
#include "lvgl/lvs_lvgl9_drivers.c"
#include "lvgl/lvs_lvgl9_widgets.c"
#include "lvgl/lvs_lvgl_classes.c"
#include "lvgl/lvs_lvgl_devices.c"
#include "lvgl/lvs_lvgl_input.c"
#include "lvgl/lvs_lvgl_items.c"
#include "lvgl/lvs_lvgl_log.c"
#include "lvgl/lvs_lvgl_paint.c"
#include "lvgl/lvs_lvgl_screens.c"
#include "lvgl/lvs_lvgl_parts.c"
#include "lvgl/lvs_lvgl_state.c"
#include "lvgl/lvs_lvgl_subjects.c"
#include "lvgl/lvs_lvgl_system.c"
#include "lvgl/lvs_lvgl_widgets.c"
#if LVVSIM_DEBUG
#include "lvgl/lvs_lvgl_audit.c"
#include "lvgl/lvs_lvgl_debug.c"
#include "lvgl/lvs_lvgl_display.c"
#endif
#ifdef LVS_IN_PROCESS
#include "lvgl/lvs_lvgl_hosted.c"
#else
#include "lvgl/lvs_lvgl_board.c"
#endif
/* NOLINTEND(bugprone-suspicious-include) */
