/* What the host and the toolkit need of the runtime. That is `platform` where it can be built, and
 * lvs_plain.c elsewhere. */
#ifndef LVS_RUNTIME_H
#define LVS_RUNTIME_H

#include "lvs_host.h"

/* ---- The app's life ---- */

/* Takes the parsed request `command`, which has come before the start. Returns why it cannot, or NULL. */
const char *lvs_runtime_prepare(const char *command);
/* First in every call from the runner that may run the app's code. */
void lvs_runtime_enter(void);
/* Runs the app's start-up. */
void lvs_runtime_boot(void);
/* Fails the app if it has done damage unnoticed, as to its heap. */
void lvs_runtime_check(void);
void lvs_runtime_stop(bool dead);
/* Lines that say where a failure happens, each after a line break. Safe in a signal handler. */
const char *lvs_runtime_context(void);

/* ---- Time ---- */

/* Lets the app's tasks run for a time. */
void lvs_runtime_pass(uint32_t ms);
/* Moves the clock while nothing runs. */
void lvs_runtime_jump(uint32_t ms);
/* Lets up to `ms` pass in which the host would have nothing to do. Returns how many did. */
uint32_t lvs_runtime_rest(uint32_t ms);

/* ---- Requests ---- */

/* True if the app runs the toolkit's timers itself. */
bool lvs_runtime_app_loops(void);
/* Calls lvs_host_poll if the widgets may be touched now; else the app's loop will. */
void lvs_runtime_poll(void);
/* As the members of lvs_hosting. */
const lvs_command *lvs_runtime_find(const char *name);
void lvs_runtime_act(void (*command)(void));
/* Runs `work` on the stack that the runner called on, the only one from which C# may be called back. */
void lvs_runtime_on_host(void (*work)(void *), void *argument);

/* ---- Pixels ---- */

/* Zeroed memory outside the app's heap, or NULL. The second takes NULL too. */
void *lvs_frame_alloc(size_t size);
void lvs_frame_free(void *memory);

#endif
