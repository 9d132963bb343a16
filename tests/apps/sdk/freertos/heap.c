/* The port's heap, which has configTOTAL_HEAP_SIZE. */
#include "../../../../native/kernel/lvs_ram.h"

#include "actors.h"

#include <stdlib.h>

void vApplicationMallocFailedHook(void)
{
    note("failed");
}

static void rest(void *unused)
{
    (void)unused;
    vTaskSuspend(NULL);
}

SCENE(stacks_come_from_the_ports_heap_and_malloc_does_not)
{
    TaskHandle_t task;
    void *apart = malloc(1000);
    EXPECT_NUMBER(xPortGetFreeHeapSize(), configTOTAL_HEAP_SIZE);
    xTaskCreate(rest, "rest", 1024, NULL, 2, &task);
    EXPECT_NUMBER((configTOTAL_HEAP_SIZE - xPortGetFreeHeapSize()) / 1024, sizeof(StackType_t));
    size_t least = xPortGetFreeHeapSize();
    vTaskDelete(task);
    EXPECT_NUMBER(xPortGetFreeHeapSize(), configTOTAL_HEAP_SIZE);
    EXPECT_NUMBER(xPortGetMinimumEverFreeHeapSize(), least);
    free(apart);
}

SCENE(the_configured_size_refuses_only_with_the_devices_pointers)
{
    EXPECT_NUMBER(!pvPortMalloc(configTOTAL_HEAP_SIZE + 1), sizeof(void *) == 4);
}

SCENE(a_full_heap_makes_no_object_and_calls_the_hook)
{
    lvs_ram_configure(LVS_RAM_RTOS, configTOTAL_HEAP_SIZE, true);
    EXPECT(pvPortMalloc(configTOTAL_HEAP_SIZE));
    EXPECT(!pvPortMalloc(1));
    EXPECT_NOTES("failed");
    EXPECT_NUMBER(xTaskCreate(rest, "rest", 128, NULL, 2, NULL), errCOULD_NOT_ALLOCATE_REQUIRED_MEMORY);
    EXPECT(!xQueueCreate(1, 1));
    EXPECT(!xSemaphoreCreateMutex());
    EXPECT(!xEventGroupCreate());
    EXPECT(!xStreamBufferCreate(8, 1));
    EXPECT(!xTimerCreate("timer", 1, pdFALSE, NULL, NULL));
    EXPECT_NOTES("failed failed failed failed failed failed");
}
