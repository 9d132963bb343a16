/* Whether a path of the firmware leads to the simulated files or to the computer's, and what the calls on
 * files share. They call each other by the names here, since the firmware may have its own function of any
 * other. */
#ifndef LVS_ROUTES_H
#define LVS_ROUTES_H

#include "lvs_descriptors.h"

#include "../../world/box/lvs_box.h"
#include "../../world/files/lvs_files.h"
#include "../../world/outside/lvs_outside.h"

#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>

typedef struct {
    char path[LVS_MAX_PATH];
} lvs_route;

/* ---- lvs_routes.c ---- */

/* True if the path is simulated. `route` then has it as an absolute one, or empty if it leads nowhere.
 * `folder` is a descriptor or AT_FDCWD. */
bool lvs_simulates_at(int folder, const char *path, lvs_route *route);
bool lvs_simulates(const char *path, lvs_route *route);
/* For a call that changes something. In the sandbox that is not passed on even for a device such as
 * /dev/null. */
bool lvs_simulates_change(int folder, const char *path, lvs_route *route);
/* For opening the computer's file: a relative path starts at the project, also where the app shares its
 * process and so its current folder. */
const char *lvs_real_path_to_open(const char *path, lvs_route *route);
/* Notes that a call is passed on which a copy of the started app could not repeat. */
void lvs_passes_on(const char *call);

/* Returns from the caller with the computer's own call, unless the path is simulated. `route` then has it. */
#define LVS_PASS_ON_UNLESS_SIMULATED(folder, path, call, ...)                                                \
    lvs_route route;                                                                                         \
    if (!lvs_simulates_change(folder, path, &route)) {                                                       \
        lvs_passes_on(#call);                                                                                \
        return LVS_LIBC(call)(__VA_ARGS__);                                                                  \
    }                                                                                                        \
    (void)0

/* With the usual umask, whatever the computer's is. */
static inline mode_t lvs_masked(mode_t mode)
{
    return mode & ~(mode_t)(S_IWGRP | S_IWOTH);
}

/* 0, or -1 with that errno. */
static inline int lvs_result(int error)
{
    return error ? lvs_error(error) : 0;
}

/* The same for a result that is negative if it is an errno. */
static inline ssize_t lvs_count_or_error(int64_t result)
{
    return result < 0 ? lvs_error((int)-result) : result;
}

/* ---- lvs_files.c ---- */

/* The same as openat. */
int lvs_open_at(int folder, const char *path, int flags, mode_t mode);
/* False if the path is the computer's. Otherwise `file` gets the result of openat. */
bool lvs_open_in_world(int folder, const char *path, int flags, mode_t mode, int *file);
/* Tells lvs_outside.h of the computer's file. */
void lvs_note_opening(const char *path, int flags);
/* NULL unless the number is that of a simulated file or folder. */
lvs_file *lvs_file_of(int file);

/* ---- lvs_file_places.c ---- */

/* The same as pread and pwrite. */
ssize_t lvs_read_at(lvs_file *file, void *buffer, size_t size, off_t offset);
ssize_t lvs_write_at(lvs_file *file, const void *bytes, size_t size, off_t offset);

/* ---- lvs_file_status.c ---- */

/* The same as fstatat. */
int lvs_status_at(int folder, const char *path, struct stat *status, int flags);

/* ---- lvs_streams.c ---- */

/* The same as fdopen. */
FILE *lvs_stream_on(int file, const char *mode);

#endif
