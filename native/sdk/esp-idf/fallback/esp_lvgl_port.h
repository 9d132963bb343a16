/* For builds without the component's own headers: Espressif's glue between LVGL and its panels. */
#ifndef LVS_ESP_LVGL_PORT_H
#define LVS_ESP_LVGL_PORT_H

#include <esp_err.h>
#include <lvgl.h>

#ifdef __cplusplus
extern "C" {
#endif

#if LVGL_VERSION_MAJOR == 8
typedef lv_disp_t lv_display_t;
#endif

typedef enum {
    LVGL_PORT_EVENT_DISPLAY = 1,
    LVGL_PORT_EVENT_TOUCH = 2,
    LVGL_PORT_EVENT_ENCODER = 4,
    LVGL_PORT_EVENT_USER = 0x80
} lvgl_port_event_type_t;

typedef struct {
    int task_priority, task_stack, task_affinity, task_max_sleep_ms;
    unsigned task_stack_caps;
    int timer_period_ms;
} lvgl_port_cfg_t;

/* clang-format off */
#define ESP_LVGL_PORT_INIT_CONFIG() {4, 7168, -1, 500, 0, 5}
/* clang-format on */

typedef struct {
    bool swap_xy, mirror_x, mirror_y;
} lvgl_port_rotation_cfg_t;

typedef void (*lvgl_port_rounder_cb_t)(lv_area_t *area);

typedef struct {
    void *io_handle, *panel_handle, *control_handle;
    uint32_t buffer_size;
    bool double_buffer;
    uint32_t trans_size, hres, vres;
    bool monochrome;
    lvgl_port_rotation_cfg_t rotation;
    lvgl_port_rounder_cb_t rounder_cb;
#if LVGL_VERSION_MAJOR > 8
    lv_color_format_t color_format;
#endif
    struct {
        unsigned buff_dma : 1, buff_spiram : 1, sw_rotate : 1, swap_bytes : 1, full_refresh : 1,
            direct_mode : 1;
    } flags;
} lvgl_port_display_cfg_t;

typedef struct {
    struct {
        unsigned bb_mode : 1, avoid_tearing : 1;
    } flags;
} lvgl_port_display_rgb_cfg_t;

typedef struct {
    struct {
        unsigned avoid_tearing : 1;
    } flags;
} lvgl_port_display_dsi_cfg_t;

typedef struct {
    lv_display_t *disp;
    void *handle;
    struct {
        float x, y;
    } scale;
} lvgl_port_touch_cfg_t;

typedef struct {
    lv_display_t *disp;
    const void *encoder_a_b, *encoder_enter;
} lvgl_port_encoder_cfg_t;

typedef struct {
    lv_display_t *disp;
    const void *button_prev, *button_next, *button_enter;
} lvgl_port_nav_btns_cfg_t;

typedef struct {
    lv_display_t *disp;
    uint8_t sensitivity;
    lv_obj_t *cursor_img;
} lvgl_port_hid_mouse_cfg_t;

typedef struct {
    lv_display_t *disp;
} lvgl_port_hid_keyboard_cfg_t;

esp_err_t lvgl_port_init(const lvgl_port_cfg_t *config);
esp_err_t lvgl_port_deinit(void);
bool lvgl_port_lock(uint32_t timeout_ms);
void lvgl_port_unlock(void);
esp_err_t lvgl_port_stop(void);
esp_err_t lvgl_port_resume(void);
esp_err_t lvgl_port_task_wake(lvgl_port_event_type_t event, void *parameter);
void lvgl_port_flush_ready(lv_display_t *display);
lv_display_t *lvgl_port_add_disp(const lvgl_port_display_cfg_t *config);
lv_display_t *lvgl_port_add_disp_rgb(const lvgl_port_display_cfg_t *config,
                                     const lvgl_port_display_rgb_cfg_t *rgb);
lv_display_t *lvgl_port_add_disp_dsi(const lvgl_port_display_cfg_t *config,
                                     const lvgl_port_display_dsi_cfg_t *dsi);
lv_indev_t *lvgl_port_add_touch(const lvgl_port_touch_cfg_t *config);
lv_indev_t *lvgl_port_add_encoder(const lvgl_port_encoder_cfg_t *config);
lv_indev_t *lvgl_port_add_navigation_buttons(const lvgl_port_nav_btns_cfg_t *config);
lv_indev_t *lvgl_port_add_usb_hid_mouse_input(const lvgl_port_hid_mouse_cfg_t *config);
lv_indev_t *lvgl_port_add_usb_hid_keyboard_input(const lvgl_port_hid_keyboard_cfg_t *config);
esp_err_t lvgl_port_remove_disp(lv_display_t *display);
esp_err_t lvgl_port_remove_touch(lv_indev_t *touch);
esp_err_t lvgl_port_remove_encoder(lv_indev_t *encoder);
esp_err_t lvgl_port_remove_navigation_buttons(lv_indev_t *buttons);
esp_err_t lvgl_port_remove_usb_hid_input(lv_indev_t *device);

#ifdef __cplusplus
}
#endif

#endif
