/* The whole agent for LVGL firmware. Add this one file to the build and ../include to the include path.
 * Without LVVSIM_ENABLED=1 it is empty. */
#include "../include/lvvsim.h"

#if LVVSIM_ENABLED
#define LVS_ONE_FILE
#include "../ports/lvgl/lvs_lvgl.h"
#endif

#if LVVSIM_ENABLED && LVS_LVGL_SUPPORTED

/* NOLINTBEGIN(bugprone-suspicious-include) */
#include "../agent/lvs_aim.c"
#include "../agent/lvs_capture.c"
#include "../agent/lvs_commands.c"
#include "../agent/lvs_geometry.c"
#include "../agent/lvs_hooks.c"
#include "../agent/lvs_input.c"
#include "../agent/lvs_json.c"
#include "../agent/lvs_legacy.c"
#include "../agent/lvs_link.c"
#include "../agent/lvs_logs.c"
#include "../agent/lvs_request.c"
#include "../agent/lvs_tree.c"
#include "../agent/lvs_variables.c"
#include "../agent/lvs_walk.c"
#include "../ports/lvs_lvgl_port.c"
/* NOLINTEND(bugprone-suspicious-include) */

#else

/* C does not allow an empty file. */
typedef int lvvsim_is_off;

#endif
