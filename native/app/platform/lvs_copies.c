/* Starts the app once for many tests. The worker keeps the started app untouched, and each test gets a fork
 * of it. The next fork is made while a test runs, and waits at a gate. */
#include "../../base/lvs_feature.h"
#include "../../kernel/lvs_heap.h"
#include "../../kernel/lvs_tasks.h"
#include "../../world/outside/lvs_outside.h"
#include "../lvs_channel.h"

#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <link.h>
#include <signal.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

/* In memory that all the copies share. */
static volatile struct {
    pid_t serving;
    /* Tells a copy's orderly end from the app's own _exit(0). */
    uint64_t handed_over;
} * family;

static int gate[2];
static struct sigaction apps_child_action, apps_quit_action;

/* ---- The way to the runner, since .NET cannot run in a copy ---- */

static lvs_copy_link runner;
static bool is_same_start;

static void write_all(int file, const uint8_t *bytes, size_t size)
{
    while (size) {
        ssize_t written = LVS_LIBC(write)(file, bytes, size);
        if (written < 0 && errno == EINTR) continue;
        if (written <= 0) return;
        bytes += written;
        size -= (size_t)written;
    }
}

static int read_request(void *unused, unsigned char *bytes, int capacity)
{
    ssize_t count;
    (void)unused;
    while ((count = LVS_LIBC(read)(runner.input, bytes, (size_t)capacity)) < 0 && errno == EINTR) continue;
    /* The runner has gone. */
    if (count <= 0) LVS_LIBC(_exit)(1);
    return (int)count;
}

static void write_reply(void *unused, const unsigned char *bytes, int size)
{
    (void)unused;
    write_all(runner.output, bytes, (size_t)size);
}

static void write_log(void *unused, const unsigned char *text, int size)
{
    (void)unused;
    write_all(STDERR_FILENO, text, (size_t)size);
}

static int write_frame(void *unused, const unsigned char *pixels, int size)
{
    (void)unused;
    return LVS_LIBC(pwrite)(runner.pixels, pixels, (size_t)size, 0) == size;
}

static void compare_start(void *unused, const unsigned char *start, int size)
{
    (void)unused;
    is_same_start = size == runner.start_size && !memcmp(start, runner.start, (size_t)size);
}

static const lvs_worker by_files = {NULL, read_request, write_reply, write_log, write_frame, compare_start};

/* ---- A copy ---- */

/* What unloading the library would run: the app's destructors, and the writing of coverage counts. */
static void run_destructors(void)
{
    typedef void (*destructor)(void);
    const destructor *first = NULL;
    size_t count = 0;
    Dl_info library;
    if (!dladdr(gate, &library)) return;
    if (!lvs_has_tasks()) LVS_RUN_HOOKS(exit, ());
    for (const ElfW(Dyn) *entry = _DYNAMIC; entry->d_tag != DT_NULL; entry++) {
        if (entry->d_tag == DT_FINI_ARRAY) first = (void *)((char *)library.dli_fbase + entry->d_un.d_ptr);
        if (entry->d_tag == DT_FINI_ARRAYSZ) count = entry->d_un.d_val / sizeof(destructor);
    }
    while (first && count) first[--count]();
}

/* Also clears away the children that have ended. */
static bool has_children(void)
{
    pid_t ended;
    while ((ended = LVS_LIBC(waitpid)(-1, NULL, WNOHANG)) > 0) continue;
    return ended == 0;
}

static __attribute__((noreturn)) void live_as_copy(pid_t worker)
{
    char token = 0;
    LVS_LIBC(prctl)(PR_SET_PDEATHSIG, SIGKILL);
    if (LVS_LIBC(getppid)() != worker) LVS_LIBC(_exit)(1);
    /* So that has_children sees daemons too. */
    LVS_LIBC(prctl)(PR_SET_CHILD_SUBREAPER, 1);
    LVS_LIBC(sigaction)(SIGCHLD, &apps_child_action, NULL);
    LVS_LIBC(sigaction)(SIGQUIT, &apps_quit_action, NULL);
    LVS_RUN_HOOKS(copy_made, ());
    while (LVS_LIBC(read)(gate[0], &token, 1) != 1) {
        if (errno != EINTR) LVS_LIBC(_exit)(1);
    }

    LVS_RUN_HOOKS(copy_begins, ());
    family->serving = LVS_LIBC(getpid)();
    /* The first test has seen what the start printed. */
    if (family->handed_over) write_log(NULL, runner.printed, runner.printed_size);
    lvvsim_host_serve_1(&by_files, family->serving, "");
    run_destructors();
    if (!is_same_start || has_children() || lvs_outside_changed()) {
        lvs_channel_retire(&by_files);
        LVS_LIBC(_exit)(1);
    }
    family->handed_over++;
    LVS_LIBC(_exit)(LVS_LIBC(write)(gate[1], &token, 1) == 1 ? 0 : 1);
    __builtin_unreachable();
}

/* ---- The worker ---- */

static bool make_copy(void)
{
    pid_t worker = LVS_LIBC(getpid)();
    pid_t copy = LVS_LIBC(fork)();
    if (!copy) live_as_copy(worker);
    return copy > 0;
}

/* The runner asks the worker where a hung app is. */
static void pass_signal_on(int number)
{
    if (family->serving) LVS_LIBC(kill)(family->serving, number);
}

/* Returns when no more copies can be made. A copy that dies takes the worker along, with its status. */
static void keep_making_copies(void)
{
    uint64_t ended = 0;
    int living = 1;
    while ((living += make_copy()) > 0) {
        int status = 0;
        while (LVS_LIBC(waitpid)(-1, &status, 0) < 0 && errno == EINTR) continue;
        if (status || ++ended > family->handed_over) {
            LVS_LIBC(_exit)(WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status));
        }
        living--;
    }
    lvs_channel_retire(&by_files);
}

/* It grows with each child that has ended. */
static long faults_of_children(void)
{
    struct rusage usage;
    return LVS_LIBC(getrusage)(RUSAGE_CHILDREN, &usage) ? 0 : usage.ru_minflt;
}

/* An earlier life in this worker may have had children, such as the copies in which touches are probed. */
static long faults_at_boot;

static void note_children(void)
{
    faults_at_boot = faults_of_children();
}

LVS_FEATURE(copies) = {.boot = note_children};

static bool has_run_programs(void)
{
    return has_children() || faults_of_children() != faults_at_boot;
}

static const char *obstacle(void)
{
    /* What other libraries do outside the process is not seen. */
    if (!lvs_heap_is_own()) lvs_outside_acts("runs with", "shared libraries besides the system's");
    if (has_run_programs()) lvs_outside_acts("runs", "another program");
    return lvs_outside_seal();
}

const char *lvvsim_host_copy_1(const lvs_copy_link *link)
{
    static const char refused[] = "cannot be copied: the system refuses";
    const char *problem = obstacle();
    if (problem) return problem;
    runner = *link;
    family = mmap(NULL, sizeof *family, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (family == MAP_FAILED || LVS_LIBC(pipe2)(gate, O_CLOEXEC)) return refused;

    LVS_RUN_HOOKS(before_copies, ());

    LVS_LIBC(sigaction)(SIGCHLD, NULL, &apps_child_action);
    LVS_LIBC(sigaction)(SIGQUIT, NULL, &apps_quit_action);
    if (LVS_LIBC(write)(gate[1], "", 1) != 1 || !make_copy()) return refused;
    LVS_LIBC(sigaction)(SIGCHLD, &(struct sigaction){.sa_handler = SIG_DFL}, NULL);
    LVS_LIBC(sigaction)(SIGQUIT, &(struct sigaction){.sa_handler = pass_signal_on}, NULL);
    keep_making_copies();
    return NULL;
}
