/* Lists of messages. As plain bytes they need no more code to outlive a restart. */
#include "lvs_mqtt_inside.h"

#include <string.h>

bool lvs_mqtt_list_next(const lvs_buffer *list, size_t *at, lvs_mqtt_message *message)
{
    if (*at >= list->size) return false;
    const lvs_buffer rest = {.bytes = list->bytes + *at, .size = list->size - *at};
    lvs_mqtt_packet packet;
    if (!lvs_mqtt_peek(&rest, &packet) || packet.is_malformed) return false;
    *message = lvs_mqtt_read_message(&packet);
    *at += packet.whole_size;
    return true;
}

size_t lvs_mqtt_list_count(const lvs_buffer *list)
{
    size_t count = 0, at = 0;
    for (lvs_mqtt_message each; lvs_mqtt_list_next(list, &at, &each);) count++;
    return count;
}

void lvs_mqtt_list_cut(lvs_buffer *list, size_t from, size_t to)
{
    memmove(list->bytes + from, list->bytes + to, list->size - to);
    lvs_buffer_resize(list, list->size - (to - from));
}

void lvs_mqtt_list_remove(lvs_buffer *list, const lvs_mqtt_message *like)
{
    lvs_mqtt_message each;
    for (size_t from = 0, to = 0; lvs_mqtt_list_next(list, &to, &each); from = to) {
        if (each.topic_size != like->topic_size || memcmp(each.topic, like->topic, each.topic_size) != 0)
            continue;
        lvs_mqtt_list_cut(list, from, to);
        return;
    }
}
