/* Keeps the newest log lines until a host fetches them. */
#include "lvs_agent.h"

#include <string.h>

static struct {
    /* Lines, each ended by a zero byte. */
    char text[LVVSIM_LOG_SIZE];
    size_t size;
    /* Lines are numbered from boot, so a host can tell when it has missed some. */
    uint32_t first, count;
    bool paused;
} logs;

void lvs_log(const char *text)
{
    size_t size = strlen(text);
    while (size && (text[size - 1] == '\n' || text[size - 1] == '\r')) size--;
    if (logs.paused) return;
    if (size >= sizeof logs.text) {
        /* The end that is cut off counts as a line that was lost. The others all give way below. */
        size = sizeof logs.text - 1;
        logs.first++;
    }
    while (logs.size + size + 1 > sizeof logs.text) {
        size_t oldest = strlen(logs.text) + 1;
        logs.size -= oldest;
        memmove(logs.text, logs.text + oldest, logs.size);
        logs.first++;
        logs.count--;
    }
    memcpy(logs.text + logs.size, text, size);
    logs.size += size;
    logs.text[logs.size++] = 0;
    logs.count++;
}

uint32_t lvs_log_count(void)
{
    return logs.first + logs.count;
}

void lvs_log_restart(void)
{
    logs.size = logs.first = logs.count = 0;
}

static void write_lines(uint32_t since)
{
    const char *line = logs.text;
    lvs_open("logs", '[');
    for (uint32_t i = 0; i < logs.count; i++, line += strlen(line) + 1) {
        if (logs.first + i >= since) lvs_string(NULL, line);
    }
    lvs_close(']');
}

void lvs_cmd_logs(void)
{
    uint32_t since = (uint32_t)lvs_arg_from("since", 0);
    if (lvs_args_refused()) return;
    logs.paused = false;
    lvs_reply_open();
    write_lines(since);
    lvs_unsigned("missed", logs.first > since ? logs.first - since : 0);
    lvs_reply_close();
}

void lvs_cmd_get_logs(void)
{
    lvs_reply_open();
    write_lines(0);
    lvs_reply_close();
}

void lvs_cmd_clear_logs(void)
{
    logs.first += logs.count;
    logs.size = logs.count = 0;
    lvs_reply_success();
}

void lvs_cmd_set_log_capture(void)
{
    bool enable = lvs_arg_flag("enable", true);
    if (lvs_args_refused()) return;
    logs.paused = !enable;
    lvs_reply_bools("success capturing", 1U | (unsigned)enable << 1);
}
