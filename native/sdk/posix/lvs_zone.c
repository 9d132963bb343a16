/* The app's own time zone. It is UTC until the app sets TZ, whatever the computer's is. */
#include "lvs_posix.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { NAME_SIZE = sizeof "TZ=" - 1 };

static char variable[256] = "TZ=UTC0";
static bool is_set;

/* The C library reads the zone from the environment, so for one call it is shown another. The lock of stdin
 * is one that all apps in a process share. */
static char **enter_zone(void)
{
    static char *only_zone[] = {variable, NULL};
    flockfile(stdin);
    char **outer = environ;
    environ = only_zone;
    LVS_LIBC(tzset)();
    return outer;
}

static void leave_zone(char **outer)
{
    environ = outer;
    funlockfile(stdin);
}

static int set_zone(const char *zone)
{
    if (zone && strlen(zone) >= sizeof variable - NAME_SIZE) return lvs_error(ENOMEM);
    is_set = zone != NULL;
    (void)snprintf(variable, sizeof variable, "TZ=%s", zone ? zone : "UTC0");
    return 0;
}

LVS_API char *getenv(const char *name)
{
    if (strcmp(name, "TZ") != 0) return LVS_LIBC(getenv)(name);
    return is_set ? variable + NAME_SIZE : NULL;
}

LVS_API int setenv(const char *name, const char *value, int overwrite)
{
    if (strcmp(name, "TZ") != 0) return LVS_LIBC(setenv)(name, value, overwrite);
    return overwrite || !is_set ? set_zone(value) : 0;
}

LVS_API int unsetenv(const char *name)
{
    return strcmp(name, "TZ") != 0 ? LVS_LIBC(unsetenv)(name) : set_zone(NULL);
}

LVS_API int putenv(char *setting)
{
    if (!strcmp(setting, "TZ")) return set_zone(NULL);
    return strncmp(setting, "TZ=", NAME_SIZE) != 0 ? LVS_LIBC(putenv)(setting)
                                                   : set_zone(setting + NAME_SIZE);
}

LVS_API void tzset(void)
{
    leave_zone(enter_zone());
}

LVS_API struct tm *localtime_r(const time_t *time, struct tm *parts)
{
    char **outer = enter_zone();
    parts = LVS_LIBC(localtime_r)(time, parts);
    leave_zone(outer);
    return parts;
}

LVS_API struct tm *localtime(const time_t *time)
{
    static struct tm parts;
    return localtime_r(time, &parts);
}

LVS_API time_t mktime(struct tm *parts)
{
    char **outer = enter_zone();
    time_t time = LVS_LIBC(mktime)(parts);
    leave_zone(outer);
    return time;
}

/* In 32 bits the headers make it the same symbol. */
#ifndef __i386__
LVS_ALSO_NAMED(mktime, timelocal);
#endif

/* These two need the zone for %s. */
LVS_API size_t strftime(char *text, size_t size, const char *format, const struct tm *parts)
{
    char **outer = enter_zone();
    size_t length = LVS_LIBC(strftime)(text, size, format, parts);
    leave_zone(outer);
    return length;
}

LVS_API char *strptime(const char *text, const char *format, struct tm *parts)
{
    char **outer = enter_zone();
    char *rest = LVS_LIBC(strptime)(text, format, parts);
    leave_zone(outer);
    return rest;
}

LVS_API char *ctime_r(const time_t *time, char *text)
{
    struct tm parts;
    return localtime_r(time, &parts) ? asctime_r(&parts, text) : NULL;
}

LVS_API char *ctime(const time_t *time)
{
    static char text[64];
    return ctime_r(time, text);
}
