/* Without LVGL the stand-in takes its place. */
#include "board.h"

#include "../../native/board/lvs_program.h"

uint32_t lvs_program_millis(void)
{
    return board_millis();
}

void display_start(void)
{
    enum { RGB565 = 18 };
    lvs_panel_start(&(lvs_panel){.width = 800, .height = 480, .format = RGB565});
}

void display_build_ui(void)
{
}

void display_run(void)
{
}
