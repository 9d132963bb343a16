/* A firmware that takes the agent as the manual says, and counts time in its main loop. It serves TCP, or
 * with the argument "stall" has a link that asks once and takes nothing. */
#define _DEFAULT_SOURCE /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
#include "drivers.h"
#include "lvvsim_socket.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

static uint32_t slept;

void count_sleep(uint32_t ms)
{
    slept += ms;
}

static int ask_once(void *context, void *buffer, size_t size)
{
    static const char request[] = "{\"cmd\":\"ping\"}\n";
    bool *has_asked = context;
    if (*has_asked || size < sizeof request) return 0;
    *has_asked = true;
    memcpy(buffer, request, sizeof request);
    return sizeof request - 1;
}

static int take_nothing(void *context, const void *data, size_t size)
{
    (void)context;
    (void)data;
    (void)size;
    return 0;
}

static void on_click(lv_event_t *event)
{
    lv_label_set_text(lv_event_get_user_data(event), "Done");
}

static void run_once(void)
{
    usleep(1000);
    lv_tick_inc(1);
    lv_timer_handler();
}

int main(int count, char **arguments)
{
    lv_init();
    lv_obj_t *button = lv_button_create(lv_display_get_screen_active(add_display()));
    lv_obj_t *label = lv_label_create(button);
    lv_label_set_text(label, "Go");
    lv_obj_add_event_cb(button, on_click, LV_EVENT_CLICKED, label);
    lvvsim_name(button, "go");
    lvvsim_start_timer();
    lvvsim_start_timer();
    if (count > 1 && !strcmp(arguments[1], "stall")) {
        static bool has_asked;
        lvvsim_init(&(lvvsim_link){.read = ask_once, .write = take_nothing, .context = &has_asked});
        while (!has_asked) run_once();
        printf("went on after sleeping %u ms\n", (unsigned)slept);
        return 0;
    }
    printf("%d\n", lvvsim_listen(NULL, 0, NULL));
    (void)fflush(stdout);
    for (;;) run_once();
}
