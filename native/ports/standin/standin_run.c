/* Runs the stand-in in-process or as a board. */
#include "standin.h"

#include "../lvs_formats.h"

const char *standin_set_up(int width, int height, int format, int rotation)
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

uint32_t standin_now;
void (*standin_logger)(const char *text);

uint32_t lvs_port_now(void) { return standin_now; }
void standin_log(const char *text)
{
    if (standin_logger) standin_logger(text);
}

#else

#include "../../board/lvs_program.h"

uint32_t lvs_port_now(void) { return lvs_program_millis(); }
void standin_log(const char *text) { lvs_log(text); }
void lvs_panel_run(void) {}

const char *lvs_panel_start(const lvs_panel *panel)
{
    return standin_set_up(panel->width, panel->height, panel->format ? panel->format : LVS_XRGB8888,
                          panel->rotation);
}

#endif
