/* Uses every public call without LVVSIM_ENABLED. */
#include "lvvsim_socket.h"

static bool action(const char *argument)
{
    return *argument;
}

static void reset(void)
{
}

void firmware(void *widget, const lvvsim_link *link)
{
    lvvsim_name(widget, "a name that must not reach the binary");
    lvvsim_action("action", action);
    lvvsim_subject("subject", widget);
    lvvsim_on_reset(reset);
    lvvsim_init(link);
    lvvsim_init(&(lvvsim_link){.read = link->read, .write = link->write});
    lvvsim_start_timer();
    lvvsim_listen(NULL, 5555, NULL);
    lvvsim_poll();
}
