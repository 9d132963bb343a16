/* The board. The sources of these drivers are not here, so LvvSim makes fakes of them. */
#ifndef BOARD_H
#define BOARD_H

#include <stdbool.h>
#include <stdint.h>

enum { PANEL_WIDTH = 320, PANEL_HEIGHT = 240 };
enum { PIN_BUTTON = 0, PIN_SDA = 8, PIN_SCL = 9 };
typedef enum { RELAY_HEATER, RELAY_FAN } relay_t;

/* Starts a transfer, and calls `done` from its interrupt. */
void panel_draw(int x1, int y1, int x2, int y2, const void *pixels, void (*done)(void));
bool touch_read(int32_t *x, int32_t *y);
void relay_set(relay_t relay, bool on);

#endif
