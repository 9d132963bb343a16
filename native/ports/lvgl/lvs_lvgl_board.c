/* What differs on a board: input devices of the agent's own, real time, and logs that wait to be fetched. */
#include "lvs_lvgl.h"

typedef struct {
    lv_indev_t *indev;
    lv_point_t point;
    uint32_t key;
    int16_t steps;
    bool down;
} board_device;

static board_device pointer_device, keypad_device, encoder_device;

static board_device *board_device_of(lv_indev_type_t type)
{
    if (type == LV_INDEV_TYPE_POINTER) return &pointer_device;
    return type == LV_INDEV_TYPE_KEYPAD ? &keypad_device : &encoder_device;
}

static void read_device(lv_indev_t *indev, lv_indev_data_t *data)
{
    board_device *device = board_device_of(lv_indev_get_type(indev));
    data->point = device->point;
    data->enc_diff = device->steps;
    data->state = device->down ? LV_INDEV_STATE_PRESSED : LV_INDEV_STATE_RELEASED;
    if (device == &keypad_device) data->key = device->key;
    device->steps = 0;
}

void lvs_devices_create(void)
{
    static const uint8_t types[] = {LV_INDEV_TYPE_POINTER, LV_INDEV_TYPE_KEYPAD, LV_INDEV_TYPE_ENCODER};
    for (size_t i = 0; i < LVS_COUNT(types); i++) {
        /* lvvsim_init may run again, with or without an lv_deinit in between. */
        lv_indev_t *indev = lv_indev_get_next(NULL);
        while (indev && (indev->read_cb != read_device || indev->type != types[i])) {
            indev = lv_indev_get_next(indev);
        }
        if (!indev) indev = lv_indev_create();
        *board_device_of((lv_indev_type_t)types[i]) = (board_device){.indev = indev};
        lv_indev_set_type(indev, (lv_indev_type_t)types[i]);
        lv_indev_set_read_cb(indev, read_device);
    }
}

lv_indev_t *lvs_device(lv_indev_type_t type)
{
    return board_device_of(type)->indev;
}

void lvs_device_pointer(lv_point_t point, bool down)
{
    pointer_device.point = point;
    pointer_device.down = down;
}

void lvs_device_key(uint32_t key, bool down)
{
    keypad_device.key = key;
    keypad_device.down = down;
}

void lvs_device_encoder(int32_t steps, bool down)
{
    encoder_device.steps = (int16_t)steps;
    encoder_device.down = down;
}

void lvs_device_log(const char *text, bool is_assert)
{
    lvs_log(text);
    /* The firmware halts next, so nobody could fetch this line. */
    if (is_assert) lvs_send_aside(text);
}
