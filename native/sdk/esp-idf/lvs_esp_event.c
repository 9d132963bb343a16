/* Event loops. */
#include "../freertos/lvs_rtos.h"

#include "fallback/esp_event.h"

#include <string.h>

typedef struct listener {
    struct listener *next;
    esp_event_base_t base;
    int32_t id;
    /* NULL once it is unregistered. It stays listed, because a handler may be running. */
    esp_event_handler_t handler;
    void *argument;
    bool is_instance;
} listener;

typedef struct {
    esp_event_base_t base;
    int32_t id;
    void *data;
} event;

typedef struct {
    QueueHandle_t queue;
    lvs_task *task;
    listener *listeners;
} event_loop;

static event_loop *default_loop;

/* Handlers for any base go first, then those for any id of the base, then those for the id. */
static void dispatch(const event_loop *loop, const event *posted)
{
    for (int exactness = 0; exactness < 3; exactness++) {
        esp_event_base_t base = exactness > 0 ? posted->base : ESP_EVENT_ANY_BASE;
        int32_t id = exactness > 1 ? posted->id : ESP_EVENT_ANY_ID;
        for (const listener *each = loop->listeners; each; each = each->next) {
            if (each->handler && each->base == base && each->id == id)
                each->handler(each->argument, posted->base, posted->id, posted->data);
        }
    }
}

LVS_API esp_err_t esp_event_loop_run(esp_event_loop_handle_t loop, TickType_t ticks)
{
    lvs_time deadline = lvs_after_ticks(ticks);
    event posted;
    while (xQueueReceive(((event_loop *)loop)->queue, &posted, ticks)) {
        dispatch(loop, &posted);
        lvs_heap_free(posted.data);
        if (lvs_now() >= deadline) break;
        if (deadline != LVS_FOREVER) ticks = (TickType_t)((deadline - lvs_now()) / LVS_TICK);
    }
    return ESP_OK;
}

static void serve(void *loop)
{
    esp_event_loop_run(loop, portMAX_DELAY);
}

LVS_API esp_err_t esp_event_loop_create(const esp_event_loop_args_t *arguments,
                                        esp_event_loop_handle_t *created)
{
    if (!arguments || !created || arguments->queue_size < 1) return ESP_ERR_INVALID_ARG;
    event_loop *loop = lvs_heap_zeroed(sizeof *loop);
    loop->queue = xQueueCreate((UBaseType_t)arguments->queue_size, sizeof(event));
    if (arguments->task_name)
        loop->task = lvs_task_create(arguments->task_name, (int)arguments->task_priority, serve, loop);
    *created = loop;
    return ESP_OK;
}

LVS_API esp_err_t esp_event_loop_delete(esp_event_loop_handle_t loop)
{
    event_loop *own = loop;
    if (!own) return ESP_ERR_INVALID_STATE;
    if (own->task) lvs_task_end(own->task);
    for (event posted; xQueueReceive(own->queue, &posted, 0);) lvs_heap_free(posted.data);
    for (listener *next; own->listeners; own->listeners = next) {
        next = own->listeners->next;
        lvs_heap_free(own->listeners);
    }
    vQueueDelete(own->queue);
    lvs_heap_free(own);
    return ESP_OK;
}

static esp_err_t add_listener(event_loop *loop, listener added, esp_event_handler_instance_t *instance)
{
    if (!loop) return ESP_ERR_INVALID_STATE;
    if (!added.handler || (added.base == ESP_EVENT_ANY_BASE && added.id != ESP_EVENT_ANY_ID))
        return ESP_ERR_INVALID_ARG;
    listener **link = &loop->listeners;
    for (; *link; link = &(*link)->next) {
        listener *known = *link;
        bool is_same = known->base == added.base && known->id == added.id && known->handler == added.handler;
        if (!is_same || known->is_instance || added.is_instance) continue;
        known->argument = added.argument;
        return ESP_OK;
    }
    *link = lvs_heap_alloc(sizeof added, 0);
    **link = added;
    if (instance) *instance = *link;
    return ESP_OK;
}

static esp_err_t remove_listener(event_loop *loop, listener removed, esp_event_handler_instance_t instance)
{
    if (!loop) return ESP_ERR_INVALID_STATE;
    if (!removed.handler && !instance) return ESP_ERR_INVALID_ARG;
    for (listener *each = loop->listeners; each; each = each->next) {
        bool is_meant = instance ? each == instance : each->handler == removed.handler && !each->is_instance;
        if (is_meant && each->base == removed.base && each->id == removed.id) each->handler = NULL;
    }
    return ESP_OK;
}

LVS_API esp_err_t esp_event_handler_register_with(esp_event_loop_handle_t loop, esp_event_base_t base,
                                                  int32_t id, esp_event_handler_t handler, void *argument)
{
    return add_listener(loop, (listener){NULL, base, id, handler, argument, false}, NULL);
}

LVS_API esp_err_t esp_event_handler_instance_register_with(esp_event_loop_handle_t loop,
                                                           esp_event_base_t base, int32_t id,
                                                           esp_event_handler_t handler, void *argument,
                                                           esp_event_handler_instance_t *instance)
{
    return add_listener(loop, (listener){NULL, base, id, handler, argument, true}, instance);
}

LVS_API esp_err_t esp_event_handler_unregister_with(esp_event_loop_handle_t loop, esp_event_base_t base,
                                                    int32_t id, esp_event_handler_t handler)
{
    return remove_listener(loop, (listener){.base = base, .id = id, .handler = handler}, NULL);
}

LVS_API esp_err_t esp_event_handler_instance_unregister_with(esp_event_loop_handle_t loop,
                                                             esp_event_base_t base, int32_t id,
                                                             esp_event_handler_instance_t instance)
{
    return remove_listener(loop, (listener){.base = base, .id = id}, instance);
}

LVS_API esp_err_t esp_event_post_to(esp_event_loop_handle_t loop, esp_event_base_t base, int32_t id,
                                    const void *data, size_t size, TickType_t ticks)
{
    const event_loop *own = loop;
    if (!own) return ESP_ERR_INVALID_STATE;
    if (base == ESP_EVENT_ANY_BASE || id == ESP_EVENT_ANY_ID) return ESP_ERR_INVALID_ARG;
    event posted = {base, id, data && size ? memcpy(lvs_heap_alloc(size, 0), data, size) : NULL};
    /* The loop's own task would wait for itself. */
    if (xQueueSend(own->queue, &posted, lvs_current() == own->task ? 0 : ticks)) return ESP_OK;
    lvs_heap_free(posted.data);
    return ESP_ERR_TIMEOUT;
}

/* ---- The default loop ---- */

LVS_API esp_err_t esp_event_loop_create_default(void)
{
    esp_event_loop_handle_t loop;
    if (default_loop) return ESP_ERR_INVALID_STATE;
    esp_err_t error = esp_event_loop_create(&(esp_event_loop_args_t){32, "sys_evt", 20, 0, 0}, &loop);
    if (!error) default_loop = loop;
    return error;
}

LVS_API esp_err_t esp_event_loop_delete_default(void)
{
    event_loop *loop = default_loop;
    default_loop = NULL;
    return esp_event_loop_delete(loop);
}

LVS_API esp_err_t esp_event_handler_register(esp_event_base_t base, int32_t id, esp_event_handler_t handler,
                                             void *argument)
{
    return esp_event_handler_register_with(default_loop, base, id, handler, argument);
}

LVS_API esp_err_t esp_event_handler_instance_register(esp_event_base_t base, int32_t id,
                                                      esp_event_handler_t handler, void *argument,
                                                      esp_event_handler_instance_t *instance)
{
    return esp_event_handler_instance_register_with(default_loop, base, id, handler, argument, instance);
}

LVS_API esp_err_t esp_event_handler_unregister(esp_event_base_t base, int32_t id, esp_event_handler_t handler)
{
    return esp_event_handler_unregister_with(default_loop, base, id, handler);
}

LVS_API esp_err_t esp_event_handler_instance_unregister(esp_event_base_t base, int32_t id,
                                                        esp_event_handler_instance_t instance)
{
    return esp_event_handler_instance_unregister_with(default_loop, base, id, instance);
}

LVS_API esp_err_t esp_event_post(esp_event_base_t base, int32_t id, const void *data, size_t size,
                                 TickType_t ticks)
{
    return esp_event_post_to(default_loop, base, id, data, size, ticks);
}

LVS_API esp_err_t esp_event_isr_post(esp_event_base_t base, int32_t id, const void *data, size_t size,
                                     BaseType_t *woken)
{
    if (woken) *woken = pdFALSE;
    return esp_event_post(base, id, data, size, 0);
}
