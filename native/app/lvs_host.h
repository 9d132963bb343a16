/* An app library has three parts: the host, which the runner calls; a toolkit (lvs_toolkit.h); and a
 * runtime (lvs_runtime.h), which owns the clock. This is what the host gives the other two. */
#ifndef LVS_HOST_H
#define LVS_HOST_H

#include "../base/lvs_libc.h"

#include "../agent/lvs_agent.h"
#include "../include/lvvsim_host.h"

/* 1 if ENTRY is a firmware's own start, which sets LVGL up and runs its timers. */
#ifndef LVS_WHOLE_FIRMWARE
#define LVS_WHOLE_FIRMWARE 0
#endif

/* ---- The file that is generated from lvs_entry.c.in ---- */

void lvs_app_entry(void);
/* Calls TICK, or the loop of an SDK that has one. */
void lvs_app_tick(void);
bool lvs_app_has_tick(void);

/* ---- lvs_host.c ---- */

/* Every way into the app's code goes through here. */
lvvsim_host_status lvs_host_guard(void (*work)(void *), void *argument);
/* Gives the agent the request, or its job a step. */
void lvs_host_poll(void);
/* True until the request has its reply. */
bool lvs_host_unfinished(void);
/* True if the process exists only for this app. */
bool lvs_host_is_isolated(void);
/* True if a debugger has started that process. */
bool lvs_host_is_debugged(void);
/* Passes a whole line to the test. It is dropped unless the app is running. */
void lvs_host_log(const char *text);
/* Stops the app for the test's answer. False if no runner listens, or a reply is half written. */
bool lvs_host_ask(const void *question, size_t size);
/* Leaves the app's code for good and makes the running call return LVVSIM_HOST_DEAD. It returns only if no
 * call is running. */
void lvs_host_die(const char *cause, const char *detail);
/* Leaves it for good too, but the runtime goes on taking requests. It returns only if no call is running, or
 * a reply is half written. */
void lvs_host_halt(void);
/* Says what kind of end the lvs_host_die that follows is, unless it is a crash. */
void lvs_host_expect_death(lvvsim_host_cause kind);

#endif
