/* Relative paths start at the project, also where the app shares its process and so its current folder. */
#include "lvs_posix.h"

#include "../../world/outside/lvs_outside.h"

#include <dirent.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>

typedef struct {
    char text[PATH_MAX];
} path_buffer;

static const char *in_project(const char *path, path_buffer *buffer)
{
    const char *folder = lvs_outside_folder();
    if (!folder[0] || !path[0] || path[0] == '/') return path;
    size_t size = (size_t)snprintf(buffer->text, sizeof buffer->text, "%s/%s", folder, path);
    return size < sizeof buffer->text ? buffer->text : path;
}

static void note(const char *path, bool writes)
{
    if (writes) {
        lvs_outside_acts("writes", path);
    } else {
        lvs_outside_reads(path);
    }
}

LVS_API FILE *fopen(const char *path, const char *mode)
{
    path_buffer buffer;
    note(in_project(path, &buffer), mode[0] != 'r' || strchr(mode, '+'));
    return LVS_LIBC(fopen)(in_project(path, &buffer), mode);
}

LVS_API int open(const char *path, int flags, ...)
{
    path_buffer buffer;
    va_list arguments;
    va_start(arguments, flags);
    bool creates = (flags & O_CREAT) || (flags & O_TMPFILE) == O_TMPFILE;
    mode_t mode = creates ? va_arg(arguments, mode_t) : 0;
    va_end(arguments);
    note(in_project(path, &buffer), creates || (flags & O_ACCMODE) != O_RDONLY);
    return LVS_LIBC(open)(in_project(path, &buffer), flags, mode);
}

LVS_API DIR *opendir(const char *path)
{
    path_buffer buffer;
    note(in_project(path, &buffer), false);
    return LVS_LIBC(opendir)(in_project(path, &buffer));
}

LVS_API FILE *fopen64(const char *path, const char *mode) __attribute__((alias("fopen")));
LVS_API int open64(const char *path, int flags, ...) __attribute__((alias("open")));

/* What _FORTIFY_SOURCE makes of an open whose flags are no constant. */
LVS_API int __open_2(const char *path, int flags)
{
    return open(path, flags);
}

LVS_API int __open64_2(const char *path, int flags) __attribute__((alias("__open_2")));
