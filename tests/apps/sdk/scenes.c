/* Plays every scene, or those whose names hold the argument, on the platform alone. */
#include "../../../native/base/lvs_feature.h"
#include "../../../native/base/lvs_report.h"
#include "../../../native/kernel/lvs_tasks.h"
#include "../../../native/kernel/lvs_waiting.h"

#include "scenes.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { TEXT_SIZE = 1 << 16, REAL_SECONDS = 120 };
#define LONGEST_SCENE (100000 * LVS_SECOND)

/* NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker's names */
extern const scene *const __start_scenes[], *const __stop_scenes[];

static const scene *playing;
static char notes[TEXT_SIZE], logged[TEXT_SIZE];
static bool has_erred;

static __attribute__((noreturn)) void end_scene(void)
{
    (void)LVS_LIBC(fflush)(NULL);
    LVS_LIBC(_exit)(has_erred);
    __builtin_trap();
}

static __attribute__((format(printf, 1, 2))) void complain(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    (void)LVS_LIBC(dprintf)(STDOUT_FILENO, "%s: ", playing->name);
    (void)LVS_LIBC(vdprintf)(STDOUT_FILENO, format, arguments);
    va_end(arguments);
    has_erred = true;
}

void scene_expect_number(long long actual, long long expected, const char *source, int line)
{
    if (actual != expected) complain("line %d: %s is %lld, not %lld\n", line, source, actual, expected);
}

void scene_expect_text(const char *actual, const char *expected, const char *source, int line)
{
    if (actual && !strcmp(actual, expected)) return;
    complain("line %d: %s is \"%s\", not \"%s\"\n", line, source, actual ? actual : "NULL", expected);
}

void note(const char *format, ...)
{
    if (*notes) lvs_append(notes, sizeof notes, " ");
    size_t used = strlen(notes);
    va_list arguments;
    va_start(arguments, format);
    (void)LVS_LIBC(vsnprintf)(notes + used, sizeof notes - used, format, arguments);
    va_end(arguments);
}

static const char *take(char *text)
{
    static char taken[TEXT_SIZE];
    memcpy(taken, text, strlen(text) + 1);
    *text = 0;
    return taken;
}

const char *scene_take_notes(void)
{
    return take(notes);
}

const char *scene_take_log(void)
{
    return take(logged);
}

long long scene_now(void)
{
    return (long long)lvs_now();
}

void scene_fast_forward(long long microseconds)
{
    lvs_clock_skip((lvs_time)microseconds);
    lvs_sleep(1);
}

void scene_finish(const char *expected)
{
    EXPECT_NOTES(expected);
    end_scene();
}

static void on_log(const char *line)
{
    lvs_append(logged, sizeof logged, line);
}

static void on_failure(lvs_failure kind, const char *cause)
{
    (void)kind;
    if (!playing->cause || !strstr(cause, playing->cause)) complain("it failed with: %s\n", cause);
    end_scene();
}

static void run_scene(void *unused)
{
    (void)unused;
    LVS_RUN_HOOKS(boot, ());
    playing->play();
    LVS_RUN_HOOKS(check, ());
    if (playing->cause) complain("it did not fail with: %s\n", playing->cause);
    end_scene();
}

static __attribute__((noreturn)) void play(void)
{
    static const lvs_report_sink sink = {.on_log = on_log, .on_failure = on_failure};
    LVS_LIBC(alarm)(REAL_SECONDS);
    lvs_tasks_enter();
    lvs_report_to(&sink);
    lvs_task_create("main", LVS_NORMAL_PRIORITY, run_scene, NULL);
    lvs_sleep(LONGEST_SCENE);
    complain("it never returned\n");
    end_scene();
}

static bool passes(void)
{
    pid_t child = LVS_LIBC(fork)();
    if (!child) play();
    int status = 0;
    if (child < 0 || LVS_LIBC(waitpid)(child, &status, 0) != child) return false;
    if (WIFSIGNALED(status)) complain("it died of signal %d\n", WTERMSIG(status));
    has_erred = false;
    return status == 0;
}

int main(int count, char **arguments)
{
    int passed = 0, failed = 0;
    for (const scene *const *entry = __start_scenes; entry != __stop_scenes; entry++) {
        playing = *entry;
        if (count > 1 && !strstr(playing->name, arguments[1])) continue;
        if (passes()) {
            passed++;
        } else {
            failed++;
        }
    }
    (void)LVS_LIBC(dprintf)(STDOUT_FILENO, "%d scenes passed, %d failed\n", passed, failed);
    return failed || !passed;
}
