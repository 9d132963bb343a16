#include "notes.h"

#include <esp_sleep.h>
#include <freertos/task.h>
#include <mqtt_client.h>

esp_mqtt_client_handle_t mqtt;
esp_mqtt_client_config_t mqtt_config = {.broker.address.uri = "mqtt://broker.example"};
/* What it subscribes to whenever it connects without a session, unless it is empty. */
char filter[64] = "home/#";
int filter_qos;
char handler_task[32];

static void on_data(const esp_mqtt_event_t *event)
{
    const char *topic = event->topic ? event->topic : "";
    if (event->data_len == event->total_data_len) {
        note("%.*s=%.*s q%d%s", event->topic_len, topic, event->data_len, event->data, event->qos,
             event->retain ? " retained" : "");
    } else {
        note("%.*s %d+%d/%d", event->topic_len, topic, event->current_data_offset, event->data_len,
             event->total_data_len);
    }
}

static void on_event(void *argument, esp_event_base_t base, int32_t id, void *data)
{
    const esp_mqtt_event_t *event = data;
    (void)argument, (void)base;
    (void)snprintf(handler_task, sizeof handler_task, "%s", pcTaskGetName(NULL));
    switch (id) {
    case MQTT_EVENT_CONNECTED:
        note(event->session_present ? "resumed" : "connected");
        if (*filter && !event->session_present) esp_mqtt_client_subscribe(event->client, filter, filter_qos);
        break;
    case MQTT_EVENT_DATA:
        on_data(event);
        break;
    case MQTT_EVENT_ERROR:
        note("error %d", event->error_handle->error_type);
        break;
    case MQTT_EVENT_PUBLISHED:
        note("published %d", event->msg_id);
        break;
    case MQTT_EVENT_SUBSCRIBED:
    case MQTT_EVENT_UNSUBSCRIBED:
        note(id == MQTT_EVENT_SUBSCRIBED ? "subscribed" : "unsubscribed");
        break;
    default:
        note(id == MQTT_EVENT_BEFORE_CONNECT ? "before" : "disconnected");
    }
}

esp_err_t start_mqtt(void)
{
    mqtt = esp_mqtt_client_init(&mqtt_config);
    esp_mqtt_client_register_event(mqtt, MQTT_EVENT_ANY, on_event, NULL);
    return esp_mqtt_client_start(mqtt);
}

void leave_a_will(void)
{
    mqtt_config.session.last_will.topic = "home/status";
    mqtt_config.session.last_will.msg = "gone";
    mqtt_config.session.last_will.retain = 1;
}

void sleep_for(uint64_t seconds)
{
    esp_deep_sleep(seconds * 1000000);
}

int publish(const char *topic, const char *text, int qos, bool retain)
{
    return esp_mqtt_client_publish(mqtt, topic, text, 0, qos, retain);
}

int subscribe(const char *wanted)
{
    return esp_mqtt_client_subscribe(mqtt, wanted, 0);
}

int unsubscribe(const char *unwanted)
{
    return esp_mqtt_client_unsubscribe(mqtt, unwanted);
}

esp_err_t reconnect(void)
{
    return esp_mqtt_client_reconnect(mqtt);
}

esp_err_t end_mqtt(void)
{
    return esp_mqtt_client_destroy(mqtt);
}
