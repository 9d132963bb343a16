#include "drivers.h"

/* On a bus that answers with zeros, this chip reads as pressed hard in a corner. */
bool XPT2046_Touchscreen::tirqTouched()
{
    return true;
}

bool XPT2046_Touchscreen::touched()
{
    return true;
}

TS_Point XPT2046_Touchscreen::getPoint()
{
    return {0, 0, 4095};
}

static bool chip_get_xy(esp_lcd_touch_handle_t, uint16_t *, uint16_t *, uint16_t *, uint8_t *count, uint8_t)
{
    *count = 0;
    return false;
}

esp_lcd_touch_handle_t touch_chip_new(void (*filter)(uint8_t *count))
{
    static touch_chip chip = {chip_get_xy, filter};
    return &chip;
}

int esp_lcd_touch_get_data(esp_lcd_touch_handle_t chip, esp_lcd_touch_point_data_t *data, uint8_t *count,
                           uint8_t room)
{
    uint16_t x[2], y[2], strength[2];
    if (!chip->get_xy(chip, x, y, strength, count, room)) return 0;
    chip->filter(count);
    /* The panel is mounted upside down. */
    for (uint8_t i = 0; i < *count; i++)
        data[i] = {i, uint16_t(319 - x[i]), uint16_t(239 - y[i]), strength[i]};
    return 0;
}
