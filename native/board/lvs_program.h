/* What the program made by lvvsim_add_board needs from a toolkit. */
#ifndef LVS_PROGRAM_H
#define LVS_PROGRAM_H

#include "../agent/lvs_agent.h"

typedef enum { LVS_RENDER_PARTIAL, LVS_RENDER_DIRECT, LVS_RENDER_FULL } lvs_render_mode;

typedef struct {
    /* A format of 0 is the toolkit's usual one. */
    int width, height, format, rotation, dpi, theme;
    lvs_render_mode mode;
} lvs_panel;

/* Defined by the file that lvvsim_add_board generates; calls the user's ENTRY. */
void lvs_app_entry(void);
void lvs_app_tick(void);
uint32_t lvs_program_millis(void);

/* Sets up the toolkit and its display. Returns why it cannot, or NULL. */
const char *lvs_panel_start(const lvs_panel *panel);
/* One pass of the toolkit's loop. */
void lvs_panel_run(void);

#endif
