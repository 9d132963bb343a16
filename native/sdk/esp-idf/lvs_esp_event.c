/* Event loops. */
#include "lvs_esp_handlers.h"

#include <string.h>

#define TAG "event"

typedef struct {
    lvs_topic topic;
    void *data;
} event;

typedef struct {
    QueueHandle_t queue;
    /* Held while handlers run. */
    SemaphoreHandle_t lock;
    /* `task` is the loop's own, and `runner` whichever is in esp_event_loop_run. Either may be NULL. */
    TaskHandle_t task, runner;
    lvs_handlers handlers;
    /* How many events are being handled. A handler may run the loop itself. */
    int depth;
} event_loop;

/* The base of the event that removes a retired handler. Handlers for any base get it too. */
static const char cleanup[] = "cleanup";

static void lock(const event_loop *loop)
{
    xSemaphoreTakeRecursive(loop->lock, portMAX_DELAY);
}

static void unlock(const event_loop *loop)
{
    xSemaphoreGiveRecursive(loop->lock);
}

/* ---- A loop's life ---- */

static void dispatch(event_loop *loop, const event *posted)
{
    if (posted->topic.base == cleanup) lvs_handlers_remove(&loop->handlers, posted->data);
    loop->runner = xTaskGetCurrentTaskHandle();
    loop->depth++;
    lvs_handlers_call(&loop->handlers, posted->topic, posted->data);
    loop->depth--;
    if (!LVS_EVENTS_ARE_REVISED && !loop->depth) lvs_handlers_sweep(&loop->handlers);
    lvs_heap_free(posted->data);
}

LVS_API esp_err_t esp_event_loop_run(esp_event_loop_handle_t loop, TickType_t ticks)
{
    LVS_ESP_REQUIRE(loop);
    event_loop *own = loop;
    TickType_t began = xTaskGetTickCount(), patience = ticks;
    event posted;
    while (xQueueReceive(own->queue, &posted, patience)) {
        lock(own);
        dispatch(own, &posted);
        TickType_t spent = ticks == portMAX_DELAY ? 0 : xTaskGetTickCount() - began;
        bool is_over = spent >= ticks;
        /* A task whose time has run out stays the runner, as in ESP-IDF. */
        if (!is_over) own->runner = NULL;
        unlock(own);
        if (is_over) break;
        if (LVS_EVENTS_ARE_REVISED) patience = ticks - spent;
    }
    return ESP_OK;
}

static void serve(void *loop)
{
    for (;;) esp_event_loop_run(loop, portMAX_DELAY);
}

LVS_API esp_err_t esp_event_loop_create(const esp_event_loop_args_t *arguments,
                                        esp_event_loop_handle_t *created)
{
    if (!arguments || !created) {
        ESP_LOGE(TAG, "esp_event_loop_create was given NULL");
        return ESP_ERR_INVALID_ARG;
    }
    if (arguments->queue_size < 1)
        lvs_fail_as(LVS_FAILURE_ASSERT, "esp_event_loop_create needs a queue_size of at least 1");
    event_loop *loop = lvs_heap_zeroed(sizeof *loop);
    loop->queue = xQueueCreate((UBaseType_t)arguments->queue_size, sizeof(event));
    loop->lock = xSemaphoreCreateRecursiveMutex();
    bool has_memory = loop->queue && loop->lock;
    if (has_memory && arguments->task_name) {
        xTaskCreate(serve, arguments->task_name, arguments->task_stack_size, loop, arguments->task_priority,
                    &loop->task);
    }
    if (!has_memory || (arguments->task_name && !loop->task)) {
        if (loop->queue) vQueueDelete(loop->queue);
        if (loop->lock) vSemaphoreDelete(loop->lock);
        lvs_heap_free(loop);
        return has_memory ? ESP_FAIL : ESP_ERR_NO_MEM;
    }
    *created = loop;
    return ESP_OK;
}

LVS_API esp_err_t esp_event_loop_delete(esp_event_loop_handle_t loop)
{
    LVS_ESP_REQUIRE(loop);
    event_loop *own = loop;
    lock(own);
    if (own->task) vTaskDelete(own->task);
    lvs_handlers_clear(&own->handlers);
    for (event posted; xQueueReceive(own->queue, &posted, 0);) lvs_heap_free(posted.data);
    vQueueDelete(own->queue);
    unlock(own);
    vSemaphoreDelete(own->lock);
    lvs_heap_free(own);
    return ESP_OK;
}

/* It prints only in a build that profiles its loops. */
LVS_API esp_err_t esp_event_dump(FILE *file)
{
    (void)file;
    return ESP_OK;
}

/* ---- Posting ---- */

static bool is_one_event(esp_event_base_t base, int32_t id)
{
    return base != ESP_EVENT_ANY_BASE && id != ESP_EVENT_ANY_ID;
}

static bool enqueue(const event_loop *loop, const event *posted, TickType_t ticks)
{
    TaskHandle_t reader = loop->task;
    if (!reader) {
        if (!xSemaphoreTakeRecursive(loop->lock, ticks)) return false;
        reader = loop->runner;
        unlock(loop);
    }
    /* The task that empties the queue would wait for itself. */
    return xQueueSend(loop->queue, posted, reader == xTaskGetCurrentTaskHandle() ? 0 : ticks);
}

LVS_API esp_err_t esp_event_post_to(esp_event_loop_handle_t loop, esp_event_base_t base, int32_t id,
                                    const void *data, size_t size, TickType_t ticks)
{
    LVS_ESP_REQUIRE(loop);
    if (!is_one_event(base, id)) return ESP_ERR_INVALID_ARG;
    event posted = {{base, id}, NULL};
    if (data && size) posted.data = memcpy(lvs_heap_alloc(size, 0), data, size);
    if (enqueue(loop, &posted, ticks)) return ESP_OK;
    lvs_heap_free(posted.data);
    return ESP_ERR_TIMEOUT;
}

LVS_API esp_err_t esp_event_isr_post_to(esp_event_loop_handle_t loop, esp_event_base_t base, int32_t id,
                                        const void *data, size_t size, BaseType_t *woken)
{
    /* An interrupt cannot allocate, so on a device its data travels in one word. */
    enum { WORD_SIZE = 4 };
    LVS_ESP_REQUIRE(loop);
    if (!is_one_event(base, id) || size > WORD_SIZE) return ESP_ERR_INVALID_ARG;
    event posted = {{base, id}, NULL};
    lvs_handler_may(1);
    if (data && size) posted.data = memcpy(lvs_heap_zeroed(WORD_SIZE), data, size);
    bool is_sent = xQueueSendFromISR(((event_loop *)loop)->queue, &posted, woken);
    if (!is_sent) lvs_heap_free(posted.data);
    lvs_handler_may(-1);
    return is_sent ? ESP_OK : ESP_FAIL;
}

/* ---- Registering ---- */

static bool check_topic(lvs_topic topic)
{
    bool is_valid = topic.base != ESP_EVENT_ANY_BASE || topic.id == ESP_EVENT_ANY_ID;
    if (!is_valid) ESP_LOGE(TAG, "a handler for any base must be for any id");
    return is_valid;
}

LVS_API esp_err_t esp_event_handler_register_with(esp_event_loop_handle_t loop, esp_event_base_t base,
                                                  int32_t id, esp_event_handler_t handler, void *argument)
{
    LVS_ESP_REQUIRE(loop);
    LVS_ESP_REQUIRE(handler);
    event_loop *own = loop;
    lvs_topic topic = {base, id};
    if (!check_topic(topic)) return ESP_ERR_INVALID_ARG;
    lock(own);
    lvs_handlers_add(&own->handlers, topic, handler, argument, false);
    unlock(own);
    return ESP_OK;
}

LVS_API esp_err_t esp_event_handler_instance_register_with(esp_event_loop_handle_t loop,
                                                           esp_event_base_t base, int32_t id,
                                                           esp_event_handler_t handler, void *argument,
                                                           esp_event_handler_instance_t *instance)
{
    LVS_ESP_REQUIRE(loop);
    LVS_ESP_REQUIRE(handler);
    event_loop *own = loop;
    lvs_topic topic = {base, id};
    if (!check_topic(topic)) return ESP_ERR_INVALID_ARG;
    lock(own);
    lvs_handler *added = lvs_handlers_add(&own->handlers, topic, handler, argument, true);
    if (instance) *instance = added;
    unlock(own);
    return ESP_OK;
}

#if LVS_EVENTS_ARE_REVISED

static esp_err_t retire(event_loop *loop, const lvs_handler_query *query)
{
    lvs_handler *handler = lvs_handlers_find(&loop->handlers, query);
    if (!handler) return ESP_ERR_NOT_FOUND;
    if (handler->is_retired) return ESP_OK;
    handler->is_retired = true;
    return esp_event_post_to(loop, cleanup, 0, query, sizeof *query, portMAX_DELAY);
}

static esp_err_t unregister(event_loop *loop, const lvs_handler_query *query)
{
    if (!check_topic(query->topic)) return ESP_ERR_INVALID_ARG;
    bool is_busy = xSemaphoreGetMutexHolder(loop->lock) != NULL;
    esp_err_t error = ESP_OK;
    lock(loop);
    if (is_busy) {
        error = retire(loop, query);
    } else if (!lvs_handlers_remove(&loop->handlers, query)) {
        error = ESP_ERR_NOT_FOUND;
    }
    unlock(loop);
    return error;
}

#else

static esp_err_t unregister(event_loop *loop, const lvs_handler_query *query)
{
    if (!check_topic(query->topic)) return ESP_FAIL;
    lock(loop);
    lvs_handlers_retire(&loop->handlers, query);
    if (!loop->depth) lvs_handlers_sweep(&loop->handlers);
    unlock(loop);
    return ESP_OK;
}

#endif

LVS_API esp_err_t esp_event_handler_unregister_with(esp_event_loop_handle_t loop, esp_event_base_t base,
                                                    int32_t id, esp_event_handler_t handler)
{
    LVS_ESP_REQUIRE(loop);
    return unregister(loop, &(lvs_handler_query){.topic = {base, id}, .function = handler});
}

LVS_API esp_err_t esp_event_handler_instance_unregister_with(esp_event_loop_handle_t loop,
                                                             esp_event_base_t base, int32_t id,
                                                             esp_event_handler_instance_t instance)
{
    if (!instance) return ESP_ERR_INVALID_ARG;
    LVS_ESP_REQUIRE(loop);
    return unregister(loop, &(lvs_handler_query){.topic = {base, id}, .instance = instance});
}
