/* The colour formats of the wire and of the host ABI. Those that LVGL 9 has go by its numbers. */
#ifndef LVS_FORMATS_H
#define LVS_FORMATS_H

#include <string.h>

enum {
    LVS_L8 = 6,
    LVS_I1 = 7,
    LVS_RGB888 = 15,
    LVS_ARGB8888 = 16,
    LVS_XRGB8888 = 17,
    LVS_RGB565 = 18,
    LVS_AL88 = 21,
    LVS_ARGB8888_PREMULTIPLIED = 26,
    LVS_RGB565_SWAPPED = 27,
    /* LVGL 8's depths of 8 and 1. The second takes a byte for each pixel, whose lowest bit counts. */
    LVS_RGB332 = 120,
    LVS_MONO8 = 121,
    LVS_FORMAT_LIMIT
};

/* NULL for a number that is no format. */
static inline const char *lvs_format_name(unsigned format)
{
    /* Each name comes after its format's number. */
    static const char names[] =
        "\006L8\0\007I1\0\017RGB888\0\020ARGB8888\0\021XRGB8888\0\022RGB565\0\025AL88\0"
        "\032ARGB8888_PREMULTIPLIED\0\033RGB565_SWAPPED\0\170RGB332\0\171MONO8\0";
    /* NOLINTNEXTLINE(clang-analyzer-core.uninitialized.Branch): it does not see the empty name at the end */
    for (const char *entry = names; *entry; entry += strlen(entry) + 1) {
        if ((unsigned)*entry == format) return entry + 1;
    }
    return NULL;
}

#endif
