/* Says why the app has failed, on which task, and from where. */
#include "lvs_platform.h"

#include <dlfcn.h>
#include <execinfo.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static char cause[1536];
static lvs_task *blamed;

/* Without stdio, so that a signal handler may use it. */
static void append(char *text, size_t capacity, const char *more)
{
    strncat(text, more, capacity - strlen(text) - 1);
}

static void append_number(char *text, size_t capacity, unsigned number)
{
    char digits[16] = {0};
    size_t at = sizeof digits - 1;
    do {
        digits[--at] = (char)('0' + number % 10);
        number /= 10;
    } while (number);
    append(text, capacity, digits + at);
}

const char *lvs_describe(const lvs_task *task)
{
    static char text[192];
    const lvs_task *owner = task->wanted ? task->wanted->owner : NULL;
    char who[48] = "the UI's own code";
    if (task != lvs_tasks()) (void)snprintf(who, sizeof who, "the task \"%s\"", task->name);
    if (owner == task) {
        (void)snprintf(text, sizeof text, "%s waits for a lock that it holds itself", who);
    } else if (owner == lvs_tasks()) {
        (void)snprintf(text, sizeof text, "%s waits for a lock that the UI's own code holds", who);
    } else if (owner) {
        (void)snprintf(text, sizeof text, "%s waits for a lock that \"%s\" %s", who, owner->name,
                       owner->ended ? "held when it ended" : "holds");
    } else if (task->ended || task->suspended) {
        (void)snprintf(text, sizeof text, "%s %s", who, task->ended ? "has ended" : "is suspended");
    } else if (task->awaited_name) {
        (void)snprintf(text, sizeof text, "%s waits for %s", who, task->awaited_name);
    } else {
        (void)snprintf(text, sizeof text, "%s sleeps or polls", who);
    }
    return text;
}

const char *lvs_runtime_context(void)
{
    static char text[1024];
    text[0] = 0;
    if (!lvs_is_foreign() && !lvs_is_host()) {
        append(text, sizeof text, "\nin the task \"");
        append(text, sizeof text, lvs_current()->name);
        append(text, sizeof text, "\"");
    }
    /* At start-up a task may be waiting for another, which a fake has stopped. */
    const char *const *fakes = lvs_is_foreign() ? lvs_recent_fakes : lvs_current()->fakes;
    if (lvs_is_booting() && !fakes[0]) fakes = lvs_recent_fakes;
    for (size_t back = 0; back < LVS_RECENT_FAKES && fakes[back]; back++) {
        append(text, sizeof text, back ? ", " : "\nthe fakes called last, newest first: ");
        append(text, sizeof text, fakes[back]);
    }
    if (fakes[0]) {
        append(text, sizeof text, " (");
        append_number(text, sizeof text, lvs_fakes_called());
        append(text, sizeof text, " were called in all)");
    }
    return text;
}

static __attribute__((noreturn)) void fail_here(void)
{
    /* In the form of a crash's stack, whose first frames are the signal's. */
    char stack[2048] = "\nlvvsim-stack:\n[0]\n[0]\n[0]";
    void *frames[24];
    Dl_info own, found;
    int count = dladdr(cause, &own) ? backtrace(frames, (int)LVS_COUNT(frames)) : 0;
    for (int i = 0; i < count; i++) {
        char line[48];
        if (!dladdr(frames[i], &found) || found.dli_fbase != own.dli_fbase) continue;
        (void)snprintf(line, sizeof line, "\napp(+0x%zx)[0]",
                       (size_t)((char *)frames[i] - (char *)own.dli_fbase));
        append(stack, sizeof stack, line);
    }
    if (!lvs_is_foreign()) lvs_host_die(cause, stack);
    /* There is no call to return from. */
    (void)fputs(cause, stderr);
    (void)fputs("\n", stderr);
    abort();
}

void lvs_fail(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    fail_here();
}

void lvs_fail_assert(const char *condition, const char *file, int line)
{
    const char *slash = strrchr(file, '/');
    lvs_host_expect_death(LVVSIM_CAUSE_ASSERT);
    lvs_fail("an assert failed: %s (%s:%d)", condition, slash ? slash + 1 : file, line);
}

void lvs_fail_in(lvs_task *task, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    lvs_host_expect_death(LVVSIM_CAUSE_HANG);
    blamed = task;
    if (task && !task->ended) lvs_task_resume_now(task);
    fail_here();
}

void lvs_fail_if_blamed(void)
{
    if (blamed && blamed == lvs_current()) fail_here();
}
