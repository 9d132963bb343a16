/* An MQTT 3.1.1 broker at every address, and the packets that it shares with the SDKs' clients. */
#ifndef LVS_MQTT_H
#define LVS_MQTT_H

#include "../net/lvs_net.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The first counts each of: retained messages, those that wait for one client, and its subscriptions. A
 * packet has at most LVS_MAX_PAYLOAD bytes beside its topic. */
enum { LVS_MQTT_MAX_KEPT = 1024, LVS_MQTT_MAX_TEXT = 65535 };

bool lvs_mqtt_is_set_up(void);
/* Says that the firmware wants a broker that no test has set up. Once one has, the tasks that wait for
 * `&lvs_mqtt_arrival` are woken. */
void lvs_mqtt_unanswered(const char *host, int port);
extern const char lvs_mqtt_arrival;
/* False between a test's `drop` and `start`. */
bool lvs_mqtt_is_up(void);

/* ---- lvs_mqtt_packets.c ---- */

typedef enum {
    LVS_MQTT_CONNECT = 1,
    LVS_MQTT_CONNACK,
    LVS_MQTT_PUBLISH,
    LVS_MQTT_PUBACK,
    LVS_MQTT_PUBREC,
    LVS_MQTT_PUBREL,
    LVS_MQTT_PUBCOMP,
    LVS_MQTT_SUBSCRIBE,
    LVS_MQTT_SUBACK,
    LVS_MQTT_UNSUBSCRIBE,
    LVS_MQTT_UNSUBACK,
    LVS_MQTT_PINGREQ,
    LVS_MQTT_PINGRESP,
    LVS_MQTT_DISCONNECT
} lvs_mqtt_type;

/* The bits of a CONNECT's flags. The will's QoS lies between the second and the third. */
enum {
    LVS_MQTT_CLEAN = 0x02,
    LVS_MQTT_HAS_WILL = 0x04,
    LVS_MQTT_WILL_QOS_SHIFT = 3,
    LVS_MQTT_RETAINS_WILL = 0x20,
    LVS_MQTT_HAS_PASSWORD = 0x40,
    LVS_MQTT_HAS_USER = 0x80
};

/* Marks a PUBLISH, in its first byte, as sent before. */
enum { LVS_MQTT_DUPLICATE = 0x08 };

/* It points into the bytes that it was read from. */
typedef struct {
    lvs_mqtt_type type;
    int flags;
    /* The size of all of it, and what is still to be read of it. */
    size_t whole_size;
    const uint8_t *rest;
    size_t rest_size;
    /* Set once more was read than it has. */
    bool is_malformed;
} lvs_mqtt_packet;

/* The texts are not its own. */
typedef struct {
    const char *topic;
    size_t topic_size;
    const void *payload;
    size_t size;
    int qos, id;
    bool is_retained, is_duplicate;
} lvs_mqtt_message;

/* Reads the one at the front, and takes nothing. False until it is whole, or known to be malformed. */
bool lvs_mqtt_peek(const lvs_buffer *bytes, lvs_mqtt_packet *packet);
/* A number of one or two bytes. */
int lvs_mqtt_read_number(lvs_mqtt_packet *packet, size_t size);
/* No zero ends it. */
const char *lvs_mqtt_read_text(lvs_mqtt_packet *packet, size_t *size);
lvs_mqtt_message lvs_mqtt_read_message(lvs_mqtt_packet *packet);

/* In two bytes. */
void lvs_mqtt_add_number(lvs_buffer *body, int number);
void lvs_mqtt_add_text(lvs_buffer *body, const void *text, size_t size);
/* Adds a packet with the flags that its type must have. It frees `body`, which may be NULL. */
void lvs_mqtt_add_packet(lvs_buffer *bytes, lvs_mqtt_type type, lvs_buffer *body);
/* One that has no more than an id. */
void lvs_mqtt_add_receipt(lvs_buffer *bytes, lvs_mqtt_type type, int id);
void lvs_mqtt_add_message(lvs_buffer *bytes, const lvs_mqtt_message *message);

/* ---- lvs_mqtt_topics.c ---- */

bool lvs_mqtt_is_topic(const char *text, size_t size);
bool lvs_mqtt_is_filter(const char *text, size_t size);
/* `filter` must be one, and a zero ends it. */
bool lvs_mqtt_matches(const char *filter, const char *topic, size_t topic_size);

#ifdef __cplusplus
}
#endif

#endif
