/* What ESP-IDF adds to FreeRTOS, on two cores. */
#include "scenes.h"

#include <freertos/FreeRTOS.h>

static void note_core(void *unused)
{
    (void)unused;
    note("%d/%u", xPortGetCoreID(), uxTaskPriorityGet(NULL));
    vTaskDelay(portMAX_DELAY);
}

SCENE(a_task_is_told_the_core_that_it_is_pinned_to)
{
    TaskHandle_t pinned = NULL, loose = NULL;
    xTaskCreatePinnedToCore(note_core, "pinned", 2048, NULL, 5, &pinned, 1);
    xTaskCreateWithCaps(note_core, "loose", 2048, NULL, 5, &loose, MALLOC_CAP_SPIRAM);
    EXPECT_NOTES("1/5 0/5");
    EXPECT_NUMBER(xTaskGetCoreID(pinned), 1);
    EXPECT_NUMBER(xTaskGetCoreID(loose), tskNO_AFFINITY);
    EXPECT_NUMBER(xTaskGetCoreID(NULL), portGET_CORE_ID());
}

FAILING_SCENE(there_is_no_third_core, "the task \"lost\" was pinned to core 2")
{
    xTaskCreatePinnedToCore(note_core, "lost", 2048, NULL, 5, NULL, 2);
}

FAILING_SCENE(config_max_priorities_asserts, "the priority 25")
{
    xTaskCreate(note_core, "top", 2048, NULL, configMAX_PRIORITIES, NULL);
}

SCENE(a_busy_wait_lets_no_task_into_a_critical_section)
{
    static portMUX_TYPE lock = portMUX_INITIALIZER_UNLOCKED;
    EXPECT_NUMBER(portTRY_ENTER_CRITICAL(&lock, portMUX_TRY_LOCK), pdPASS);
    xTaskCreate(note_core, "urgent", 2048, NULL, 5, NULL);
    esp_rom_delay_us(60);
    note("%lld,%d", scene_now(), xPortCanYield());
    portEXIT_CRITICAL(&lock);
    EXPECT_NOTES("60,0 0/5");
}

static void do_nothing(TimerHandle_t timer)
{
    (void)timer;
}

SCENE(the_timer_task_keeps_up_on_the_other_core)
{
    TimerHandle_t timer = xTimerCreate("t", 10, pdTRUE, NULL, do_nothing);
    vTaskPrioritySet(NULL, 5);
    for (int i = 0; i < 3 * configTIMER_QUEUE_LENGTH; i++) EXPECT_NUMBER(xTimerReset(timer, 0), pdPASS);
    EXPECT(xTimerIsTimerActive(timer));
}

SCENE(objects_in_any_kind_of_memory_work_alike)
{
    SemaphoreHandle_t count = xSemaphoreCreateCountingWithCaps(3, 2, MALLOC_CAP_SPIRAM);
    EventGroupHandle_t group = xEventGroupCreateWithCaps(MALLOC_CAP_SPIRAM);
    MessageBufferHandle_t messages = xMessageBufferCreateWithCaps(16, MALLOC_CAP_SPIRAM);
    EXPECT_NUMBER(uxSemaphoreGetCount(count), 2);
    EXPECT_NUMBER(xEventGroupSetBits(group, 5), 5);
    EXPECT_NUMBER(xMessageBufferSpacesAvailable(messages), 16);
    vSemaphoreDeleteWithCaps(count);
    vEventGroupDeleteWithCaps(group);
    vMessageBufferDeleteWithCaps(messages);
}
