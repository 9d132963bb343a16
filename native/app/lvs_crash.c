#ifndef _GNU_SOURCE
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
#endif
#include "lvs_crash.h"

#include "lvs_runtime.h"

#include <signal.h>

const char *(*lvs_explain_address)(const void *address);

#if defined(__GLIBC__) || defined(__APPLE__)

#include <dlfcn.h>
#include <errno.h>
#include <execinfo.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

/* The runner sends SIGQUIT to an app that has stopped answering. */
static const int fatal_signals[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT, SIGTRAP, SIGQUIT};
static struct sigaction previous_actions[LVS_COUNT(fatal_signals)];
static stack_t previous_stack;

/* A call through a bad pointer leaves no code to unwind from, so the stack is taken from the caller. */
static void undo_wild_call(int number, const siginfo_t *cause, ucontext_t *state)
{
#if defined(__GLIBC__) && (defined(__x86_64__) || defined(__i386__))
#ifdef __i386__
    enum { COUNTER = REG_EIP, STACK = REG_ESP };
#else
    enum { COUNTER = REG_RIP, STACK = REG_RSP };
#endif
    greg_t *registers = state->uc_mcontext.gregs;
    if (number != SIGSEGV || (greg_t)cause->si_addr != registers[COUNTER]) return;
    registers[COUNTER] = *(greg_t *)registers[STACK] - 1; /* NOLINT(performance-no-int-to-ptr) */
    registers[STACK] += sizeof(greg_t);
#elif defined(__GLIBC__) && defined(__aarch64__)
    enum { LINK_REGISTER = 30 };
    if (number != SIGSEGV || (uintptr_t)cause->si_addr != state->uc_mcontext.pc) return;
    state->uc_mcontext.pc = state->uc_mcontext.regs[LINK_REGISTER] - 4;
#else
    (void)number;
    (void)cause;
    (void)state;
#endif
}

static bool say(const char *text)
{
    return write(STDERR_FILENO, text, strlen(text)) >= 0;
}

/* In glibc's format on every system, since that is what the runner reads. */
static void say_frames(void *const *frames, int count)
{
    for (int i = 0; i < count; i++) {
        Dl_info library = {0};
        char offset[64];
        bool is_known = dladdr(frames[i], &library) && library.dli_fname;
        uintptr_t address = (uintptr_t)frames[i];
        (void)snprintf(offset, sizeof offset, "(+0x%jx)[0x%jx]\n",
                       (uintmax_t)(address - (uintptr_t)library.dli_fbase), (uintmax_t)address);
        if (!say(is_known ? library.dli_fname : "") || !say(offset)) return;
    }
}

static void report(int number, siginfo_t *cause, void *state)
{
    const char *context = lvs_runtime_context();
    const char *meaning =
        number == SIGSEGV && lvs_explain_address ? lvs_explain_address(cause->si_addr) : NULL;
    void *frames[128];
    undo_wild_call(number, cause, state);
    if (say("\nlvvsim-stack:\n") && say(context) && (!meaning || (say("\nlvvsim-cause: ") && say(meaning))) &&
        say("\n")) {
        say_frames(frames, backtrace(frames, (int)LVS_COUNT(frames)));
    }
    _exit(128 + number);
}

void lvs_crash_reports(bool on)
{
    /* A stack overflow leaves no room on the stack it overflowed. */
    static char spare_stack[1 << 16];
    struct sigaction action = {.sa_flags = SA_SIGINFO | SA_ONSTACK | (int)SA_RESETHAND};
    action.sa_sigaction = report;
    if (on) {
        /* The first backtrace loads a library, which is not safe in a handler. */
        void *frame;
        backtrace(&frame, 1);
        sigaltstack(&(stack_t){.ss_sp = spare_stack, .ss_size = sizeof spare_stack}, &previous_stack);
    } else {
        sigaltstack(&previous_stack, NULL);
    }
    for (size_t i = 0; i < LVS_COUNT(fatal_signals); i++) {
        sigaction(fatal_signals[i], on ? &action : &previous_actions[i], on ? &previous_actions[i] : NULL);
    }
}

#elif !defined(_WIN32)

void lvs_crash_reports(bool on)
{
    (void)on;
}

#endif

/* ---- In a process that is shared with .NET and with other apps ---- */

#ifdef __GLIBC__

/* Apps of different builds share an array of these, so its layout is a part of the host ABI. */
typedef struct {
    /* The address of the thread's errno; NULL if the place is free. */
    const int *thread;
    /* Returns only if the fault is not this app's. */
    void (*end_call)(int number, siginfo_t *cause, ucontext_t *state);
} running_call;

enum { MAX_CALLS = 1024 };

static running_call *calls, *own_call;

/* .NET turns the faults of C# into exceptions, so all that no app claims go on to its handler. */
static void dispatch(int number, siginfo_t *cause, void *state)
{
    for (size_t i = 0; i < MAX_CALLS; i++) {
        if (__atomic_load_n(&calls[i].thread, __ATOMIC_ACQUIRE) != &errno) continue;
        calls[i].end_call(number, cause, state);
    }
    size_t index = 0;
    while (fatal_signals[index] != number) index++;
    const struct sigaction *previous = &previous_actions[index];
    if (previous->sa_handler == SIG_DFL) {
        sigaction(number, previous, NULL);
        (void)raise(number);
    } else if (previous->sa_flags & SA_SIGINFO) {
        previous->sa_sigaction(number, cause, state);
    } else if (previous->sa_handler != SIG_IGN) {
        previous->sa_handler(number);
    }
}

void *lvvsim_host_watch_signals(void)
{
    static running_call shared[MAX_CALLS];
    if (calls) return calls;
    calls = shared;
    /* The first backtrace loads a library, which is not safe in a handler. */
    void *frame;
    backtrace(&frame, 1);
    for (size_t i = 0; i < LVS_COUNT(fatal_signals); i++) {
        /* These two are the terminal's and the debugger's. */
        if (fatal_signals[i] == SIGQUIT || fatal_signals[i] == SIGTRAP) continue;
        sigaction(fatal_signals[i], NULL, &previous_actions[i]);
        /* The handler that follows expects its own stack and mask. */
        struct sigaction action = previous_actions[i];
        action.sa_flags |= SA_SIGINFO;
        action.sa_sigaction = dispatch;
        sigaction(fatal_signals[i], &action, NULL);
    }
    return calls;
}

/* Writes them as the platform writes those of a failure. False if none is the app's. */
static bool list_frames(void *const *frames, int count, char *text, size_t size)
{
    Dl_info own, found;
    bool has_own = false;
    size_t used = (size_t)snprintf(text, size, "\nlvvsim-stack:\n[0]\n[0]");
    if (!dladdr((const void *)&calls, &own)) return false;
    for (int i = 0; i < count && used < size; i++) {
        bool is_own = dladdr(frames[i], &found) && found.dli_fbase == own.dli_fbase;
        size_t offset = (uintptr_t)frames[i] - (uintptr_t)own.dli_fbase;
        used += (size_t)snprintf(text + used, size - used, is_own ? "\napp(+0x%zx)[0]" : "\n[0]", offset);
        has_own |= is_own;
    }
    return has_own;
}

/* The unwinder cannot pass a frame of C#, so a fault in a callback shows none of the app's frames. */
static void end_call(int number, siginfo_t *cause, ucontext_t *state)
{
    /* This function, dispatch, and the system's way back from a signal. */
    enum { HANDLER_FRAMES = 3 };
    /* Static, because the stack that .NET gives to signals is small. */
    static void *frames[64];
    static char stack[2048], summary[32];
    static mcontext_t registers;
    registers = state->uc_mcontext;
    undo_wild_call(number, cause, state);
    int count = backtrace(frames, (int)LVS_COUNT(frames));
    state->uc_mcontext = registers;
    if (!list_frames(frames + HANDLER_FRAMES, count - HANDLER_FRAMES, stack, sizeof stack)) return;
    (void)snprintf(summary, sizeof summary, "lvvsim-signal: %d", number);
    /* Jumping out of a handler would leave its signals blocked. */
    sigprocmask(SIG_SETMASK, &state->uc_sigmask, NULL);
    lvs_host_die(summary, stack);
}

void lvvsim_host_catch_crashes(void *watch)
{
    calls = watch;
}

void lvs_crash_expect(bool runs)
{
    if (own_call) __atomic_store_n(&own_call->thread, NULL, __ATOMIC_RELEASE);
    own_call = NULL;
    for (size_t i = 0; runs && calls && !own_call && i < MAX_CALLS; i++) {
        const int *nobody = NULL;
        if (!__atomic_compare_exchange_n(&calls[i].thread, &nobody, &errno, false, __ATOMIC_ACQ_REL,
                                         __ATOMIC_RELAXED))
            continue;
        own_call = &calls[i];
        own_call->end_call = end_call;
    }
}

#else

void *lvvsim_host_watch_signals(void)
{
    return NULL;
}

void lvvsim_host_catch_crashes(void *watch)
{
    (void)watch;
}

void lvs_crash_expect(bool runs)
{
    (void)runs;
}

#endif
