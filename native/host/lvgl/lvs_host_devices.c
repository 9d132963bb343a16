/* What input has only in-process: the test module's devices, and two fingers. */
#include "lvs_host_lvgl.h"

void lvs_devices_start(void)
{
#if LV_USE_TEST
    /* Apps and C# bindings may call lv_test_*, which needs them. */
#if LV_USE_GESTURE_RECOGNITION
    /* First, so that an app which looks for "the pointer" finds the mouse. */
    lv_test_indev_gesture_create();
#endif
    lv_test_indev_create_all();
    for (lv_indev_t *device = lv_indev_get_next(NULL); device; device = lv_indev_get_next(device)) {
        lvs_mark_own_device(device);
    }
#endif
}

bool lvs_firmware_lacks(lv_indev_type_t type)
{
    if (!LVS_WHOLE_FIRMWARE) return false;
    bool has_any = false;
    for (lv_indev_t *device = lv_indev_get_next(NULL); device; device = lv_indev_get_next(device)) {
        if (lvs_is_own_device(device)) continue;
        if (LVS_READER(device)->type == type) return false;
        has_any = true;
    }
    return has_any;
}

#ifdef LVS_PLATFORM
static bool has_own(lv_indev_type_t type)
{
    const lv_indev_t *device = lvs_device(type);
    return device && !lvs_is_own_device(device);
}

void lvs_toolkit_tell_devices(void)
{
    lvs_reply_open();
    lvs_bool("touch", !lvs_firmware_lacks(LV_INDEV_TYPE_POINTER));
    lvs_bool("encoder", has_own(LV_INDEV_TYPE_ENCODER));
    lvs_bool("keypad", has_own(LV_INDEV_TYPE_KEYPAD));
    lvs_reply_close();
}
#endif

#if LV_USE_GESTURE_RECOGNITION

static lv_indev_touch_data_t fingers[2];

static void read_fingers(lv_indev_t *device, lv_indev_data_t *data)
{
    lv_indev_gesture_recognizers_update(device, fingers, LVS_COUNT(fingers));
    lv_indev_gesture_recognizers_set_data(device, data);
    data->point = fingers[0].point;
}

bool lvs_port_pinch(lvs_point first, lvs_point second, bool down)
{
    lv_indev_t *pointer = lvs_device(LV_INDEV_TYPE_POINTER);
    lv_indev_state_t state = down ? LV_INDEV_STATE_PRESSED : LV_INDEV_STATE_RELEASED;
    bool is_change = state != fingers[0].state;
    fingers[0] = (lv_indev_touch_data_t){.id = 0, .point = lvs_unrotate(first), .state = state};
    fingers[1] = (lv_indev_touch_data_t){.id = 1, .point = lvs_unrotate(second), .state = state};
    lvs_device_stand_in(pointer, read_fingers);
    /* The fingers are read where they ended before they are lifted. */
    if (is_change && !down) {
        fingers[0].state = fingers[1].state = LV_INDEV_STATE_PRESSED;
        lv_indev_read(pointer);
        fingers[0].state = fingers[1].state = state;
    }
    if (is_change) lv_indev_read(pointer);
    if (!down) lvs_device_give_back(LV_INDEV_TYPE_POINTER);
    return true;
}

#else

bool lvs_port_pinch(lvs_point first, lvs_point second, bool down)
{
    (void)first;
    (void)second;
    (void)down;
    return false;
}

#endif
