/* Checks of one SDK's layer. Each scene runs in a process of its own, on the task "main", from time 0. */
#ifndef SCENES_H
#define SCENES_H

#include <stdbool.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
    const char *name;
    void (*play)(void);
    /* Part of the failure with which it must end, or NULL if it must return. */
    const char *cause;
} scene;

#define FAILING_SCENE(name, cause)                                                                           \
    static void name(void);                                                                                  \
    static const scene name##_scene = {#name, name, cause};                                                  \
    __attribute__((used, section("scenes"))) static const scene *name##_entry = &name##_scene;               \
    static void name(void)
#define SCENE(name) FAILING_SCENE(name, 0)

#define EXPECT(condition) scene_expect_number(!!(condition), 1, #condition, __LINE__)
#define EXPECT_NUMBER(actual, expected)                                                                      \
    scene_expect_number((long long)(actual), (long long)(expected), #actual, __LINE__)
#define EXPECT_TEXT(actual, expected) scene_expect_text(actual, expected, #actual, __LINE__)
/* What `note` has been given since the last look, with spaces between. */
#define EXPECT_NOTES(expected) EXPECT_TEXT(scene_take_notes(), expected)

void note(const char *format, ...) __attribute__((format(printf, 1, 2)));
const char *scene_take_notes(void);
/* The whole lines that the app has logged since the last call. */
const char *scene_take_log(void);
/* The virtual clock, in microseconds. Reading it lets no time pass. */
long long scene_now(void);
/* Jumps in time as ui.fast_forward does, and returns when what is overdue has run. */
void scene_fast_forward(long long microseconds);
/* Ends a scene whose first task never returns, and expects these notes. */
void scene_finish(const char *expected);

void scene_expect_number(long long actual, long long expected, const char *source, int line);
void scene_expect_text(const char *actual, const char *expected, const char *source, int line);

#ifdef __cplusplus
}
#endif

#endif
