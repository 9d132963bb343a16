/* A widget of the app's own, which C# reaches as it does LVGL's. */
#ifndef GAUGE_H
#define GAUGE_H

#include <lvgl.h>

#define GAUGE_MAX 120

typedef struct {
    unsigned warn : 1;
    signed trim : 5;
    unsigned level : 11;
    const char *unit;
} gauge_reading;

lv_obj_t *gauge_create(lv_obj_t *parent);
void gauge_show(lv_obj_t *gauge, gauge_reading reading);

#endif
