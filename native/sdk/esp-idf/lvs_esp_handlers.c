/* Handlers hang in a tree: groups for any event, in those groups for a base, and in those groups for an id.
 * A group's own handlers run before its parts. A wider handler that comes after narrower ones therefore opens
 * a new group, which gives the order of registration in all but rare cases. */
#include "lvs_esp_handlers.h"

static const lvs_topic any_event = {ESP_EVENT_ANY_BASE, ESP_EVENT_ANY_ID};

static bool is_same(lvs_topic one, lvs_topic other)
{
    return one.base == other.base && one.id == other.id;
}

static bool covers(lvs_topic wide, lvs_topic narrow)
{
    bool has_base = wide.base == ESP_EVENT_ANY_BASE || wide.base == narrow.base;
    return has_base && (wide.id == ESP_EVENT_ANY_ID || wide.id == narrow.id);
}

/* Before the revision a retired handler is as good as removed. */
static bool is_gone(const lvs_handler *handler)
{
    return handler->is_retired && !LVS_EVENTS_ARE_REVISED;
}

/* ---- Adding ---- */

static lvs_handlers *last_part(const lvs_handlers *group, lvs_topic within)
{
    lvs_handlers *last = NULL;
    for (lvs_handlers *part = group->parts; part; part = part->next) {
        if (covers(within, part->topic)) last = part;
    }
    return last;
}

static lvs_handlers *add_part(lvs_handlers *group, lvs_topic topic)
{
    lvs_handlers **link = &group->parts;
    while (*link) link = &(*link)->next;
    *link = lvs_heap_zeroed(sizeof **link);
    (*link)->topic = topic;
    return *link;
}

static lvs_handlers *part_for(lvs_handlers *group, lvs_topic part_topic, lvs_topic handler_topic)
{
    lvs_handlers *part = last_part(group, part_topic);
    if (!part) return add_part(group, part_topic);
    bool follows_narrower = part->parts || last_part(group, any_event)->parts;
    return follows_narrower && is_same(part_topic, handler_topic) ? add_part(group, part_topic) : part;
}

static lvs_handlers *group_for(lvs_handlers *all, lvs_topic topic)
{
    lvs_handlers *group = part_for(all, any_event, topic);
    if (topic.base != ESP_EVENT_ANY_BASE)
        group = part_for(group, (lvs_topic){topic.base, ESP_EVENT_ANY_ID}, topic);
    return topic.id == ESP_EVENT_ANY_ID ? group : part_for(group, topic, topic);
}

lvs_handler *lvs_handlers_add(lvs_handlers *all, lvs_topic topic, esp_event_handler_t function,
                              void *argument, bool is_instance)
{
    lvs_handler **link = &group_for(all, topic)->first;
    while (*link && (is_instance || (*link)->function != function || is_gone(*link))) link = &(*link)->next;
    if (*link) {
        ESP_LOGW("event", "this handler is registered already, and gets the new argument");
    } else {
        *link = lvs_heap_zeroed(sizeof **link);
    }
    (*link)->function = function;
    (*link)->argument = argument;
    return *link;
}

/* NOLINTBEGIN(misc-no-recursion): the tree is three levels deep */

/* ---- Calling ---- */

void lvs_handlers_call(const lvs_handlers *all, lvs_topic event, void *data)
{
    /* Each successor is noted first, so what a handler adds behind itself misses this event. */
    for (const lvs_handler *handler = all->first, *next; handler; handler = next) {
        next = handler->next;
        if (!handler->is_retired) handler->function(handler->argument, event.base, event.id, data);
    }
    for (const lvs_handlers *part = all->parts, *next; part; part = next) {
        next = part->next;
        if (covers(part->topic, event)) lvs_handlers_call(part, event, data);
    }
}

/* ---- Removing ---- */

static lvs_handler *find_own(const lvs_handlers *group, const lvs_handler_query *query)
{
    for (lvs_handler *handler = group->first; handler; handler = handler->next) {
        bool is_meant = query->instance ? handler == query->instance : handler->function == query->function;
        if (is_meant && !is_gone(handler)) return handler;
    }
    return NULL;
}

lvs_handler *lvs_handlers_find(lvs_handlers *all, const lvs_handler_query *query)
{
    lvs_handler *narrower = NULL;
    for (lvs_handlers *part = all->parts; part; part = part->next) {
        if (!covers(part->topic, query->topic)) continue;
        /* After a narrower match ESP-IDF looks one group further, and prefers what it finds there. */
        lvs_handler *own = find_own(part, query);
        if (own || narrower) return own ? own : narrower;
        narrower = lvs_handlers_find(part, query);
    }
    return narrower;
}

static lvs_handler *find_exactly(lvs_handlers *group, const lvs_handler_query *query)
{
    if (!covers(group->topic, query->topic)) return NULL;
    if (is_same(group->topic, query->topic)) return find_own(group, query);
    lvs_handler *found = NULL;
    for (lvs_handlers *part = group->parts; part && !found; part = part->next)
        found = find_exactly(part, query);
    return found;
}

void lvs_handlers_retire(lvs_handlers *all, const lvs_handler_query *query)
{
    for (lvs_handlers *part = all->parts; part; part = part->next) {
        if (!covers(part->topic, query->topic)) continue;
        lvs_handler *handler = is_same(part->topic, query->topic) ? find_own(part, query) : NULL;
        if (handler) handler->is_retired = true;
        lvs_handlers_retire(part, query);
    }
}

/* Frees the handlers that `is_doomed` picks, and the groups that are then empty. */
static void prune(lvs_handlers *group, bool (*is_doomed)(const lvs_handler *handler, const void *which),
                  const void *which)
{
    for (lvs_handler **link = &group->first; *link;) {
        lvs_handler *handler = *link;
        if (is_doomed(handler, which)) {
            *link = handler->next;
            lvs_heap_free(handler);
        } else {
            link = &handler->next;
        }
    }
    for (lvs_handlers **link = &group->parts; *link;) {
        lvs_handlers *part = *link;
        prune(part, is_doomed, which);
        if (part->first || part->parts) {
            link = &part->next;
        } else {
            *link = part->next;
            lvs_heap_free(part);
        }
    }
}

/* NOLINTEND(misc-no-recursion) */

static bool is_that_or_any(const lvs_handler *handler, const void *which)
{
    return !which || handler == which;
}

static bool is_retired(const lvs_handler *handler, const void *unused)
{
    (void)unused;
    return handler->is_retired;
}

bool lvs_handlers_remove(lvs_handlers *all, const lvs_handler_query *query)
{
    const lvs_handler *found = NULL;
    for (lvs_handlers *group = all->parts; group && !found; group = group->next)
        found = find_exactly(group, query);
    if (!found) return false;
    prune(all, is_that_or_any, found);
    return true;
}

void lvs_handlers_sweep(lvs_handlers *all)
{
    prune(all, is_retired, NULL);
}

void lvs_handlers_clear(lvs_handlers *all)
{
    prune(all, is_that_or_any, NULL);
}
