/* An app's own display and input devices, which LVGL 8 and 9 make in different ways. */
#ifndef DRIVERS_H
#define DRIVERS_H

#include "any_lvgl.h"

/* 320x240, up to twice. On LVGL 8 the variable PANEL chooses the kind of driver: turned, direct, full or
 * packed. */
lv_display_t *add_display(void);
lv_indev_t *add_device(lv_indev_type_t type, uint16_t long_press_ms);

#endif
