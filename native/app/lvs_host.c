/* The exported side of an app library: feeds requests to the agent and runs virtual time for it. */
#include "lvs_host.h"

#include "../kernel/sanitize/lvs_accesses.h"
#include "lvs_crash.h"
#include "lvs_runtime.h"
#include "lvs_toolkit.h"

#include <setjmp.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#if defined(__MINGW64__) && defined(__x86_64__)
/* With a frame, longjmp would have Windows unwind the stack, which goes astray in functions that never
 * return. */
#define SET_WAY_OUT(place) _setjmp(place, NULL)
#else
#define SET_WAY_OUT(place) setjmp(place)
#endif

static lvvsim_host_config host;
static enum { FRESH, RUNNING, DEAD, STOPPED } state;
static const unsigned char *unread;
static size_t unread_size;
static jmp_buf *way_out;
static bool polling;
static char last_error[4096];
static lvvsim_host_cause death;
static void (*on_stop)(void *context, const unsigned char *stop, int size);
/* `is_drawing`: the call in hand has no reply in which to tell of a halt. */
static bool is_stopped, is_halted, is_drawing;

typedef struct {
    const void *data;
    size_t size;
} bytes;

static int read_request(void *context, void *buffer, size_t size)
{
    (void)context;
    size = LVS_MIN(size, unread_size);
    if (size) memcpy(buffer, unread, size);
    unread += size;
    unread_size -= size;
    return (int)size;
}

static void hand_over_reply(void *argument)
{
    const bytes *reply = argument;
    host.on_reply(host.context, reply->data, (int)reply->size);
}

static int write_reply(void *context, const void *data, size_t size)
{
    (void)context;
    lvs_runtime_on_host(hand_over_reply, &(bytes){data, size});
    return (int)size;
}

static const lvvsim_link to_runner = {read_request, write_reply, NULL, NULL};

static lvvsim_host_status fail(lvvsim_host_status status, const char *cause, const char *detail)
{
    (void)snprintf(last_error, sizeof last_error, "%s%s", cause, detail);
    return status;
}

static void hand_over_log(void *argument)
{
    const bytes *line = argument;
    host.on_log(host.context, line->data, (int)line->size);
}

void lvs_host_log(const char *text)
{
    if (state == RUNNING) lvs_runtime_on_host(hand_over_log, &(bytes){text, strlen(text)});
}

bool lvs_host_is_isolated(void)
{
    return host.isolated;
}

bool lvs_host_is_debugged(void)
{
    return host.isolated == LVVSIM_HOST_DEBUGGED;
}

/* lvvsim_gdb.py knows it by its name. */
static void stop_in_debugger(void)
{
#ifdef SIGTRAP
    if (lvs_host_is_debugged()) (void)raise(SIGTRAP);
#endif
}

static void leave(void *unused)
{
    (void)unused;
    longjmp(*way_out, 1);
}

void lvs_host_expect_death(lvvsim_host_cause kind)
{
    death = kind;
}

void lvs_host_die(const char *cause, const char *detail)
{
    if (!way_out) return;
    state = DEAD;
    size_t size = strlen(detail);
    while (size && detail[size - 1] == '\n') size--;
    (void)snprintf(last_error, sizeof last_error, "%s%.*s%s", cause, (int)size, detail,
                   lvs_runtime_context());
    stop_in_debugger();
    lvs_runtime_on_host(leave, NULL);
}

lvvsim_host_status lvs_host_guard(void (*work)(void *), void *argument)
{
    if (state == DEAD) return LVVSIM_HOST_DEAD;
    if (state != RUNNING) return fail(LVVSIM_HOST_REFUSED, "the app is not running", "");
    /* A C# callback may call in again, and no jump may cross its frames. */
    jmp_buf here;
    jmp_buf *outer = way_out;
    way_out = &here;
    lvs_runtime_enter();
    if (!outer) lvs_crash_expect(true);
    if (!SET_WAY_OUT(here)) work(argument);
    if (!outer) lvs_crash_expect(false);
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
    /* The agent needs a toolkit that has started, and a firmware starts it itself. */
    if (!LVS_WHOLE_FIRMWARE) lvs_link_init(&to_runner);
    lvs_runtime_boot();
    if (LVS_WHOLE_FIRMWARE) lvs_link_init(&to_runner);
    lvs_toolkit_step();
    lvs_toolkit_draw(NULL);
    lvs_runtime_check();
}

void lvs_host_poll(void)
{
    /* A poll on one of the app's tasks may wait in a callback, while the host looks on. */
    polling = true;
    do {
        lvs_link_poll();
    } while (unread_size);
    polling = false;
}

bool lvs_host_unfinished(void)
{
    return unread_size || polling || lvs_job_pending();
}

static void serve(void *unused)
{
    (void)unused;
    lvs_runtime_poll();
    if (!lvs_host_unfinished()) return;
    /* As lv_test_wait: a millisecond at a time, then a refresh. Steps with nothing to do are left out. */
    do {
        uint32_t toolkit_idle = lvs_toolkit_step();
        uint32_t job_idle = lvs_job_idle_ms();
        lvs_runtime_poll();
        uint32_t idle = LVS_MIN(toolkit_idle, job_idle);
        if (idle) lvs_link_count_polls(lvs_runtime_rest(idle));
    } while (lvs_host_unfinished());
    lvs_toolkit_draw(NULL);
    lvs_runtime_check();
}

/* NULL if there is no memory. */
static char *as_text(const void *request, size_t size)
{
    char *text = lvs_system_alloc(size + 1);
    return text ? memcpy(text, request, size) : NULL;
}

/* What start-up itself needs comes as requests before it. They have no reply. */
static lvvsim_host_status prepare(const unsigned char *request, size_t size)
{
    char *text = as_text(request, size);
    const char *command = text && lvs_parse(text) ? lvs_arg_string("cmd") : NULL;
    const char *problem = command ? lvs_runtime_prepare(command) : "invalid JSON";
    lvs_system_free(text);
    return problem ? fail(LVVSIM_HOST_REFUSED, problem, "") : LVVSIM_HOST_OK;
}

/* ---- Stopping for the test's answer, which may be in the middle of any request ---- */

static void hand_over_question(void *argument)
{
    const bytes *question = argument;
    is_stopped = true;
    on_stop(host.context, question->data, (int)question->size);
    is_stopped = false;
    if (state == DEAD) leave(NULL);
}

bool lvs_host_ask(const void *question, size_t size)
{
    if (!on_stop || !way_out || state != RUNNING || !lvs_link_make_way(&to_runner)) return false;
    lvs_runtime_on_host(hand_over_question, &(bytes){question, size});
    return true;
}

void lvs_host_halt(void)
{
    if (!way_out || is_drawing || !lvs_link_make_way(&to_runner)) return;
    is_halted = true;
    lvs_runtime_on_host(leave, NULL);
}

static const lvs_command *find_aside(const char *name);

static void look(void (*command)(void))
{
    const void *before = lvs_looking_begin();
    command();
    lvs_looking_end(before);
}

static void serve_parsed(void)
{
    const char *name = lvs_arg_string("cmd");
    const lvs_command *command = name ? find_aside(name) : NULL;
    if (command) {
        look(command->run);
    } else {
        lvs_reply_error("the app waits for an answer, and cannot take ", name);
    }
}

static void serve_aside(void *argument)
{
    const bytes *request = argument;
    char *text = as_text(request->data, request->size);
    if (!text || !lvs_parse_aside(text, serve_parsed)) lvs_reply_error("invalid JSON", NULL);
    lvs_system_free(text);
}

static void tell_of_halt(void *unused)
{
    static const char request[] = "{\"cmd\":\"halted\"}";
    (void)unused;
    serve_aside(&(bytes){request, sizeof request - 1});
}

/* ---- What the host adds to the agent ---- */

static void skip(void)
{
    int32_t ms = lvs_arg_from("ms", 0);
    if (lvs_args_refused()) return;
    lvs_toolkit_skip((uint32_t)ms);
    lvs_reply_success();
}

static void take_break(void)
{
    stop_in_debugger();
    lvs_reply_success();
}

#ifdef LVS_COUNTS_LINES
#include "../world/box/lvs_box.h"

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
void __gcov_dump(void);
void __gcov_reset(void);
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

/* Adds what gcov has counted since the last time to its files. */
static void write_line_counts(void)
{
#ifdef LVS_PLATFORM
    lvs_box_set_open(true);
    __gcov_dump();
    lvs_box_set_open(false);
#else
    __gcov_dump();
#endif
    __gcov_reset();
    lvs_reply_success();
}
#endif

static const lvs_command commands[] = {{.name = "skip", .run = skip, .acts = true},
                                       {.name = "break", .run = take_break},
#ifdef LVS_COUNTS_LINES
                                       {.name = "write_line_counts", .run = write_line_counts},
#endif
                                       {0}};

static const lvs_command *find_in(const lvs_command *table, const char *name)
{
    while (table->name && strcmp(table->name, name) != 0) table++;
    return table->name ? table : NULL;
}

static const lvs_command *find_command(const char *name)
{
    const lvs_command *found = find_in(commands, name);
    if (!found) found = find_in(lvs_toolkit_commands, name);
    return found ? found : lvs_runtime_find(name);
}

static const lvs_command *find_aside(const char *name)
{
    const lvs_command *own = is_halted ? find_in(commands, name) : NULL;
    return own && !own->acts ? own : lvs_runtime_find(name);
}

static const lvs_hosting hosting = {.find = find_command,
                                    .act = lvs_runtime_act,
                                    .look = look,
                                    .introduce = lvs_toolkit_introduce,
                                    .drawn = lvs_toolkit_drawn};

/* ---- The exports ---- */

int lvvsim_host_abi(void)
{
    return LVVSIM_HOST_ABI;
}

lvvsim_host_status lvvsim_host_start(const lvvsim_host_config *config)
{
    if (state != FRESH) return fail(LVVSIM_HOST_STALE, "the library was not unloaded since its last run", "");
    host = *config;
    lvs_hosted = &hosting;
    state = RUNNING;
    if (host.isolated) {
        lvs_crash_reports(true);
        (void)setvbuf(stdout, NULL, _IONBF, 0);
    }
    const char *problem = NULL;
    lvvsim_host_status status = lvs_host_guard(boot, (void *)&problem);
    return problem ? fail(LVVSIM_HOST_REFUSED, problem, "") : status;
}

lvvsim_host_status lvvsim_host_call(const unsigned char *request, int size)
{
    if (state == FRESH) return prepare(request, (size_t)size);
    /* Only a device is sent more than the agent takes, and none touches a widget. */
    if (is_stopped || is_halted || size > LVVSIM_REQUEST_SIZE)
        return lvs_host_guard(serve_aside, &(bytes){request, (size_t)size});
    unread = request;
    unread_size = (size_t)size;
    lvvsim_host_status status = lvs_host_guard(serve, NULL);
    return is_halted ? lvs_host_guard(tell_of_halt, NULL) : status;
}

void lvvsim_host_on_stop(void (*listener)(void *context, const unsigned char *stop, int size))
{
    on_stop = listener;
}

lvvsim_host_status lvvsim_host_draw(lvvsim_host_frame *frame)
{
    if (is_stopped) return fail(LVVSIM_HOST_REFUSED, "the app waits for an answer", "");
    if (is_halted) return fail(LVVSIM_HOST_REFUSED, "the app is asleep", "");
    is_drawing = true;
    lvvsim_host_status status = lvs_host_guard(draw, frame);
    is_drawing = false;
    return status;
}

const unsigned char *lvvsim_host_error(void)
{
    return (const unsigned char *)last_error;
}

lvvsim_host_cause lvvsim_host_death(void)
{
    return death;
}

void lvvsim_host_stop(void)
{
    if (state == FRESH || state == STOPPED) return;
    lvs_runtime_enter();
    lvs_toolkit_stop(state == DEAD || is_halted);
    lvs_runtime_stop(state == DEAD || is_halted);
    if (host.isolated) lvs_crash_reports(false);
    state = STOPPED;
}
