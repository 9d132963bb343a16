/* The calls that set a file's mode, owner or time. Simulated files all belong to root. */
#include "lvs_routes.h"

#include "../../world/calendar/lvs_calendar.h"

#include <sys/time.h>
#include <unistd.h>
#include <utime.h>

enum { MICROSECONDS = 1000000 };

/* In the sandbox the computer's descriptors are devices and pipes, which must stay as they are. */
static bool is_passed_on(int file)
{
    return !lvs_descriptor_of(file) && !lvs_is_sandboxed();
}

/* ---- Modes ---- */

LVS_API int chmod(const char *path, mode_t mode)
{
    LVS_PASS_ON_UNLESS_SIMULATED(AT_FDCWD, path, chmod, path, mode);
    return lvs_result(lvs_file_set_mode(route.path, mode));
}

LVS_API int fchmodat(int folder, const char *path, mode_t mode, int flags)
{
    LVS_PASS_ON_UNLESS_SIMULATED(folder, path, fchmodat, folder, path, mode, flags);
    return lvs_result(lvs_file_set_mode(route.path, mode));
}

LVS_API int fchmod(int file, mode_t mode)
{
    if (is_passed_on(file)) return LVS_LIBC(fchmod)(file, mode);
    /* It may have been removed since. */
    if (lvs_file_of(file)) lvs_file_set_mode(lvs_file_path(lvs_file_of(file)), mode);
    return 0;
}

/* ---- Owners ---- */

static int set_owner(int folder, const char *path, uid_t user, gid_t group, int flags)
{
    lvs_file_facts facts;
    LVS_PASS_ON_UNLESS_SIMULATED(folder, path, fchownat, folder, path, user, group, flags);
    return lvs_result(lvs_file_facts_at(route.path, !(flags & AT_SYMLINK_NOFOLLOW), &facts));
}

LVS_API int chown(const char *path, uid_t user, gid_t group)
{
    return set_owner(AT_FDCWD, path, user, group, 0);
}

LVS_API int lchown(const char *path, uid_t user, gid_t group)
{
    return set_owner(AT_FDCWD, path, user, group, AT_SYMLINK_NOFOLLOW);
}

LVS_API int fchownat(int folder, const char *path, uid_t user, gid_t group, int flags)
{
    return set_owner(folder, path, user, group, flags);
}

LVS_API int fchown(int file, uid_t user, gid_t group)
{
    return is_passed_on(file) ? LVS_LIBC(fchown)(file, user, group) : 0;
}

/* ---- Times. Only that of the last change is kept. ---- */

static int set_time(const char *path, const struct timespec times[2])
{
    if (times && times[1].tv_nsec == UTIME_OMIT) return 0;
    bool is_now = !times || times[1].tv_nsec == UTIME_NOW;
    int64_t time = is_now ? lvs_calendar_now() : times[1].tv_sec * MICROSECONDS + times[1].tv_nsec / 1000;
    return lvs_result(lvs_file_set_time(path, time));
}

LVS_API int utimensat(int folder, const char *path, const struct timespec times[2], int flags)
{
    LVS_PASS_ON_UNLESS_SIMULATED(folder, path, utimensat, folder, path, times, flags);
    return set_time(route.path, times);
}

LVS_API int futimens(int file, const struct timespec times[2])
{
    if (is_passed_on(file)) return LVS_LIBC(futimens)(file, times);
    return lvs_file_of(file) ? set_time(lvs_file_path(lvs_file_of(file)), times) : 0;
}

LVS_API int utime(const char *path, const struct utimbuf *times)
{
    LVS_PASS_ON_UNLESS_SIMULATED(AT_FDCWD, path, utime, path, times);
    return lvs_result(
        lvs_file_set_time(route.path, times ? times->modtime * MICROSECONDS : lvs_calendar_now()));
}

LVS_API int utimes(const char *path, const struct timeval times[2])
{
    LVS_PASS_ON_UNLESS_SIMULATED(AT_FDCWD, path, utimes, path, times);
    int64_t time = times ? times[1].tv_sec * MICROSECONDS + (long)times[1].tv_usec : lvs_calendar_now();
    return lvs_result(lvs_file_set_time(route.path, time));
}
