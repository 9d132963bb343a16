/* How a feature joins the app's life, so that nothing lists it by name:
 *
 *     LVS_FEATURE(buzzer) = {.requests = requests, .stop = stop};
 *
 * Every member may be left out. Features are called in no promised order. */
#ifndef LVS_FEATURE_H
#define LVS_FEATURE_H

#include "lvs_libc.h"

/* A field of the request `settings`, which comes before the start. One that is not sent keeps its value. */
typedef struct {
    const char *name;
    /* A number, which is taken only if it is in the range... */
    int32_t *number;
    int32_t min, max;
    /* ...or a text. One that does not fit refuses the start. */
    char *text;
    size_t capacity;
} lvs_setting;

/* The named values of a request and of its answer, however they travel. */
typedef struct {
    /* NULL if it is missing. Valid until the request is answered. */
    const char *(*text)(const char *key);
    /* `fallback` if it is missing or out of range. */
    int32_t (*number)(const char *key, int32_t fallback, int32_t min, int32_t max);
    /* To be given to lvs_system_free. NULL if it is missing or malformed. */
    uint8_t *(*bytes)(const char *key, size_t *size);

    /* `key` is NULL inside a list. */
    void (*put_text)(const char *key, const char *text);
    void (*put_number)(const char *key, uint32_t number);
    void (*put_bytes)(const char *key, const void *bytes, size_t size);
    void (*open_list)(const char *key);
    void (*close_list)(void);
} lvs_exchange;

/* A request for the running app is taken after lvs_halt too, unless it runs the app's code. */
enum { LVS_BEFORE_START = 1, LVS_WHILE_RUNNING = 2, LVS_WHILE_HALTED = 4, LVS_RUNS_THE_APP = 8 };

typedef struct {
    const char *name;
    /* Returns why it cannot, having put nothing, or else NULL. Before the start it must put nothing. */
    const char *(*serve)(const lvs_exchange *exchange);
    /* When it is taken: any of the above. */
    unsigned when;
} lvs_request;

typedef struct {
    /* Each list ends with an entry without a name. */
    const lvs_setting *settings;
    const lvs_request *requests;

    /* On the task that starts the app, before the app's constructors. */
    void (*boot)(void);
    /* After the start, and after each request that let time pass. It may fail the app. */
    void (*check)(void);
    /* Adds to a failure's text, each line after a line break. A signal handler may call it. */
    void (*explain)(char *text, size_t capacity);
    /* Puts what outlives a restart. Before the next start, each item of a list comes back as the field
     * `entry` of a request that has the list's name. */
    void (*keep)(const lvs_exchange *exchange);

    /* In the started app, before its first copy is made. */
    void (*before_copies)(void);
    /* In a new copy, while the one before it still serves a test. */
    void (*copy_made)(void);
    /* In that copy, once it is the only one that runs. */
    void (*copy_begins)(void);

    /* The app ends in order, and may still run code. An app that has died or made tasks never does. */
    void (*exit)(void);
    /* Frees what unloading the library would leak. A copy ends without it. */
    void (*stop)(void);
} lvs_feature;

/* Some linkers drop a section that nothing names but its bounds. */
#if defined(__has_attribute) && __has_attribute(retain)
#define LVS_LINKED __attribute__((used, retain, section("lvs_features")))
#else
#define LVS_LINKED __attribute__((used, section("lvs_features")))
#endif

/* The linker makes the list, because a constructor would run too late: they are deferred with the app's. */
#define LVS_FEATURE(name)                                                                                    \
    static const lvs_feature name##_feature;                                                                 \
    LVS_LINKED static const lvs_feature *name##_entry = &name##_feature;                                     \
    static const lvs_feature name##_feature

/* NULL past the last. */
const lvs_feature *lvs_feature_at(size_t index);

/* Calls the member `hook` of each feature that has it. `arguments` are in parentheses. */
#define LVS_RUN_HOOKS(hook, arguments)                                                                       \
    do {                                                                                                     \
        for (size_t index = 0; lvs_feature_at(index); index++) {                                             \
            if (lvs_feature_at(index)->hook) lvs_feature_at(index)->hook arguments;                          \
        }                                                                                                    \
    } while (0)

/* True from the app's start until its first picture. */
bool lvs_is_booting(void);
void lvs_set_booting(bool is_booting);

#endif
