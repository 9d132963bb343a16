#include "lvs_system.h"

#include "lvs_debugged.h"
#include "lvs_runner.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

enum { READ_END, WRITE_END };

static pid_t runner;

static __attribute__((noreturn)) void become_runner(char **command, int replies, int requests)
{
    char pipes[32];
    (void)snprintf(pipes, sizeof pipes, "%d %d", replies, requests);
    (void)setenv("LVVSIM_WORKER_PIPES", pipes, 1);
    (void)prctl(PR_SET_PDEATHSIG, SIGKILL);
    /* Ctrl-C is for the debugger. */
    (void)setsid();
    execvp(command[0], command);
    perror(command[0]);
    _exit(2);
}

void lvs_debugged_turn_back(char **words)
{
    /* lvvsim_gdb.py sets it. */
    char *program = getenv("LVVSIM_DEBUGGED_PROGRAM");
    for (char **word = words; program && *word; word++) {
        if (strcmp(*word, "--in-debugger") != 0) continue;
        words[0] = program;
        execv(program, words);
    }
}

static const char *after(const char *text)
{
    return text + strlen(text) + 1;
}

const char *lvs_debugged_begin(char **command)
{
    int requests[2], replies[2];
    if (pipe(requests) || pipe(replies) || (runner = fork()) < 0) return NULL;
    close(runner ? requests[WRITE_END] : requests[READ_END]);
    close(runner ? replies[READ_END] : replies[WRITE_END]);
    if (!runner) become_runner(command, replies[READ_END], requests[WRITE_END]);

    lvs_runner_take_channel(requests[READ_END], replies[WRITE_END]);
    /* The greeting has four paths, and is kept for good. */
    const char *app = (const char *)lvs_runner_await(LVS_MESSAGE_HELLO).bytes;
    if (!app) return NULL;
    const char *printed = after(app), *pixels = after(printed), *folder = after(pixels);
    if (!lvs_runner_take_files(printed, pixels) || chdir(folder)) {
        (void)kill(runner, SIGKILL);
        return NULL;
    }
    lvs_runner_send(LVS_MESSAGE_DONE, NULL, 0);
    return app;
}

int lvs_debugged_end(void)
{
    int status = 0;
    while (waitpid(runner, &status, 0) < 0) {
        if (errno != EINTR) return 1;
    }
    return WIFEXITED(status) ? WEXITSTATUS(status) : 1;
}
