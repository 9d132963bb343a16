#ifndef _GNU_SOURCE
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
#endif
#include "lvs_crash.h"

#include "lvs_runtime.h"

#include <signal.h>

const char *(*lvs_explain_address)(const void *address);

#if defined(__GLIBC__) || defined(__APPLE__)

#include <dlfcn.h>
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
#if defined(__GLIBC__) && defined(__x86_64__)
    greg_t *registers = state->uc_mcontext.gregs;
    if (number != SIGSEGV || (greg_t)cause->si_addr != registers[REG_RIP]) return;
    registers[REG_RIP] = *(greg_t *)registers[REG_RSP] - 1; /* NOLINT(performance-no-int-to-ptr) */
    registers[REG_RSP] += sizeof(greg_t);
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
