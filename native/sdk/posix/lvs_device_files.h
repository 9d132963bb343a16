/* The files of /dev that lead to the simulated world's serial ports, I2C buses, SPI chips, pins and watchdog.
 */
#ifndef LVS_DEVICE_FILES_H
#define LVS_DEVICE_FILES_H

#include "lvs_descriptors.h"

/* False if `path` is no such file. Otherwise `file` gets its number, or -1 with errno. Without the sandbox,
 * only what a test has set up is such a file, and the watchdog, since the real one would restart the
 * computer. */
bool lvs_open_device(const char *path, int flags, int *file);

/* ---- Each kind of them, which returns the number or -1 ---- */

int lvs_open_terminal(const char *path, int flags);
int lvs_open_i2c_file(int flags);
int lvs_open_spi_file(const char *path, int flags);
int lvs_open_gpio_file(int flags);
int lvs_open_watchdog_file(int flags);

#endif
