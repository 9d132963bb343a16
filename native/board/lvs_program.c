/* A host program that behaves as a board: real time, a small draw buffer, and a reboot between tests. */
#define _DEFAULT_SOURCE /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
#include "lvs_program.h"

#include "../ports/lvs_formats.h"
#include "lvvsim_socket.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <termios.h>
#include <time.h>
#include <unistd.h>

/* What a reboot hands to the next run, so that the link comes back at the same place. */
#define KEPT_LINK "LVVSIM_KEPT_LINK"

static const char usage[] =
    "usage: PROGRAM (--listen HOST:PORT [--secret TEXT] | --serial DEVICE [--baud N])\n"
    "  [--size WxH] [--color-format NAME] [--rotation 0|90|180|270] [--dpi N] [--theme light|dark]\n"
    "  [--render-mode partial|direct|full]";

static char **arguments;
static int serial_device = -1;

static void quit(const char *what, const char *why)
{
    (void)fprintf(stderr, "%s: %s\n", what, why);
    exit(2);
}

static int number(const char *option, const char *text, long min, long max, char end)
{
    char *stop;
    long value = strtol(text, &stop, 10);
    if (stop == text || *stop != end || value < min || value > max) quit(option, "the value is not valid");
    return (int)value;
}

static int choice(const char *option, const char *text, const char *const *names)
{
    for (int i = 0; names[i]; i++) {
        if (!strcasecmp(text, names[i])) return i;
    }
    quit(option, "the value is not valid");
    return 0;
}

static int color_format(const char *text)
{
    for (unsigned format = 0; format < LVS_FORMAT_LIMIT; format++) {
        if (lvs_format_name(format) && !strcasecmp(text, lvs_format_name(format))) return (int)format;
    }
    quit("--color-format", "the value is not valid");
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
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    uint32_t now = (uint32_t)(time.tv_sec * 1000 + time.tv_nsec / 1000000);
    if (!boot) boot = now;
    return now - boot;
}

static void keep_for_reboot(int value)
{
    char text[16];
    (void)snprintf(text, sizeof text, "%d", value);
    setenv(KEPT_LINK, text, 1);
}

static void reboot(void)
{
    execvp(arguments[0], arguments);
    quit("cannot restart", strerror(errno));
}

static int read_serial(void *context, void *buffer, size_t size)
{
    (void)context;
    ssize_t moved = read(serial_device, buffer, size);
    return moved > 0 ? (int)moved : 0;
}

static int write_serial(void *context, const void *data, size_t size)
{
    (void)context;
    ssize_t moved = write(serial_device, data, size);
    return moved >= 0 ? (int)moved : errno == EAGAIN ? 0 : -1;
}

static void open_serial(const char *device, int baud, const char *kept)
{
    struct termios settings;
    serial_device =
        kept ? number(KEPT_LINK, kept, 0, 65535, 0) : open(device, O_RDWR | O_NOCTTY | O_NONBLOCK);
    if (serial_device < 0 || tcgetattr(serial_device, &settings) != 0) quit(device, strerror(errno));
    cfmakeraw(&settings);
    if (cfsetspeed(&settings, (speed_t)baud) != 0) quit("--baud", "this system has no such rate");
    tcsetattr(serial_device, TCSANOW, &settings);
    keep_for_reboot(serial_device);
    lvvsim_init(&(lvvsim_link){read_serial, write_serial, NULL, NULL});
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
    if (port < 0) quit(place, strerror(errno));
    keep_for_reboot(port);
    if (!kept) printf("listening on %s:%d\n", address, port);
}

int main(int argc, char **argv)
{
    lvs_panel panel = {.width = 800, .height = 480};
    const char *place = NULL, *device = NULL, *secret = getenv("LVV_SECRET");
    int baud = 115200;
    arguments = argv;
    (void)setvbuf(stdout, NULL, _IOLBF, 0);
    for (int i = 1; i < argc; i += 2) {
        const char *option = argv[i], *value = argv[i + 1];
        if (!value) quit(option, usage);
        if (!strcmp(option, "--listen")) {
            place = value;
        } else if (!strcmp(option, "--secret")) {
            secret = value;
        } else if (!strcmp(option, "--serial")) {
            device = value;
        } else if (!strcmp(option, "--baud")) {
            baud = number(option, value, 50, 4000000, 0);
        } else if (!take_panel_option(&panel, option, value)) {
            quit(option, usage);
        }
    }
    if (!place == !device) quit("give one of --listen and --serial", usage);

    const char *problem = lvs_panel_start(&panel);
    if (problem) quit("cannot set up the display", problem);
    if (device) open_serial(device, baud, getenv(KEPT_LINK));
    if (place) open_socket(place, secret && *secret ? secret : NULL, getenv(KEPT_LINK));
    lvvsim_on_reset(reboot);
    lvs_app_entry();
    for (;;) {
        lvs_panel_run();
        lvvsim_poll();
        usleep(500);
    }
}
