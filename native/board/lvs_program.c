/* A host program that behaves as a board: real time, a small draw buffer, and a reboot between tests. */
#include "lvs_program.h"

#include "../ports/lvs_formats.h"
#include "lvs_system.h"
#include "lvvsim_socket.h"

#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char usage[] =
    "usage: PROGRAM (--listen HOST:PORT [--secret TEXT] | --serial DEVICE [--baud N])\n"
    "  [--size WxH] [--color-format NAME] [--rotation 0|90|180|270] [--dpi N] [--theme light|dark]\n"
    "  [--render-mode partial|direct|full]";

void lvs_program_quit(const char *what, const char *why)
{
    (void)fprintf(stderr, "%s: %s\n", what, why);
    exit(2);
}

static int number(const char *option, const char *text, long min, long max, char end)
{
    char *stop;
    long value = strtol(text, &stop, 10);
    if (stop == text || *stop != end || value < min || value > max)
        lvs_program_quit(option, "the value is not valid");
    return (int)value;
}

static bool is_word(const char *text, const char *word)
{
    for (; *word; text++, word++) {
        if (tolower((unsigned char)*text) != tolower((unsigned char)*word)) return false;
    }
    return !*text;
}

static int choice(const char *option, const char *text, const char *const *names)
{
    for (int i = 0; names[i]; i++) {
        if (is_word(text, names[i])) return i;
    }
    lvs_program_quit(option, "the value is not valid");
    return 0;
}

static int color_format(const char *text)
{
    for (unsigned format = 0; format < LVS_FORMAT_LIMIT; format++) {
        if (lvs_format_name(format) && is_word(text, lvs_format_name(format))) return (int)format;
    }
    lvs_program_quit("--color-format", "the value is not valid");
    return 0;
}

static bool take_panel_option(lvs_panel *panel, const char *option, const char *value)
{
    if (!strcmp(option, "--size")) {
        panel->width = number(option, value, 1, 8192, 'x');
        panel->height = number(option, strchr(value, 'x') + 1, 1, 8192, 0);
    } else if (!strcmp(option, "--color-format")) {
        panel->format = color_format(value);
    } else if (!strcmp(option, "--rotation")) {
        panel->rotation = 90 * choice(option, value, (const char *[]){"0", "90", "180", "270", NULL});
    } else if (!strcmp(option, "--dpi")) {
        panel->dpi = number(option, value, 10, 1000, 0);
    } else if (!strcmp(option, "--theme")) {
        panel->theme = 1 + choice(option, value, (const char *[]){"light", "dark", NULL});
    } else if (!strcmp(option, "--render-mode")) {
        panel->mode =
            (lvs_render_mode)choice(option, value, (const char *[]){"partial", "direct", "full", NULL});
    } else {
        return false;
    }
    return true;
}

uint32_t lvs_program_millis(void)
{
    static uint32_t boot;
    uint32_t now = lvs_system_millis();
    if (!boot) boot = now;
    return now - boot;
}

static void open_serial(const char *device, int baud, const char *kept)
{
    lvvsim_link link =
        lvs_system_open_serial(device, baud, kept ? number(LVS_KEPT_LINK, kept, 0, 65535, 0) : -1);
    lvvsim_init(&link);
    if (!kept) printf("serving on %s\n", device);
}

static void open_socket(const char *place, const char *secret, const char *kept)
{
    char host[64];
    const char *colon = strrchr(place, ':');
    (void)snprintf(host, sizeof host, "%.*s", colon ? (int)(colon - place) : 0, place);
    const char *address = *host && strcmp(host, "localhost") != 0 ? host : "127.0.0.1";
    int port = number("--listen", kept ? kept : colon ? colon + 1 : place, 0, 65535, 0);
    port = lvvsim_listen(address, port, secret);
    if (port < 0) lvs_program_quit(place, strerror(errno));
    lvs_system_keep(port);
    if (!kept) printf("listening on %s:%d\n", address, port);
}

int main(int argc, char **argv)
{
    lvs_panel panel = {.width = 800, .height = 480};
    const char *place = NULL, *device = NULL, *secret = getenv("LVV_SECRET");
    int baud = 115200;
    lvs_system_begin(argv);
    for (int i = 1; i < argc; i += 2) {
        const char *option = argv[i], *value = argv[i + 1];
        if (!value) lvs_program_quit(option, usage);
        if (!strcmp(option, "--listen")) {
            place = value;
        } else if (!strcmp(option, "--secret")) {
            secret = value;
        } else if (!strcmp(option, "--serial")) {
            device = value;
        } else if (!strcmp(option, "--baud")) {
            baud = number(option, value, 50, 4000000, 0);
        } else if (!take_panel_option(&panel, option, value)) {
            lvs_program_quit(option, usage);
        }
    }
    if (!place == !device) lvs_program_quit("give one of --listen and --serial", usage);

    const char *problem = lvs_panel_start(&panel);
    if (problem) lvs_program_quit("cannot set up the display", problem);
    if (device) open_serial(device, baud, getenv(LVS_KEPT_LINK));
    if (place) open_socket(place, secret && *secret ? secret : NULL, getenv(LVS_KEPT_LINK));
    lvvsim_on_reset(lvs_system_reboot);
    lvs_app_entry();
    for (;;) {
        lvs_panel_run();
        lvvsim_poll();
        lvs_system_nap();
    }
}
