/* Files with names of the C library's choosing, and shared memory, which is a file too. Simulated ones are
 * numbered, so that every run gives the same names. */
#include "lvs_routes.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#define BLANKS "XXXXXX"

/* NULL with errno unless they stand before an ending of that length. */
static char *blanks_in(char *pattern, int ending)
{
    size_t length = strlen(pattern), tail = (size_t)ending + strlen(BLANKS);
    if (ending >= 0 && length >= tail && !strncmp(pattern + length - tail, BLANKS, strlen(BLANKS)))
        return pattern + length - tail;
    errno = EINVAL;
    return NULL;
}

static void fill_in(char *blanks)
{
    static unsigned count;
    unsigned rest = ++count;
    for (size_t i = strlen(BLANKS); i--; rest /= 10) blanks[i] = (char)('0' + rest % 10);
}

static int make_file(char *pattern, int ending, int flags)
{
    LVS_PASS_ON_UNLESS_SIMULATED(AT_FDCWD, pattern, mkostemps, pattern, ending, flags);
    char *blanks = blanks_in(pattern, ending);
    if (!blanks) return -1;
    int file;
    do {
        fill_in(blanks);
        file = lvs_open_at(AT_FDCWD, pattern, (flags & ~O_ACCMODE) | O_RDWR | O_CREAT | O_EXCL,
                           S_IRUSR | S_IWUSR);
    } while (file < 0 && errno == EEXIST);
    return file;
}

LVS_API int mkstemp(char *pattern)
{
    return make_file(pattern, 0, 0);
}

LVS_API int mkstemps(char *pattern, int ending)
{
    return make_file(pattern, ending, 0);
}

LVS_API int mkostemp(char *pattern, int flags)
{
    return make_file(pattern, 0, flags);
}

LVS_API int mkostemps(char *pattern, int ending, int flags)
{
    return make_file(pattern, ending, flags);
}

LVS_API char *mkdtemp(char *pattern)
{
    LVS_PASS_ON_UNLESS_SIMULATED(AT_FDCWD, pattern, mkdtemp, pattern);
    char *blanks = blanks_in(pattern, 0);
    if (!blanks) return NULL;
    int error;
    do {
        fill_in(blanks);
        lvs_simulates(pattern, &route);
        error = lvs_folder_make(route.path, S_IRWXU);
    } while (error == EEXIST);
    return lvs_result(error) ? NULL : pattern;
}

LVS_API FILE *tmpfile(void)
{
    if (!lvs_is_sandboxed()) return LVS_LIBC(tmpfile)();
    char path[] = "/tmp/tmpf" BLANKS;
    int file = make_file(path, 0, 0);
    if (file < 0) return NULL;
    lvs_file_remove(path);
    return lvs_stream_on(file, "w+");
}

LVS_ALIKE_WHEN_LARGE(mkstemp, mkstemp64);
LVS_ALIKE_WHEN_LARGE(mkstemps, mkstemps64);
LVS_ALIKE_WHEN_LARGE(mkostemp, mkostemp64);
LVS_ALIKE_WHEN_LARGE(mkostemps, mkostemps64);
LVS_ALIKE_WHEN_LARGE(tmpfile, tmpfile64);

/* ---- Shared memory ---- */

static const char *path_of(const char *name, lvs_route *route)
{
    (void)snprintf(route->path, sizeof route->path, "/dev/shm/%s", name + strspn(name, "/"));
    return route->path;
}

LVS_API int shm_open(const char *name, int flags, mode_t mode)
{
    lvs_route route;
    if (lvs_is_sandboxed()) return lvs_open_at(AT_FDCWD, path_of(name, &route), flags, mode);
    lvs_passes_on("shm_open");
    return LVS_LIBC(shm_open)(name, flags, mode);
}

LVS_API int shm_unlink(const char *name)
{
    lvs_route route;
    return lvs_is_sandboxed() ? lvs_result(lvs_file_remove(path_of(name, &route)))
                              : LVS_LIBC(shm_unlink)(name);
}
