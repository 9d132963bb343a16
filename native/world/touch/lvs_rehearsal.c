#include "lvs_rehearsal.h"

#include "../../base/lvs_report.h"

#include <errno.h>
#include <signal.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

/* Real time. The first ends a copy that spins, and the second one that waits for a thread which it lacks. */
enum { PROCESSOR_SECONDS = 2, WALL_SECONDS = 10 };

typedef struct {
    bool is_done;
    uint8_t result[];
} outcome;

static bool is_rehearsal;

bool lvs_is_rehearsal(void)
{
    return is_rehearsal;
}

void lvs_rehearsal_fail(void)
{
    LVS_LIBC(_exit)(1);
    __builtin_unreachable();
}

static void drop_line(const char *line)
{
    (void)line;
}

static void end_at_failure(lvs_failure kind, const char *cause)
{
    (void)kind;
    (void)cause;
    lvs_rehearsal_fail();
}

static bool leave_unanswered(const void *question, size_t size)
{
    (void)question;
    (void)size;
    return true;
}

void lvs_rehearsal_hush(void)
{
    static const lvs_report_sink sink = {drop_line, end_at_failure, leave_unanswered, lvs_rehearsal_fail};
    lvs_report_to(&sink);
}

static void end_at_signal(int number)
{
    (void)number;
    lvs_rehearsal_fail();
}

/* The process's own handlers would report a crash of the app, or run .NET. */
static void take_signals(void)
{
    static const int fatal[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT, SIGTRAP, SIGXCPU, SIGALRM};
    const struct sigaction action = {.sa_handler = end_at_signal, .sa_flags = SA_ONSTACK};
    /* As the kernel takes it. */
    uint64_t blocked = UINT64_MAX;
    for (size_t i = 0; i < LVS_COUNT(fatal); i++) {
        LVS_LIBC(sigaction)(fatal[i], &action, NULL);
        blocked &= ~((uint64_t)1 << (fatal[i] - 1));
    }
    LVS_LIBC(syscall)(SYS_rt_sigprocmask, SIG_SETMASK, &blocked, NULL, sizeof blocked);
}

static void close_descriptors(void)
{
    enum { CLOSE_RANGE = 436, USUAL_DESCRIPTORS = 1024 };
    /* Linux has it since 5.9. */
    bool are_closed = !LVS_LIBC(syscall)(CLOSE_RANGE, 0, ~0U, 0);
    for (int file = 0; !are_closed && file < USUAL_DESCRIPTORS; file++) LVS_LIBC(close)(file);
    LVS_LIBC(setrlimit)(RLIMIT_NOFILE, &(struct rlimit){0, 0});
}

static void cut_off(void)
{
    is_rehearsal = true;
    LVS_LIBC(prctl)(PR_SET_PDEATHSIG, SIGKILL);
    take_signals();
    close_descriptors();
    LVS_LIBC(setrlimit)(RLIMIT_CPU, &(struct rlimit){PROCESSOR_SECONDS, PROCESSOR_SECONDS + 1});
    LVS_LIBC(alarm)(WALL_SECONDS);
    lvs_rehearsal_hush();
}

bool lvs_rehearse(void (*work)(void *result), void *result, size_t size)
{
    size_t shared_size = sizeof(outcome) + size;
    outcome *shared =
        LVS_LIBC(mmap)(NULL, shared_size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (shared == MAP_FAILED) return false;
    int apps_errno = errno;
    pid_t copy = LVS_LIBC(fork)();
    if (!copy) {
        cut_off();
        work(result);
        memcpy(shared->result, result, size);
        shared->is_done = true;
        LVS_LIBC(_exit)(0);
    }
    while (copy > 0 && LVS_LIBC(waitpid)(copy, NULL, 0) < 0 && errno == EINTR) continue;
    bool is_done = shared->is_done;
    if (is_done) memcpy(result, shared->result, size);
    LVS_LIBC(munmap)(shared, shared_size);
    errno = apps_errno;
    return is_done;
}
