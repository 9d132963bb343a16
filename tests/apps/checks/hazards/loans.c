/* Each scene here runs on the UI's task. */
#include "hazards.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define SCENE(name)                                                                                          \
    static void name##_on_ui(void);                                                                          \
    void name(void)                                                                                          \
    {                                                                                                        \
        on_ui(name##_on_ui);                                                                                 \
    }                                                                                                        \
    static void name##_on_ui(void)

enum { SIDE = 8, PIXELS_SIZE = SIDE * SIDE * 4 };

#if LVGL_FROM(9, 0)
#define FORMAT LV_COLOR_FORMAT_NATIVE
static lv_image_dsc_t picture = {
    .header = {.magic = LV_IMAGE_HEADER_MAGIC, .stride = SIDE * LV_COLOR_DEPTH / 8}};
#else
#define FORMAT LV_IMG_CF_TRUE_COLOR
static lv_img_dsc_t picture;
#endif

static lv_obj_t *image;

static void show_picture(void)
{
    picture.header.cf = FORMAT;
    picture.header.w = picture.header.h = SIDE;
    picture.data_size = PIXELS_SIZE;
    picture.data = calloc(1, PIXELS_SIZE);
    if (!image) image = lv_image_create(lv_screen_active());
    lv_image_set_src(image, &picture); /* freed_pixels */
}

static void free_picture(void)
{
    free((void *)picture.data); /* the freeing */
}

/* ---- Faults ---- */

SCENE(local_text)
{
    char text[16];
    (void)snprintf(text, sizeof text, "%d", (int)lv_tick_get());
    lv_label_set_text_static(label, text); /* local_text */
}

SCENE(local_style)
{
    lv_style_t style;
    lv_style_init(&style);
    lv_style_set_bg_opa(&style, LV_OPA_COVER);
    lv_obj_add_style(label, &style, 0); /* local_style */
}

SCENE(local_grid)
{
    lv_coord_t tracks[] = {20, LV_GRID_TEMPLATE_LAST};
    lv_obj_set_grid_dsc_array(lv_obj_create(lv_screen_active()), tracks, tracks); /* local_grid */
}

SCENE(freed_pixels)
{
    show_picture();
    on_ui(free_picture);
}

SCENE(freed_canvas)
{
    void *pixels = lv_malloc(PIXELS_SIZE);
    lv_canvas_set_buffer(lv_canvas_create(lv_screen_active()), pixels, SIDE, SIDE, FORMAT); /* freed_canvas */
    lv_free(pixels);
}

static void show_again(void)
{
    lv_obj_clear_flag(image, LV_OBJ_FLAG_HIDDEN);
}

SCENE(freed_while_hidden)
{
    show_picture();
    lv_obj_add_flag(image, LV_OBJ_FLAG_HIDDEN);
    free_picture();
}

SCENE(shown_again)
{
    show_again();
}

static void lend_and_end(void)
{
    char text[] = "from a task";
    lock_ui();
    lv_label_set_text_static(label, text); /* text_of_ended_task */
    unlock_ui();
    vTaskDelete(NULL);
}

void text_of_ended_task(void)
{
    on_task(lend_and_end, 4096);
}

/* ---- Sound ---- */

SCENE(freed_and_replaced)
{
    show_picture();
    free_picture();
    show_picture();
    free_picture();
    picture.data = calloc(1, PIXELS_SIZE);
}

SCENE(freed_and_deleted_later)
{
    show_picture();
    free_picture();
    lv_obj_delete_async(image);
    lv_obj_add_flag(image, LV_OBJ_FLAG_HIDDEN);
}

/* The copy lies where the freed text did. */
SCENE(freed_and_copied)
{
    char *text = lv_malloc(8);
    memcpy(text, "a while", 8);
    lv_label_set_text_static(label, text);
    lv_free(text);
    lv_label_set_text(label, "forever");
}

SCENE(local_given_back)
{
    char text[] = "for a moment";
    lv_style_t style;
    lv_style_init(&style);
    lv_obj_add_style(label, &style, 0);
    lv_label_set_text_static(label, text);
    lv_refr_now(NULL);
    lv_obj_remove_style(label, &style, 0);
    lv_label_set_text(label, text);
}

static void lend_and_stay(void)
{
    char text[] = "from a task";
    lock_ui();
    lv_label_set_text_static(label, text);
    unlock_ui();
    for (;;) sleep_ms(20);
}

void text_of_living_task(void)
{
    on_task(lend_and_stay, 4096);
}
