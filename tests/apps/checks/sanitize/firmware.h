/* What the files of this firmware share. Its tests call its functions by name. */
#ifndef FIRMWARE_H
#define FIRMWARE_H

#include <esp_lvgl_port.h>
#include <freertos/FreeRTOS.h>
#include <freertos/queue.h>
#include <freertos/task.h>
#include <lvgl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#if LVGL_VERSION_MAJOR == 8
#define lv_malloc lv_mem_alloc
#define lv_realloc lv_mem_realloc
#define lv_free lv_mem_free
#define PICTURE_HEADER(side)                                                                                 \
    {                                                                                                        \
        .cf = LV_IMG_CF_TRUE_COLOR, .w = (side), .h = (side)                                                 \
    }
#define PICTURE_SIZE(side) (sizeof(lv_color_t) * (side) * (side))
#else
#define PICTURE_HEADER(side)                                                                                 \
    {                                                                                                        \
        .magic = LV_IMAGE_HEADER_MAGIC, .cf = LV_COLOR_FORMAT_XRGB8888, .w = (side), .h = (side),            \
        .stride = 4 * (side)                                                                                 \
    }
#define PICTURE_SIZE(side) (sizeof(uint32_t) * (side) * (side))
#endif

/* Fakes. */
int read_name(char *name);
void send_frame(const char *frame);

extern lv_obj_t *label;

/* Has LVGL draw an image with 8 pixels to a side. */
void show_picture(const void *pixels, uint32_t stated_size);

#endif
