/* No widget has a name: tests find them by the variables that hold them. */
#include <stdio.h>
#include <time.h>

#include "lvgl.h"

#include "greenhouse.h"

static struct {
    lv_obj_t *clock, *reading, *target, *forecast, *warmer, *cooler;
} objects;

typedef struct {
    bool is_valid;
    float celsius;
} measure_t;

static measure_t inside, tonight;

static double in_unit(float celsius)
{
    return settings.uses_fahrenheit ? celsius * 1.8 + 32 : celsius;
}

static void show(lv_obj_t *label, const char *before, int decimals, float celsius)
{
    char text[40];
    (void)snprintf(text, sizeof text, "%s%.*f °%c", before, decimals, in_unit(celsius),
                   settings.uses_fahrenheit ? 'F' : 'C');
    lv_label_set_text(label, text);
}

static void show_target(void)
{
    show(objects.target, "Heat below ", 0, (float)climate_target());
}

static void change_target(lv_event_t *event)
{
    climate_set_target(climate_target() + (lv_event_get_target(event) == objects.warmer ? 1 : -1));
    show_target();
}

static void show_time(lv_timer_t *timer)
{
    struct tm parts;
    time_t now = time(NULL);
    (void)timer;
    localtime_r(&now, &parts);
    lv_label_set_text_fmt(objects.clock, "%02d:%02d", parts.tm_hour, parts.tm_min);
}

static lv_obj_t *add_label(lv_align_t place, int32_t y)
{
    lv_obj_t *label = lv_label_create(lv_screen_active());
    lv_obj_align(label, place, 0, y);
    return label;
}

static lv_obj_t *add_button(const char *text, int32_t x)
{
    lv_obj_t *button = lv_button_create(lv_screen_active());
    lv_obj_align(button, LV_ALIGN_BOTTOM_MID, x, -20);
    lv_obj_add_event_cb(button, change_target, LV_EVENT_CLICKED, NULL);
    lv_label_set_text(lv_label_create(button), text);
    return button;
}

void screen_create(void)
{
    objects.clock = add_label(LV_ALIGN_TOP_MID, 12);
    objects.reading = add_label(LV_ALIGN_CENTER, -30);
    objects.target = add_label(LV_ALIGN_CENTER, 10);
    objects.forecast = add_label(LV_ALIGN_TOP_MID, 40);
    objects.cooler = add_button("Cooler", -60);
    objects.warmer = add_button("Warmer", 60);
    screen_show_unit();
    show_time(lv_timer_create(show_time, 1000, NULL));
}

void screen_show_reading(bool valid, float celsius)
{
    inside = (measure_t){valid, celsius};
    lv_label_set_text(objects.reading, "No sensor");
    if (valid) show(objects.reading, "", 1, celsius);
}

void screen_show_forecast(bool valid, float celsius)
{
    tonight = (measure_t){valid, celsius};
    lv_label_set_text(objects.forecast, "No forecast");
    if (valid) show(objects.forecast, "Tonight ", 0, celsius);
}

void screen_show_unit(void)
{
    show_target();
    screen_show_reading(inside.is_valid, inside.celsius);
    screen_show_forecast(tonight.is_valid, tonight.celsius);
}
