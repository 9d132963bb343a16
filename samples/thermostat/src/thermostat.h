/* A thermostat panel: the sample app. */
#ifndef THERMOSTAT_H
#define THERMOSTAT_H

#include "lvvsim.h"
#include "older_lvgl.h"

enum { TARGET_MIN = 10, TARGET_MAX = 30, HISTORY_POINTS = 12 };
enum { MODE_HEAT, MODE_COOL, MODE_OFF };

#define COLOR_BACKGROUND 0x10161f
#define COLOR_CARD 0x1c2633
#define COLOR_RAISED 0x2c3a4d
#define COLOR_ACCENT 0xff8a3d
#define COLOR_COOL 0x4fc3f7
#define COLOR_MUTED 0x9fb0c3

typedef struct {
    lv_subject_t target, room_tenths, mode, eco, locked, room_name;
    lv_obj_t *home, *settings, *schedule;
} thermostat_state;

extern thermostat_state thermostat;

/* Builds the whole UI. This is the ENTRY of lvvsim_add_app. */
void thermostat_create(void);
void thermostat_restore_defaults(void);

lv_obj_t *home_create(void);
lv_obj_t *settings_create(void);
lv_obj_t *schedule_create(void);

typedef enum { TEXT_SMALL, TEXT_NORMAL, TEXT_LARGE, TEXT_HUGE } text_size;

void kit_set_theme(void);
lv_obj_t *kit_screen(const char *name);
/* A screen with a title and a button that leads home. */
lv_obj_t *kit_page(const char *name, const char *title);
lv_obj_t *kit_card(lv_obj_t *parent, int32_t x, int32_t y, int32_t width, int32_t height);
lv_obj_t *kit_label(lv_obj_t *parent, const char *name, const char *text, text_size size);
lv_obj_t *kit_button(lv_obj_t *parent, const char *name, const char *text, lv_event_cb_t on_click);
void kit_show(lv_obj_t *screen);

#endif
