/* For builds without ESP-IDF's own headers: what its users take from the virtual file system's. */
#ifndef LVS_ESP_VFS_H
#define LVS_ESP_VFS_H

#include <dirent.h>
#include <esp_err.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <utime.h>

#define ESP_VFS_PATH_MAX 15

#endif
