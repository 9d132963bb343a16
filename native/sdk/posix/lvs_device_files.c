#include "lvs_device_files.h"

#include "../../world/box/lvs_box.h"
#include "../../world/devices/lvs_devices.h"

#include <ctype.h>
#include <string.h>

static bool starts_with(const char *path, const char *start)
{
    return strncmp(path, start, strlen(start)) == 0;
}

/* A NULL `name` stands for any. */
static bool is_set_up(const char *kind, const char *name)
{
    for (const lvs_device *each = NULL; (each = lvs_device_after(kind, each)) != NULL;) {
        if (each->is_set_up && (!name || strcmp(each->name, name) == 0)) return true;
    }
    return false;
}

/* /dev/tty and /dev/tty1 are consoles, and no serial ports. */
static bool is_serial_port(const char *path)
{
    bool is_named_tty = starts_with(path, "/dev/tty") && isalpha((unsigned char)path[strlen("/dev/tty")]);
    return is_named_tty || starts_with(path, "/dev/serial") || starts_with(path, "/dev/rfcomm");
}

bool lvs_open_device(const char *path, int flags, int *file)
{
    bool takes_all = lvs_is_sandboxed();
    *file = -1;
    /* A test may give a serial port any path, such as that of a link. */
    if ((path[0] == '/' && is_set_up("serial", path)) || (takes_all && is_serial_port(path))) {
        *file = lvs_open_terminal(path, flags);
    } else if (starts_with(path, "/dev/i2c-") && (takes_all || is_set_up("i2c", NULL))) {
        *file = lvs_open_i2c_file(flags);
    } else if (starts_with(path, "/dev/spidev") && (takes_all || is_set_up("spi", path))) {
        *file = lvs_open_spi_file(path, flags);
    } else if (starts_with(path, "/dev/gpiochip") && (takes_all || is_set_up("pin", NULL))) {
        *file = lvs_open_gpio_file(flags);
    } else if (starts_with(path, "/dev/watchdog")) {
        *file = lvs_open_watchdog_file(flags);
    } else {
        return false;
    }
    return true;
}
