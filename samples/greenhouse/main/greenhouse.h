#ifndef GREENHOUSE_H
#define GREENHOUSE_H

#include <stdbool.h>

#include "esp_err.h"

/* display.c: LVGL and its task. Other tasks call LVGL only between these two. */
void display_start(void);
void display_lock(void);
void display_unlock(void);

/* climate.c */
void climate_start(void);
int climate_target(void);
void climate_set_target(int celsius);

/* sensor.c */
void sensor_start(void);
esp_err_t sensor_read(float *celsius);

/* settings.c */
typedef struct {
    char town[32];
    bool uses_fahrenheit;
} settings_t;

extern settings_t settings;
void settings_load(void);
void settings_save(void);

/* button.c: each press changes the unit. */
void button_start(void);

/* forecast.c */
void forecast_start(void);

/* screen.c */
void screen_create(void);
void screen_show_reading(bool valid, float celsius);
void screen_show_forecast(bool valid, float celsius);
void screen_show_unit(void);

#endif
