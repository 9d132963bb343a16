/* Finds the input devices that tests speak through, and stands in for their hardware. */
#include "lvs_lvgl.h"

static struct {
    lv_indev_t *device;
    lv_indev_read_cb_t displaced, stand_in;
} loans[LV_INDEV_TYPE_ENCODER + 1];

void lvs_read_nothing(lvs_reader *reader, lv_indev_data_t *data)
{
    (void)reader;
    (void)data;
}

lv_indev_t *lvs_device(lv_indev_type_t type)
{
    lv_indev_t *best = NULL;
    int best_rank = -1;
    for (lv_indev_t *device = lv_indev_get_next(NULL); device; device = lv_indev_get_next(device)) {
        int rank = lvs_is_own_device(device) ? 0 : 1 + lvs_is_enabled(device);
        const lvs_reader *reader = LVS_READER(device);
        if (reader->type != type || reader->disp != lvs_shown() || rank <= best_rank) continue;
        best = device;
        best_rank = rank;
    }
    return best || type == LV_INDEV_TYPE_BUTTON ? best : lvs_make_device(type);
}

void lvs_device_give_back(lv_indev_type_t type)
{
    /* The app may have deleted it meanwhile, or given it another callback. */
    for (lv_indev_t *device = lv_indev_get_next(NULL); device; device = lv_indev_get_next(device)) {
        bool is_lent = device == loans[type].device && LVS_READER(device)->read_cb == loans[type].stand_in;
        if (is_lent) LVS_READER(device)->read_cb = loans[type].displaced;
    }
    loans[type].device = NULL;
}

void lvs_device_stand_in(lv_indev_t *device, lv_indev_read_cb_t read)
{
    lvs_reader *reader = LVS_READER(device);
    lvs_device_give_back(reader->type);
    loans[reader->type].device = device;
    loans[reader->type].displaced = reader->read_cb;
    reader->read_cb = loans[reader->type].stand_in = read;
#if defined(LVS_IN_PROCESS) && LVS_LVGL_FROM(9, 0)
    lvs_mark_used_device(device);
#endif
}
