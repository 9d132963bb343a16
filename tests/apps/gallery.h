/* Pages of stock widgets and awkward cases. A test opens one with ui.call("page", name). */
#ifndef GALLERY_H
#define GALLERY_H

#include "any_lvgl.h"
#include "lvvsim.h"

typedef struct {
    const char *name;
    void (*build)(lv_obj_t *screen);
} gallery_page;

/* Each ends with an empty entry. */
extern const gallery_page widget_pages[], trap_pages[], drawn_pages[], form_pages[];

lv_obj_t *put(lv_obj_t *widget, const char *name, int32_t x, int32_t y);
lv_obj_t *box(lv_obj_t *parent, const char *name, int32_t x, int32_t y, int32_t width, int32_t height);
lv_obj_t *label(lv_obj_t *parent, const char *text);
/* A button that reports its clicks in the hidden label "events". */
lv_obj_t *button(lv_obj_t *parent, const char *name, int32_t x, int32_t y);
/* Appends a word and a space to that label. */
void report(const char *word);
void report_on(lv_obj_t *widget, lv_event_code_t code, const char *word);

#endif
