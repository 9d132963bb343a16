#include "lvs_device_files.h"

bool lvs_open_device(const char *path, int flags, int *file)
{
    (void)path, (void)flags;
    *file = -1;
    return false;
}
