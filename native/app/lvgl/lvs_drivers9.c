/* Stands in for LVGL's drivers of windows, frame buffers and input devices, so that an app which uses them
 * opens nothing on this computer. Each display is LvvSim's; each device is the app's. */
#include "lvs_host_touch.h"

#if LVS_LVGL_FROM(9, 0)

/* A size of 0 keeps the one that the user chose. */
static lv_display_t *take_display(int32_t width, int32_t height)
{
    static bool is_taken;
    lv_display_t *display = lvs_display_provided();
    if (!display || is_taken)
        lvs_fail("the app opens a second display through a driver of LVGL; LvvSim has one");
    is_taken = true;
    if (width > 0 && height > 0) {
        lv_display_set_resolution(display, width, height);
        lvs_display_claim();
        /* The theme takes its sizes from the display. */
        (void)lvs_set_up_display(display, 90 * (int)display->rotation, (int)display->dpi, 0);
    }
    return display;
}

static lv_indev_t *make_device(lv_indev_type_t type)
{
    lv_indev_t *device = lv_indev_create();
    /* evdev takes "none" as "whatever the file is". */
    lv_indev_set_type(device, type == LV_INDEV_TYPE_NONE ? LV_INDEV_TYPE_POINTER : type);
    bool is_pointer = lv_indev_get_type(device) == LV_INDEV_TYPE_POINTER;
    lv_indev_set_read_cb(device, is_pointer ? (lv_indev_read_cb_t)lvs_fingers_reader() : lvs_read_nothing);
    return device;
}

static lv_indev_t *device_of(lv_indev_type_t type)
{
    lv_indev_t *device = lvs_device(type);
    return lvs_is_own_device(device) ? make_device(type) : device;
}

/* These wrappers leave out the parameters that they do not read. */
#define LVS_DRIVER(function, type, parameters, result)                                                       \
    type __wrap_##function parameters                                                                        \
    {                                                                                                        \
        return result;                                                                                       \
    }

/* clang-format off */
LVS_DRIVER(lv_linux_fbdev_create, lv_display_t *, (void), take_display(0, 0))
LVS_DRIVER(lv_linux_fbdev_set_file, lv_result_t, (void), LV_RESULT_OK)
LVS_DRIVER(lv_linux_fbdev_set_force_refresh, int, (void), 0)
LVS_DRIVER(lv_linux_drm_create, lv_display_t *, (void), take_display(0, 0))
LVS_DRIVER(lv_linux_drm_set_file, lv_result_t, (void), LV_RESULT_OK)
LVS_DRIVER(lv_linux_drm_set_mode_cb, int, (void), 0)
LVS_DRIVER(lv_linux_drm_find_device_path, char *, (void), lv_strdup("/dev/dri/card0"))

LVS_DRIVER(lv_sdl_window_create, lv_display_t *, (int32_t width, int32_t height), take_display(width, height))
LVS_DRIVER(lv_sdl_window_set_resizeable, int, (void), 0)
LVS_DRIVER(lv_sdl_window_set_zoom, int, (void), 0)
LVS_DRIVER(lv_sdl_window_set_title, int, (void), 0)
LVS_DRIVER(lv_sdl_window_set_icon, int, (void), 0)
LVS_DRIVER(lv_sdl_quit, int, (void), 0)
LVS_DRIVER(lv_sdl_mouse_create, lv_indev_t *, (void), make_device(LV_INDEV_TYPE_POINTER))
LVS_DRIVER(lv_sdl_keyboard_create, lv_indev_t *, (void), make_device(LV_INDEV_TYPE_KEYPAD))
LVS_DRIVER(lv_sdl_mousewheel_create, lv_indev_t *, (void), make_device(LV_INDEV_TYPE_ENCODER))

LVS_DRIVER(lv_wayland_window_create, lv_display_t *, (int32_t width, int32_t height), take_display(width, height))
LVS_DRIVER(lv_wayland_window_set_fullscreen, int, (void), 0)
LVS_DRIVER(lv_wayland_window_set_maximized, int, (void), 0)
LVS_DRIVER(lv_wayland_window_is_open, bool, (void), true)
LVS_DRIVER(lv_wayland_timer_handler, uint32_t, (void), lv_timer_handler())
LVS_DRIVER(lv_wayland_get_touchscreen, lv_indev_t *, (void), device_of(LV_INDEV_TYPE_POINTER))
LVS_DRIVER(lv_wayland_get_pointer, lv_indev_t *, (void), device_of(LV_INDEV_TYPE_POINTER))
LVS_DRIVER(lv_wayland_get_keyboard, lv_indev_t *, (void), device_of(LV_INDEV_TYPE_KEYPAD))
LVS_DRIVER(lv_wayland_get_pointeraxis, lv_indev_t *, (void), device_of(LV_INDEV_TYPE_ENCODER))

LVS_DRIVER(lv_x11_window_create, lv_display_t *, (const char *title, int32_t width, int32_t height),
           ((void)title, take_display(width, height)))
LVS_DRIVER(lv_x11_inputs_create, int, (void), 0)

LVS_DRIVER(lv_evdev_create, lv_indev_t *, (lv_indev_type_t type), make_device(type))
LVS_DRIVER(lv_evdev_create_fd, lv_indev_t *, (lv_indev_type_t type), make_device(type))
LVS_DRIVER(lv_evdev_discovery_start, lv_result_t, (void), LV_RESULT_OK)
LVS_DRIVER(lv_evdev_discovery_stop, lv_result_t, (void), LV_RESULT_OK)
LVS_DRIVER(lv_evdev_set_swap_axes, int, (void), 0)
LVS_DRIVER(lv_evdev_set_calibration, int, (void), 0)
LVS_DRIVER(lv_libinput_create, lv_indev_t *, (lv_indev_type_t type), make_device(type))

LVS_DRIVER(lv_tft_espi_create, lv_display_t *, (int32_t width, int32_t height), take_display(width, height))
LVS_DRIVER(lv_lovyan_gfx_create, lv_display_t *, (int32_t width, int32_t height), take_display(width, height))

/* On Linux the performance monitor would draw this computer's load, which differs from run to run. */
LVS_DRIVER(lv_os_get_idle_percent, uint32_t, (void), lv_timer_get_idle())
LVS_DRIVER(lv_os_get_proc_idle_percent, uint32_t, (void), lv_timer_get_idle())
/* clang-format on */

#endif
