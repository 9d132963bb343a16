/* The requests that nothing has answered. Each is kept as finished text, since a crash can do no more than
 * copy it. */
#include "lvs_devices.h"

#include "../../base/lvs_report.h"

#include <string.h>

#define ADVICE "; this would: ui."

enum { KEPT = 8, IN_A_CRASH = 2, LONGEST_PART = 160 };

/* The newest first. */
static char *lines[KEPT];

/* Whatever the firmware has put together becomes ASCII. */
static void add_escaped(lvs_buffer *line, const char *text)
{
    for (size_t i = 0; text[i] && i < LONGEST_PART; i++) {
        unsigned letter = (unsigned char)text[i];
        if (letter < ' ' || letter > '~') {
            lvs_buffer_print(line, "\\x%02x", letter);
        } else {
            lvs_buffer_print(line, letter == '"' || letter == '\\' ? "\\%c" : "%c", letter);
        }
    }
}

static void put_first(char *line)
{
    size_t at = 0;
    while (at < KEPT - 1 && lines[at] && strcmp(lines[at], line) != 0) at++;
    lvs_device_free(lines[at]);
    for (; at; at--) lines[at] = lines[at - 1];
    lines[0] = line;
}

void lvs_unanswered(const char *request, const char *call, const char *subject)
{
    lvs_buffer line = {0};
    const char *place = strstr(call, "%s");
    lvs_buffer_add_text(&line, "nothing answered ");
    add_escaped(&line, request);
    lvs_buffer_add_text(&line, ADVICE);
    if (place) {
        lvs_buffer_print(&line, "%.*s\"", (int)(place - call), call);
        add_escaped(&line, subject);
        lvs_buffer_add_text(&line, "\"");
    }
    lvs_buffer_add_text(&line, place ? place + 2 : call);
    put_first(lvs_device_text(lvs_buffer_text(&line)));
    lvs_buffer_free(&line);
}

void lvs_answered(const char *call)
{
    size_t kept = 0;
    for (size_t i = 0; i < KEPT && lines[i]; i++) {
        char *line = lines[i];
        lines[i] = NULL;
        if (strncmp(strstr(line, ADVICE) + strlen(ADVICE), call, strlen(call)) == 0) {
            lvs_device_free(line);
        } else {
            lines[kept++] = line;
        }
    }
}

static void explain(char *text, size_t capacity)
{
    for (size_t i = 0; i < IN_A_CRASH && lines[i]; i++) {
        lvs_append(text, capacity, "\n");
        lvs_append(text, capacity, lines[i]);
    }
}

static const char *tell(const lvs_exchange *exchange)
{
    exchange->open_list("lines");
    for (size_t i = 0; i < KEPT && lines[i]; i++) exchange->put_text(NULL, lines[i]);
    exchange->close_list();
    return NULL;
}

static const lvs_request requests[] = {{"unanswered", tell, LVS_WHILE_RUNNING}, {0}};

LVS_FEATURE(unanswered) = {.requests = requests, .explain = explain};
