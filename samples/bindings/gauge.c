#include "gauge.h"

lv_obj_t *gauge_create(lv_obj_t *parent)
{
    return lv_label_create(parent);
}

void gauge_show(lv_obj_t *gauge, gauge_reading reading)
{
    LV_ASSERT(reading.unit != NULL);
    int level = LV_MIN((int)reading.level + reading.trim, GAUGE_MAX);
    lv_label_set_text_fmt(gauge, "%d %s%s", level, reading.unit, reading.warn ? "!" : "");
}
