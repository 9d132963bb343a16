/* The exported side of an app library: feeds requests to the agent and runs virtual time for it. */
#include "lvs_host.h"

#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static lvvsim_host_config host;
static enum { FRESH, RUNNING, DEAD, STOPPED } state;
static const unsigned char *unread;
static size_t unread_size;
static jmp_buf *way_out;
static char last_error[768];

static int read_request(void *context, void *buffer, size_t size)
{
    (void)context;
    size = LVS_MIN(size, unread_size);
    if (size) memcpy(buffer, unread, size);
    unread += size;
    unread_size -= size;
    return (int)size;
}

static int write_reply(void *context, const void *data, size_t size)
{
    host.on_reply(context, data, (int)size);
    return (int)size;
}

static lvvsim_host_status fail(lvvsim_host_status status, const char *cause, const char *detail)
{
    (void)snprintf(last_error, sizeof last_error, "%s%s", cause, detail);
    return status;
}

void lvs_host_log(const char *text)
{
    host.on_log(host.context, (const unsigned char *)text, (int)strlen(text));
}

void lvs_host_die(const char *cause, const char *detail)
{
    if (!way_out) return;
    state = DEAD;
    fail(LVVSIM_HOST_DEAD, cause, detail);
    longjmp(*way_out, 1);
}

lvvsim_host_status lvs_host_guard(void (*work)(void *), void *argument)
{
    if (state == DEAD) return LVVSIM_HOST_DEAD;
    if (state != RUNNING) return fail(LVVSIM_HOST_REFUSED, "the app is not running", "");
    /* A C# callback may call in again, and no jump may cross its frames. */
    jmp_buf here;
    jmp_buf *outer = way_out;
    way_out = &here;
    if (!setjmp(here)) work(argument);
    way_out = outer;
    return state == DEAD ? LVVSIM_HOST_DEAD : LVVSIM_HOST_OK;
}

static void draw(void *frame)
{
    lvs_toolkit_draw(frame);
}

static void boot(void *problem)
{
    *(const char **)problem = lvs_toolkit_start(&host);
    if (*(const char **)problem) return;
    lvvsim_init(&(lvvsim_link){read_request, write_reply, host.context, NULL});
    lvs_app_entry();
    lvs_toolkit_step();
    lvs_toolkit_draw(NULL);
}

static void serve(void *unused)
{
    (void)unused;
    do {
        lvvsim_poll();
    } while (unread_size);
    if (!lvs_job_pending()) return;
    /* As lv_test_wait: a millisecond at a time, then a refresh. */
    do {
        lvs_toolkit_step();
        lvvsim_poll();
    } while (lvs_job_pending());
    lvs_toolkit_draw(NULL);
}

int lvvsim_host_abi(void)
{
    return LVVSIM_HOST_ABI;
}

lvvsim_host_status lvvsim_host_start(const lvvsim_host_config *config)
{
    if (state != FRESH) return fail(LVVSIM_HOST_STALE, "the library was not unloaded since its last run", "");
    host = *config;
    state = RUNNING;
    if (host.isolated) {
        lvs_crash_reports(true);
        /* The C library outlives the app, so its part of "fresh" is restored by hand. */
        srand(1); /* NOLINT(cert-msc32-c,cert-msc51-cpp) */
        (void)setvbuf(stdout, NULL, _IONBF, 0);
    }
    const char *problem = NULL;
    lvvsim_host_status status = lvs_host_guard(boot, (void *)&problem);
    return problem ? fail(LVVSIM_HOST_REFUSED, problem, "") : status;
}

lvvsim_host_status lvvsim_host_call(const unsigned char *request, int size)
{
    unread = request;
    unread_size = (size_t)size;
    return lvs_host_guard(serve, NULL);
}

lvvsim_host_status lvvsim_host_draw(lvvsim_host_frame *frame)
{
    return lvs_host_guard(draw, frame);
}

const unsigned char *lvvsim_host_error(void)
{
    return (const unsigned char *)last_error;
}

void lvvsim_host_stop(void)
{
    if (state == FRESH || state == STOPPED) return;
    lvs_toolkit_stop(state == DEAD);
    if (host.isolated) lvs_crash_reports(false);
    state = STOPPED;
}
