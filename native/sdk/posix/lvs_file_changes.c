/* The calls that make, remove or rename what a path names. */
#include "lvs_routes.h"

#include <sys/syscall.h>
#include <unistd.h>

/* ---- Removing ---- */

LVS_API int unlink(const char *path)
{
    LVS_PASS_ON_UNLESS_SIMULATED(AT_FDCWD, path, unlink, path);
    return lvs_result(lvs_file_remove(route.path));
}

LVS_API int rmdir(const char *path)
{
    LVS_PASS_ON_UNLESS_SIMULATED(AT_FDCWD, path, rmdir, path);
    return lvs_result(lvs_folder_remove(route.path));
}

LVS_API int unlinkat(int folder, const char *path, int flags)
{
    LVS_PASS_ON_UNLESS_SIMULATED(folder, path, unlinkat, folder, path, flags);
    return lvs_result(flags & AT_REMOVEDIR ? lvs_folder_remove(route.path) : lvs_file_remove(route.path));
}

LVS_API int remove(const char *path)
{
    LVS_PASS_ON_UNLESS_SIMULATED(AT_FDCWD, path, remove, path);
    int error = lvs_file_remove(route.path);
    /* newlib's only unlinks. */
    bool tries_folder = error == EISDIR && lvs_kind_of_path(route.path) == LVS_LINUX_FILES;
    return lvs_result(tries_folder ? lvs_folder_remove(route.path) : error);
}

/* ---- Making ---- */

LVS_API int mkdir(const char *path, mode_t mode)
{
    LVS_PASS_ON_UNLESS_SIMULATED(AT_FDCWD, path, mkdir, path, mode);
    return lvs_result(lvs_folder_make(route.path, lvs_masked(mode)));
}

LVS_API int mkdirat(int folder, const char *path, mode_t mode)
{
    LVS_PASS_ON_UNLESS_SIMULATED(folder, path, mkdirat, folder, path, mode);
    return lvs_result(lvs_folder_make(route.path, lvs_masked(mode)));
}

LVS_API int symlink(const char *target, const char *path)
{
    LVS_PASS_ON_UNLESS_SIMULATED(AT_FDCWD, path, symlink, target, path);
    return lvs_result(lvs_link_make(route.path, target));
}

LVS_API int symlinkat(const char *target, int folder, const char *path)
{
    LVS_PASS_ON_UNLESS_SIMULATED(folder, path, symlinkat, target, folder, path);
    return lvs_result(lvs_link_make(route.path, target));
}

/* ---- Two paths ---- */

/* How many of the two are simulated. */
static int route_both(int from_folder, const char *from, int to_folder, const char *to, lvs_route routes[2])
{
    return lvs_simulates_change(from_folder, from, &routes[0]) +
           lvs_simulates_change(to_folder, to, &routes[1]);
}

static int rename_at(int from_folder, const char *from, int to_folder, const char *to, unsigned flags)
{
    lvs_route routes[2];
    lvs_file_facts facts;
    int simulated = route_both(from_folder, from, to_folder, to, routes);
    if (!simulated) {
        lvs_passes_on("rename");
        return (int)LVS_LIBC(syscall)(SYS_renameat2, from_folder, from, to_folder, to, flags);
    }
    if (simulated == 1) return lvs_error(EXDEV);
    if (flags & ~(unsigned)RENAME_NOREPLACE) return lvs_error(EINVAL);
    if (flags && !lvs_file_facts_at(routes[1].path, false, &facts)) return lvs_error(EEXIST);
    return lvs_result(lvs_file_rename(routes[0].path, routes[1].path));
}

LVS_API int rename(const char *from, const char *to)
{
    return rename_at(AT_FDCWD, from, AT_FDCWD, to, 0);
}

LVS_API int renameat(int from_folder, const char *from, int to_folder, const char *to)
{
    return rename_at(from_folder, from, to_folder, to, 0);
}

LVS_API int renameat2(int from_folder, const char *from, int to_folder, const char *to, unsigned flags)
{
    return rename_at(from_folder, from, to_folder, to, flags);
}

/* No volume has hard links. EPERM is how Linux says so. */
static int link_at(int from_folder, const char *from, int to_folder, const char *to, int flags)
{
    lvs_route routes[2];
    if (route_both(from_folder, from, to_folder, to, routes))
        return lvs_error(lvs_kind_of_path(routes[0].path) == LVS_LINUX_FILES ? EPERM : ENOTSUP);
    lvs_passes_on("link");
    return LVS_LIBC(linkat)(from_folder, from, to_folder, to, flags);
}

LVS_API int link(const char *from, const char *to)
{
    return link_at(AT_FDCWD, from, AT_FDCWD, to, 0);
}

LVS_API int linkat(int from_folder, const char *from, int to_folder, const char *to, int flags)
{
    return link_at(from_folder, from, to_folder, to, flags);
}
