/* An app that fails on request, in every way that a run must survive. */
#define _DEFAULT_SOURCE /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
#include "lvvsim.h"

#include <assert.h>
#include <fcntl.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#ifdef WITH_LVGL
#include "any_lvgl.h"
#endif

static int *volatile nowhere;
static volatile int counter;

static bool segfault(const char *argument)
{
    printf("about to crash: %s\n", argument);
    *nowhere = 1;
    return true;
}

/* These fault outside the app's own code. */
static bool misuse(const char *kind)
{
    static void (*volatile unset)(void);
    if (!strcmp(kind, "call")) unset();       /* NOLINT(clang-analyzer-core.CallAndMessage) */
    return strlen((const char *)nowhere) > 1; /* NOLINT(clang-analyzer-core.NonNullParamChecker) */
}

static bool spin(const char *argument)
{
    while (argument) counter++;
    return true;
}

static bool overflow(const char *argument) /* NOLINT(misc-no-recursion) */
{
    volatile char room[512] = {0};
    return (counter < 0 || overflow(argument)) && room[0];
}

static bool leave(const char *argument)
{
    exit((int)strtol(argument, NULL, 10));
}

static bool give_up(const char *argument)
{
    (void)argument;
    abort();
}

static bool fail_c_assert(const char *argument)
{
    assert(argument == NULL);
    return true;
}

static bool print(const char *argument)
{
    return puts(argument) >= 0;
}

static bool count(const char *expected)
{
    return ++counter == strtol(expected, NULL, 10);
}

#ifndef _WIN32

static void *tick_forever(void *unused)
{
    while (!usleep(100)) counter++;
    return unused;
}

/* Each of these outlives the library unless its whole process goes. */
static bool litter(const char *kind)
{
    pthread_t thread;
    if (!strcmp(kind, "thread")) return !pthread_create(&thread, NULL, tick_forever, NULL);
    if (!strcmp(kind, "file")) return fcntl(900, F_GETFD) < 0 && dup2(STDIN_FILENO, 900) > 0;
    if (!strcmp(kind, "environment")) return !getenv("FAULTS_SEEN") && !setenv("FAULTS_SEEN", "1", 1);
    static int first_random = -1;
    if (first_random < 0) first_random = rand(); /* NOLINT(cert-msc30-c,cert-msc50-cpp) */
    return printf("random %d\n", first_random) > 0;
}

/* Leaves a process behind, and prints its number. */
static bool spawn(const char *kind)
{
    /* NOLINTNEXTLINE(cert-env33-c): as firmware on Linux does */
    if (!strcmp(kind, "shell")) return !system("sleep 3000 & echo child $!");
    int started[2];
    if (pipe(started)) return false;
    pid_t child = fork();
    if (child == 0) {
        if (!strcmp(kind, "daemon")) setsid();
        close(started[1]);
        sleep(3000);
        _exit(0);
    }
    char nothing;
    close(started[1]);
    bool is_up = read(started[0], &nothing, 1) == 0;
    close(started[0]);
    return is_up && printf("child %d\n", (int)child) > 0;
}

#endif

#ifdef WITH_LVGL
static bool fail_assert(const char *argument)
{
    LV_LOG_USER("last words");
    LV_ASSERT_MSG(argument == NULL, "planted");
    return true;
}

static bool exhaust(const char *argument)
{
    /* LVGL itself checks no result here. */
    while (argument && lv_malloc(4096)) continue;
    return true;
}
#endif

void faults_create(void)
{
    const char *at_start = getenv("FAULTS_AT_START");
    if (at_start) (strcmp(at_start, "spin") ? segfault : spin)(at_start);
    lvvsim_action("segfault", segfault);
    lvvsim_action("misuse", misuse);
    lvvsim_action("spin", spin);
    lvvsim_action("overflow", overflow);
    lvvsim_action("exit", leave);
    lvvsim_action("abort", give_up);
    lvvsim_action("print", print);
    lvvsim_action("count", count);
    lvvsim_action("c_assert", fail_c_assert);
#ifndef _WIN32
    lvvsim_action("litter", litter);
    lvvsim_action("spawn", spawn);
#endif
#ifdef WITH_LVGL
    lvvsim_action("assert", fail_assert);
    lvvsim_action("exhaust", exhaust);
#endif
}
