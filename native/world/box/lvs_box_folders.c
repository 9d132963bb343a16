/* The sandbox hides most of the computer, so that a test does not depend on whose it is. */
#include "lvs_box.h"

#include "../outside/lvs_outside.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Fonts, time zones, certificates, and what a program reads about itself. */
static const char *const readable[] = {"/usr/share", "/usr/local/share", "/etc/fonts", "/etc/ssl/certs",
                                       "/proc"};
/* A program for Linux counts on these. */
static const char *const empty[] = {"/dev/shm", "/home",    "/media",   "/mnt",    "/opt",
                                    "/root",    "/run",     "/sys",     "/tmp",    "/var/cache",
                                    "/var/lib", "/var/log", "/var/run", "/var/tmp"};
static const char *const passed[] = {"/dev/null",    "/dev/zero",   "/dev/full",  "/dev/random",
                                     "/dev/urandom", "/dev/stdout", "/dev/stderr"};

const char *lvs_box_project_folder(void)
{
    static char folder[PATH_MAX];
    static bool is_known;
    if (is_known) return folder;
    is_known = true;
    const char *given = lvs_outside_folder()[0] ? lvs_outside_folder() : ".";
    if (!LVS_LIBC(realpath)(given, folder) || !folder[1]) folder[0] = 0;
    return folder;
}

const char *lvs_box_folder(size_t index)
{
    if (index == 0) return lvs_box_project_folder();
    if (index <= LVS_COUNT(readable)) return readable[index - 1];
    index -= LVS_COUNT(readable) + 1;
    if (index < LVS_COUNT(empty)) return empty[index];
    const char *home = index == LVS_COUNT(empty) ? LVS_LIBC(getenv)("HOME") : NULL;
    return home && home[0] == '/' ? home : NULL;
}

static bool is_within(const char *path, const char *folder)
{
    size_t length = strlen(folder);
    return !strncmp(path, folder, length) && (!path[length] || path[length] == '/');
}

lvs_path_sight lvs_box_sight(const char *path)
{
    if (!lvs_is_sandboxed()) return LVS_PATH_READABLE;
    lvs_path_sight sight = LVS_PATH_HIDDEN;
    for (size_t i = 0; lvs_box_folder(i); i++) {
        const char *folder = lvs_box_folder(i);
        if (i <= LVS_COUNT(readable) && path[0] && is_within(path, folder)) return LVS_PATH_READABLE;
        if (is_within(folder, path)) sight = LVS_PATH_EMPTY;
    }
    return sight;
}

bool lvs_box_passes(const char *path)
{
    for (size_t i = 0; i < LVS_COUNT(passed); i++) {
        if (!strcmp(path, passed[i])) return true;
    }
    return false;
}
