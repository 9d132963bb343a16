#include "scenes.h"

#include <FreeRTOS.h>
#include <task.h>

SCENE(a_delay_ends_with_a_tick)
{
    vTaskDelay(3);
    EXPECT_NUMBER(scene_now(), 3000);
}
