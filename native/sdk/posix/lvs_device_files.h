/* The files of /dev that lead to the simulated world's serial ports, I2C buses and SPI chips. */
#ifndef LVS_DEVICE_FILES_H
#define LVS_DEVICE_FILES_H

#include "lvs_descriptors.h"

/* False if `path` is no such file. Otherwise `file` gets its number, or -1 with errno. */
bool lvs_open_device(const char *path, int flags, int *file);

#endif
