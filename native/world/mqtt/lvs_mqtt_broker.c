/* Whether the broker is there, and its place on the network. */
#include "lvs_mqtt_inside.h"

#include "../../kernel/lvs_waiting.h"

const char lvs_mqtt_arrival = 0;

static bool has_booted, is_down, is_awaited;

bool lvs_mqtt_is_set_up(void)
{
    const lvs_device *device = lvs_device_find("mqtt", "");
    return device && device->is_set_up;
}

bool lvs_mqtt_is_up(void)
{
    return !is_down;
}

void lvs_mqtt_unanswered(const char *host, int port)
{
    lvs_buffer request = {0};
    lvs_buffer_print(&request, "MQTT to %s:%d", host, port);
    lvs_device_use(lvs_device_named("mqtt", ""));
    lvs_unanswered(lvs_buffer_text(&request), "mqtt.publish(topic, payload)", "");
    lvs_buffer_free(&request);
    is_awaited = true;
}

static bool recognizes(uint8_t first)
{
    return first == LVS_MQTT_CONNECT << 4;
}

static void on_bytes(lvs_connection *connection, lvs_buffer *received)
{
    lvs_device_use(lvs_device_named("mqtt", ""));
    /* On another port than its own, the broker could not refuse the connection. */
    if (is_down) {
        lvs_connection_end(connection, false);
    } else {
        lvs_mqtt_on_bytes(connection, received);
    }
}

static bool is_own_port(int port)
{
    return port == 1883 || port == 8883;
}

static bool refuses(const char *host, int port)
{
    (void)host;
    return is_down && is_own_port(port);
}

static bool explains(const char *host, int port, bool is_secure)
{
    (void)is_secure;
    if (is_own_port(port)) lvs_mqtt_unanswered(host, port);
    return is_own_port(port);
}

static void follow_test(lvs_timer *timer)
{
    (void)timer;
    lvs_wake(&lvs_mqtt_arrival);
    for (lvs_mqtt_session *each = lvs_mqtt_sessions, *next; each && is_down; each = next) {
        next = each->next;
        lvs_mqtt_session_lose(each);
    }
}

static lvs_timer change = {.service = &lvs_hardware, .fire = follow_test};

static const char *set_up_or_down(const lvs_exchange *exchange)
{
    lvs_device_requested(exchange, "mqtt");
    is_down = !exchange->number("up", 1, 0, 1);
    /* A broker that is gone publishes no will. The timer would not fire while the app sleeps. */
    for (lvs_mqtt_session *each = lvs_mqtt_sessions; each && is_down; each = each->next)
        lvs_buffer_free(&each->will);
    if (has_booted) lvs_timer_start(&change, lvs_now(), 0);
    return NULL;
}

static void check(void)
{
    if (!is_awaited || !lvs_mqtt_is_set_up()) return;
    is_awaited = false;
    lvs_answered("mqtt.");
    lvs_timer_start(&change, lvs_now(), 0);
}

static void boot(void)
{
    static lvs_service service = {.is_set_up = lvs_mqtt_is_set_up,
                                  .recognizes = recognizes,
                                  .on_bytes = on_bytes,
                                  .on_end = lvs_mqtt_on_end,
                                  .refuses = refuses,
                                  .explains = explains};
    has_booted = true;
    lvs_net_add_service(&service);
}

static const lvs_request requests[] = {{"mqtt_up", set_up_or_down, LVS_BEFORE_START | LVS_WHILE_RUNNING},
                                       {0}};

LVS_FEATURE(mqtt_broker) = {.requests = requests, .boot = boot, .check = check};
