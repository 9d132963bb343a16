/* A firmware whose scenes each hold a fault that only a device would show, or look as if they did. A test
 * calls one by its name. The line that a finding should name is marked with the scene's. */
#ifndef HAZARDS_H
#define HAZARDS_H

#include "../../any_lvgl.h"

#include <freertos/FreeRTOS.h>
#include <freertos/semphr.h>
#include <freertos/task.h>

extern lv_obj_t *label;
extern TaskHandle_t ui_task;
/* The UI's task runs this in each round, outside its lock. It takes no turn if the result is false. */
extern bool (*volatile before_turn)(void);

void lock_ui(void);
void unlock_ui(void);
/* Runs `work` once in a timer of LVGL's. */
void on_ui(void (*work)(void));
/* Runs `work` on a task of its own, and ends that. */
void on_task(void (*work)(void), uint32_t stack_size);
void sleep_ms(uint32_t ms);

#endif
