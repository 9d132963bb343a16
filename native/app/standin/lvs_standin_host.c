/* Runs the stand-in in-process. */
#include "../lvs_toolkit.h"

#include "../../ports/standin/standin.h"

const lvs_command lvs_toolkit_commands[] = {{0}};

const char *lvs_toolkit_start(const lvvsim_host_config *config)
{
    standin_logger = lvs_host_log;
    return standin_set_up(config->width, config->height, config->color_format, config->rotation);
}

void lvs_toolkit_stop(bool dead)
{
    (void)dead;
}

void lvs_toolkit_tick(uint32_t ms)
{
    standin_now += ms;
}

uint32_t lvs_toolkit_step(void)
{
    lvs_toolkit_tick(1);
    return UINT32_MAX;
}

void lvs_toolkit_skip(uint32_t ms)
{
    lvs_toolkit_tick(ms);
}

void lvs_toolkit_draw(lvvsim_host_frame *frame)
{
    static uint8_t pixels[STANDIN_MAX_SIDE * STANDIN_MAX_SIDE * 4];
    lvs_display display = standin.display;
    size_t stride = (size_t)display.width * display.bits / 8;
    if (!frame) return;
    for (int32_t y = 0; y < display.height; y++)
        memcpy(pixels + stride * (size_t)y, standin_draw_row(y), stride);
    *frame = (lvvsim_host_frame){pixels, display.width, display.height, (int)stride, display.format};
}

void lvs_toolkit_introduce(void)
{
}

bool lvs_toolkit_drawn(bool first)
{
    (void)first;
    return true;
}
