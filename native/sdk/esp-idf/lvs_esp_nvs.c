/* NVS's values. As on a board, a value is stored when it is set. */
#include "lvs_esp_nvs.h"

#include <string.h>

enum { MAX_TEXT = 4000 };

static esp_err_t check_handle(nvs_handle_t handle, bool writes)
{
    const lvs_nvs_handle *opened = lvs_nvs_find_handle(handle);
    if (!opened) return ESP_ERR_NVS_INVALID_HANDLE;
    return writes && !opened->may_write ? ESP_ERR_NVS_READ_ONLY : ESP_OK;
}

static esp_err_t locate(nvs_handle_t handle, const char *key, bool writes, lvs_store_key *place)
{
    esp_err_t error = check_handle(handle, writes);
    if (error) return error;
    if (!key) lvs_fail_as(LVS_FAILURE_ASSERT, "NVS was given NULL for a key");
    const lvs_store_key *space = &lvs_nvs_find_handle(handle)->space;
    *place = lvs_nvs_key(space->partition, lvs_nvs_name(space->space), key);
    return ESP_OK;
}

LVS_API esp_err_t nvs_commit(nvs_handle_t handle)
{
    return check_handle(handle, false);
}

/* ---- Erasing ---- */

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
    esp_err_t error = check_handle(handle, true);
    if (!error) lvs_store_erase(&lvs_nvs_find_handle(handle)->space);
    return error;
}

/* It wipes what has been erased, of which the store keeps nothing. */
LVS_API esp_err_t nvs_purge_all(nvs_handle_t handle)
{
    return check_handle(handle, true);
}

/* ---- Reading ---- */

static esp_err_t find(nvs_handle_t handle, const char *key, nvs_type_t type, const lvs_stored **found)
{
    lvs_store_key place;
    esp_err_t error = locate(handle, key, false, &place);
    if (error) return error;
    *found = type == NVS_TYPE_ANY ? lvs_store_get(&place) : lvs_store_get_as(&place, (uint8_t)type);
    return *found ? ESP_OK : ESP_ERR_NVS_NOT_FOUND;
}

LVS_API esp_err_t nvs_find_key(nvs_handle_t handle, const char *key, nvs_type_t *type)
{
    const lvs_stored *found;
    esp_err_t error = find(handle, key, NVS_TYPE_ANY, &found);
    if (!error && type) *type = (nvs_type_t)found->type;
    return error;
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

esp_err_t lvs_nvs_get_number(nvs_handle_t handle, const char *key, nvs_type_t type, void *value, size_t size)
{
    esp_err_t error = get(handle, key, type, value, &size);
    if (!error && !value) lvs_fail_as(LVS_FAILURE_ASSERT, "NVS was given NULL for the value of \"%s\"", key);
    return error;
}

LVS_API esp_err_t nvs_get_str(nvs_handle_t handle, const char *key, char *value, size_t *size)
{
    return get(handle, key, NVS_TYPE_STR, value, size);
}

LVS_API esp_err_t nvs_get_blob(nvs_handle_t handle, const char *key, void *value, size_t *size)
{
    return get(handle, key, NVS_TYPE_BLOB, value, size);
}

/* ---- Writing ---- */

static esp_err_t set(nvs_handle_t handle, const char *key, nvs_type_t type, const void *value, size_t size)
{
    lvs_store_key place;
    esp_err_t error = locate(handle, key, true, &place);
    if (error) return error;
    if (size && !value) lvs_fail_as(LVS_FAILURE_ASSERT, "NVS was given NULL for the value of \"%s\"", key);
    if (lvs_store_holds(&place, (uint8_t)type, value, size)) return ESP_OK;
    if (strlen(key) >= NVS_KEY_NAME_MAX_SIZE) return ESP_ERR_NVS_KEY_TOO_LONG;
    if (size > (type == NVS_TYPE_STR ? MAX_TEXT : (size_t)LVS_STORE_MAX_VALUE))
        return ESP_ERR_NVS_VALUE_TOO_LONG;
    return lvs_store_set(&place, (uint8_t)type, value, size) ? ESP_OK : ESP_ERR_NVS_NOT_ENOUGH_SPACE;
}

esp_err_t lvs_nvs_set_number(nvs_handle_t handle, const char *key, nvs_type_t type, const void *value,
                             size_t size)
{
    return set(handle, key, type, value, size);
}

LVS_API esp_err_t nvs_set_str(nvs_handle_t handle, const char *key, const char *value)
{
    return set(handle, key, NVS_TYPE_STR, value, (value ? strlen(value) : 0) + 1);
}

LVS_API esp_err_t nvs_set_blob(nvs_handle_t handle, const char *key, const void *value, size_t size)
{
    return set(handle, key, NVS_TYPE_BLOB, value, size);
}

/* NOLINTBEGIN(bugprone-macro-parentheses): `type` is a type */
#define NUMBER(name, type, tag)                                                                              \
    LVS_API esp_err_t nvs_set_##name(nvs_handle_t handle, const char *key, type value)                       \
    {                                                                                                        \
        return lvs_nvs_set_number(handle, key, tag, &value, sizeof value);                                   \
    }                                                                                                        \
    LVS_API esp_err_t nvs_get_##name(nvs_handle_t handle, const char *key, type *value)                      \
    {                                                                                                        \
        return lvs_nvs_get_number(handle, key, tag, value, sizeof *value);                                   \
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
