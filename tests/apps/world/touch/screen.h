/* A screen of 320x240 that tells what is done to it. */
#ifndef SCREEN_H
#define SCREEN_H

#include "../../any_lvgl.h"

#ifdef __cplusplus
extern "C" {
#endif

#if LVGL_VERSION_MAJOR > 8
typedef lv_indev_t touch_reader;
#else
typedef lv_indev_drv_t touch_reader;
#endif
typedef void (*touch_callback)(touch_reader *reader, lv_indev_data_t *data);

/* Starts esp_lvgl_port with a touch device that reads through `read`. Returns the port's own callback. */
touch_callback screen_start(touch_callback read);

#ifdef __cplusplus
}
#endif

#endif
