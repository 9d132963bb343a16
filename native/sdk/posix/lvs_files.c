/* Opening files, and what the descriptor of a simulated one does. */
#include "lvs_routes.h"

#include "../../world/devices/lvs_devices.h"
#include "lvs_device_files.h"

#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

static ssize_t read_file(lvs_descriptor *own, void *buffer, size_t size)
{
    return lvs_count_or_error(lvs_file_read(own->object, buffer, size));
}

static ssize_t write_file(lvs_descriptor *own, const void *bytes, size_t size)
{
    return lvs_count_or_error(lvs_file_write(own->object, bytes, size, own->flags & O_APPEND));
}

static int control_file(lvs_descriptor *own, unsigned long request, void *argument)
{
    lvs_file_facts facts;
    int error = request == FIONREAD ? lvs_file_facts_of(own->object, &facts) : ENOTTY;
    if (!error) *(int *)argument = (int)((int64_t)facts.size - lvs_file_seek(own->object, 0, SEEK_CUR));
    return lvs_result(error);
}

static int close_file(lvs_descriptor *own)
{
    return lvs_result(lvs_file_close(own->object));
}

static const lvs_descriptor_kind of_files = {
    .read = read_file, .write = write_file, .control = control_file, .close = close_file};

lvs_file *lvs_file_of(int file)
{
    return lvs_descriptor_object(file, &of_files);
}

/* ---- Opening ---- */

static void note_missing(const char *path)
{
    lvs_buffer request = {0};
    lvs_buffer_print(&request, "opening %s", path);
    lvs_unanswered(lvs_buffer_text(&request), "file(%s).write(...)", path);
    lvs_buffer_free(&request);
}

static int open_simulated(const char *path, int flags, mode_t mode)
{
    lvs_file *opened;
    if ((flags & O_TMPFILE) == O_TMPFILE) return lvs_error(EOPNOTSUPP);
    int error = lvs_file_open(path, flags, lvs_masked(mode), &opened);
    if (error) return lvs_error(error);
    int file = lvs_descriptor_open(&of_files, opened, flags);
    if (file < 0) lvs_file_close(opened);
    return file;
}

static bool has_mode(int flags)
{
    return (flags & O_CREAT) || (flags & O_TMPFILE) == O_TMPFILE;
}

void lvs_note_opening(const char *path, int flags)
{
    /* Every copy of the app finds it the same. */
    if (lvs_is_sandboxed() && !strcmp(path, "/dev/null")) return;
    if (has_mode(flags) || (flags & O_ACCMODE) != O_RDONLY) {
        lvs_outside_acts("writes", path);
    } else {
        lvs_outside_reads(path);
    }
}

static int open_real(int folder, const char *path, int flags, mode_t mode)
{
    lvs_route route;
    if (folder == AT_FDCWD) {
        path = lvs_real_path_to_open(path, &route);
        lvs_note_opening(path, flags);
    } else {
        lvs_passes_on("openat");
    }
    /* Such a device may lead to the log, which is a file. */
    if (lvs_is_sandboxed()) flags = (flags & ~(O_CREAT | O_TRUNC)) | O_APPEND;
    return LVS_LIBC(openat)(folder, path, flags, mode);
}

bool lvs_open_in_world(int folder, const char *path, int flags, mode_t mode, int *file)
{
    lvs_route route;
    if (lvs_box_is_open()) return false;
    if (path[0] == '/' && lvs_open_device(path, flags, file)) return true;
    if (!lvs_simulates_at(folder, path, &route)) return false;
    *file = open_simulated(route.path, flags, mode);
    if (*file < 0 && errno == ENOENT && route.path[0] && !(flags & O_DIRECTORY)) {
        note_missing(folder == AT_FDCWD ? path : route.path);
        errno = ENOENT;
    }
    return true;
}

int lvs_open_at(int folder, const char *path, int flags, mode_t mode)
{
    int file;
    return lvs_open_in_world(folder, path, flags, mode, &file) ? file : open_real(folder, path, flags, mode);
}

LVS_API int open(const char *path, int flags, ...)
{
    va_list arguments;
    va_start(arguments, flags);
    mode_t mode = has_mode(flags) ? va_arg(arguments, mode_t) : 0;
    va_end(arguments);
    return lvs_open_at(AT_FDCWD, path, flags, mode);
}

LVS_API int openat(int folder, const char *path, int flags, ...)
{
    va_list arguments;
    va_start(arguments, flags);
    mode_t mode = has_mode(flags) ? va_arg(arguments, mode_t) : 0;
    va_end(arguments);
    return lvs_open_at(folder, path, flags, mode);
}

LVS_API int creat(const char *path, mode_t mode)
{
    return lvs_open_at(AT_FDCWD, path, O_WRONLY | O_CREAT | O_TRUNC, mode);
}

/* What _FORTIFY_SOURCE makes of an open whose flags are no constant. */
LVS_API int __open_2(const char *path, int flags)
{
    return lvs_open_at(AT_FDCWD, path, flags, 0);
}

LVS_API int __openat_2(int folder, const char *path, int flags)
{
    return lvs_open_at(folder, path, flags, 0);
}

LVS_ALIKE_WHEN_LARGE(open, open64);
LVS_ALIKE_WHEN_LARGE(openat, openat64);
LVS_ALIKE_WHEN_LARGE(creat, creat64);
LVS_ALSO_NAMED(__open_2, __open64_2);
LVS_ALSO_NAMED(__openat_2, __openat64_2);
