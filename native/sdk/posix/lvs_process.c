/* What belongs to a process, kept to the app: asserts, exit and the standard output. */
#include "lvs_posix.h"

#include "../../base/lvs_feature.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* ---- Endings ---- */

LVS_API __attribute__((noreturn)) void __assert_fail(const char *condition, const char *file, unsigned line,
                                                     const char *function)
{
    (void)function;
    lvs_fail_assert(condition, file, (int)line);
}

LVS_API void exit(int status)
{
    lvs_fail("the app called exit(%d)", status);
}

#ifdef LVS_ENTRY_IS_MAIN
int lvs_firmware_main(int count, char **arguments, char **environment) __asm__("main");

/* What the generated entry calls for ENTRY main. */
void lvs_call_main(void)
{
    static char name[] = "app";
    static char *arguments[] = {name, NULL};
    optind = 1;
    lvs_fail("the app's main returned %d", lvs_firmware_main(1, arguments, environ));
}
#endif

typedef struct handler {
    struct handler *next;
    void (*run)(void *);
    void *argument;
} handler;

static handler *exit_handlers;

/* atexit and the destructors of static objects come here. */
LVS_API int __cxa_atexit(void (*run)(void *), void *argument, void *library)
{
    handler *added = lvs_heap_alloc(sizeof *added, 0);
    (void)library;
    if (!added) return -1;
    *added = (handler){exit_handlers, run, argument};
    exit_handlers = added;
    return 0;
}

static void run_exit_handlers(void)
{
    while (exit_handlers) {
        handler last = *exit_handlers;
        lvs_heap_free(exit_handlers);
        exit_handlers = last.next;
        last.run(last.argument);
    }
}

LVS_FEATURE(process) = {.exit = run_exit_handlers};

/* ---- The log ---- */

char *lvs_format(const char *format, va_list arguments)
{
    va_list again;
    va_copy(again, arguments);
    int needed = vsnprintf(NULL, 0, format, arguments);
    size_t size = needed < 0 ? 1 : (size_t)needed + 1;
    char *text = lvs_system_alloc(size);
    if (text) (void)vsnprintf(text, size, format, again);
    va_end(again);
    if (!text) lvs_fail("no memory for a text of %zu bytes", size);
    return text;
}

void lvs_print_format(const char *format, va_list arguments)
{
    char *text = lvs_format(format, arguments);
    lvs_print(text, strlen(text));
    lvs_system_free(text);
}
