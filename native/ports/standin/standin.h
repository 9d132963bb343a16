/* The stand-in: a fixed panel with the sample app's names and behaviour, for machines without LVGL. */
#ifndef STANDIN_H
#define STANDIN_H

#include "../../agent/lvs_agent.h"

#include <string.h>

enum { STANDIN_MAX_SIDE = 1024, STANDIN_KEYS = 30, STANDIN_ROW = 36, STANDIN_READINGS = 12 };

typedef struct standin_widget {
    const char *type, *name;
    char text[32];
    struct standin_widget *parent;
    int16_t x, y, width, height, scroll, scroll_max;
    int32_t *value;
    bool hidden, disabled;
} standin_widget;

typedef struct {
    standin_widget widgets[128], *screen, *top, *pressed, *focused;
    size_t count;
    int32_t target, mode, readings[STANDIN_READINGS];
    char room_name[32];
    uint32_t loading_until;
    lvs_display display;
} standin_state;

extern standin_state standin;
/* In-process the host sets these two. */
extern uint32_t standin_now;
extern void (*standin_logger)(const char *text);
extern const char *const standin_keys[STANDIN_KEYS], *const standin_modes[3];

bool standin_is(const standin_widget *widget, const char *type);
standin_widget *standin_named(const char *name);
/* Returns why it cannot draw such a display, or NULL. */
const char *standin_set_up(int width, int height, int format, int rotation);
void standin_build(void);
/* Brings every label and flag in line with the values. */
void standin_refresh(void);
void standin_log(const char *text);
/* Draws one row of the screen in the display's colour format. */
const uint8_t *standin_draw_row(int32_t y);

#endif
