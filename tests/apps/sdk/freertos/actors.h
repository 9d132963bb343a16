/* What the scenes of FreeRTOS share. */
#ifndef ACTORS_H
#define ACTORS_H

#include "scenes.h"

#include <FreeRTOS.h>
#include <event_groups.h>
#include <message_buffer.h>
#include <semphr.h>

/* Runs `part` with its name on a task, which then ends. */
TaskHandle_t start(void (*part)(const char *name), const char *name, UBaseType_t priority);
/* A part that notes its name. */
void say(const char *name);
/* Notes the name with the tick count, as a@3. */
void say_when(const char *name);

#endif
