/* Where a path leads, and the sandbox's current folder. */
#include "lvs_routes.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* NULL while it is the project's. */
static char *current;

static const char *current_folder(void)
{
    return current ? current : lvs_box_project_folder();
}

/* False if it is too long. */
static bool join(const char *folder, const char *path, lvs_route *route)
{
    size_t length = strlen(folder);
    const char *slash = !path[0] || path[0] == '/' || (length && folder[length - 1] == '/') ? "" : "/";
    return (size_t)snprintf(route->path, sizeof route->path, "%s%s%s", folder, slash, path) <
           sizeof route->path;
}

bool lvs_simulates_at(int folder, const char *path, lvs_route *route)
{
    const char *start = NULL;
    if (!path) return false;
    if (path[0] == '/') {
        if (!lvs_is_simulated_path(path)) return false;
        start = "";
    } else if (lvs_file_of(folder)) {
        start = lvs_file_path(lvs_file_of(folder));
    } else if (!lvs_is_sandboxed()) {
        return false;
    } else if (folder == AT_FDCWD) {
        start = current_folder();
    }
    if (!start || !path[0] || !join(start, path, route)) route->path[0] = 0;
    return true;
}

bool lvs_simulates(const char *path, lvs_route *route)
{
    return lvs_simulates_at(AT_FDCWD, path, route);
}

bool lvs_simulates_change(int folder, const char *path, lvs_route *route)
{
    if (lvs_simulates_at(folder, path, route)) return true;
    route->path[0] = 0;
    return lvs_is_sandboxed();
}

const char *lvs_real_path_to_open(const char *path, lvs_route *route)
{
    const char *folder = lvs_outside_folder();
    if (!folder[0] || !path[0] || path[0] == '/') return path;
    return join(folder, path, route) ? route->path : path;
}

void lvs_passes_on(const char *call)
{
    lvs_outside_acts("calls", call);
}

/* ---- The current folder ---- */

static int enter(const char *path)
{
    lvs_file_facts facts;
    lvs_buffer real = {0};
    /* A board has no current folder, and without the sandbox relative paths are the computer's. */
    int error = lvs_is_sandboxed() ? lvs_file_facts_at(path, true, &facts) : ENOSYS;
    if (!error) error = S_ISDIR(facts.mode) ? lvs_real_path(path, &real) : ENOTDIR;
    if (error) return lvs_error(error);
    lvs_device_free(current);
    current = lvs_device_text(lvs_buffer_text(&real));
    lvs_buffer_free(&real);
    return 0;
}

LVS_API int chdir(const char *path)
{
    lvs_route route;
    if (lvs_simulates_change(AT_FDCWD, path, &route)) return enter(route.path);
    lvs_passes_on("chdir");
    return LVS_LIBC(chdir)(path);
}

LVS_API int fchdir(int file)
{
    if (lvs_file_of(file)) return enter(lvs_file_path(lvs_file_of(file)));
    return lvs_is_sandboxed() ? lvs_error(ENOTDIR) : LVS_LIBC(fchdir)(file);
}

LVS_API char *getcwd(char *into, size_t capacity)
{
    if (!lvs_is_sandboxed()) return LVS_LIBC(getcwd)(into, capacity);
    const char *folder = current_folder()[0] ? current_folder() : "/";
    size_t size = strlen(folder) + 1;
    if (size > capacity && (into || capacity)) {
        errno = capacity ? ERANGE : EINVAL;
        return NULL;
    }
    if (!into) into = malloc(LVS_MAX(size, capacity));
    return into ? memcpy(into, folder, size) : NULL;
}

LVS_API char *get_current_dir_name(void)
{
    return lvs_is_sandboxed() ? getcwd(NULL, 0) : LVS_LIBC(get_current_dir_name)();
}
