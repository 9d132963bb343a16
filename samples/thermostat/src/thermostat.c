/* The thermostat's state, and what it offers to tests. */
#include "thermostat.h"

#include <stdlib.h>

thermostat_state thermostat;

/* Stands in for the sensor's driver: a reading in degrees, such as "18.5". */
static bool fake_sensor(const char *argument)
{
    char *end;
    double degrees = strtod(argument, &end);
    if (end == argument || *end || !(degrees >= 0 && degrees <= 60)) return false;
    lv_subject_set_int(&thermostat.room_tenths, (int32_t)(degrees * 10 + 0.5));
    return true;
}

void thermostat_restore_defaults(void)
{
    lv_subject_set_int(&thermostat.target, 21);
    lv_subject_set_int(&thermostat.mode, MODE_HEAT);
    lv_subject_set_int(&thermostat.eco, 0);
    lv_subject_set_int(&thermostat.locked, 0);
    lv_subject_copy_string(&thermostat.room_name, "Living room");
}

/* LVGL's default of 64 KB is not enough for three screens with 64-bit pointers. */
static void ensure_memory(void)
{
#if LVGL_FROM(9, 0) && LV_USE_STDLIB_MALLOC == LV_STDLIB_BUILTIN && LV_MEM_SIZE < 192 * 1024
    /* A pool cannot be larger than LVGL's first. */
    static uint64_t pools[4][LV_MEM_SIZE / 8 - 64];
    for (int i = 0; i < 4; i++) lv_mem_add_pool(pools[i], sizeof pools[i]);
#endif
}

void thermostat_create(void)
{
    static char room_name[32];
    ensure_memory();
    lv_subject_init_int(&thermostat.target, 0);
    lv_subject_init_int(&thermostat.room_tenths, 215);
    lv_subject_init_int(&thermostat.mode, 0);
    lv_subject_init_int(&thermostat.eco, 0);
    lv_subject_init_int(&thermostat.locked, 0);
    lv_subject_init_string(&thermostat.room_name, room_name, NULL, sizeof room_name, "");
    thermostat_restore_defaults();

    kit_set_theme();
    thermostat.home = home_create();
    thermostat.settings = settings_create();
    thermostat.schedule = schedule_create();
    lv_screen_load(thermostat.home);

    lvvsim_action("sensor", fake_sensor);
    lvvsim_subject("target", &thermostat.target);
    lvvsim_subject("room_name", &thermostat.room_name);
}
