#include "scenes.h"

#include <esp_timer.h>

SCENE(esp_timer_starts_at_zero)
{
    EXPECT_NUMBER(esp_timer_get_time(), 0);
}
