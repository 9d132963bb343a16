/* lvs_crash.c for Windows. The process ends with the status that the same fault has on POSIX systems. */
#include "lvs_crash.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <windows.h>

enum { POSIX_SIGILL = 4, POSIX_SIGABRT = 6, POSIX_SIGFPE = 8, POSIX_SIGSEGV = 11, MAX_FRAMES = 60 };

static void *handler;
static DWORD app_thread;

static void say(const char *text)
{
    DWORD written;
    WriteFile(GetStdHandle(STD_ERROR_HANDLE), text, (DWORD)strlen(text), &written, NULL);
}

static HMODULE module_at(const void *address)
{
    DWORD flags = GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT;
    HMODULE module = NULL;
    GetModuleHandleExA(flags, address, &module);
    return module;
}

/* Lists only the app's frames, as the platform does: first the handler's, then where it was called from. */
static void report(int number, const void *fault)
{
    void *frames[MAX_FRAMES];
    HMODULE app = module_at(&handler);
    int count = CaptureStackBackTrace(0, MAX_FRAMES, frames, NULL);
    int first = 0;
    for (int i = 0; fault && i < count && !first; i++) {
        if (frames[i] == fault) first = i;
    }
    say("\nlvvsim-stack:\nhandler[0]\nsystem[0]\n");
    for (int i = first; i < count; i++) {
        char line[64];
        if (!frames[i] || module_at(frames[i]) != app) continue;
        (void)snprintf(line, sizeof line, "app(+0x%lx)[0]\n",
                       (unsigned long)((char *)frames[i] - (char *)app));
        say(line);
    }
    TerminateProcess(GetCurrentProcess(), (UINT)(128 + number));
}

static int signal_of(DWORD code)
{
    switch (code) {
    case EXCEPTION_ACCESS_VIOLATION:
        return POSIX_SIGSEGV;
    case EXCEPTION_INT_DIVIDE_BY_ZERO:
    case EXCEPTION_INT_OVERFLOW:
        return POSIX_SIGFPE;
    case EXCEPTION_ILLEGAL_INSTRUCTION:
    case EXCEPTION_PRIV_INSTRUCTION:
        return POSIX_SIGILL;
    default:
        return 0;
    }
}

/* It goes before .NET's own handler, which would end the process without a word. */
static LONG WINAPI on_exception(EXCEPTION_POINTERS *exception)
{
    /* There is no room left for a report. */
    if (exception->ExceptionRecord->ExceptionCode == EXCEPTION_STACK_OVERFLOW) {
        TerminateProcess(GetCurrentProcess(), EXCEPTION_STACK_OVERFLOW);
    }
    const void *fault = exception->ExceptionRecord->ExceptionAddress;
    int number = signal_of(exception->ExceptionRecord->ExceptionCode);
    bool is_apps = GetCurrentThreadId() == app_thread || module_at(fault) == module_at(&handler);
    if (number && is_apps) report(number, fault);
    return EXCEPTION_CONTINUE_SEARCH;
}

static void on_abort(int number)
{
    (void)number;
    report(POSIX_SIGABRT, NULL);
}

void lvs_crash_reports(bool on)
{
    if (!on) {
        RemoveVectoredExceptionHandler(handler);
        (void)signal(SIGABRT, SIG_DFL);
        return;
    }
    /* Or assert() and abort() would wait in a message box. */
    _set_error_mode(_OUT_TO_STDERR);
    SetErrorMode(SEM_FAILCRITICALERRORS | SEM_NOGPFAULTERRORBOX);
    (void)setvbuf(stderr, NULL, _IONBF, 0);
    app_thread = GetCurrentThreadId();
    handler = AddVectoredExceptionHandler(1, on_exception);
    (void)signal(SIGABRT, on_abort);
}
