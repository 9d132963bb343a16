/* What ESP-IDF 4.4 does in its own way. */
#include "scenes.h"

#include <esp_event.h>
#include <nvs_flash.h>

static const char sensor[] = "SENSOR";

SCENE(nvs_returns_its_iterators)
{
    nvs_handle_t handle;
    nvs_flash_init();
    nvs_open("a", NVS_READWRITE, &handle);
    nvs_set_u8(handle, "x", 1);
    nvs_set_str(handle, "y", "");
    for (nvs_iterator_t each = nvs_entry_find("nvs", "a", NVS_TYPE_ANY); each; each = nvs_entry_next(each)) {
        nvs_entry_info_t info;
        nvs_entry_info(each, &info);
        note("%s", info.key);
    }
    EXPECT_NOTES("x y");
    EXPECT(!nvs_entry_find("nvs", "b", NVS_TYPE_ANY));
}

SCENE(the_stats_of_nvs_have_four_fields)
{
    nvs_handle_t handle;
    nvs_stats_t stats;
    nvs_flash_init();
    nvs_open("a", NVS_READWRITE, &handle);
    nvs_get_stats(NULL, &stats);
    EXPECT_NUMBER(sizeof stats, 4 * sizeof(size_t));
    EXPECT_NUMBER(stats.namespace_count, 1);
}

static void tell(void *unused, esp_event_base_t base, int32_t id, void *data)
{
    (void)unused;
    (void)data;
    note("%s/%d", base, (int)id);
}

static void renew(void *name, esp_event_base_t base, int32_t id, void *data)
{
    (void)data;
    note("%s", (char *)name);
    esp_event_handler_unregister(base, id, renew);
    esp_event_handler_register(base, id, renew, "new");
}

SCENE(unregistering_succeeds_for_what_is_not_there)
{
    esp_event_loop_create_default();
    EXPECT_NUMBER(esp_event_handler_unregister(sensor, 1, tell), ESP_OK);
    EXPECT_NUMBER(esp_event_handler_unregister(ESP_EVENT_ANY_BASE, 1, tell), ESP_FAIL);
}

SCENE(unregistering_in_a_handler_takes_effect_at_once)
{
    esp_event_loop_create_default();
    esp_event_handler_register(ESP_EVENT_ANY_BASE, ESP_EVENT_ANY_ID, tell, NULL);
    esp_event_handler_register(sensor, 1, renew, "old");
    esp_event_post(sensor, 1, NULL, 0, 0);
    esp_event_post(sensor, 1, NULL, 0, 0);
    EXPECT_NOTES("SENSOR/1 old SENSOR/1 new");
}
