/* The handles and texts of the HTTP and MQTT layers. */
#include "lvs_esp_link.h"

#include <string.h>

void *lvs_esp_handle_make(lvs_esp_handle **list, size_t size)
{
    lvs_esp_handle *made = lvs_heap_zeroed(size);
    made->next = *list;
    return *list = made;
}

void lvs_esp_handle_free(lvs_esp_handle **list, void *handle)
{
    while (*list != handle) list = &(*list)->next;
    *list = (*list)->next;
    lvs_heap_free(handle);
}

bool lvs_esp_handle_is_in(const lvs_esp_handle *list, const void *handle)
{
    while (list && list != handle) list = list->next;
    return list != NULL;
}

void lvs_esp_fail_for_handle(const char *model, const void *handle)
{
    lvs_fail("%s was given %s", model + strlen("lvs_model_"),
             handle ? "a handle that is freed, or was never made" : "NULL for its handle");
}

void lvs_esp_assign_slice(char **text, lvs_slice slice)
{
    /* The slice may lie in the old text. */
    char *copy = slice.at ? memcpy(lvs_heap_zeroed(slice.size + 1), slice.at, slice.size) : NULL;
    lvs_heap_free(*text);
    *text = copy;
}

void lvs_esp_assign(char **text, const char *from)
{
    lvs_esp_assign_slice(text, (lvs_slice){from, from ? strlen(from) : 0});
}
