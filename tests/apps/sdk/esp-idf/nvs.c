#include "scenes.h"

#include <nvs_flash.h>
#include <string.h>

static nvs_handle_t open_space(const char *name)
{
    nvs_handle_t handle = 0;
    nvs_flash_init();
    EXPECT_NUMBER(nvs_open(name, NVS_READWRITE, &handle), ESP_OK);
    return handle;
}

/* The loop that ESP-IDF's manual shows. */
static void note_entries(const char *space, nvs_type_t type)
{
    nvs_iterator_t iterator = NULL;
    esp_err_t result = nvs_entry_find(NVS_DEFAULT_PART_NAME, space, type, &iterator);
    while (result == ESP_OK) {
        nvs_entry_info_t info;
        nvs_entry_info(iterator, &info);
        note("%s/%s:%x", info.namespace_name, info.key, (unsigned)info.type);
        result = nvs_entry_next(&iterator);
    }
    EXPECT_NUMBER(result, ESP_ERR_NVS_NOT_FOUND);
    EXPECT(!iterator);
    nvs_release_iterator(iterator);
}

/* ---- Partitions and handles ---- */

SCENE(a_partition_that_was_not_initialised_is_not_found_once_another_is)
{
    nvs_handle_t handle;
    EXPECT_NUMBER(nvs_open_from_partition("extra", "a", NVS_READWRITE, &handle), ESP_ERR_NVS_NOT_INITIALIZED);
    nvs_flash_init();
    EXPECT_NUMBER(nvs_open_from_partition("extra", "a", NVS_READWRITE, &handle), ESP_ERR_NVS_PART_NOT_FOUND);
    EXPECT_NUMBER(nvs_flash_deinit_partition("extra"), ESP_ERR_NVS_NOT_INITIALIZED);
    EXPECT_NUMBER(nvs_flash_init_partition("seventeen_letters"), ESP_ERR_INVALID_ARG);
    EXPECT_NUMBER(nvs_flash_init_partition(""), ESP_ERR_NOT_FOUND);
}

SCENE(a_secure_initialisation_opens_the_partition)
{
    nvs_handle_t handle;
    EXPECT_NUMBER(nvs_flash_secure_init(&(nvs_sec_cfg_t){{0}, {0}}), ESP_OK);
    EXPECT_NUMBER(nvs_open("a", NVS_READWRITE, &handle), ESP_OK);
}

SCENE(a_closed_handle_stays_invalid_when_another_is_opened)
{
    nvs_handle_t closed = open_space("a");
    nvs_close(closed);
    open_space("a");
    EXPECT_NUMBER(nvs_set_u8(closed, "k", 1), ESP_ERR_NVS_INVALID_HANDLE);
    EXPECT_NUMBER(nvs_commit(0), ESP_ERR_NVS_INVALID_HANDLE);
}

SCENE(deinitialising_closes_handles_and_erasing_also_loses_the_values)
{
    nvs_handle_t handle = open_space("a");
    nvs_set_u8(handle, "k", 1);
    nvs_flash_deinit();
    EXPECT_NUMBER(nvs_commit(handle), ESP_ERR_NVS_INVALID_HANDLE);
    EXPECT_NUMBER(nvs_find_key(open_space("a"), "k", NULL), ESP_OK);
    nvs_flash_erase();
    EXPECT_NUMBER(nvs_open("a", NVS_READONLY, &handle), ESP_ERR_NVS_NOT_INITIALIZED);
    nvs_flash_init();
    EXPECT_NUMBER(nvs_open("a", NVS_READONLY, &handle), ESP_ERR_NVS_NOT_FOUND);
}

SCENE(a_handle_for_reading_changes_nothing)
{
    nvs_handle_t handle = open_space("a");
    nvs_open("a", NVS_READONLY, &handle);
    EXPECT_NUMBER(nvs_set_u8(handle, "k", 1), ESP_ERR_NVS_READ_ONLY);
    EXPECT_NUMBER(nvs_erase_key(handle, "k"), ESP_ERR_NVS_READ_ONLY);
    EXPECT_NUMBER(nvs_erase_all(handle), ESP_ERR_NVS_READ_ONLY);
    EXPECT_NUMBER(nvs_purge_all(handle), ESP_ERR_NVS_READ_ONLY);
    EXPECT_NUMBER(nvs_commit(handle), ESP_OK);
}

SCENE(a_partition_holds_254_namespaces)
{
    nvs_handle_t handle;
    for (int i = 0; i < 254; i++) {
        char name[16];
        (void)snprintf(name, sizeof name, "%d", i);
        open_space(name);
    }
    EXPECT_NUMBER(nvs_open("more", NVS_READWRITE, &handle), ESP_ERR_NVS_NOT_ENOUGH_SPACE);
}

/* ---- Names and values ---- */

SCENE(a_long_name_cannot_be_made_but_finds_its_first_15_letters)
{
    nvs_handle_t handle = open_space("fifteen_letters");
    uint8_t value = 0;
    EXPECT_NUMBER(nvs_set_u8(handle, "fifteen_letters+", 1), ESP_ERR_NVS_KEY_TOO_LONG);
    EXPECT_NUMBER(nvs_erase_key(handle, "fifteen_letters+"), ESP_ERR_NVS_NOT_FOUND);
    nvs_set_u8(handle, "fifteen_letters", 7);
    EXPECT_NUMBER(nvs_get_u8(open_space("fifteen_letters+"), "fifteen_letters+", &value), ESP_OK);
    EXPECT_NUMBER(value, 7);
    EXPECT_NUMBER(nvs_open("sixteen__letters", NVS_READONLY, &handle), ESP_ERR_NVS_NOT_FOUND);
    EXPECT_NUMBER(nvs_open("sixteen__letters", NVS_READWRITE, &handle), ESP_ERR_NVS_KEY_TOO_LONG);
}

SCENE(an_empty_name_is_a_name_like_any_other)
{
    nvs_handle_t handle = open_space("");
    nvs_set_u8(open_space("a"), "k", 1);
    EXPECT_NUMBER(nvs_set_u8(handle, "", 1), ESP_OK);
    note_entries("", NVS_TYPE_ANY);
    nvs_erase_all(handle);
    note_entries(NULL, NVS_TYPE_ANY);
    EXPECT_NOTES("/:1 a/k:1");
}

SCENE(a_value_is_found_only_as_its_latest_type)
{
    nvs_handle_t handle = open_space("a");
    nvs_type_t type = NVS_TYPE_ANY;
    uint8_t value;
    nvs_set_u8(handle, "k", 1);
    nvs_set_i32(handle, "k", 1);
    EXPECT_NUMBER(nvs_get_u8(handle, "k", &value), ESP_ERR_NVS_NOT_FOUND);
    nvs_find_key(handle, "k", &type);
    EXPECT_NUMBER(type, NVS_TYPE_I32);
}

SCENE(a_text_has_at_most_4000_bytes_with_its_end)
{
    static char text[4001];
    nvs_handle_t handle = open_space("a");
    size_t size = 1;
    memset(text, 'x', 4000);
    EXPECT_NUMBER(nvs_set_str(handle, "k", text), ESP_ERR_NVS_VALUE_TOO_LONG);
    EXPECT_NUMBER(nvs_set_str(handle, "k", text + 1), ESP_OK);
    EXPECT_NUMBER(nvs_get_str(handle, "k", text, &size), ESP_ERR_NVS_INVALID_LENGTH);
    EXPECT_NUMBER(size, 4000);
}

FAILING_SCENE(reading_a_number_into_null_fails, "NULL for the value of \"k\"")
{
    nvs_handle_t handle = open_space("a");
    nvs_set_u8(handle, "k", 1);
    nvs_get_u8(handle, "k", NULL);
}

/* ---- Iterators and counts ---- */

SCENE(an_iterator_keeps_to_its_namespace_and_type)
{
    note_entries(NULL, NVS_TYPE_ANY);
    nvs_set_u8(open_space("a"), "n", 1);
    nvs_set_str(open_space("b"), "s", "text");
    nvs_set_blob(open_space("a"), "b", "bytes", 5);
    note_entries(NULL, NVS_TYPE_ANY);
    EXPECT_NOTES("a/n:1 b/s:21 a/b:42");
    note_entries("a", NVS_TYPE_ANY);
    note_entries("c", NVS_TYPE_ANY);
    note_entries(NULL, NVS_TYPE_STR);
    EXPECT_NOTES("a/n:1 a/b:42 b/s:21");
}

SCENE(a_value_that_changes_moves_to_the_end)
{
    nvs_handle_t handle = open_space("a");
    nvs_set_u8(handle, "same", 1);
    nvs_set_u8(handle, "changed", 1);
    nvs_set_u8(handle, "third", 1);
    nvs_set_u8(handle, "changed", 2);
    nvs_set_u8(handle, "same", 1);
    note_entries("a", NVS_TYPE_ANY);
    EXPECT_NOTES("a/same:1 a/third:1 a/changed:1");
}

SCENE(an_iterator_survives_the_erasing_of_its_value)
{
    nvs_handle_t handle = open_space("a");
    nvs_iterator_t iterator;
    nvs_set_u8(handle, "x", 1);
    nvs_set_u8(handle, "y", 1);
    for (nvs_entry_find_in_handle(handle, NVS_TYPE_ANY, &iterator); iterator; nvs_entry_next(&iterator)) {
        nvs_entry_info_t info;
        nvs_entry_info(iterator, &info);
        note("%s %d", info.key, nvs_erase_key(handle, info.key));
    }
    EXPECT_NOTES("x 0 y 0");
    EXPECT_NUMBER(nvs_entry_find_in_handle(99, NVS_TYPE_ANY, &iterator), ESP_ERR_NVS_INVALID_HANDLE);
    EXPECT_NUMBER(nvs_entry_find(NULL, "a", NVS_TYPE_ANY, &iterator), ESP_ERR_INVALID_ARG);
}

FAILING_SCENE(stepping_past_the_end_fails, "nvs_entry_next was given NULL")
{
    nvs_iterator_t iterator = NULL;
    nvs_entry_next(&iterator);
}

SCENE(values_are_counted_in_entries_of_32_bytes)
{
    static const char bytes[33];
    nvs_stats_t stats;
    size_t count = 0;
    EXPECT_NUMBER(nvs_get_stats(NULL, &stats), ESP_ERR_NVS_NOT_INITIALIZED);
    nvs_handle_t handle = open_space("a");
    nvs_set_u64(handle, "number", 1);
    nvs_set_str(handle, "text", "short");
    nvs_set_blob(handle, "blob", bytes, sizeof bytes);
    nvs_get_used_entry_count(handle, &count);
    EXPECT_NUMBER(count, 1 + 2 + 4);
    open_space("b");
    nvs_get_stats(NULL, &stats);
    EXPECT_NUMBER(stats.namespace_count, 2);
    EXPECT_NUMBER(stats.used_entries, 9);
    EXPECT_NUMBER(stats.total_entries - stats.free_entries, 9);
    EXPECT_NUMBER(stats.free_entries - stats.available_entries, 126);
}
