/* A Windows process cannot replace itself. So the one that the user starts only runs the program again for
 * each boot, and a boot ends with a status that holds the number to keep. */
#include "lvs_system.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <windows.h>

#define IS_BOOT "LVVSIM_IS_BOOT"

enum { REBOOTS = 0x4c560000, KEPT_MASK = 0xffff };

static int kept_number;
static HANDLE serial_port;

static DWORD run_boot(HANDLE family)
{
    static wchar_t program[32768];
    STARTUPINFOW start = {.cb = sizeof start,
                          .dwFlags = STARTF_USESTDHANDLES,
                          .hStdInput = GetStdHandle(STD_INPUT_HANDLE),
                          .hStdOutput = GetStdHandle(STD_OUTPUT_HANDLE),
                          .hStdError = GetStdHandle(STD_ERROR_HANDLE)};
    PROCESS_INFORMATION boot;
    DWORD status = 1;
    GetModuleFileNameW(NULL, program, sizeof program / sizeof *program);
    if (!CreateProcessW(program, GetCommandLineW(), NULL, NULL, TRUE, CREATE_SUSPENDED, NULL, NULL, &start,
                        &boot)) {
        lvs_program_quit("cannot restart", "Windows does not run the program");
    }
    AssignProcessToJobObject(family, boot.hProcess);
    ResumeThread(boot.hThread);
    WaitForSingleObject(boot.hProcess, INFINITE);
    GetExitCodeProcess(boot.hProcess, &status);
    CloseHandle(boot.hThread);
    CloseHandle(boot.hProcess);
    return status;
}

void lvs_system_begin(char **arguments)
{
    (void)arguments;
    (void)setvbuf(stdout, NULL, _IONBF, 0);
    (void)setvbuf(stderr, NULL, _IONBF, 0);
    /* A message box would keep a board that has failed from ending. */
    _set_error_mode(_OUT_TO_STDERR);
    SetErrorMode(SEM_FAILCRITICALERRORS | SEM_NOGPFAULTERRORBOX);
    if (getenv(IS_BOOT)) {
        /* Or a nap would take 16 ms. */
        timeBeginPeriod(1);
        return;
    }

    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits = {0};
    limits.BasicLimitInformation.LimitFlags = JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE;
    HANDLE family = CreateJobObjectW(NULL, NULL);
    SetInformationJobObject(family, JobObjectExtendedLimitInformation, &limits, sizeof limits);
    SetEnvironmentVariableA(IS_BOOT, "1");
    for (;;) {
        char kept[16];
        DWORD status = run_boot(family);
        if ((status & ~(DWORD)KEPT_MASK) != REBOOTS) exit((int)status);
        (void)snprintf(kept, sizeof kept, "%d", (int)(status & KEPT_MASK));
        SetEnvironmentVariableA(LVS_KEPT_LINK, kept);
    }
}

uint32_t lvs_system_millis(void)
{
    return timeGetTime();
}

void lvs_system_nap(void)
{
    Sleep(1);
}

void lvs_system_keep(int number)
{
    kept_number = number;
}

void lvs_system_reboot(void)
{
    if (serial_port) FlushFileBuffers(serial_port);
    ExitProcess((UINT)(REBOOTS | kept_number));
}

static int read_serial(void *context, void *buffer, size_t size)
{
    DWORD moved = 0;
    (void)context;
    return ReadFile(serial_port, buffer, (DWORD)size, &moved, NULL) ? (int)moved : 0;
}

static int write_serial(void *context, const void *data, size_t size)
{
    DWORD moved = 0;
    (void)context;
    return WriteFile(serial_port, data, (DWORD)size, &moved, NULL) ? (int)moved : -1;
}

lvvsim_link lvs_system_open_serial(const char *device, int baud, int kept)
{
    char path[MAX_PATH];
    (void)kept;
    /* Only COM1 to COM9 open by their bare names. */
    (void)snprintf(path, sizeof path, "%s%s", strchr(device, '\\') ? "" : "\\\\.\\", device);
    serial_port = CreateFileA(path, GENERIC_READ | GENERIC_WRITE, 0, NULL, OPEN_EXISTING, 0, NULL);
    if (serial_port == INVALID_HANDLE_VALUE)
        lvs_program_quit(device, "there is no such port, or it is in use");
    DCB settings = {.DCBlength = sizeof settings, .BaudRate = (DWORD)baud, .fBinary = TRUE, .ByteSize = 8};
    if (!SetCommState(serial_port, &settings)) lvs_program_quit("--baud", "this port has no such rate");
    /* A read returns at once with what has come. */
    SetCommTimeouts(serial_port, &(COMMTIMEOUTS){.ReadIntervalTimeout = MAXDWORD});
    return (lvvsim_link){read_serial, write_serial, NULL, NULL};
}
