/* Topics, and the filters that match them. */
#include "lvs_mqtt.h"

#include <string.h>

static bool is_text(const char *text, size_t size)
{
    return size && size <= LVS_MQTT_MAX_TEXT && !memchr(text, 0, size);
}

bool lvs_mqtt_is_topic(const char *text, size_t size)
{
    return is_text(text, size) && !memchr(text, '+', size) && !memchr(text, '#', size);
}

bool lvs_mqtt_is_filter(const char *text, size_t size)
{
    for (size_t at = 0; at < size; at++) {
        bool begins_level = !at || text[at - 1] == '/', is_last = at + 1 == size;
        if (text[at] == '#' && !(begins_level && is_last)) return false;
        if (text[at] == '+' && !(begins_level && (is_last || text[at + 1] == '/'))) return false;
    }
    return is_text(text, size);
}

bool lvs_mqtt_matches(const char *filter, const char *topic, size_t topic_size)
{
    const char *end = topic + topic_size;
    /* The broker's own topics must be asked for by name. */
    if (topic_size && *topic == '$' && *filter != '$') return false;
    for (; *filter; filter++) {
        if (*filter == '#') return true;
        if (*filter == '+') {
            while (topic < end && *topic != '/') topic++;
        } else if (topic == end) {
            return strcmp(filter, "/#") == 0;
        } else if (*topic++ != *filter) {
            return false;
        }
    }
    return topic == end;
}
