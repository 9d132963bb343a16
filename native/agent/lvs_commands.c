/* The command table, and the commands that need no file of their own. */
#include "lvs_agent.h"

#include <string.h>

#ifdef LVS_IN_PROCESS
const lvs_hosting *lvs_hosted;
#endif

static void cmd_ping(void)
{
    lvs_reply_open();
    lvs_string("version", LVVSIM_VERSION);
    lvs_int("lvvsim", LVS_PROTOCOL);
    lvs_reply_close();
}

static void write_display(void)
{
    lvs_display display = lvs_port_display();
    lvs_ints("width height", display.width, display.height);
    lvs_string("color_format", display.format_name);
    lvs_ints("rotation dpi", display.rotation, display.dpi);
}

static void cmd_info(void)
{
    uint32_t bytes;
    if (lvs_arg_has("round")) lvs_declare_round(lvs_arg_flag("round", false));
    lvs_reply_open();
    lvs_string("version", LVVSIM_VERSION);
    lvs_int("max_request", LVVSIM_REQUEST_SIZE);
    write_display();
    lvs_list_hooks();
    lvs_port_introduce();
    lvs_string(NULL, "variables");
    lvs_string(NULL, "drawn");
    if (LVVSIM_KEYS) lvs_string(NULL, "focus");
    if (LVVSIM_MEMORY) lvs_string(NULL, "symbols");
#ifdef LVS_IN_PROCESS
    lvs_hosted->introduce();
#endif
    if (lvs_can_reset()) lvs_string(NULL, "reset");
    if (lvs_port_free_memory(&bytes)) lvs_string(NULL, "memory");
    lvs_close(']');
    lvs_reply_close();
}

static void cmd_hello(void)
{
    if (lvs_open_session()) {
        lvs_job_cancel();
        lvs_reply_success();
    } else {
        lvs_reply_error("wrong or missing secret", NULL);
    }
}

static void cmd_get_screen_info(void)
{
    lvs_reply_open();
    write_display();
    lvs_reply_close();
}

static void cmd_get_metrics(void)
{
    uint32_t bytes;
    lvs_reply_open();
    lvs_unsigned("poll_rate", lvs_poll_rate());
    lvs_unsigned("uptime_ms", lvs_port_now());
    if (lvs_port_free_memory(&bytes)) lvs_unsigned("free_memory", bytes);
    lvs_reply_close();
}

static void cmd_wait(void)
{
    int32_t ms = lvs_arg_ms("ms", 0);
    if (!lvs_args_refused()) lvs_start_wait(ms);
}

#if !LVVSIM_KEYS || !LVVSIM_SUBJECTS
static void cmd_left_out(void)
{
    lvs_reply_unsupported("the agent was built without it; see LVVSIM_KEYS and LVVSIM_SUBJECTS");
}
#endif

#if LVVSIM_KEYS
#define IF_KEYS(run) run
#else
#define IF_KEYS(run) cmd_left_out
#endif

#if LVVSIM_SUBJECTS
#define IF_SUBJECTS(run) run
#else
#define IF_SUBJECTS(run) cmd_left_out
#endif

/* Each command's name, its function, and whether it runs the app's callbacks. The first two need no secret.
 */
/* clang-format off */
#define OWN_COMMANDS(X) \
    X(ping, cmd_ping, LOOKS) \
    X(hello, cmd_hello, LOOKS) \
    X(query, lvs_cmd_query, LOOKS) \
    X(aim, lvs_cmd_aim, LOOKS) \
    X(touch, lvs_cmd_touch, ACTS) \
    X(wait, cmd_wait, LOOKS) \
    X(settle, lvs_cmd_settle, LOOKS) \
    X(grip, lvs_cmd_grip, LOOKS) \
    X(info, cmd_info, LOOKS) \
    X(frame, lvs_cmd_frame, LOOKS) \
    X(logs, lvs_cmd_logs, LOOKS) \
    X(variables, lvs_cmd_variables, LOOKS) \
    X(encoder, IF_KEYS(lvs_cmd_encoder), ACTS) \
    X(focus, IF_KEYS(lvs_cmd_focus), LOOKS) \
    X(action, lvs_cmd_action, ACTS) \
    X(subject, IF_SUBJECTS(lvs_cmd_subject), ACTS) \
    X(reset, lvs_cmd_reset, LOOKS) \
    X(press, lvs_cmd_press, ACTS) \
    X(move_to, lvs_cmd_move_to, ACTS) \
    X(release, lvs_cmd_release, ACTS) \
    X(cancel, lvs_cmd_cancel, ACTS) \
    X(type, IF_KEYS(lvs_cmd_type), ACTS) \
    X(key, IF_KEYS(lvs_cmd_key), ACTS) \
    X(sync, lvs_start_sync, LOOKS) \
    X(get_screen_info, cmd_get_screen_info, LOOKS) \
    X(get_metrics, cmd_get_metrics, LOOKS)

#if LVVSIM_LVV_COMMANDS
#define LVV_COMMANDS(X) \
    X(get_tree, lvs_cmd_get_tree, LOOKS) \
    X(find, lvs_cmd_find, LOOKS) \
    X(get_props, lvs_cmd_get_props, LOOKS) \
    X(click, lvs_cmd_click, ACTS) \
    X(click_at, lvs_cmd_click_at, ACTS) \
    X(swipe, lvs_cmd_swipe, ACTS) \
    X(screenshot, lvs_cmd_screenshot, LOOKS) \
    X(get_logs, lvs_cmd_get_logs, LOOKS) \
    X(clear_logs, lvs_cmd_clear_logs, LOOKS) \
    X(set_log_capture, lvs_cmd_set_log_capture, LOOKS)
#else
#define LVV_COMMANDS(X)
#endif

#ifdef LVS_IN_PROCESS
#define COMMANDS(X) OWN_COMMANDS(X) X(pinch, lvs_cmd_pinch, ACTS) LVV_COMMANDS(X)
#else
#define COMMANDS(X) OWN_COMMANDS(X) LVV_COMMANDS(X)
#endif
/* clang-format on */

/* The names are one text, which spares the flash a pointer to each. */
#define NAME(name, run, kind) #name "\0"
#define FUNCTION(name, run, kind) run,
#define KIND(name, run, kind) kind,

static void (*const commands[])(void) = {COMMANDS(FUNCTION)};
#ifdef LVS_IN_PROCESS
static const enum { LOOKS, ACTS } kinds[] = {COMMANDS(KIND)};

static bool run_hosted(const char *name)
{
    const lvs_command *command = lvs_hosted->find(name);
    if (!command) return false;
    if (command->acts) {
        lvs_port_layout();
        lvs_tree_forget();
        lvs_hosted->act(command->run);
    } else {
        lvs_hosted->look(command->run);
    }
    return true;
}
#endif

void lvs_dispatch(void)
{
    const char *name = lvs_arg_string("cmd");
    const char *known = COMMANDS(NAME);
    lvs_port_select((int)lvs_arg_from("display", 0));
    for (size_t i = 0; name && i < LVS_COUNT(commands); i++, known += strlen(known) + 1) {
        if (strcmp(known, name) != 0) continue;
        if (i >= 2 && !lvs_session_allowed()) {
            lvs_reply_error("this agent needs its secret first", NULL);
            return;
        }
        lvs_port_layout();
        lvs_tree_forget();
#ifdef LVS_IN_PROCESS
        bool only_reads = commands[i] == lvs_cmd_subject && !lvs_arg_has("value");
        (kinds[i] == ACTS && !only_reads ? lvs_hosted->act : lvs_hosted->look)(commands[i]);
#else
        commands[i]();
#endif
        return;
    }
#ifdef LVS_IN_PROCESS
    if (name && run_hosted(name)) return;
#endif
#if LVVSIM_MEMORY
    if (name && lvs_session_allowed() && !strcmp(name, "memory")) {
        lvs_cmd_memory();
        return;
    }
#endif
#if LVVSIM_DEBUG
    if (name && lvs_session_allowed() && lvs_port_debug(name)) return;
#endif
    lvs_reply_error("Unknown command: ", name);
}
