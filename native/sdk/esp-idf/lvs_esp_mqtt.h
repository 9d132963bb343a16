/* What the files of esp-mqtt share. Whatever its configuration says, a client speaks MQTT 3.1.1 over plain
 * TCP to the broker. The firmware sees no difference but for MQTT 5's properties, which stay empty. */
#ifndef LVS_ESP_MQTT_H
#define LVS_ESP_MQTT_H

#include "lvs_esp_link.h"

#include "../../kernel/lvs_mutex.h"
#include "../../world/fakes/lvs_models.h"
#include "../../world/mqtt/lvs_mqtt.h"
#include "fallback/esp_event.h"

#define LVS_MQTT_TAG "mqtt_client"
#define LVS_MQTT_EVENT(member) "esp_mqtt_event_t." #member
#define LVS_MQTT_ERROR(member) "esp_mqtt_error_codes_t." #member

typedef enum {
    LVS_MQTT_ON_ERROR,
    LVS_MQTT_ON_CONNECTED,
    LVS_MQTT_ON_DISCONNECTED,
    LVS_MQTT_ON_SUBSCRIBED,
    LVS_MQTT_ON_UNSUBSCRIBED,
    LVS_MQTT_ON_PUBLISHED,
    LVS_MQTT_ON_DATA,
    LVS_MQTT_ON_BEFORE_CONNECT,
    LVS_MQTT_ON_DELETED,
    LVS_MQTT_ON_USER_EVENT
} lvs_mqtt_event;

enum { LVS_MQTT_NO_ERROR, LVS_MQTT_TRANSPORT_ERROR, LVS_MQTT_REFUSAL, LVS_MQTT_SUBSCRIBE_ERROR };

typedef enum {
    LVS_MQTT_TO_CONNECT,
    LVS_MQTT_CONNECTED,
    LVS_MQTT_TO_RECONNECT,
    LVS_MQTT_STOPPED
} lvs_mqtt_state;

typedef struct {
    char *scheme, *host, *client_id, *user, *password, *will_topic, *will;
    int port, will_size, will_qos, keep_alive_seconds, version, priority, stack_size;
    int receive_size, send_size, timeout_ms, reconnect_ms, refresh_ms, resend_ms;
    int64_t outbox_limit;
    bool retains_will, is_clean, reconnects, can_verify;
    /* ESP-IDF 4's way to get events. */
    esp_err_t (*on_event)(void *event);
    void *user_context;
} lvs_mqtt_config;

/* A packet that waits to be sent, or for its receipt. */
typedef struct lvs_mqtt_parcel {
    struct lvs_mqtt_parcel *next;
    lvs_buffer bytes;
    lvs_mqtt_type type;
    int id;
    bool is_sent;
    lvs_time since;
} lvs_mqtt_parcel;

typedef struct {
    lvs_esp_handle handle;
    lvs_mqtt_config config;
    lvs_esp_link link;
    /* Its task holds it but while it waits, and so do its handlers. */
    lvs_mutex lock;
    lvs_task *task;
    lvs_mqtt_state state;
    bool is_running, must_disconnect, must_reconnect, awaits_pong, has_connected;
    lvs_time connected_at, lost_at, ponged_at, resent_at;

    esp_event_loop_handle_t loop;
    void *event, *error, *properties;
    /* What has arrived, and the buffer in which the firmware sees a part of it. */
    lvs_buffer arrived;
    char *window;
    lvs_mqtt_parcel *outbox;
    int last_id;
} lvs_mqtt_client;

/* ---- lvs_esp_mqtt.c ---- */

/* Whether it is a client. Once a test has set ui.mqtt up, anything else but NULL fails the app. */
bool lvs_mqtt_client_is_live(const void *client, const char *call);
/* What a call returns for a handle that is none: `if_null`, or a fake's zero while ui.mqtt is not set up. */
#define LVS_MQTT_CHECK(client, if_null)                                                                      \
    if (!lvs_mqtt_client_is_live(client, __func__)) return lvs_mqtt_is_set_up() ? (if_null) : 0
/* It has never had a broker to call, so its calls answer as fakes. */
bool lvs_mqtt_client_is_idle(const lvs_mqtt_client *client);

void lvs_mqtt_client_lock(lvs_mqtt_client *client);
void lvs_mqtt_client_unlock(lvs_mqtt_client *client);
/* Runs the handlers on the calling task. */
void lvs_mqtt_client_tell(lvs_mqtt_client *client, lvs_mqtt_event event, int message_id);
void lvs_mqtt_client_tell_error(lvs_mqtt_client *client, int type, int refusal);
/* It frees `bytes`. A failure is told to the firmware. */
bool lvs_mqtt_client_send(lvs_mqtt_client *client, lvs_buffer *bytes);
bool lvs_mqtt_client_send_empty(lvs_mqtt_client *client, lvs_mqtt_type type);
/* Closes the connection, tells the firmware, and leaves it to reconnect. */
void lvs_mqtt_client_abort(lvs_mqtt_client *client);

/* ---- lvs_esp_mqtt_config.c ---- */

/* Takes either shape of esp_mqtt_client_config_t. What that leaves out keeps its value, or gets its default.
 */
bool lvs_mqtt_config_read(lvs_mqtt_config *own, const void *config);
bool lvs_mqtt_config_take_uri(lvs_mqtt_config *own, const char *uri);
/* 0 for a scheme that there is no transport for. */
int lvs_mqtt_config_port(const lvs_mqtt_config *own);
bool lvs_mqtt_config_is_secure(const lvs_mqtt_config *own);
void lvs_mqtt_config_free(lvs_mqtt_config *own);

/* ---- lvs_esp_mqtt_outbox.c ---- */

/* Removes the parcel that the receipt is for. False if there is none. */
bool lvs_mqtt_outbox_settle(lvs_mqtt_client *client, lvs_mqtt_type type, int id);
/* The broker has a message with QoS 2, so from now on its release is what is sent again. */
void lvs_mqtt_outbox_release(lvs_mqtt_client *client, int id);
void lvs_mqtt_outbox_expire(lvs_mqtt_client *client);
/* Sends one that waits, or one that is overdue. */
void lvs_mqtt_outbox_send(lvs_mqtt_client *client);
void lvs_mqtt_outbox_clear(lvs_mqtt_client *client);

/* ---- lvs_esp_mqtt_arrivals.c ---- */

/* Waits for a whole packet, which stays in `arrived`. Returns as lvs_esp_link_read, and has told of a
 * failure. */
int lvs_mqtt_client_receive(lvs_mqtt_client *client, lvs_mqtt_packet *packet, int timeout_ms);
/* Handles the next packet if there is one. False if the connection has failed. */
bool lvs_mqtt_client_take_packet(lvs_mqtt_client *client);

/* ---- lvs_esp_mqtt_task.c ---- */

void lvs_mqtt_client_run(void *client);

#endif
