/* /dev/watchdog. */
#include "lvs_device_files.h"

#include "lvs_posix.h"

#include <linux/watchdog.h>
#include <string.h>

/* That of most drivers, and of softdog. */
static int timeout_s = 60;
static bool is_open, may_stop;

static bool never(void)
{
    return false;
}

static void start(void)
{
    lvs_watchdog_set_up((lvs_watchdog_setup){.timeout = (lvs_time)timeout_s * LVS_SECOND,
                                             .starves_idle = never,
                                             .name = "the watchdog",
                                             .report_call = "WDIOC_KEEPALIVE"});
    lvs_watchdog_add(&is_open, "/dev/watchdog");
}

static ssize_t read_nothing(lvs_descriptor *descriptor, void *buffer, size_t size)
{
    (void)descriptor;
    (void)buffer;
    (void)size;
    return lvs_error(EINVAL);
}

static ssize_t write_bytes(lvs_descriptor *descriptor, const void *bytes, size_t size)
{
    (void)descriptor;
    if (!size) return 0;
    /* Only after this letter does closing the file stop the watchdog. */
    may_stop = memchr(bytes, 'V', size) != NULL;
    lvs_watchdog_report(&is_open);
    return (ssize_t)size;
}

static int control(lvs_descriptor *descriptor, unsigned long request, void *argument)
{
    int *number = argument;
    (void)descriptor;
    if (request == WDIOC_KEEPALIVE) {
        lvs_watchdog_report(&is_open);
    } else if (request == WDIOC_GETTIMEOUT) {
        *number = timeout_s;
    } else if (request == WDIOC_SETTIMEOUT) {
        if (*number < 1) return lvs_error(EINVAL);
        timeout_s = *number;
        if (lvs_watchdog_has(&is_open)) start();
    } else if (request == WDIOC_SETOPTIONS) {
        if (*number & WDIOS_DISABLECARD) lvs_watchdog_remove(&is_open);
        if (*number & WDIOS_ENABLECARD) start();
    } else {
        return lvs_error(ENOTTY);
    }
    return 0;
}

static int close_file(lvs_descriptor *descriptor)
{
    (void)descriptor;
    (may_stop ? lvs_watchdog_remove : lvs_watchdog_report)(&is_open);
    is_open = may_stop = false;
    return 0;
}

int lvs_open_watchdog_file(int flags)
{
    static const lvs_descriptor_kind kind = {read_nothing, write_bytes, NULL, control, close_file};
    if (is_open) return lvs_error(EBUSY);
    int file = lvs_descriptor_open(&kind, NULL, flags);
    is_open = file >= 0;
    if (is_open) start();
    return file;
}
