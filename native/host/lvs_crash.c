/* Writes the stack of a crashed or hung app to standard error, for the runner to put names to. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
#include "lvs_host.h"

#include <signal.h>

#if defined(__GLIBC__) || defined(__APPLE__)

#include <execinfo.h>
#include <string.h>
#include <unistd.h>

/* The runner sends SIGQUIT to an app that has stopped answering. */
static const int fatal_signals[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT, SIGTRAP, SIGQUIT};
static struct sigaction previous_actions[LVS_COUNT(fatal_signals)];
static stack_t previous_stack;

static void report(int number)
{
    static const char marker[] = "\nlvvsim-stack:\n";
    const char *context = lvs_runtime_context();
    void *frames[24];
    if (write(STDERR_FILENO, marker, sizeof marker - 1) > 0 &&
        write(STDERR_FILENO, context, strlen(context)) >= 0 && write(STDERR_FILENO, "\n", 1) > 0) {
        backtrace_symbols_fd(frames, backtrace(frames, (int)LVS_COUNT(frames)), STDERR_FILENO);
    }
    _exit(128 + number);
}

void lvs_crash_reports(bool on)
{
    /* A stack overflow leaves no room on the stack it overflowed. */
    static char spare_stack[1 << 16];
    struct sigaction action = {.sa_flags = SA_ONSTACK | (int)SA_RESETHAND};
    action.sa_handler = report;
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

#else

void lvs_crash_reports(bool on)
{
    (void)on;
}

#endif
