/* What the files of NVS share. Its values lie in the store that outlives ui.restart, where an entry without a
 * key stands for a namespace. */
#ifndef LVS_ESP_NVS_H
#define LVS_ESP_NVS_H

#include "lvs_esp.h"

#include "../../world/store/lvs_store.h"

#include "fallback/nvs_flash.h"

typedef struct {
    /* 0 while it is closed. No number is given twice. */
    nvs_handle_t number;
    lvs_store_key space;
    bool may_write;
} lvs_nvs_handle;

/* NULL if it is not open. */
const lvs_nvs_handle *lvs_nvs_find_handle(nvs_handle_t number);
bool lvs_nvs_is_initialised(const char *partition);

/* Where a value lies, or with NULL for `key` a namespace. NVS compares only the first 15 bytes of a name. */
lvs_store_key lvs_nvs_key(const char *partition, const char *space, const char *key);
/* The name that the app gave to a part of such a key. */
const char *lvs_nvs_name(const char *stored);
size_t lvs_nvs_count_spaces(const char *partition);

#endif
