/* esp_lvgl_port, for a firmware whose build does not compile the component itself. */
#include "../posix/lvs_posix.h"

/* The component's own header if the firmware has one, because its structures differ between versions. */
#include <esp_lvgl_port.h>
#include <stdlib.h>

#if LVGL_VERSION_MAJOR == 8
#define lv_display_t lv_disp_t
#endif

enum { ALIGNMENT = 64 };

static struct {
    lvs_task *task;
    lvs_mutex lock;
    uint32_t longest_sleep_ms;
} port;

static void run_timers(void *unused)
{
    (void)unused;
    for (;;) {
        lvgl_port_lock(0);
        uint32_t ms = lv_timer_handler();
        lvgl_port_unlock();
        lvs_wait(&port, "LVGL's next timer", lvs_after(LV_CLAMP(1, ms, port.longest_sleep_ms) * LVS_MS));
    }
}

LVS_API esp_err_t lvgl_port_init(const lvgl_port_cfg_t *config)
{
    if (!config) return ESP_ERR_INVALID_ARG;
    if (port.task) return ESP_ERR_INVALID_STATE;
    lv_init();
    port.longest_sleep_ms = config->task_max_sleep_ms > 0 ? (uint32_t)config->task_max_sleep_ms : 500;
    port.task = lvs_task_create("taskLVGL", config->task_priority, run_timers, NULL);
    return ESP_OK;
}

LVS_API bool lvgl_port_lock(uint32_t timeout_ms)
{
    if (!port.task) lvs_fail("lvgl_port_lock was called before lvgl_port_init");
    return lvs_mutex_lock(&port.lock, true, timeout_ms ? lvs_after(timeout_ms * LVS_MS) : LVS_FOREVER);
}

LVS_API void lvgl_port_unlock(void)
{
    lvs_mutex_unlock(&port.lock);
    /* Whatever another task has changed is drawn without delay. */
    if (lvs_current() != port.task) lvs_wake(&port);
}

LVS_API esp_err_t lvgl_port_stop(void)
{
    lv_timer_enable(false);
    return ESP_OK;
}

LVS_API esp_err_t lvgl_port_resume(void)
{
    lv_timer_enable(true);
    return ESP_OK;
}

/* ---- The display and the devices ---- */

#if LVGL_VERSION_MAJOR == 8

LVS_API void lvgl_port_flush_ready(lv_disp_t *display)
{
    lv_disp_flush_ready(display->driver);
}

static void flush(lv_disp_drv_t *driver, const lv_area_t *area, lv_color_t *pixels)
{
    (void)area;
    (void)pixels;
    lv_disp_flush_ready(driver);
}

/* The component's first versions have no flags for other modes than drawing in strips. */
static lv_disp_t *make_display(const lvgl_port_display_cfg_t *config)
{
    size_t size = config->buffer_size * sizeof(lv_color_t);
    lv_disp_draw_buf_t *buffer = lvs_heap_alloc(sizeof *buffer, ALIGNMENT);
    lv_disp_drv_t *driver = lvs_heap_alloc(sizeof *driver, ALIGNMENT);
    lv_disp_draw_buf_init(buffer, lvs_heap_alloc(size, ALIGNMENT),
                          config->double_buffer ? lvs_heap_alloc(size, ALIGNMENT) : NULL,
                          config->buffer_size);
    lv_disp_drv_init(driver);
    driver->hor_res = (lv_coord_t)config->hres;
    driver->ver_res = (lv_coord_t)config->vres;
    driver->draw_buf = buffer;
    driver->flush_cb = flush;
    return lv_disp_drv_register(driver);
}

static bool draws_whole_frames(const lvgl_port_display_cfg_t *config)
{
    (void)config;
    return false;
}

static void read_nothing(lv_indev_drv_t *driver, lv_indev_data_t *data)
{
    (void)driver;
    (void)data;
}

static lv_indev_t *make_device(lv_indev_type_t type, lv_disp_t *display)
{
    lv_indev_drv_t *driver = lvs_heap_alloc(sizeof *driver, ALIGNMENT);
    lv_indev_drv_init(driver);
    driver->type = type;
    driver->read_cb = read_nothing;
    driver->disp = display;
    return lv_indev_drv_register(driver);
}

#else

LVS_API esp_err_t lvgl_port_task_wake(lvgl_port_event_type_t event, void *parameter)
{
    (void)event;
    (void)parameter;
    lvs_wake(&port);
    return ESP_OK;
}

LVS_API void lvgl_port_flush_ready(lv_display_t *display)
{
    lv_display_flush_ready(display);
}

static void flush(lv_display_t *display, const lv_area_t *area, uint8_t *pixels)
{
    (void)area;
    (void)pixels;
    lv_display_flush_ready(display);
}

static bool draws_whole_frames(const lvgl_port_display_cfg_t *config)
{
    return config->flags.full_refresh || config->flags.direct_mode || config->monochrome;
}

static lv_display_t *make_display(const lvgl_port_display_cfg_t *config)
{
    enum { PALETTE_SIZE = 8 };
    lv_color_format_t format = config->color_format ? config->color_format : LV_COLOR_FORMAT_RGB565;
    lv_display_render_mode_t mode = LV_DISPLAY_RENDER_MODE_PARTIAL;
    if (draws_whole_frames(config)) mode = LV_DISPLAY_RENDER_MODE_FULL;
    if (config->flags.direct_mode) mode = LV_DISPLAY_RENDER_MODE_DIRECT;
    uint32_t pixels = draws_whole_frames(config) ? config->hres * config->vres : config->buffer_size;
    uint32_t size = pixels * lv_color_format_get_size(format) + PALETTE_SIZE;

    lv_display_t *display = lv_display_create((int32_t)config->hres, (int32_t)config->vres);
    lv_display_set_color_format(display, format);
    lv_display_set_buffers(display, lvs_heap_alloc(size, ALIGNMENT),
                           config->double_buffer ? lvs_heap_alloc(size, ALIGNMENT) : NULL, size, mode);
    lv_display_set_flush_cb(display, flush);
    return display;
}

static void read_nothing(lv_indev_t *device, lv_indev_data_t *data)
{
    (void)device;
    (void)data;
}

static lv_indev_t *make_device(lv_indev_type_t type, lv_display_t *display)
{
    lv_indev_t *device = lv_indev_create();
    lv_indev_set_type(device, type);
    lv_indev_set_read_cb(device, read_nothing);
    if (display) lv_indev_set_display(device, display);
    return device;
}

#endif

LVS_API lv_display_t *lvgl_port_add_disp(const lvgl_port_display_cfg_t *config)
{
    bool has_buffer = config->buffer_size || draws_whole_frames(config);
    if (!has_buffer || !config->hres || !config->vres)
        lvs_fail("lvgl_port_add_disp needs buffer_size, hres and vres");
    lvgl_port_lock(0);
    lv_display_t *display = make_display(config);
    lvgl_port_unlock();
    return display;
}

/* Each device's configuration begins with its display. */
static lv_indev_t *add_device(lv_indev_type_t type, lv_display_t *const *config)
{
    lvgl_port_lock(0);
    lv_indev_t *device = make_device(type, *config);
    lvgl_port_unlock();
    return device;
}

/* Under other names, because the component's header declares each only if its driver is there. */
LVS_API lv_display_t *lvs_add_rgb(const lvgl_port_display_cfg_t *config) __asm__("lvgl_port_add_disp_rgb");
LVS_API lv_display_t *lvs_add_dsi(const lvgl_port_display_cfg_t *config) __asm__("lvgl_port_add_disp_dsi");
LVS_API lv_indev_t *lvs_add_touch(lv_display_t *const *config) __asm__("lvgl_port_add_touch");
LVS_API lv_indev_t *lvs_add_encoder(lv_display_t *const *config) __asm__("lvgl_port_add_encoder");
LVS_API lv_indev_t *lvs_add_buttons(lv_display_t *const *config) __asm__("lvgl_port_add_navigation_buttons");

/* These panels have frame buffers of their own, so the app may give no size. */
lv_display_t *lvs_add_rgb(const lvgl_port_display_cfg_t *config)
{
    lvgl_port_display_cfg_t sized = *config;
    if (!sized.buffer_size) sized.buffer_size = sized.hres * sized.vres;
    return lvgl_port_add_disp(&sized);
}

lv_display_t *lvs_add_dsi(const lvgl_port_display_cfg_t *config)
{
    return lvs_add_rgb(config);
}

lv_indev_t *lvs_add_touch(lv_display_t *const *config)
{
    return add_device(LV_INDEV_TYPE_POINTER, config);
}

lv_indev_t *lvs_add_encoder(lv_display_t *const *config)
{
    return add_device(LV_INDEV_TYPE_ENCODER, config);
}

lv_indev_t *lvs_add_buttons(lv_display_t *const *config)
{
    return add_device(LV_INDEV_TYPE_ENCODER, config);
}
