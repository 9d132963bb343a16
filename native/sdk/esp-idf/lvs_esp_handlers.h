/* The handlers of one event loop, in the order in which ESP-IDF calls them. The caller does the locking. */
#ifndef LVS_ESP_HANDLERS_H
#define LVS_ESP_HANDLERS_H

#include "lvs_esp.h"

#include "fallback/esp_event.h"

/* From these releases on, unregistering reports a handler that is not there, and within a handler it is
 * finished by an event of its own. esp_event_loop_run then also keeps to its time. */
#define LVS_EVENTS_ARE_REVISED                                                                               \
    (LVS_IDF_FROM(5, 4, 1) || (LVS_IDF_FROM(5, 3, 3) && !LVS_IDF_FROM(5, 4, 0)) ||                           \
     (LVS_IDF_FROM(5, 2, 6) && !LVS_IDF_FROM(5, 3, 0)))

/* An event, or with ESP_EVENT_ANY_ID and ESP_EVENT_ANY_BASE many. */
typedef struct {
    esp_event_base_t base;
    int32_t id;
} lvs_topic;

/* Its address is the app's esp_event_handler_instance_t. */
typedef struct lvs_handler {
    struct lvs_handler *next;
    esp_event_handler_t function;
    void *argument;
    /* It is still listed, but no longer called. */
    bool is_retired;
} lvs_handler;

/* Which handler is meant: the instance if there is one, or else the first with the function. */
typedef struct {
    lvs_topic topic;
    esp_event_handler_t function;
    const lvs_handler *instance;
} lvs_handler_query;

/* All zero has no handlers. */
typedef struct lvs_handlers {
    struct lvs_handlers *next, *parts;
    lvs_topic topic;
    lvs_handler *first;
} lvs_handlers;

/* Unless `is_instance`, a function that is there for the topic already may only get the new argument. */
lvs_handler *lvs_handlers_add(lvs_handlers *all, lvs_topic topic, esp_event_handler_t function,
                              void *argument, bool is_instance);
/* The handler that a call from within a handler means, which may be one for a wider topic. Or NULL. */
lvs_handler *lvs_handlers_find(lvs_handlers *all, const lvs_handler_query *query);
/* Retires what the releases before the revision remove: a handler in each group for the topic. */
void lvs_handlers_retire(lvs_handlers *all, const lvs_handler_query *query);
/* The handlers may add others and retire some. */
void lvs_handlers_call(const lvs_handlers *all, lvs_topic event, void *data);

/* These free handlers, so none may be running. The first is false if it finds nothing. */
bool lvs_handlers_remove(lvs_handlers *all, const lvs_handler_query *query);
/* Removes the retired ones. */
void lvs_handlers_sweep(lvs_handlers *all);
void lvs_handlers_clear(lvs_handlers *all);

#endif
