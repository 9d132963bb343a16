/* A part of lvs_esp_lvgl_port.c: input devices. A pointer reads the test's fingers, for a firmware that wraps
 * its callback. The others read nothing. */

/* Each device's configuration begins with its display. */
static lv_indev_t *add_device(lv_indev_type_t type, lv_display_t *const *config)
{
    REFUSE_UNLESS(config && *config, "an input device needs its display in disp");
    lvgl_port_lock(0);
    lv_indev_t *device = make_device(type, *config);
    lvgl_port_unlock();
    return device;
}

static esp_err_t remove_device(lv_indev_t *device)
{
    REFUSE_UNLESS(device, "NULL is no input device to remove");
    lvgl_port_lock(0);
    delete_device(device);
    lvgl_port_unlock();
    return ESP_OK;
}

/* Under other names, because the component's header declares each only if its driver is there. */
#define ADDER(name, type)                                                                                    \
    LVS_API lv_indev_t *lvs_add_##name(lv_display_t *const *config) __asm__("lvgl_port_add_" #name);         \
    lv_indev_t *lvs_add_##name(lv_display_t *const *config)                                                  \
    {                                                                                                        \
        return add_device(type, config);                                                                     \
    }
#define REMOVER(name)                                                                                        \
    LVS_API esp_err_t lvs_remove_##name(lv_indev_t *device) __asm__("lvgl_port_remove_" #name);              \
    esp_err_t lvs_remove_##name(lv_indev_t *device)                                                          \
    {                                                                                                        \
        return remove_device(device);                                                                        \
    }

ADDER(touch, LV_INDEV_TYPE_POINTER)
ADDER(encoder, LV_INDEV_TYPE_ENCODER)
ADDER(navigation_buttons, LV_INDEV_TYPE_ENCODER)
ADDER(usb_hid_mouse_input, LV_INDEV_TYPE_POINTER)
ADDER(usb_hid_keyboard_input, LV_INDEV_TYPE_KEYPAD)
REMOVER(touch)
REMOVER(encoder)
REMOVER(navigation_buttons)
REMOVER(usb_hid_input)
