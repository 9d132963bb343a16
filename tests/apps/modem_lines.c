/* Preloaded, this gives a pty the lines DTR and RTS, and appends each change to the file MODEM_LOG. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/syscall.h>
#include <unistd.h>

/* As Linux leaves them when it opens a port. */
static int lines = TIOCM_DTR | TIOCM_RTS;

static void set_lines(int next)
{
    const char *path = getenv("MODEM_LOG");
    FILE *log = next != lines && path ? fopen(path, "a") : NULL;
    lines = next;
    if (!log) return;
    (void)fprintf(log, "%c%c ", lines & TIOCM_DTR ? 'D' : '-', lines & TIOCM_RTS ? 'R' : '-');
    (void)fclose(log);
}

int ioctl(int fd, unsigned long request,
          ...) /* NOLINT(readability-inconsistent-declaration-parameter-name) */
{
    va_list rest;
    va_start(rest, request);
    int *bits = va_arg(rest, int *);
    va_end(rest);
    if (request == TIOCMGET) {
        *bits = lines;
    } else if (request == TIOCMSET) {
        set_lines(*bits);
    } else {
        return (int)syscall(SYS_ioctl, fd, request, bits);
    }
    return 0;
}
