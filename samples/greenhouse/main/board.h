/* The board's drivers. Their sources are not here, so LvvSim makes fakes of them. */
#ifndef BOARD_H
#define BOARD_H

#include <stdbool.h>
#include <stdint.h>

#include "esp_err.h"

enum { PANEL_WIDTH = 320, PANEL_HEIGHT = 240 };
typedef enum { RELAY_HEATER, RELAY_FAN } relay_t;

/* Starts a transfer, and calls `done` from its interrupt. */
void panel_draw(int x1, int y1, int x2, int y2, const void *pixels, void (*done)(void));
bool touch_read(int32_t *x, int32_t *y);
esp_err_t sensor_read(float *celsius);
void relay_set(relay_t relay, bool on);

#endif
