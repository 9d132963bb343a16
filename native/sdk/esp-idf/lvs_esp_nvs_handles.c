/* NVS's partitions, namespaces and handles. Every partition that the app names exists. */
#include "lvs_esp_nvs.h"

#include "../../base/lvs_feature.h"

#include <string.h>

enum { MAX_PARTITIONS = 8, MAX_HANDLES = 1024, MAX_SPACES = 254 };

/* An empty name marks a free place. */
static char partitions[MAX_PARTITIONS][NVS_PART_NAME_MAX_SIZE + 1];
static lvs_nvs_handle handles[MAX_HANDLES];

/* ---- Names ---- */

/* NVS takes an empty name, to which the store gives another meaning. This is too long to be the app's. */
static const char empty_name[] = "(the empty name)";

static void store_name(char *stored, const char *name)
{
    if (*name) {
        lvs_append(stored, NVS_KEY_NAME_MAX_SIZE, name);
    } else {
        lvs_append(stored, LVS_STORE_NAME_SIZE, empty_name);
    }
}

lvs_store_key lvs_nvs_key(const char *partition, const char *space, const char *key)
{
    lvs_store_key made = lvs_store_key_of(partition, NULL, NULL);
    store_name(made.space, space);
    if (key) store_name(made.key, key);
    return made;
}

const char *lvs_nvs_name(const char *stored)
{
    return strcmp(stored, empty_name) ? stored : "";
}

/* ---- Partitions ---- */

static char *find_partition(const char *name)
{
    for (size_t i = 0; i < MAX_PARTITIONS; i++) {
        if (!strcmp(partitions[i], name)) return partitions[i];
    }
    return NULL;
}

bool lvs_nvs_is_initialised(const char *partition)
{
    return *partition && find_partition(partition);
}

static bool has_partitions(void)
{
    for (size_t i = 0; i < MAX_PARTITIONS; i++) {
        if (*partitions[i]) return true;
    }
    return false;
}

LVS_API esp_err_t nvs_flash_init_partition(const char *partition)
{
    LVS_ESP_REQUIRE(partition);
    if (strlen(partition) > NVS_PART_NAME_MAX_SIZE) return ESP_ERR_INVALID_ARG;
    if (!*partition) return ESP_ERR_NOT_FOUND;
    if (lvs_nvs_is_initialised(partition)) return ESP_OK;
    char *place = find_partition("");
    if (!place) lvs_fail("nvs_flash_init: LvvSim holds at most %d NVS partitions at once", MAX_PARTITIONS);
    lvs_append(place, sizeof partitions[0], partition);
    return ESP_OK;
}

LVS_API esp_err_t nvs_flash_deinit_partition(const char *partition)
{
    LVS_ESP_REQUIRE(partition);
    if (!lvs_nvs_is_initialised(partition)) return ESP_ERR_NVS_NOT_INITIALIZED;
    for (size_t i = 0; i < MAX_HANDLES; i++) {
        if (!strcmp(handles[i].space.partition, partition)) handles[i].number = 0;
    }
    *find_partition(partition) = 0;
    return ESP_OK;
}

LVS_API esp_err_t nvs_flash_erase_partition(const char *partition)
{
    LVS_ESP_REQUIRE(partition);
    if (!*partition || strlen(partition) > NVS_PART_NAME_MAX_SIZE) return ESP_ERR_NOT_FOUND;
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

/* Encryption changes nothing that the app can see. */
LVS_API esp_err_t nvs_flash_secure_init_partition(const char *partition, nvs_sec_cfg_t *keys)
{
    (void)keys;
    return nvs_flash_init_partition(partition);
}

LVS_API esp_err_t nvs_flash_secure_init(nvs_sec_cfg_t *keys)
{
    return nvs_flash_secure_init_partition(NVS_DEFAULT_PART_NAME, keys);
}

LVS_API esp_err_t nvs_flash_init_partition_bdl(const char *partition, void *device)
{
    return partition && device ? nvs_flash_init_partition(partition) : ESP_ERR_INVALID_ARG;
}

/* How an esp_partition_t begins. */
typedef struct {
    void *chip;
    uint32_t type, subtype, address, size;
#if LVS_IDF_FROM(5, 0, 0)
    uint32_t erase_size;
#endif
    char label[NVS_PART_NAME_MAX_SIZE + 1];
} partition_record;

LVS_API esp_err_t nvs_flash_init_partition_ptr(const partition_record *partition)
{
    return partition ? nvs_flash_init_partition(partition->label) : ESP_ERR_INVALID_ARG;
}

LVS_API esp_err_t nvs_flash_erase_partition_ptr(const partition_record *partition)
{
    return partition ? nvs_flash_erase_partition(partition->label) : ESP_ERR_INVALID_ARG;
}

#ifdef LVS_LAYER_ARDUINO
/* Arduino's core does this before setup. */
static void boot(void)
{
    nvs_flash_init_partition(NVS_DEFAULT_PART_NAME);
}

LVS_FEATURE(nvs) = {.boot = boot};
#endif

/* ---- Namespaces and handles ---- */

size_t lvs_nvs_count_spaces(const char *partition)
{
    size_t count = 0;
    for (const lvs_stored *entry = lvs_store_after(0); entry; entry = entry->next) {
        count += !entry->key.key[0] && !strcmp(entry->key.partition, partition);
    }
    return count;
}

static esp_err_t create_space(const lvs_store_key *place, const char *name)
{
    if (lvs_nvs_count_spaces(place->partition) >= MAX_SPACES) return ESP_ERR_NVS_NOT_ENOUGH_SPACE;
    if (strlen(name) >= NVS_KEY_NAME_MAX_SIZE) return ESP_ERR_NVS_KEY_TOO_LONG;
    return lvs_store_set(place, 0, NULL, 0) ? ESP_OK : ESP_ERR_NVS_NOT_ENOUGH_SPACE;
}

static lvs_nvs_handle *place_of(nvs_handle_t number)
{
    for (size_t i = 0; i < MAX_HANDLES; i++) {
        if (handles[i].number == number) return &handles[i];
    }
    return NULL;
}

const lvs_nvs_handle *lvs_nvs_find_handle(nvs_handle_t number)
{
    return number ? place_of(number) : NULL;
}

LVS_API esp_err_t nvs_open_from_partition(const char *partition, const char *space, nvs_open_mode_t mode,
                                          nvs_handle_t *handle)
{
    static nvs_handle_t last_number;
    if (!has_partitions()) return ESP_ERR_NVS_NOT_INITIALIZED;
    LVS_ESP_REQUIRE(partition);
    if (!lvs_nvs_is_initialised(partition)) return ESP_ERR_NVS_PART_NOT_FOUND;
    LVS_ESP_REQUIRE(space);
    lvs_store_key place = lvs_nvs_key(partition, space, NULL);
    if (!lvs_store_get(&place)) {
        esp_err_t error = mode == NVS_READONLY ? ESP_ERR_NVS_NOT_FOUND : create_space(&place, space);
        if (error) return error;
    }
    LVS_ESP_REQUIRE(handle);
    lvs_nvs_handle *opened = place_of(0);
    if (!opened)
        lvs_fail("nvs_open: LvvSim holds at most %d open NVS handles; is an nvs_close missing?", MAX_HANDLES);
    *opened = (lvs_nvs_handle){.number = ++last_number, .space = place, .may_write = mode != NVS_READONLY};
    *handle = opened->number;
    return ESP_OK;
}

LVS_API esp_err_t nvs_open(const char *space, nvs_open_mode_t mode, nvs_handle_t *handle)
{
    return nvs_open_from_partition(NVS_DEFAULT_PART_NAME, space, mode, handle);
}

LVS_API void nvs_close(nvs_handle_t handle)
{
    lvs_nvs_handle *opened = place_of(handle);
    if (opened) opened->number = 0;
}
