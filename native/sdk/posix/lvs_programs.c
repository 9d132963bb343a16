/* Other programs. One could do anything to the computer, so in the sandbox none runs: a command is not found,
 * and no process can be made. */
#include "lvs_routes.h"

#include "../../world/devices/lvs_devices.h"

#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <syslog.h>
#include <unistd.h>

/* The wait status of a shell that has not found its command. */
enum { NOT_FOUND = 127 << 8 };
enum { MAX_ARGUMENTS = 256 };

static void refuse(const char *call, const char *command)
{
    lvs_buffer text = {0};
    lvs_buffer_print(&text, "%s(%s)", call, command);
    lvs_unanswered(lvs_buffer_text(&text), "fake(%s).returns(...)", call);
    lvs_buffer_add_text(&text, " was not run, since the firmware is in its sandbox\n");
    lvs_print(lvs_buffer_text(&text), text.size);
    lvs_buffer_free(&text);
}

LVS_API int pclose(FILE *output)
{
    if (!lvs_is_sandboxed()) return LVS_LIBC(pclose)(output);
    (void)fclose(output);
    return NOT_FOUND;
}

/* ---- Processes ---- */

static pid_t make_process(void)
{
    if (!lvs_is_sandboxed()) return LVS_LIBC(fork)();
    refuse("fork", "");
    return lvs_error(EAGAIN);
}

/* The real one's child may not return from the function that called it. */
LVS_API pid_t vfork(void)
{
    return make_process();
}

LVS_API int posix_spawn(pid_t *child, const char *path, const posix_spawn_file_actions_t *actions,
                        const posix_spawnattr_t *attributes, char *const arguments[],
                        char *const environment[])
{
    if (!lvs_is_sandboxed())
        return LVS_LIBC(posix_spawn)(child, path, actions, attributes, arguments, environment);
    refuse("posix_spawn", path);
    return ENOENT;
}

LVS_API int posix_spawnp(pid_t *child, const char *name, const posix_spawn_file_actions_t *actions,
                         const posix_spawnattr_t *attributes, char *const arguments[],
                         char *const environment[])
{
    if (!lvs_is_sandboxed())
        return LVS_LIBC(posix_spawnp)(child, name, actions, attributes, arguments, environment);
    refuse("posix_spawnp", name);
    return ENOENT;
}

LVS_API int kill(pid_t process, int signal)
{
    bool is_hidden = lvs_is_sandboxed() && process != getpid();
    return is_hidden ? lvs_error(ESRCH) : LVS_LIBC(kill)(process, signal);
}

LVS_API int killpg(pid_t group, int signal)
{
    return lvs_is_sandboxed() ? lvs_error(ESRCH) : LVS_LIBC(killpg)(group, signal);
}

/* ---- The system's log is the test's ---- */

LVS_API void vsyslog(int priority, const char *format, va_list arguments)
{
    if (!lvs_is_sandboxed()) {
        LVS_LIBC(vsyslog)(priority, format, arguments);
        return;
    }
    char *text = lvs_format(format, arguments);
    size_t size = strlen(text);
    lvs_print(text, size);
    if (!size || text[size - 1] != '\n') lvs_print("\n", 1);
    lvs_system_free(text);
}

LVS_API void syslog(int priority, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsyslog(priority, format, arguments);
    va_end(arguments);
}

/* ---- exec ---- */

static int execute(const char *call, bool searches, const char *path, char *const arguments[],
                   char *const environment[])
{
    if (!lvs_is_sandboxed())
        return (searches ? LVS_LIBC(execvpe) : LVS_LIBC(execve))(path, arguments, environment);
    refuse(call, path);
    return lvs_error(ENOENT);
}

LVS_API int execvpe(const char *name, char *const arguments[], char *const environment[])
{
    return execute("execvpe", true, name, arguments, environment);
}

typedef enum { BY_PATH, BY_NAME, WITH_ENVIRONMENT } exec_form;

static int execute_list(const char *call, exec_form form, const char *path, const char *first, va_list rest)
{
    char *arguments[MAX_ARGUMENTS + 1] = {(char *)first};
    for (size_t count = 0; arguments[count]; arguments[++count] = va_arg(rest, char *)) {
        if (count == MAX_ARGUMENTS) return lvs_error(E2BIG);
    }
    return execute(call, form == BY_NAME, path, arguments,
                   form == WITH_ENVIRONMENT ? va_arg(rest, char **) : environ);
}

#define EXEC_WITH_LIST(name, form)                                                                           \
    LVS_API int name(const char *path, const char *first, ...)                                               \
    {                                                                                                        \
        va_list rest;                                                                                        \
        va_start(rest, first);                                                                               \
        int result = execute_list(#name, form, path, first, rest);                                           \
        va_end(rest);                                                                                        \
        return result;                                                                                       \
    }

EXEC_WITH_LIST(execle, WITH_ENVIRONMENT)

/* A build that makes fakes makes them of these too, with or without the sandbox (MissingSymbols.cs). */
#ifndef LVS_HAS_FAKES

LVS_API int system(const char *command)
{
    if (!lvs_is_sandboxed()) return LVS_LIBC(system)(command);
    if (!command) return 1;
    refuse("system", command);
    return NOT_FOUND;
}

LVS_API FILE *popen(const char *command, const char *mode)
{
    if (!lvs_is_sandboxed()) return LVS_LIBC(popen)(command, mode);
    refuse("popen", command);
    return LVS_LIBC(fopen)("/dev/null", mode);
}

/* The firmware goes on as it is, as the daemon would. */
LVS_API int daemon(int keeps_folder, int keeps_files)
{
    return lvs_is_sandboxed() ? 0 : LVS_LIBC(daemon)(keeps_folder, keeps_files);
}

LVS_API int execve(const char *path, char *const arguments[], char *const environment[])
{
    return execute("execve", false, path, arguments, environment);
}

LVS_API int execv(const char *path, char *const arguments[])
{
    return execute("execv", false, path, arguments, environ);
}

LVS_API int execvp(const char *name, char *const arguments[])
{
    return execute("execvp", true, name, arguments, environ);
}

LVS_API pid_t fork(void)
{
    return make_process();
}

EXEC_WITH_LIST(execl, BY_PATH)
EXEC_WITH_LIST(execlp, BY_NAME)

#endif
