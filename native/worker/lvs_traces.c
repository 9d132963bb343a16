#include "lvs_system.h"

#include "lvs_traces.h"

#include <dirent.h>
#include <fcntl.h>
#include <limits.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

typedef struct {
    int threads, files;
    uintptr_t environment;
    char folder[PATH_MAX];
} traces;

static traces clean;

/* A simulated descriptor holds only a number. */
static bool is_simulated(DIR *descriptors, const char *name)
{
    static const char mark[] = "/memfd:lvvsim-descriptor";
    char target[sizeof mark] = {0};
    return readlinkat(dirfd(descriptors), name, target, sizeof target - 1) > 0 && !strcmp(target, mark);
}

static int count_entries(const char *path)
{
    int count = 0;
    DIR *folder = opendir(path);
    if (!folder) return 0;
    for (const struct dirent *entry; (entry = readdir(folder)) != NULL;) {
        count += !is_simulated(folder, entry->d_name);
    }
    closedir(folder);
    return count;
}

static void describe(traces *now)
{
    now->threads = count_entries("/proc/self/task");
    now->files = count_entries("/proc/self/fd");
    now->environment = 0;
    for (char **entry = environ; entry && *entry; entry++) now->environment += (uintptr_t)*entry;
    if (!getcwd(now->folder, sizeof now->folder)) now->folder[0] = '\0';
}

static bool has_children(void)
{
    pid_t ended;
    while ((ended = waitpid(-1, NULL, WNOHANG)) > 0) continue;
    return ended == 0;
}

void lvs_traces_note_clean(void)
{
    describe(&clean);
}

bool lvs_traces_left(void)
{
    traces now;
    describe(&now);
    return has_children() || now.threads != clean.threads || now.files != clean.files ||
           now.environment != clean.environment || strcmp(now.folder, clean.folder) != 0;
}

bool lvs_traces_fill_memory(void)
{
    enum { MAX_BYTES = 160 << 20 };
    char text[128] = {0};
    int file = open("/proc/self/statm", O_RDONLY | O_CLOEXEC);
    if (file < 0) return false;
    ssize_t size = read(file, text, sizeof text - 1);
    close(file);
    /* The second number counts the pages that are in memory. */
    const char *resident = size > 0 ? strchr(text, ' ') : NULL;
    return resident && strtol(resident, NULL, 10) > MAX_BYTES / sysconf(_SC_PAGESIZE);
}
