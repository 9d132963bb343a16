/* A firmware that reads a sensor as often as a test says. */
#include <lvgl.h>

int rounds_done;

static int read_sensor(int channel)
{
    return channel;
}

int sample(int rounds)
{
    int sum = 0;
    for (rounds_done = 0; rounds_done < rounds; rounds_done++) sum += read_sensor(1);
    return sum;
}

void sensor_create(void)
{
    lv_label_create(lv_screen_active());
}
