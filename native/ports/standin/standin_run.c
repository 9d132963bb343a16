/* Runs the stand-in in-process or as a board. */
#include "standin.h"

#include "../lvs_formats.h"

static const char *set_up(int width, int height, int format, int rotation)
{
    if (format < LVS_RGB888 || format > LVS_RGB565)
        return "the stand-in draws RGB565, RGB888, XRGB8888 and ARGB8888";
    if (rotation || width > STANDIN_MAX_SIDE || height > STANDIN_MAX_SIDE) {
        return "the stand-in cannot rotate, nor exceed 1024x1024";
    }
    uint8_t bits = format == LVS_RGB565 ? 16 : format == LVS_RGB888 ? 24 : 32;
    standin.display = (lvs_display){width,
                                    height,
                                    0,
                                    130,
                                    lvs_format_name((unsigned)format),
                                    (uint8_t)format,
                                    bits,
                                    format == LVS_XRGB8888};
    return NULL;
}

#ifdef LVS_IN_PROCESS

#include "../../host/lvs_host.h"

static uint32_t now;

uint32_t lvs_port_now(void) { return now; }
void lvs_port_skip(uint32_t ms) { now += ms; }
void standin_log(const char *text) { lvs_host_log(text); }
void lvs_toolkit_tick(uint32_t ms) { now += ms; }
uint32_t lvs_toolkit_step(void) { return now++, UINT32_MAX; }
bool lvs_host_drawn(bool first) { return (void)first, true; }
void lvs_host_introduce(void) {}
void lvs_toolkit_stop(bool dead) { (void)dead; }

const char *lvs_toolkit_start(const lvvsim_host_config *config)
{
    return set_up(config->width, config->height, config->color_format, config->rotation);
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

#else

#include "../../board/lvs_program.h"

uint32_t lvs_port_now(void) { return lvs_program_millis(); }
void standin_log(const char *text) { lvs_log(text); }
void lvs_panel_run(void) {}

const char *lvs_panel_start(const lvs_panel *panel)
{
    return set_up(panel->width, panel->height, panel->format ? panel->format : LVS_XRGB8888, panel->rotation);
}

#endif
