/* Says which widgets the app's variables point at. The host knows their places from debug information. */
#include "lvs_agent.h"

char lvs_anchor;

void lvs_cmd_variables(void)
{

    /* Pairs of a distance from the anchor and a number of pointers that lie there in a row. */
    static int32_t runs[LVVSIM_REQUEST_SIZE / 32];
    /* Without any, the reply has only the build. */
    size_t count = lvs_arg_ints("runs", runs, LVS_COUNT(runs));

    lvs_reply_open();
    /* Differs between most builds, so that a host can tell that it has read another build's file. */
    lvs_unsigned("build", (uint32_t)((uintptr_t)lvvsim_poll - (uintptr_t)&lvs_anchor));
    lvs_open("ids", '[');
    for (size_t run = 0; run + 1 < count; run += 2) {
        /* NOLINTNEXTLINE(performance-no-int-to-ptr): the place comes from the host */
        const uintptr_t *variables = (const uintptr_t *)((uintptr_t)&lvs_anchor + (uintptr_t)runs[run]);
        /* Only widgets are told, so that this reads out no other memory. */
        for (int32_t i = 0; i < runs[run + 1]; i++) lvs_id(NULL, lvs_find_id(variables[i]));
    }
    lvs_close(']');
    lvs_reply_close();
}
