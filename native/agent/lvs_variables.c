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

#if LVVSIM_MEMORY
/* Writes `bytes` at a distance from `base`, or else from the anchor. Then it tells `size` bytes from there.
 */
void lvs_cmd_memory(void)
{
    uintptr_t base = lvs_arg_has("base") ? lvs_arg_id("base") : (uintptr_t)&lvs_anchor;
    uintptr_t distance = (uintptr_t)lvs_arg_int("at", 0, -INT32_MAX, INT32_MAX);
    int32_t size = lvs_arg_from("size", 0);
    const char *digits = lvs_arg_string("bytes");
    if (lvs_args_refused()) return;
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): the place comes from the host */
    volatile uint8_t *memory = (volatile uint8_t *)(base + distance);
    uint32_t byte;
    for (size_t i = 0; digits && lvs_parse_hex(digits + 2 * i, 2, &byte); i++) memory[i] = (uint8_t)byte;

    lvs_reply_open();
    lvs_id("address", (const void *)memory);
    lvs_open("bytes", '[');
    for (int32_t i = 0; i < size; i++) lvs_unsigned(NULL, memory[i]);
    lvs_close(']');
    lvs_reply_close();
}
#endif
