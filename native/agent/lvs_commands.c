/* The command table, and the commands that need no file of their own. */
#include "lvs_agent.h"

#include <string.h>

const char *lvs_format_name(unsigned format)
{
    static const struct {
        uint8_t format;
        const char *name;
    } names[] = {{6, "L8"},
                 {7, "I1"},
                 {15, "RGB888"},
                 {16, "ARGB8888"},
                 {17, "XRGB8888"},
                 {18, "RGB565"},
                 {21, "AL88"},
                 {26, "ARGB8888_PREMULTIPLIED"},
                 {27, "RGB565_SWAPPED"}};
    for (size_t i = 0; i < LVS_COUNT(names); i++) {
        if (names[i].format == format) return names[i].name;
    }
    return NULL;
}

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
    lvs_int("width", display.width);
    lvs_int("height", display.height);
    lvs_string("color_format", lvs_format_name(display.format));
    lvs_int("rotation", display.rotation);
    lvs_int("dpi", display.dpi);
}

static void cmd_info(void)
{
    uint32_t bytes;
    lvs_reply_open();
    lvs_string("version", LVVSIM_VERSION);
    lvs_int("max_request", LVVSIM_REQUEST_SIZE);
    write_display();
    lvs_list_hooks();
    lvs_port_introduce();
    lvs_string(NULL, "variables");
#ifdef LVS_IN_PROCESS
    lvs_host_introduce();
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
    int32_t ms = lvs_arg_int("ms", 0, 0, LVS_MAX_MS);
    if (!lvs_args_refused()) lvs_start_wait(ms);
}

#ifdef LVS_IN_PROCESS
static void cmd_skip(void)
{
    int32_t ms = lvs_arg_int("ms", 0, 0, INT32_MAX);
    if (lvs_args_refused()) return;
    lvs_port_skip((uint32_t)ms);
    lvs_reply_success();
}
#endif

#ifdef LVS_IN_PROCESS
#define ACTS(name, run)                                                                                      \
    {                                                                                                        \
        name, run, true                                                                                      \
    }
#define LOOKS(name, run)                                                                                     \
    {                                                                                                        \
        name, run, false                                                                                     \
    }
#else
#define ACTS(name, run)                                                                                      \
    {                                                                                                        \
        name, run                                                                                            \
    }
#define LOOKS(name, run)                                                                                     \
    {                                                                                                        \
        name, run                                                                                            \
    }
#endif

static const struct {
    const char *name;
    void (*run)(void);
#ifdef LVS_IN_PROCESS
    /* It runs the app's callbacks. */
    bool acts;
#endif
} commands[] = {
    /* The first two need no secret. */
    LOOKS("ping", cmd_ping),
    LOOKS("hello", cmd_hello),
    LOOKS("query", lvs_cmd_query),
    LOOKS("aim", lvs_cmd_aim),
    ACTS("touch", lvs_cmd_touch),
    LOOKS("wait", cmd_wait),
    LOOKS("settle", lvs_cmd_settle),
    LOOKS("grip", lvs_cmd_grip),
    LOOKS("info", cmd_info),
    LOOKS("frame", lvs_cmd_frame),
    LOOKS("logs", lvs_cmd_logs),
    LOOKS("variables", lvs_cmd_variables),
#ifdef LVS_IN_PROCESS
    ACTS("skip", cmd_skip),
    ACTS("pinch", lvs_cmd_pinch),
#endif
    ACTS("encoder", lvs_cmd_encoder),
    ACTS("action", lvs_cmd_action),
    ACTS("subject", lvs_cmd_subject),
    LOOKS("reset", lvs_cmd_reset),
    /* LVV's commands. */
    LOOKS("get_tree", lvs_cmd_get_tree),
    LOOKS("find", lvs_cmd_find),
    LOOKS("get_props", lvs_cmd_get_props),
    ACTS("click", lvs_cmd_click),
    ACTS("click_at", lvs_cmd_click_at),
    ACTS("press", lvs_cmd_press),
    ACTS("move_to", lvs_cmd_move_to),
    ACTS("release", lvs_cmd_release),
    ACTS("swipe", lvs_cmd_swipe),
    ACTS("type", lvs_cmd_type),
    ACTS("key", lvs_cmd_key),
    LOOKS("sync", lvs_start_sync),
    LOOKS("get_screen_info", cmd_get_screen_info),
    LOOKS("screenshot", lvs_cmd_screenshot),
    LOOKS("get_logs", lvs_cmd_get_logs),
    LOOKS("clear_logs", lvs_cmd_clear_logs),
    LOOKS("set_log_capture", lvs_cmd_set_log_capture),
    LOOKS("get_metrics", cmd_get_metrics),
};

void lvs_dispatch(void)
{
    const char *name = lvs_arg_string("cmd");
    for (size_t i = 0; name && i < LVS_COUNT(commands); i++) {
        if (strcmp(commands[i].name, name) != 0) continue;
        if (i >= 2 && !lvs_session_allowed()) {
            lvs_reply_error("this agent needs its secret first", NULL);
            return;
        }
        lvs_port_layout();
        lvs_tree_forget();
#ifdef LVS_IN_PROCESS
        bool only_reads = commands[i].run == lvs_cmd_subject && !lvs_arg_has("value");
        if (commands[i].acts && !only_reads) {
            lvs_host_act(commands[i].run);
            return;
        }
#endif
        commands[i].run();
        return;
    }
#ifdef LVS_IN_PROCESS
    if (name && lvs_host_command(name)) return;
#endif
#if LVVSIM_DEBUG
    if (name && lvs_session_allowed() && lvs_port_debug(name)) return;
#endif
    lvs_reply_error("Unknown command: ", name);
}
