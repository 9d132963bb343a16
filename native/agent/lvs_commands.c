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

static const struct {
    const char *name;
    void (*run)(void);
} commands[] = {
    /* The first two need no secret. */
    {"ping", cmd_ping},
    {"hello", cmd_hello},
    {"query", lvs_cmd_query},
    {"aim", lvs_cmd_aim},
    {"touch", lvs_cmd_touch},
    {"wait", cmd_wait},
    {"settle", lvs_cmd_settle},
    {"grip", lvs_cmd_grip},
    {"info", cmd_info},
    {"frame", lvs_cmd_frame},
    {"logs", lvs_cmd_logs},
#ifdef LVS_IN_PROCESS
    {"skip", cmd_skip},
    {"pinch", lvs_cmd_pinch},
#endif
    {"encoder", lvs_cmd_encoder},
    {"action", lvs_cmd_action},
    {"subject", lvs_cmd_subject},
    {"reset", lvs_cmd_reset},
    /* LVV's commands. */
    {"get_tree", lvs_cmd_get_tree},
    {"find", lvs_cmd_find},
    {"get_props", lvs_cmd_get_props},
    {"click", lvs_cmd_click},
    {"click_at", lvs_cmd_click_at},
    {"press", lvs_cmd_press},
    {"move_to", lvs_cmd_move_to},
    {"release", lvs_cmd_release},
    {"swipe", lvs_cmd_swipe},
    {"type", lvs_cmd_type},
    {"key", lvs_cmd_key},
    {"sync", lvs_start_sync},
    {"get_screen_info", cmd_get_screen_info},
    {"screenshot", lvs_cmd_screenshot},
    {"get_logs", lvs_cmd_get_logs},
    {"clear_logs", lvs_cmd_clear_logs},
    {"set_log_capture", lvs_cmd_set_log_capture},
    {"get_metrics", cmd_get_metrics},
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
        commands[i].run();
        return;
    }
#if LVVSIM_DEBUG
    if (name && lvs_session_allowed() && lvs_port_debug(name)) return;
#endif
    lvs_reply_error("Unknown command: ", name);
}
