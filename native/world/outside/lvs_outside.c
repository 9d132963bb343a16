#include "lvs_outside.h"

#include "../../base/lvs_feature.h"
#include "../../kernel/lvs_tasks.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

enum { MAX_FILES = 4096, MAX_PATH = 512 };

/* All zero for a file that is missing. */
typedef struct {
    int64_t device, inode, size, mode, changed_ns;
} file_state;

static struct {
    char path[MAX_PATH];
    file_state state;
} files[MAX_FILES];
static size_t file_count;

static char obstacle[MAX_PATH + 64];
static bool sealed;
static char folder[1024];

static const lvs_setting settings[] = {{.name = "folder", .text = folder, .capacity = sizeof folder}, {0}};

LVS_FEATURE(outside) = {.settings = settings};

const char *lvs_outside_folder(void)
{
    return folder;
}

static int64_t nanoseconds(struct timespec time)
{
    return (int64_t)time.tv_sec * 1000000000 + time.tv_nsec;
}

/* `is_live`: it may read differently each time, as a device or a file of /proc and /sys does. */
static file_state state_of(const char *path, bool *is_live)
{
    struct stat status;
    int before = errno;
    int failed = lvs_system_status(AT_FDCWD, path, &status, 0);
    errno = before;
    *is_live = false;
    if (failed) return (file_state){0};
    bool is_kernels = !strncmp(path, "/proc/", strlen("/proc/")) || !strncmp(path, "/sys/", strlen("/sys/"));
    *is_live = is_kernels || !(S_ISREG(status.st_mode) || S_ISDIR(status.st_mode));
    return (file_state){(int64_t)status.st_dev, (int64_t)status.st_ino, status.st_size, status.st_mode,
                        nanoseconds(status.st_ctim)};
}

/* File times are coarse, so a second change soon after the first could leave the time as it is. */
static bool is_too_new(file_state state)
{
    struct timespec now;
    LVS_LIBC(clock_gettime)(CLOCK_REALTIME, &now);
    bool counts_seconds = state.changed_ns % 1000000000 == 0;
    int64_t grain = counts_seconds ? 2000000000 : 20000000;
    return nanoseconds(now) - state.changed_ns < grain;
}

void lvs_outside_acts(const char *what, const char *subject)
{
    if (sealed || obstacle[0]) return;
    (void)LVS_LIBC(snprintf)(obstacle, sizeof obstacle, "%s %s", what, subject);
}

void lvs_outside_reads(const char *path)
{
    if (sealed || obstacle[0] || !path) return;
    for (size_t i = 0; i < file_count; i++) {
        if (!strcmp(files[i].path, path)) return;
    }
    bool is_live;
    file_state state = state_of(path, &is_live);
    if (is_live || lvs_is_foreign()) {
        lvs_outside_acts("reads", path);
    } else if (is_too_new(state)) {
        lvs_outside_acts("reads the newly written", path);
    } else if (file_count == MAX_FILES || strlen(path) >= MAX_PATH) {
        lvs_outside_acts("reads more files than are watched, such as", path);
    } else {
        memcpy(files[file_count].path, path, strlen(path) + 1);
        files[file_count++].state = state;
    }
}

const char *lvs_outside_seal(void)
{
    sealed = true;
    return obstacle[0] ? obstacle : NULL;
}

bool lvs_outside_changed(void)
{
    /* Relative paths were read from there, and the test may have left it. */
    if (LVS_LIBC(chdir)(folder)) return true;
    for (size_t i = 0; i < file_count; i++) {
        bool is_live;
        file_state state = state_of(files[i].path, &is_live);
        if (memcmp(&state, &files[i].state, sizeof state) != 0) return true;
    }
    return false;
}
