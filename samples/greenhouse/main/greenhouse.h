#ifndef GREENHOUSE_H
#define GREENHOUSE_H

#include <stdbool.h>

/* display.c: LVGL and its task. Other tasks call LVGL only between these two. */
void display_start(void);
void display_lock(void);
void display_unlock(void);

/* climate.c */
void climate_start(void);
int climate_target(void);
void climate_set_target(int celsius);

/* screen.c */
void screen_create(void);
void screen_show_reading(bool valid, float celsius);

#endif
