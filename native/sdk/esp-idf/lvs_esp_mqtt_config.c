/* esp-mqtt: its configuration, which is flat in ESP-IDF 4 and nested from 5 on. */
#include "lvs_esp_mqtt.h"

#include <string.h>
#include <strings.h>

LVS_TYPES("esp_mqtt_client_config_t");

#define IN_CONFIG(member) "esp_mqtt_client_config_t." #member
/* The firmware lacks one of the two, which then reads as 0. */
#define NUMBER(flat, nested) (lvs_get(config, IN_CONFIG(flat)) | lvs_get(config, IN_CONFIG(nested)))
#define TEXT(flat, nested) ((const char *)(intptr_t)NUMBER(flat, nested))

#ifndef CONFIG_MQTT_BUFFER_SIZE
#define CONFIG_MQTT_BUFFER_SIZE 1024
#endif
#ifndef CONFIG_MQTT_TASK_STACK_SIZE
#define CONFIG_MQTT_TASK_STACK_SIZE 6144
#endif
#ifndef CONFIG_MQTT_TASK_PRIORITY
#define CONFIG_MQTT_TASK_PRIORITY 5
#endif

enum { VERSION_3_1_1 = 2 };

/* In the order of esp_mqtt_transport_t, from 1. */
static const struct {
    const char *scheme;
    int port;
    bool is_secure;
} transports[] = {{"mqtt", 1883, false}, {"mqtts", 8883, true}, {"ws", 80, false}, {"wss", 443, true}};

static size_t transport_of(const lvs_mqtt_config *own)
{
    size_t at = 0;
    while (at < LVS_COUNT(transports) &&
           !(own->scheme && strcasecmp(own->scheme, transports[at].scheme) == 0))
        at++;
    return at;
}

int lvs_mqtt_config_port(const lvs_mqtt_config *own)
{
    size_t transport = transport_of(own);
    if (transport == LVS_COUNT(transports)) return 0;
    return own->port ? own->port : transports[transport].port;
}

bool lvs_mqtt_config_is_secure(const lvs_mqtt_config *own)
{
    return transport_of(own) < LVS_COUNT(transports) && transports[transport_of(own)].is_secure;
}

bool lvs_mqtt_config_take_uri(lvs_mqtt_config *own, const char *uri)
{
    lvs_url parts;
    if (!lvs_url_parse(uri, &parts) || !parts.host.at) {
        ESP_LOGE(LVS_MQTT_TAG, "cannot parse the URI %s", uri);
        return false;
    }
    lvs_esp_assign_slice(&own->scheme, parts.scheme);
    lvs_esp_assign_slice(&own->host, parts.host);
    if (parts.port) own->port = parts.port;
    if (parts.user.at) lvs_esp_assign_slice(&own->user, parts.user);
    if (parts.password.at) lvs_esp_assign_slice(&own->password, parts.password);
    return true;
}

static int positive_or(int64_t number, int otherwise)
{
    return number > 0 ? (int)number : otherwise;
}

static void assign_if_given(char **text, const char *given)
{
    if (given) lvs_esp_assign(text, given);
}

static void read_session(lvs_mqtt_config *own, const void *config)
{
    assign_if_given(&own->user, TEXT(username, credentials.username));
    assign_if_given(&own->password, TEXT(password, credentials.authentication.password));
    if (!NUMBER(set_null_client_id, credentials.set_null_client_id)) {
        assign_if_given(&own->client_id, TEXT(client_id, credentials.client_id));
        if (!own->client_id) lvs_esp_assign(&own->client_id, "ESP32_000001");
    }
    own->is_clean = !NUMBER(disable_clean_session, session.disable_clean_session);
    own->keep_alive_seconds =
        positive_or(NUMBER(keepalive, session.keepalive), positive_or(own->keep_alive_seconds, 120));
    if (NUMBER(disable_keepalive, session.disable_keepalive)) own->keep_alive_seconds = 0;
    own->version =
        positive_or(NUMBER(protocol_ver, session.protocol_ver), positive_or(own->version, VERSION_3_1_1));
    own->resend_ms =
        positive_or(NUMBER(message_retransmit_timeout, session.message_retransmit_timeout), 1000);
}

static void read_will(lvs_mqtt_config *own, const void *config)
{
    const char *will = TEXT(lwt_msg, session.last_will.msg);
    assign_if_given(&own->will_topic, TEXT(lwt_topic, session.last_will.topic));
    own->will_qos = positive_or(NUMBER(lwt_qos, session.last_will.qos), own->will_qos);
    own->retains_will |= NUMBER(lwt_retain, session.last_will.retain) != 0;
    if (!will) return;
    int64_t size = NUMBER(lwt_msg_len, session.last_will.msg_len);
    own->will_size = size > 0 ? (int)size : (int)strlen(will);
    lvs_esp_assign_slice(&own->will, (lvs_slice){will, (size_t)own->will_size});
}

static void read_limits(lvs_mqtt_config *own, const void *config)
{
    own->receive_size = positive_or(NUMBER(buffer_size, buffer.size), CONFIG_MQTT_BUFFER_SIZE);
    own->send_size = positive_or(NUMBER(out_buffer_size, buffer.out_size), own->receive_size);
    own->priority = positive_or(NUMBER(task_prio, task.priority), CONFIG_MQTT_TASK_PRIORITY);
    own->stack_size = positive_or(NUMBER(task_stack, task.stack_size), CONFIG_MQTT_TASK_STACK_SIZE);
    own->timeout_ms = positive_or(NUMBER(network_timeout_ms, network.timeout_ms), 10000);
    own->reconnect_ms = positive_or(NUMBER(reconnect_timeout_ms, network.reconnect_timeout_ms), 10000);
    own->refresh_ms = positive_or(NUMBER(refresh_connection_after_ms, network.refresh_connection_after_ms),
                                  own->refresh_ms);
    own->reconnects = !NUMBER(disable_auto_reconnect, network.disable_auto_reconnect);
    own->outbox_limit = lvs_get(config, IN_CONFIG(outbox.limit));
}

static bool read_address(lvs_mqtt_config *own, const void *config)
{
    size_t transport = (size_t)NUMBER(transport, broker.address.transport) - 1;
    const char *uri = TEXT(uri, broker.address.uri);
    assign_if_given(&own->host, TEXT(host, broker.address.hostname));
    own->port = positive_or(NUMBER(port, broker.address.port), own->port);
    own->can_verify = NUMBER(cert_pem, broker.verification.certificate) ||
                      NUMBER(crt_bundle_attach, broker.verification.crt_bundle_attach) ||
                      NUMBER(use_global_ca_store, broker.verification.use_global_ca_store) ||
                      NUMBER(psk_hint_key, broker.verification.psk_hint_key);
    if (transport < LVS_COUNT(transports)) lvs_esp_assign(&own->scheme, transports[transport].scheme);
    /* Only ESP-IDF 4 has a default. */
    if (!own->scheme && lvs_has(IN_CONFIG(host))) lvs_esp_assign(&own->scheme, "mqtt");
    return !uri || lvs_mqtt_config_take_uri(own, uri);
}

bool lvs_mqtt_config_read(lvs_mqtt_config *own, const void *config)
{
    own->on_event = (esp_err_t(*)(void *))(intptr_t)lvs_get(config, IN_CONFIG(event_handle));
    own->user_context = lvs_get_pointer(config, IN_CONFIG(user_context));
    read_session(own, config);
    read_will(own, config);
    read_limits(own, config);
    return read_address(own, config);
}

void lvs_mqtt_config_free(lvs_mqtt_config *own)
{
    char *texts[] = {own->scheme,   own->host,       own->client_id, own->user,
                     own->password, own->will_topic, own->will};
    for (size_t i = 0; i < LVS_COUNT(texts); i++) lvs_heap_free(texts[i]);
}
