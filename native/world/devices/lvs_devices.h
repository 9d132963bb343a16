/* What all devices have in common: a kind and a name, a record of what the firmware sent, a function of the
 * test that may answer, and a task on which hardware acts. */
#ifndef LVS_DEVICES_H
#define LVS_DEVICES_H

#include "../../base/lvs_feature.h"
#include "../../kernel/lvs_timers.h"
#include "lvs_buffer.h"

#ifdef __cplusplus
extern "C" {
#endif

enum { LVS_MAX_DEVICES = 1024, LVS_MAX_RECORD = 4 << 20, LVS_MAX_PAYLOAD = 16 << 20 };

/* It lives as long as the app. Its kind is the call of Python that reaches it, such as "pin". Its name is a
 * number in decimal, a path, "host:port", or empty where there is only one of the kind. */
typedef struct lvs_device {
    struct lvs_device *next;
    const char *kind, *name;
    /* A test has named it. Until then it gives the firmware what a fake would: zero, and nothing. */
    bool is_set_up;
    /* The test's number for the function that answers for it, or -1. */
    int32_t answerer;

    /* The rest is this folder's own. */
    bool is_used, has_overflowed;
    lvs_buffer record;
    void *state;
} lvs_device;

/* NULL if neither the firmware nor a test has named it. */
lvs_device *lvs_device_find(const char *kind, const char *name);
/* These make it. Past LVS_MAX_DEVICES they fail the app. */
lvs_device *lvs_device_named(const char *kind, const char *name);
lvs_device *lvs_device_numbered(const char *kind, int number);
/* Sets up the one that the request's `name` means. */
lvs_device *lvs_device_requested(const lvs_exchange *exchange, const char *kind);
/* The first of the kind after `device`, which may be NULL. NULL after the last. */
lvs_device *lvs_device_after(const char *kind, const lvs_device *device);

/* What its kind keeps about it, zeroed at first. `size` must be the same each time. */
void *lvs_device_state(lvs_device *device, size_t size);
/* The firmware expects something of it, so `init` lists it. Returns it. */
lvs_device *lvs_device_use(lvs_device *device);
/* Adds to what the test can read of it, which outlives a restart. Past LVS_MAX_RECORD reading is an error. */
void lvs_device_record(lvs_device *device, const void *bytes, size_t size);

/* Adds the request's `data` to `into`. */
void lvs_take_data(const lvs_exchange *exchange, lvs_buffer *into);

/* Stops the app while the test's `function` gets the fields of `question`, and adds those of its result to
 * `answer`. False if it gave none. */
bool lvs_device_ask(int32_t function, const lvs_buffer *question, lvs_buffer *answer);

/* Notes a request that nothing has answered, for the test's failure. `call` is the line of Python that would
 * answer it, without "ui."; a %s in it becomes `subject` as a literal. The last eight are kept. */
void lvs_unanswered(const char *request, const char *call, const char *subject);
/* Forgets those whose call begins so, since the requests go on now that the test has set their device up. */
void lvs_answered(const char *call);

/* Wakes the tasks that wait for `&lvs_any_device`, as those do that wait for several devices at once. Call it
 * when a descriptor's events may have changed. */
void lvs_devices_changed(void);
extern const char lvs_any_device;

/* For timers that stand for hardware. Its task outranks all others, and is made with its first timer. Their
 * callbacks may ask the test and raise interrupts, but must neither wait nor run the firmware's code. */
extern lvs_timer_service lvs_hardware;

#ifdef __cplusplus
}
#endif

#endif
