/* esp-mqtt: a client's life, and its events. */
#include "lvs_esp_mqtt.h"

LVS_TYPES("esp_mqtt_event_t esp_mqtt_error_codes_t esp_mqtt5_event_property_t");

#ifndef CONFIG_MQTT_EVENT_QUEUE_SIZE
#define CONFIG_MQTT_EVENT_QUEUE_SIZE 1
#endif

static const char events[] = "MQTT_EVENTS";
static lvs_esp_handle *clients;

bool lvs_mqtt_client_is_live(const void *client, const char *call)
{
    if (lvs_esp_handle_is_in(clients, client)) return true;
    if (client && lvs_mqtt_is_set_up()) lvs_esp_fail_for_handle(call, client);
    return false;
}

bool lvs_mqtt_client_is_idle(const lvs_mqtt_client *client)
{
    return !lvs_mqtt_is_set_up() && !client->has_connected;
}

void lvs_mqtt_client_lock(lvs_mqtt_client *client)
{
    lvs_mutex_lock(&client->lock, true, LVS_FOREVER);
}

void lvs_mqtt_client_unlock(lvs_mqtt_client *client)
{
    lvs_mutex_unlock(&client->lock);
}

/* ---- Events ---- */

void lvs_mqtt_client_tell(lvs_mqtt_client *client, lvs_mqtt_event event, int message_id)
{
    lvs_set(client->event, LVS_MQTT_EVENT(event_id), event);
    lvs_set(client->event, LVS_MQTT_EVENT(msg_id), message_id);
    lvs_set(client->event, LVS_MQTT_EVENT(protocol_ver), client->config.version);
    lvs_set_pointer(client->event, LVS_MQTT_EVENT(user_context), client->config.user_context);
    if (client->config.on_event) {
        client->config.on_event(client->event);
    } else {
        esp_event_post_to(client->loop, events, event, client->event, lvs_size_of("esp_mqtt_event_t"),
                          portMAX_DELAY);
        esp_event_loop_run(client->loop, 0);
    }
}

void lvs_mqtt_client_tell_error(lvs_mqtt_client *client, int type, int refusal)
{
    lvs_set(client->error, LVS_MQTT_ERROR(error_type), type);
    lvs_set(client->error, LVS_MQTT_ERROR(connect_return_code), refusal);
    lvs_set(client->error, LVS_MQTT_ERROR(esp_tls_last_esp_err), client->link.tls_error.last);
    lvs_set(client->error, LVS_MQTT_ERROR(esp_transport_sock_errno), lvs_esp_link_take_errno(&client->link));
    client->link.tls_error.last = ESP_OK;
    lvs_mqtt_client_tell(client, LVS_MQTT_ON_ERROR, 0);
}

LVS_MODEL(esp_err_t, esp_mqtt_client_register_event,
          (lvs_mqtt_client * client, int event, esp_event_handler_t handler, void *argument))
{
    LVS_MQTT_CHECK(client, ESP_ERR_INVALID_ARG);
    client->config.on_event = NULL;
    return esp_event_handler_register_with(client->loop, events, event, handler, argument);
}

LVS_MODEL(esp_err_t, esp_mqtt_client_unregister_event,
          (lvs_mqtt_client * client, int event, esp_event_handler_t handler))
{
    LVS_MQTT_CHECK(client, ESP_ERR_INVALID_ARG);
    return esp_event_handler_unregister_with(client->loop, events, event, handler);
}

LVS_MODEL(esp_err_t, esp_mqtt_dispatch_custom_event, (lvs_mqtt_client * client, const void *event))
{
    LVS_MQTT_CHECK(client, ESP_ERR_INVALID_ARG);
    if (lvs_mqtt_client_is_idle(client)) return ESP_OK;
    return esp_event_post_to(client->loop, events, LVS_MQTT_ON_USER_EVENT, event,
                             lvs_size_of("esp_mqtt_event_t"), 0);
}

/* ---- The connection ---- */

bool lvs_mqtt_client_send(lvs_mqtt_client *client, lvs_buffer *bytes)
{
    bool is_sent = lvs_esp_link_write(&client->link, bytes->bytes, bytes->size, client->config.timeout_ms);
    lvs_buffer_free(bytes);
    if (is_sent) return true;
    ESP_LOGE(LVS_MQTT_TAG, "cannot write to the broker");
    if (client->link.has_failed) lvs_mqtt_client_tell_error(client, LVS_MQTT_TRANSPORT_ERROR, 0);
    return false;
}

bool lvs_mqtt_client_send_empty(lvs_mqtt_client *client, lvs_mqtt_type type)
{
    lvs_buffer bytes = {0};
    lvs_mqtt_add_packet(&bytes, type, NULL);
    return lvs_mqtt_client_send(client, &bytes);
}

void lvs_mqtt_client_abort(lvs_mqtt_client *client)
{
    client->state = LVS_MQTT_TO_RECONNECT;
    client->lost_at = lvs_now();
    lvs_esp_link_close(&client->link);
    lvs_mqtt_client_tell(client, LVS_MQTT_ON_DISCONNECTED, 0);
}

LVS_MODEL(esp_err_t, esp_mqtt_client_disconnect, (lvs_mqtt_client * client))
{
    LVS_MQTT_CHECK(client, ESP_ERR_INVALID_ARG);
    client->must_disconnect = true;
    return ESP_OK;
}

LVS_MODEL(esp_err_t, esp_mqtt_client_reconnect, (lvs_mqtt_client * client))
{
    LVS_MQTT_CHECK(client, ESP_ERR_INVALID_ARG);
    if (client->state != LVS_MQTT_TO_RECONNECT) return lvs_mqtt_client_is_idle(client) ? ESP_OK : ESP_FAIL;
    client->must_reconnect = true;
    lvs_wake(&lvs_mqtt_arrival);
    return ESP_OK;
}

/* ---- A client's life ---- */

LVS_MODEL(esp_err_t, esp_mqtt_client_start, (lvs_mqtt_client * client))
{
    LVS_MQTT_CHECK(client, ESP_ERR_INVALID_ARG);
    lvs_mqtt_client_lock(client);
    bool was_running = client->is_running;
    if (!was_running) {
        void *stack = lvs_rtos_new_stack("esp_mqtt_client_start", (size_t)client->config.stack_size);
        if (!stack) {
            lvs_mqtt_client_unlock(client);
            return ESP_FAIL;
        }
        client->is_running = true;
        client->state = LVS_MQTT_TO_CONNECT;
        client->task = lvs_task_create("mqtt_task", client->config.priority, lvs_mqtt_client_run, client);
        lvs_rtos_free_with(client->task, stack);
        lvs_rtos_give_stack(client->task, (size_t)client->config.stack_size, "the client's task.stack_size");
    }
    lvs_mqtt_client_unlock(client);
    lvs_reschedule();
    if (!was_running || lvs_mqtt_client_is_idle(client)) return ESP_OK;
    ESP_LOGE(LVS_MQTT_TAG, "the client has started already");
    return ESP_FAIL;
}

LVS_MODEL(esp_err_t, esp_mqtt_client_stop, (lvs_mqtt_client * client))
{
    LVS_MQTT_CHECK(client, ESP_ERR_INVALID_ARG);
    if (!client->is_running) return lvs_mqtt_client_is_idle(client) ? ESP_OK : ESP_FAIL;
    lvs_task *task = client->task;
    if (task == lvs_current()) {
        ESP_LOGE(LVS_MQTT_TAG, "the client cannot be stopped from its own task");
        return ESP_FAIL;
    }
    lvs_mqtt_client_lock(client);
    if (client->state == LVS_MQTT_CONNECTED) lvs_mqtt_client_send_empty(client, LVS_MQTT_DISCONNECT);
    client->is_running = false;
    client->state = LVS_MQTT_STOPPED;
    lvs_mqtt_client_unlock(client);
    lvs_wake(&lvs_mqtt_arrival);
    while (lvs_task_state_of(task) != LVS_TASK_ENDED) lvs_wait(task, "the MQTT client to stop", LVS_FOREVER);
    return ESP_OK;
}

LVS_MODEL(esp_err_t, esp_mqtt_client_destroy, (lvs_mqtt_client * client))
{
    LVS_MQTT_CHECK(client, ESP_ERR_INVALID_ARG);
    if (client->is_running && lvs_model_esp_mqtt_client_stop(client) != ESP_OK)
        lvs_fail("esp_mqtt_client_destroy was called in a handler of the client, which goes on to use it");
    esp_event_loop_delete(client->loop);
    lvs_mqtt_outbox_clear(client);
    lvs_mqtt_config_free(&client->config);
    lvs_buffer_free(&client->arrived);
    void *owned[] = {client->event, client->error, client->properties, client->window};
    for (size_t i = 0; i < LVS_COUNT(owned); i++) lvs_heap_free(owned[i]);
    lvs_esp_handle_free(&clients, client);
    return ESP_OK;
}

LVS_MODEL(esp_err_t, esp_mqtt_set_config, (lvs_mqtt_client * client, const void *config))
{
    LVS_MQTT_CHECK(client, ESP_ERR_INVALID_ARG);
    LVS_ESP_REQUIRE(config);
    lvs_mqtt_client_lock(client);
    bool is_taken = lvs_mqtt_config_read(&client->config, config);
    lvs_heap_free(client->window);
    client->window = lvs_heap_zeroed((size_t)client->config.receive_size);
    lvs_mqtt_client_unlock(client);
    return is_taken || lvs_mqtt_client_is_idle(client) ? ESP_OK : ESP_FAIL;
}

LVS_MODEL(esp_err_t, esp_mqtt_client_set_uri, (lvs_mqtt_client * client, const char *uri))
{
    LVS_MQTT_CHECK(client, ESP_ERR_INVALID_ARG);
    LVS_ESP_REQUIRE(uri);
    lvs_mqtt_client_lock(client);
    bool is_taken = lvs_mqtt_config_take_uri(&client->config, uri);
    lvs_mqtt_client_unlock(client);
    return is_taken || lvs_mqtt_client_is_idle(client) ? ESP_OK : ESP_FAIL;
}

/* A firmware that never looks into a type has no size for it. */
static void *room_for(const char *type)
{
    return lvs_heap_zeroed(LVS_MAX(lvs_size_of(type), 1));
}

LVS_MODEL(void *, esp_mqtt_client_init, (const void *config))
{
    lvs_mqtt_client *client = lvs_esp_handle_make(&clients, sizeof *client);
    client->lock.inherits = true;
    client->event = room_for("esp_mqtt_event_t");
    client->error = room_for("esp_mqtt_error_codes_t");
    client->properties = room_for("esp_mqtt5_event_property_t");
    lvs_set_pointer(client->event, LVS_MQTT_EVENT(client), client);
    lvs_set_pointer(client->event, LVS_MQTT_EVENT(error_handle), client->error);
    lvs_set_pointer(client->event, LVS_MQTT_EVENT(property), client->properties);
    esp_event_loop_create(&(esp_event_loop_args_t){.queue_size = CONFIG_MQTT_EVENT_QUEUE_SIZE},
                          &client->loop);
    if (lvs_model_esp_mqtt_set_config(client, config) == ESP_OK) return client;
    lvs_model_esp_mqtt_client_destroy(client);
    return NULL;
}

LVS_MODEL(int, esp_mqtt_client_get_state, (lvs_mqtt_client * client))
{
    enum { NOT_MADE, NOT_STARTED, DISCONNECTED, CONNECTED, WAITING };
    static const int states[] = {[LVS_MQTT_TO_CONNECT] = NOT_STARTED,
                                 [LVS_MQTT_CONNECTED] = CONNECTED,
                                 [LVS_MQTT_TO_RECONNECT] = WAITING,
                                 [LVS_MQTT_STOPPED] = DISCONNECTED};
    LVS_MQTT_CHECK(client, NOT_MADE);
    return states[client->state];
}
