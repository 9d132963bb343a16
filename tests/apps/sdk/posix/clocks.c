#include "scenes.h"

#include <unistd.h>

SCENE(usleep_takes_virtual_time)
{
    usleep(2500);
    EXPECT_NUMBER(scene_now(), 2500);
}
