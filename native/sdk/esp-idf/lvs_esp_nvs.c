/* NVS, on the store that outlives ui.restart. As on a board, a value is stored when it is set. */
#include "../posix/lvs_posix.h"

#include "../../world/store/lvs_store.h"

#include "fallback/nvs_flash.h"

#include <string.h>

enum { MAX_PARTITIONS = 8, MAX_HANDLES = 1024, MAX_TEXT = 4000 };

static lvs_store_key partitions[MAX_PARTITIONS];

/* A handle is its place here plus one. */
static struct {
    lvs_store_key space;
    bool is_open, may_write;
} handles[MAX_HANDLES];

static lvs_store_key *find_partition(const char *name)
{
    for (size_t i = 0; i < MAX_PARTITIONS; i++) {
        if (!strncmp(partitions[i].partition, name, LVS_STORE_NAME_SIZE - 1)) return &partitions[i];
    }
    return NULL;
}

LVS_API esp_err_t nvs_flash_init_partition(const char *partition)
{
    lvs_store_key *place = find_partition(partition) ? find_partition(partition) : find_partition("");
    if (!place) lvs_fail("nvs_flash_init: LvvSim holds at most %d NVS partitions at once", MAX_PARTITIONS);
    *place = lvs_store_key_of(partition, NULL, NULL);
    return ESP_OK;
}

LVS_API esp_err_t nvs_flash_deinit_partition(const char *partition)
{
    lvs_store_key *place = find_partition(partition);
    if (!place) return ESP_ERR_NVS_NOT_INITIALIZED;
    for (size_t i = 0; i < MAX_HANDLES; i++) {
        if (!strcmp(handles[i].space.partition, place->partition)) handles[i].is_open = false;
    }
    place->partition[0] = 0;
    return ESP_OK;
}

LVS_API esp_err_t nvs_flash_erase_partition(const char *partition)
{
    lvs_store_key all = lvs_store_key_of(partition, NULL, NULL);
    nvs_flash_deinit_partition(partition);
    lvs_store_erase(&all);
    return ESP_OK;
}

LVS_API esp_err_t nvs_flash_init(void)
{
    return nvs_flash_init_partition(NVS_DEFAULT_PART_NAME);
}

LVS_API esp_err_t nvs_flash_deinit(void)
{
    return nvs_flash_deinit_partition(NVS_DEFAULT_PART_NAME);
}

LVS_API esp_err_t nvs_flash_erase(void)
{
    return nvs_flash_erase_partition(NVS_DEFAULT_PART_NAME);
}

LVS_API esp_err_t nvs_open_from_partition(const char *partition, const char *space, nvs_open_mode_t mode,
                                          nvs_handle_t *handle)
{
#ifdef LVS_LAYER_ARDUINO
    /* Arduino's core does this before setup. */
    nvs_flash_init();
#endif
    if (!space || !handle) return ESP_ERR_INVALID_ARG;
    if (!find_partition(partition)) return ESP_ERR_NVS_NOT_INITIALIZED;
    if (strlen(space) >= NVS_KEY_NAME_MAX_SIZE) return ESP_ERR_NVS_KEY_TOO_LONG;
    lvs_store_key key = lvs_store_key_of(partition, space, NULL);
    if (!lvs_store_get(&key) && mode == NVS_READONLY) return ESP_ERR_NVS_NOT_FOUND;
    if (!lvs_store_set(&key, 0, NULL, 0)) return ESP_ERR_NVS_NOT_ENOUGH_SPACE;
    for (nvs_handle_t i = 0; i < MAX_HANDLES; i++) {
        if (handles[i].is_open) continue;
        handles[i].space = key;
        handles[i].is_open = true;
        handles[i].may_write = mode != NVS_READONLY;
        *handle = i + 1;
        return ESP_OK;
    }
    lvs_fail("nvs_open: LvvSim holds at most %d open NVS handles; is an nvs_close missing?", MAX_HANDLES);
}

LVS_API esp_err_t nvs_open(const char *space, nvs_open_mode_t mode, nvs_handle_t *handle)
{
    return nvs_open_from_partition(NVS_DEFAULT_PART_NAME, space, mode, handle);
}

LVS_API esp_err_t nvs_commit(nvs_handle_t handle)
{
    return handle - 1 < MAX_HANDLES && handles[handle - 1].is_open ? ESP_OK : ESP_ERR_NVS_INVALID_HANDLE;
}

LVS_API void nvs_close(nvs_handle_t handle)
{
    if (nvs_commit(handle) == ESP_OK) handles[handle - 1].is_open = false;
}

static esp_err_t locate(nvs_handle_t handle, const char *name, bool writes, lvs_store_key *key)
{
    if (nvs_commit(handle) != ESP_OK) return ESP_ERR_NVS_INVALID_HANDLE;
    if (writes && !handles[handle - 1].may_write) return ESP_ERR_NVS_READ_ONLY;
    if (name && !name[0]) return ESP_ERR_NVS_INVALID_NAME;
    if (name && strlen(name) >= NVS_KEY_NAME_MAX_SIZE)
        return writes ? ESP_ERR_NVS_KEY_TOO_LONG : ESP_ERR_NVS_NOT_FOUND;
    *key = lvs_store_key_of(handles[handle - 1].space.partition, handles[handle - 1].space.space, name);
    return ESP_OK;
}

LVS_API esp_err_t nvs_erase_key(nvs_handle_t handle, const char *key)
{
    lvs_store_key place;
    esp_err_t error = locate(handle, key, true, &place);
    if (!error && !lvs_store_get(&place)) error = ESP_ERR_NVS_NOT_FOUND;
    if (!error) lvs_store_erase(&place);
    return error;
}

LVS_API esp_err_t nvs_erase_all(nvs_handle_t handle)
{
    return nvs_erase_key(handle, NULL);
}

static esp_err_t find(nvs_handle_t handle, const char *key, nvs_type_t type, const lvs_stored **found)
{
    lvs_store_key place;
    esp_err_t error = locate(handle, key, false, &place);
    if (error) return error;
    *found = lvs_store_get(&place);
    return *found && (type == NVS_TYPE_ANY || (*found)->type == type) ? ESP_OK : ESP_ERR_NVS_NOT_FOUND;
}

LVS_API esp_err_t nvs_find_key(nvs_handle_t handle, const char *key, nvs_type_t *type)
{
    const lvs_stored *found;
    esp_err_t error = find(handle, key, NVS_TYPE_ANY, &found);
    if (!error && type) *type = (nvs_type_t)found->type;
    return error;
}

static esp_err_t set(nvs_handle_t handle, const char *key, nvs_type_t type, const void *value, size_t size)
{
    lvs_store_key place;
    esp_err_t error = locate(handle, key, true, &place);
    if (error) return error;
    if (size > (type == NVS_TYPE_STR ? MAX_TEXT : (size_t)LVS_STORE_MAX_VALUE))
        return ESP_ERR_NVS_VALUE_TOO_LONG;
    return lvs_store_set(&place, (uint8_t)type, value, size) ? ESP_OK : ESP_ERR_NVS_NOT_ENOUGH_SPACE;
}

static esp_err_t get(nvs_handle_t handle, const char *key, nvs_type_t type, void *value, size_t *size)
{
    const lvs_stored *found;
    esp_err_t error = find(handle, key, type, &found);
    if (error) return error;
    if (!size) return ESP_ERR_NVS_INVALID_LENGTH;
    bool fits = *size >= found->size;
    *size = found->size;
    if (value && !fits) return ESP_ERR_NVS_INVALID_LENGTH;
    if (value) memcpy(value, found->bytes, found->size);
    return ESP_OK;
}

LVS_API esp_err_t nvs_set_str(nvs_handle_t handle, const char *key, const char *value)
{
    return set(handle, key, NVS_TYPE_STR, value, strlen(value) + 1);
}

LVS_API esp_err_t nvs_get_str(nvs_handle_t handle, const char *key, char *value, size_t *size)
{
    return get(handle, key, NVS_TYPE_STR, value, size);
}

LVS_API esp_err_t nvs_set_blob(nvs_handle_t handle, const char *key, const void *value, size_t size)
{
    return set(handle, key, NVS_TYPE_BLOB, value, size);
}

LVS_API esp_err_t nvs_get_blob(nvs_handle_t handle, const char *key, void *value, size_t *size)
{
    return get(handle, key, NVS_TYPE_BLOB, value, size);
}

/* NOLINTBEGIN(bugprone-macro-parentheses): `type` is a type */
#define NUMBER(name, type, tag)                                                                              \
    LVS_API esp_err_t nvs_set_##name(nvs_handle_t handle, const char *key, type value)                       \
    {                                                                                                        \
        return set(handle, key, tag, &value, sizeof value);                                                  \
    }                                                                                                        \
    LVS_API esp_err_t nvs_get_##name(nvs_handle_t handle, const char *key, type *value)                      \
    {                                                                                                        \
        return get(handle, key, tag, value, &(size_t){sizeof *value});                                       \
    }
/* NOLINTEND(bugprone-macro-parentheses) */

NUMBER(u8, uint8_t, NVS_TYPE_U8)
NUMBER(i8, int8_t, NVS_TYPE_I8)
NUMBER(u16, uint16_t, NVS_TYPE_U16)
NUMBER(i16, int16_t, NVS_TYPE_I16)
NUMBER(u32, uint32_t, NVS_TYPE_U32)
NUMBER(i32, int32_t, NVS_TYPE_I32)
NUMBER(u64, uint64_t, NVS_TYPE_U64)
NUMBER(i64, int64_t, NVS_TYPE_I64)
