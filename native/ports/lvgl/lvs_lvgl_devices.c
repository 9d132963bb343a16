/* Finds the input devices that tests speak through, and stands in for their hardware. */
#include "lvs_lvgl.h"

/* Its address also marks the agent's own devices. */
static struct {
    lv_indev_t *device;
    lv_indev_read_cb_t displaced;
} loans[LV_INDEV_TYPE_ENCODER + 1];

static void read_nothing(lv_indev_t *device, lv_indev_data_t *data)
{
    (void)device;
    (void)data;
}

bool lvs_is_own_device(const lv_indev_t *device)
{
    return device->driver_data == loans;
}

void lvs_mark_own_device(lv_indev_t *device)
{
    device->driver_data = loans;
}

lv_indev_t *lvs_device(lv_indev_type_t type)
{
    lv_indev_t *best = NULL;
    int best_rank = -1;
    for (lv_indev_t *device = lv_indev_get_next(NULL); device; device = lv_indev_get_next(device)) {
        int rank = lvs_is_own_device(device) ? 0 : 1 + device->enabled;
        if (device->type != type || device->disp != lv_display_get_default() || rank <= best_rank) continue;
        best = device;
        best_rank = rank;
    }
    if (best || type == LV_INDEV_TYPE_BUTTON) return best;
    best = lv_indev_create();
    lv_indev_set_type(best, type);
    best->read_cb = read_nothing;
    lvs_mark_own_device(best);
    return best;
}

void lvs_device_give_back(lv_indev_type_t type)
{
    /* The app may have deleted it meanwhile. */
    for (lv_indev_t *device = lv_indev_get_next(NULL); device; device = lv_indev_get_next(device)) {
        if (device == loans[type].device) device->read_cb = loans[type].displaced;
    }
    loans[type].device = NULL;
}

void lvs_device_stand_in(lv_indev_t *device, lv_indev_read_cb_t read)
{
    lvs_device_give_back(device->type);
    loans[device->type].device = device;
    loans[device->type].displaced = device->read_cb;
    device->read_cb = read;
}
