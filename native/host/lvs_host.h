/* The parts of an app library: the host, which C# calls; a toolkit; and a runtime, which owns the clock. The
 * runtime is the platform (native/platform) where that can be built, and lvs_plain.c elsewhere. */
#ifndef LVS_HOST_H
#define LVS_HOST_H

#include "../agent/lvs_agent.h"
#include "../include/lvvsim_host.h"

#ifdef __cplusplus
extern "C" {
#endif

/* 1 if ENTRY is a firmware's own start, which sets LVGL up and runs its timers. */
#ifndef LVS_WHOLE_FIRMWARE
#define LVS_WHOLE_FIRMWARE 0
#endif

/* ---- The file that lvvsim_add_app generates ---- */

void lvs_app_entry(void);
/* Calls TICK, or Arduino's loop. */
void lvs_app_tick(void);
bool lvs_app_has_tick(void);

/* ---- The toolkit ---- */

/* Sets up the toolkit and its display. Returns why it cannot, or NULL. */
const char *lvs_toolkit_start(const lvvsim_host_config *config);
/* The clock has moved. */
void lvs_toolkit_tick(uint32_t ms);
/* One millisecond of virtual time and, unless the app runs them, one pass of the timers. Returns how many of
 * the following steps would find nothing to do, unless a task or a request changes that. */
uint32_t lvs_toolkit_step(void);
/* Draws what is due, unless the app does, and says where the pixels are if `frame` is not NULL. */
void lvs_toolkit_draw(lvvsim_host_frame *frame);
/* A toolkit that died in the middle of a call cannot be shut down in order. */
void lvs_toolkit_stop(bool dead);

/* ---- The runtime ---- */

/* Notes which of the system's threads is calling. */
void lvs_runtime_enter(void);
/* Takes the parsed request `command`, which has come before the start. Returns why it cannot, or NULL. */
const char *lvs_runtime_prepare(const char *command);
/* Runs the app's start-up. */
void lvs_runtime_boot(void);
/* Lets the app's tasks run for a time. */
void lvs_runtime_pass(uint32_t ms);
/* Moves the clock while nothing runs. */
void lvs_runtime_jump(uint32_t ms);
/* Lets up to `ms` pass in which the host would have nothing to do. Returns how many did. */
uint32_t lvs_runtime_rest(uint32_t ms);
/* True if the app runs the toolkit's timers itself. */
bool lvs_runtime_app_loops(void);
/* Calls lvs_host_poll if the widgets may be touched now; else the app's loop will. */
void lvs_runtime_poll(void);
/* Runs `work` on the stack that C# called on, the only one from which C# may be called back. */
void lvs_runtime_on_host(void (*work)(void *), void *argument);
/* Lines that say where a failure happens, each after a line break. Safe in a signal handler. */
const char *lvs_runtime_context(void);
/* Fails the app if it has damaged its heap. */
void lvs_runtime_check(void);
void lvs_runtime_stop(bool dead);
/* Zeroed memory outside the app's heap. */
void *lvs_system_alloc(size_t size);
void lvs_system_free(void *memory);
/* The same for pixels. */
void *lvs_frame_alloc(size_t size);
void lvs_frame_free(void *memory);

/* ---- The host ---- */

/* Every way into the app's code goes through here. */
lvvsim_host_status lvs_host_guard(void (*work)(void *), void *argument);
/* Gives the agent the request, or its job a step. */
void lvs_host_poll(void);
/* True until the request has its reply. */
bool lvs_host_unfinished(void);
bool lvs_host_is_isolated(void);
/* Replaces the callbacks that the start gave. */
typedef void (*lvs_host_sink)(void *context, const unsigned char *bytes, int size);
void lvs_host_redirect(lvs_host_sink on_reply, lvs_host_sink on_log);
void lvs_host_log(const char *text);
/* Leaves the app's code for good and makes the running call return LVVSIM_HOST_DEAD. */
void lvs_host_die(const char *cause, const char *detail);
/* Says what kind of end the lvs_host_die that follows is, unless it is a crash. */
void lvs_host_expect_death(lvvsim_host_cause kind);

/* Prints where the app was when a fatal signal or exception came. */
void lvs_crash_reports(bool on);
/* If it is set, says what a fault at an address means, or gives NULL. */
extern const char *(*lvs_explain_address)(const void *address);

#ifdef __cplusplus
}
#endif

#endif
