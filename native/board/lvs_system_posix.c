#define _DEFAULT_SOURCE /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
#include "lvs_system.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <termios.h>
#include <time.h>
#include <unistd.h>

static char **command;
static int serial_device = -1;

void lvs_system_begin(char **arguments)
{
    command = arguments;
    (void)setvbuf(stdout, NULL, _IOLBF, 0);
}

uint32_t lvs_system_millis(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (uint32_t)(time.tv_sec * 1000 + time.tv_nsec / 1000000);
}

void lvs_system_nap(void)
{
    usleep(500);
}

void lvs_system_keep(int number)
{
    char text[16];
    (void)snprintf(text, sizeof text, "%d", number);
    setenv(LVS_KEPT_LINK, text, 1);
}

void lvs_system_reboot(void)
{
    execvp(command[0], command);
    lvs_program_quit("cannot restart", strerror(errno));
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

lvvsim_link lvs_system_open_serial(const char *device, int baud, int kept)
{
    struct termios settings;
    serial_device = kept >= 0 ? kept : open(device, O_RDWR | O_NOCTTY | O_NONBLOCK);
    if (serial_device < 0 || tcgetattr(serial_device, &settings) != 0)
        lvs_program_quit(device, strerror(errno));
    cfmakeraw(&settings);
    if (cfsetspeed(&settings, (speed_t)baud) != 0) lvs_program_quit("--baud", "this system has no such rate");
    tcsetattr(serial_device, TCSANOW, &settings);
    lvs_system_keep(serial_device);
    return (lvvsim_link){read_serial, write_serial, NULL, NULL};
}
