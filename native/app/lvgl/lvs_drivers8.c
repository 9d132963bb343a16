/* Stands in for lv_drivers, LVGL 8's library of windows, frame buffers and input devices, so that an app
 * which uses it opens nothing on this computer. The app makes the display and the devices itself. */
#include "lvs_host_touch.h"

#if !LVS_LVGL_FROM(9, 0)

/* The size that the user chose. The dpi is left unwritten, as for a panel that does not tell its size. */
void LVS_WRAPPED(fbdev_get_sizes)(uint32_t *width, uint32_t *height)
{
    const lv_disp_drv_t *panel = lv_disp_get_default()->driver;
    if (width) *width = (uint32_t)panel->hor_res;
    if (height) *height = (uint32_t)panel->ver_res;
}

void LVS_WRAPPED(drm_get_sizes)(lv_coord_t *width, lv_coord_t *height)
{
    const lv_disp_drv_t *panel = lv_disp_get_default()->driver;
    if (width) *width = panel->hor_res;
    if (height) *height = panel->ver_res;
}

/* These read no parameter. LvvSim completes each flush, and a device that reports nothing is at rest. */
#define LVS_DRIVER(function, result)                                                                         \
    int LVS_WRAPPED(function)(void)                                                                          \
    {                                                                                                        \
        return result;                                                                                       \
    }

/* Under one address, so that a device which reads through nothing else is known. */
#define LVS_POINTER_DRIVER(function)                                                                         \
    void LVS_WRAPPED(function)(lvs_reader *, lv_indev_data_t *) __attribute__((alias("lvs_read_fingers")));

static int lend_reader(void)
{
    (void)lvs_fingers_reader();
    return 0;
}

LVS_DRIVER(fbdev_init, 0)
LVS_DRIVER(fbdev_exit, 0)
LVS_DRIVER(fbdev_flush, 0)
LVS_DRIVER(fbdev_set_offset, 0)
LVS_DRIVER(drm_init, 0)
LVS_DRIVER(drm_exit, 0)
LVS_DRIVER(drm_flush, 0)
LVS_DRIVER(drm_wait_vsync, 0)
LVS_DRIVER(sdl_init, lend_reader())
LVS_DRIVER(sdl_display_flush, 0)
LVS_POINTER_DRIVER(sdl_mouse_read)
LVS_DRIVER(sdl_mousewheel_read, 0)
LVS_DRIVER(sdl_keyboard_read, 0)
LVS_DRIVER(evdev_init, lend_reader())
LVS_DRIVER(evdev_set_file, 1)
LVS_POINTER_DRIVER(evdev_read)
LVS_DRIVER(libinput_init, lend_reader())
LVS_DRIVER(libinput_set_file, 1)
LVS_POINTER_DRIVER(libinput_read)

#endif
