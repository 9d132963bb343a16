/* The older kernel of ESP-IDF 4. */
#include "scenes.h"

#include <freertos/FreeRTOS.h>

static void note_priority(void *unused)
{
    (void)unused;
    note("%u", uxTaskPriorityGet(NULL));
    vTaskDelete(NULL);
}

SCENE(a_new_tasks_priority_is_capped)
{
    xTaskCreate(note_priority, "top", 2048, NULL, configMAX_PRIORITIES, NULL);
    EXPECT_NOTES("24");
}

SCENE(the_port_brings_in_the_kinds_of_memory)
{
    EXPECT(!esp_ptr_external_ram(""));
}
