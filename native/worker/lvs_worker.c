/* Holds an app that .NET cannot load, because it has 32 bits or is sanitized. As AppHolder.cs does, it gives
 * the runner a fresh app each time that it asks, and the app's channel does the rest. */
#include "lvs_system.h"

#include "lvs_debugged.h"
#include "lvs_runner.h"
#include "lvs_traces.h"

#include <dlfcn.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/prctl.h>
#include <time.h>
#include <unistd.h>

#ifdef LVS_SANITIZE
#include "../base/lvs_asan_options.h"

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
LVVSIM_EXPORT const char *__asan_default_options(void);
const char *__asan_default_options(void)
{
    return LVS_ASAN_OPTIONS;
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
#endif

typedef void (*function)(void);

static void *app;
static bool is_debugged;

static function find(const char *name)
{
    union {
        void *object;
        function code;
    } found = {dlsym(app, name)};
    return found.code;
}

/* The app's function of this name, or NULL. */
#define OF_APP(name) ((__typeof__(&(name)))find(#name))

/* ---- Loading ---- */

static void refuse(const char *path, const char *problem)
{
    char rest[2048] = {LVS_LOSS_STOPPED};
    (void)snprintf(rest + 1, sizeof rest - 1, "cannot load %s: %s", path, problem);
    lvs_runner_send(LVS_MESSAGE_REFUSED, rest, 1 + strlen(rest + 1));
}

/* If it cannot, it tells the runner. */
static bool load(const char *path)
{
    /* AppOutput.NewLife. */
    static const unsigned char new_life[] = "\nlvvsim-new-life\n";
    lvs_runner_calls.log(NULL, new_life, sizeof new_life - 1);
    app = dlopen(path, RTLD_NOW);
    if (!app) {
        refuse(path, dlerror());
        return false;
    }
    if (OF_APP(lvvsim_host_begin_1)) return true;
    refuse(path, "it is not an app of this LvvSim; build it again");
    dlclose(app);
    app = NULL;
    return false;
}

static void unload(void)
{
    if (!app) return;
    OF_APP(lvvsim_host_stop)();
    dlclose(app);
    app = NULL;
}

/* ---- Copies ---- */

static double now_ms(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

/* One slow start may be chance or cold caches, so the quickest counts, and the first has to be far over. */
static bool is_worth_copying(double start_ms)
{
    /* A fork and the page faults that follow it, less the loading of the library. */
    enum { COST_OF_COPY_MS = 2 };
    static double quickest_ms = -1;
    bool is_first = quickest_ms < 0;
    if (is_first || start_ms < quickest_ms) quickest_ms = start_ms;
    return quickest_ms > (is_first ? 8 * COST_OF_COPY_MS : COST_OF_COPY_MS);
}

static bool wants_copies(lvs_bytes start, double start_ms)
{
    lvs_start_numbers numbers;
    memcpy(&numbers, start.bytes, sizeof numbers);
    if (numbers.copying == LVS_COPY_IF_FASTER) return is_worth_copying(start_ms);
    return numbers.copying == LVS_COPY_ALWAYS;
}

static off_t printed_size(void)
{
    return lseek(STDOUT_FILENO, 0, SEEK_END);
}

/* Returns as lvvsim_host_copy_1 does. */
static const char *serve_copies(lvs_bytes start, off_t printed_before)
{
    static uint8_t printed[1 << 20];
    if (!OF_APP(lvvsim_host_copy_1)) return "is built without this version's platform";
    if (lvs_traces_left()) return "keeps a file, a socket, a real thread or a program open after its start";
    if (printed_size() - printed_before > (off_t)sizeof printed)
        return "prints more than 1 MB while it starts";
    ssize_t size = pread(STDOUT_FILENO, printed, sizeof printed, printed_before);
    const lvs_copy_link link = {.start = start.bytes,
                                .printed = printed,
                                .start_size = start.size,
                                .printed_size = size > 0 ? (int)size : 0,
                                .input = lvs_runner.input,
                                .output = lvs_runner.output,
                                .pixels = lvs_runner.pixels};
    return OF_APP(lvvsim_host_copy_1)(&link);
}

/* ---- Lives ---- */

/* One life of the app. Returns the next start, or none if this worker is of no more use. */
static lvs_bytes live(const char *path, lvs_bytes start)
{
    if (app && !is_debugged && (lvs_traces_left() || lvs_traces_fill_memory())) {
        lvs_runner_send(LVS_MESSAGE_SPENT, NULL, 0);
        return lvs_runner_await(LVS_MESSAGE_START);
    }
    unload();
    off_t printed_before = printed_size();
    if (!load(path)) return lvs_runner_await(LVS_MESSAGE_START);

    double began_ms = now_ms();
    if (!OF_APP(lvvsim_host_begin_1)(&lvs_runner_calls, start.bytes, start.size))
        return lvs_runner_await(LVS_MESSAGE_START);
    const char *obstacle =
        wants_copies(start, now_ms() - began_ms) ? serve_copies(start, printed_before) : "";
    if (!obstacle) return (lvs_bytes){0};
    OF_APP(lvvsim_host_serve_1)(&lvs_runner_calls, 0, obstacle);
    return lvs_runner_take_start();
}

/* Ends this process and the group that it leads. */
static __attribute__((noreturn)) void end_family(void)
{
    (void)kill(-getpid(), SIGKILL);
    _exit(1);
}

/* A runner that is killed must not leave a spinning app behind. */
static void *watch_runner(void *runner)
{
    while (getppid() == *(const pid_t *)runner) usleep(250 * 1000);
    end_family();
}

/* In a session of its own the worker also misses Ctrl-C, which is the runner's to handle. */
static void lead_family(void)
{
    static pid_t runner;
    pthread_t watch;
    sigset_t all, usual;
    runner = getppid();
    (void)setsid();
    (void)prctl(PR_SET_CHILD_SUBREAPER, 1);
    /* Signals are for the thread that runs the app. */
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &usual);
    (void)pthread_create(&watch, NULL, watch_runner, &runner);
    pthread_sigmask(SIG_SETMASK, &usual, NULL);
}

static void hold(const char *path)
{
    (void)signal(SIGPIPE, SIG_IGN);
    lvs_traces_note_clean();
    lvs_bytes start = lvs_runner_await(LVS_MESSAGE_START);
    while (start.bytes) {
        lvs_bytes next = live(path, start);
        free(start.bytes);
        start = next;
    }
}

int main(int count, char **words)
{
    enum { APP = 1, PRINTED, PIXELS, WORD_COUNT };
    is_debugged = count > 2 && !strcmp(words[1], LVS_DEBUGGED_FLAG);
    if (is_debugged) {
        const char *path = lvs_debugged_begin(words + 2);
        if (path) hold(path);
        /* The app's destructors would run in vain. */
        _exit(lvs_debugged_end());
    }
    lvs_debugged_turn_back(words);
    if (count != WORD_COUNT) {
        (void)fputs("This program is started by LvvSim to hold an app; use lvvsim instead.\n", stderr);
        return 2;
    }
    lvs_runner_take_channel(STDIN_FILENO, STDOUT_FILENO);
    if (!lvs_runner_take_files(words[PRINTED], words[PIXELS])) {
        perror("the worker cannot open its files");
        return 1;
    }
    lead_family();
    hold(words[APP]);
    end_family();
}
