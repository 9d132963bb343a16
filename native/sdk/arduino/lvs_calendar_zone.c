/* The ESP32 core's calendar. Only the zone is set: the time is the test's. */
#include "../posix/lvs_posix.h"

#include <Arduino.h>

#ifdef LVS_LAYER_ESP_IDF

#include "../esp-idf/lvs_esp_sntp.h"

enum { MINUTE = 60, HOUR = 3600, OFFSET_SIZE = 32 };

LVS_API bool getLocalTime(struct tm *parts, uint32_t ms)
{
    /* A calendar before 2017 counts as not yet set. */
    const int first_year = 2017 - 1900;
    for (lvs_time deadline = lvs_after(ms * LVS_MS); lvs_now() <= deadline; delay(10)) {
        time_t now = time(NULL);
        if (localtime_r(&now, parts) && parts->tm_year >= first_year) return true;
    }
    return false;
}

LVS_API void configTzTime(const char *zone, const char *server, const char *second, const char *third)
{
    (void)server;
    (void)second;
    (void)third;
    setenv("TZ", zone, 1);
    lvs_sntp_start();
}

/* A zone counts westwards. */
static void write_offset(char *text, long east)
{
    int west = (int)-east;
    (void)snprintf(text, OFFSET_SIZE, "%d:%02d:%02d", west / HOUR, abs(west % HOUR / MINUTE),
                   abs(west % MINUTE));
}

/* Summer is that of the United States, which a board's C library assumes for a zone without rules. */
LVS_API void configTime(long offset, int summer_offset, const char *server, const char *second,
                        const char *third)
{
    char winter[OFFSET_SIZE], summer[OFFSET_SIZE], zone[3 * OFFSET_SIZE];
    write_offset(winter, offset);
    write_offset(summer, offset + summer_offset);
    (void)snprintf(zone, sizeof zone, "UTC%sDST%s,M3.2.0,M11.1.0", winter, summer);
    configTzTime(zone, server, second, third);
}

#endif
