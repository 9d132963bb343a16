/* Optional hooks from an app to its tests. They work alike in-process and on a board, and every call
 * compiles to nothing unless LVVSIM_ENABLED is 1. Call them from LVGL's thread. Names are not copied, so
 * they must outlive the UI (use literals). */
#ifndef LVVSIM_H
#define LVVSIM_H

#include <stdbool.h>

#ifndef LVVSIM_ENABLED
#define LVVSIM_ENABLED 0
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* Returns false to reject `argument`, which fails the calling test. `argument` is never NULL. */
typedef bool (*lvvsim_action_cb)(const char *argument);

#if LVVSIM_ENABLED

/* Names an lv_obj_t, also where LVGL is built without LV_USE_OBJ_NAME. */
void lvvsim_name(void *widget, const char *name);

/* Lets tests run `action` with ui.call(name, argument). A second call with the same name replaces it. */
void lvvsim_action(const char *name, lvvsim_action_cb action);

/* Lets tests read and set an lv_subject_t of type int, string or colour with ui.subject(name). */
void lvvsim_subject(const char *name, void *subject);

/* Tells a board how to start clean between tests: reboot, or rebuild the UI and its state.
 * In-process the whole app is reloaded instead, so `reset` is not called. */
void lvvsim_on_reset(void (*reset)(void));

#else

/* The dead branch keeps the arguments "used" without emitting them. A callback may be a lambda with commas.
 */
#define lvvsim_name(widget, name) ((void)(widget), 0 ? (void)(name) : (void)0)
#define lvvsim_action(name, ...) (0 ? ((void)(name), (void)(__VA_ARGS__)) : (void)0)
#define lvvsim_subject(name, subject) (0 ? ((void)(name), (void)(subject)) : (void)0)
#define lvvsim_on_reset(...) (0 ? (void)(__VA_ARGS__) : (void)0)

#endif

#ifdef __cplusplus
}
#endif

#endif
