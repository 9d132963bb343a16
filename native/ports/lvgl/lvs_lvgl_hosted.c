/* What differs in-process: the host has a say in the lock, the memory and the log, and there are two fingers.
 */
#include "lvs_lvgl.h"

const lvs_lvgl_hosting *lvs_lvgl_hosted;

void lvs_port_lock(bool on)
{
    if (!lvs_lvgl_hosted->needs_lock()) return;
    if (on) {
        lv_lock();
    } else {
        lv_unlock();
    }
}

bool lvs_port_free_memory(uint32_t *bytes)
{
    return lvs_lvgl_hosted->free_memory(bytes);
}

void lvs_device_log(const char *text, bool is_assert)
{
    /* The app's constructors may log before the start. */
    if (lvs_lvgl_hosted) lvs_lvgl_hosted->log(text, is_assert);
}

const char *lvs_port_approach(int count)
{
    bool can_touch = count == 1 || LV_USE_GESTURE_RECOGNITION;
    return lvs_lvgl_hosted->fingers && can_touch ? lvs_lvgl_hosted->fingers->approach(count) : NULL;
}

bool lvs_port_awaits_app(const char **problem)
{
    *problem = NULL;
    return lvs_lvgl_hosted->fingers && lvs_lvgl_hosted->fingers->awaits_app(problem);
}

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
    const lvs_point points[] = {first, second};
    if (lvs_lvgl_hosted->fingers && lvs_lvgl_hosted->fingers->move(points, down ? 2 : 0, false)) return true;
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
