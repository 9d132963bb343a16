/* The runtime where there is no platform: the toolkit's clock is virtual, and all else is the system's. */
#include "lvs_runtime.h"
#include "lvs_toolkit.h"

#include <stdlib.h>

void lvs_runtime_enter(void)
{
}

const char *lvs_runtime_prepare(const char *command)
{
    (void)command;
    return "the app is not running";
}

void lvs_runtime_boot(void)
{
    /* The C library outlives the app, so its part of "fresh" is restored by hand. */
    if (lvs_host_is_isolated()) srand(1); /* NOLINT(cert-msc32-c,cert-msc51-cpp) */
    lvs_app_entry();
}

void lvs_runtime_pass(uint32_t ms)
{
    lvs_toolkit_tick(ms);
}

void lvs_runtime_jump(uint32_t ms)
{
    lvs_toolkit_tick(ms);
}

uint32_t lvs_runtime_rest(uint32_t ms)
{
    lvs_toolkit_tick(ms);
    return ms;
}

bool lvs_runtime_app_loops(void)
{
    return false;
}

void lvs_runtime_poll(void)
{
    lvs_host_poll();
}

void lvs_runtime_on_host(void (*work)(void *), void *argument)
{
    work(argument);
}

const char *lvs_runtime_context(void)
{
    return "";
}

void lvs_runtime_check(void)
{
}

void lvs_runtime_stop(bool dead)
{
    (void)dead;
}

void *lvs_frame_alloc(size_t size)
{
    return lvs_system_alloc(size);
}

void lvs_frame_free(void *memory)
{
    lvs_system_free(memory);
}

void lvs_runtime_act(void (*command)(void))
{
    command();
}

const lvs_command *lvs_runtime_find(const char *name)
{
    (void)name;
    return NULL;
}
