/* The C half of a firmware whose functions and variables tests reach. */
#include "radio.h"

#include <freertos/FreeRTOS.h>
#include <freertos/semphr.h>
#include <freertos/task.h>
#include <stdio.h>
#include <string.h>

settings_t settings = {.volume = 3, .gain = 0.5f, .mode = MODE_IDLE, .name = "radio", .motto = "hello"};
settings_t *spare;
row_t rows[3] = {{"first", 1}, {"second", 2}, {"third", 3}};
const int limit = 9;
static bool never_written;
static int state = 1;
char order[32];
int at_boot;

static SemaphoreHandle_t pressed;
static portMUX_TYPE guard = portMUX_INITIALIZER_UNLOCKED;

static int read_sensor(int channel)
{
    return 20 + channel;
}

int measure(int channel)
{
    static int readings;
    readings++;
    return never_written ? -readings : read_sensor(channel) + state - 1;
}

void note(char letter)
{
    order[strlen(order)] = letter;
}

double mix(signed char a, float b, int64_t c, double d, bool e, short f, int g, int h, unsigned i, point_t p)
{
    return (double)a + b + (double)c + d + e + f + g + h + i + p.x + p.y;
}

point_t flip(point_t point)
{
    return (point_t){(float)point.y, point.x};
}

row_t shout(row_t row, const char *suffix)
{
    strncat(row.name, suffix, sizeof row.name - strlen(row.name) - 1);
    return row;
}

int total(const int *numbers, size_t count)
{
    int sum = 0;
    while (count--) sum += *numbers++;
    return sum;
}

int nap(int ms)
{
    vTaskDelay(pdMS_TO_TICKS(ms));
    return ms;
}

void wait_for_ever(void)
{
    xSemaphoreTake(xSemaphoreCreateBinary(), portMAX_DELAY);
}

void say(const char *format, ...)
{
    (void)format;
}

int poll_chip(void)
{
    uint8_t command[] = {0xa4, 2}, reply[2] = {0};
    int status = 0;
    bus_write(0x34, command, sizeof command);
    command[0] = 0;
    bus_read(reply, sizeof reply, &status);
    bus_log("%s %d %.1f", "chip", -status, 2.5);
    say("%d of %s", reply[0], "two");
    return status + reply[0] * 256 + reply[1];
}

static void on_packet(void *context, const char *text)
{
    (void)snprintf(((settings_t *)context)->name, sizeof settings.name, "%s", text);
}

void connect_radio(void)
{
    link_config_t config = {.uri = "mqtt://broker", .port = 1883, .on_packet = on_packet};
    link_open(&config, on_packet, &settings);
}

/* Only a vector table would name it. */
int button_handler(void)
{
    note('i');
    xSemaphoreGiveFromISR(pressed, NULL);
    note('e');
    return xPortInIsrContext();
}

void careless_handler(void)
{
    xSemaphoreTake(pressed, portMAX_DELAY);
}

void work(bool is_guarded)
{
    if (is_guarded) portENTER_CRITICAL(&guard);
    note('a');
    bus_tick();
    note('b');
    if (is_guarded) portEXIT_CRITICAL(&guard);
    note('c');
}

static void await_button(void *unused)
{
    (void)unused;
    while (xSemaphoreTake(pressed, portMAX_DELAY)) note('w');
}

void start_radio(void)
{
    at_boot = measure(0) + settings.volume;
    pressed = xSemaphoreCreateBinary();
    xTaskCreate(await_button, "button", 4096, NULL, 10, NULL);
}
