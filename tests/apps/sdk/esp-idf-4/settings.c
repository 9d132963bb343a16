/* What follows from sdkconfig.h. */
#include "scenes.h"

#include <esp_event.h>
#include <esp_heap_caps.h>
#include <esp_log.h>

SCENE(a_chip_without_psram_has_none_to_give)
{
    EXPECT(!heap_caps_malloc(8, MALLOC_CAP_SPIRAM));
    EXPECT_NUMBER(heap_caps_get_total_size(MALLOC_CAP_SPIRAM), 0);
    EXPECT(heap_caps_malloc_prefer(8, 2, MALLOC_CAP_SPIRAM, MALLOC_CAP_DEFAULT));
}

SCENE(the_default_loop_has_the_configured_queue)
{
    vTaskPrioritySet(NULL, configMAX_PRIORITIES - 1);
    esp_event_loop_create_default();
    for (int32_t id = 0; id < 3; id++) note("%s", esp_err_to_name(esp_event_post("BASE", id, NULL, 0, 0)));
    EXPECT_NOTES("ESP_OK ESP_OK ESP_ERR_TIMEOUT");
}

SCENE(the_master_level_goes_before_a_tags)
{
    esp_log_set_level_master(ESP_LOG_WARN);
    ESP_LOGI("t", "hidden");
    ESP_LOGW("t", "shown");
    EXPECT_TEXT(scene_take_log(), "W (0) t: shown\n");
}
