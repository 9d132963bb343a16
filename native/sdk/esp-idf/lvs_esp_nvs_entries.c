/* Walking through NVS's values, in the order in which they were written, and counting them. */
#include "lvs_esp_nvs.h"

#include <string.h>

/* `scope` has no key, and has no namespace if it means the whole partition. */
static bool is_value_in(const lvs_stored *entry, const lvs_store_key *scope)
{
    if (!entry->key.key[0] || strcmp(entry->key.partition, scope->partition) != 0) return false;
    return !scope->space[0] || !strcmp(entry->key.space, scope->space);
}

/* ---- Iterators ---- */

/* It holds no pointer into the store, so the app may erase and set values on its way. */
struct nvs_opaque_iterator_t {
    lvs_store_key scope;
    nvs_type_t type;
    uint64_t serial;
    nvs_entry_info_t info;
};

static nvs_entry_info_t describe(const lvs_stored *entry)
{
    nvs_entry_info_t info = {.type = (nvs_type_t)entry->type};
    lvs_append(info.namespace_name, sizeof info.namespace_name, lvs_nvs_name(entry->key.space));
    lvs_append(info.key, sizeof info.key, lvs_nvs_name(entry->key.key));
    return info;
}

/* Past the last value it frees the iterator, and returns NULL. */
static nvs_iterator_t advance(nvs_iterator_t iterator)
{
    for (const lvs_stored *entry = lvs_store_after(iterator->serial); entry; entry = entry->next) {
        bool has_type = iterator->type == NVS_TYPE_ANY || iterator->type == entry->type;
        if (!has_type || !is_value_in(entry, &iterator->scope)) continue;
        iterator->serial = entry->serial;
        iterator->info = describe(entry);
        return iterator;
    }
    lvs_heap_free(iterator);
    return NULL;
}

static nvs_iterator_t first_in(lvs_store_key scope, nvs_type_t type)
{
    nvs_iterator_t iterator = lvs_heap_zeroed(sizeof *iterator);
    iterator->scope = scope;
    iterator->type = type;
    return advance(iterator);
}

static nvs_iterator_t first_named(const char *partition, const char *space, nvs_type_t type)
{
    if (!lvs_nvs_is_initialised(partition)) return NULL;
    return first_in(space ? lvs_nvs_key(partition, space, NULL) : lvs_store_key_of(partition, NULL, NULL),
                    type);
}

LVS_API void nvs_release_iterator(nvs_iterator_t iterator)
{
    lvs_heap_free(iterator);
}

#if LVS_IDF_FROM(5, 0, 0)

LVS_API esp_err_t nvs_entry_find(const char *partition, const char *space, nvs_type_t type,
                                 nvs_iterator_t *iterator)
{
    if (!partition || !iterator) return ESP_ERR_INVALID_ARG;
    *iterator = first_named(partition, space, type);
    return *iterator ? ESP_OK : ESP_ERR_NVS_NOT_FOUND;
}

LVS_API esp_err_t nvs_entry_find_in_handle(nvs_handle_t handle, nvs_type_t type, nvs_iterator_t *iterator)
{
    if (!iterator) return ESP_ERR_INVALID_ARG;
    const lvs_nvs_handle *opened = lvs_nvs_find_handle(handle);
    *iterator = opened ? first_in(opened->space, type) : NULL;
    if (!opened) return ESP_ERR_NVS_INVALID_HANDLE;
    return *iterator ? ESP_OK : ESP_ERR_NVS_NOT_FOUND;
}

LVS_API esp_err_t nvs_entry_next(nvs_iterator_t *iterator)
{
    if (!iterator) return ESP_ERR_INVALID_ARG;
    LVS_ESP_REQUIRE(*iterator);
    *iterator = advance(*iterator);
    return *iterator ? ESP_OK : ESP_ERR_NVS_NOT_FOUND;
}

LVS_API esp_err_t nvs_entry_info(nvs_iterator_t iterator, nvs_entry_info_t *info)
{
    if (!iterator || !info) return ESP_ERR_INVALID_ARG;
    *info = iterator->info;
    return ESP_OK;
}

#else

LVS_API nvs_iterator_t nvs_entry_find(const char *partition, const char *space, nvs_type_t type)
{
    LVS_ESP_REQUIRE(partition);
    return first_named(partition, space, type);
}

LVS_API nvs_iterator_t nvs_entry_next(nvs_iterator_t iterator)
{
    LVS_ESP_REQUIRE(iterator);
    return advance(iterator);
}

LVS_API void nvs_entry_info(nvs_iterator_t iterator, nvs_entry_info_t *info)
{
    LVS_ESP_REQUIRE(iterator);
    *info = iterator->info;
}

#endif

/* ---- Counts, in NVS's entries of 32 bytes ---- */

enum { ENTRY_SIZE = 32, PAGE_BYTES = 4096, ENTRIES_PER_PAGE = 126, MAX_CHUNK = 4000 };

/* A text has a header. A blob has an index, and a header for each page; here each starts a page. */
static size_t entries_of(const lvs_stored *entry)
{
    size_t of_bytes = (entry->size + ENTRY_SIZE - 1) / ENTRY_SIZE;
    size_t chunks = entry->size ? (entry->size + MAX_CHUNK - 1) / MAX_CHUNK : 1;
    if (entry->type == NVS_TYPE_STR) return 1 + of_bytes;
    return entry->type == NVS_TYPE_BLOB ? 1 + chunks + of_bytes : 1;
}

static size_t entries_in(const lvs_store_key *scope)
{
    size_t count = 0;
    for (const lvs_stored *entry = lvs_store_after(0); entry; entry = entry->next) {
        if (is_value_in(entry, scope)) count += entries_of(entry);
    }
    return count;
}

LVS_API esp_err_t nvs_get_used_entry_count(nvs_handle_t handle, size_t *count)
{
    if (!count) return ESP_ERR_INVALID_ARG;
    const lvs_nvs_handle *opened = lvs_nvs_find_handle(handle);
    *count = opened ? entries_in(&opened->space) : 0;
    return opened ? ESP_OK : ESP_ERR_NVS_INVALID_HANDLE;
}

/* Each partition counts as being as large as the store. */
LVS_API esp_err_t nvs_get_stats(const char *partition, nvs_stats_t *stats)
{
    if (!stats) return ESP_ERR_INVALID_ARG;
    memset(stats, 0, sizeof *stats);
    if (!partition) partition = NVS_DEFAULT_PART_NAME;
    if (!lvs_nvs_is_initialised(partition)) return ESP_ERR_NVS_NOT_INITIALIZED;
    lvs_store_key all = lvs_store_key_of(partition, NULL, NULL);
    stats->namespace_count = lvs_nvs_count_spaces(partition);
    stats->used_entries = stats->namespace_count + entries_in(&all);
    stats->total_entries = (size_t)LVS_STORE_CAPACITY / PAGE_BYTES * ENTRIES_PER_PAGE;
    stats->free_entries = stats->total_entries - LVS_MIN(stats->used_entries, stats->total_entries);
#if LVS_IDF_FROM(5, 2, 0)
    /* One page is kept empty. */
    stats->available_entries = stats->free_entries - LVS_MIN(stats->free_entries, ENTRIES_PER_PAGE);
#endif
    return ESP_OK;
}
