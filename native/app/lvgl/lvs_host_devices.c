/* What input has only in-process: the test module's devices, and a firmware's lack of some. */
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

void lvs_cmd_devices(void)
{
    lvs_reply_open();
    lvs_bool("touch", !lvs_firmware_lacks(LV_INDEV_TYPE_POINTER));
    lvs_bool("encoder", has_own(LV_INDEV_TYPE_ENCODER));
    lvs_bool("keypad", has_own(LV_INDEV_TYPE_KEYPAD));
    lvs_reply_close();
}
#endif
