/* The calls by which LvvSim knows four touch drivers. Two are fakes, and drivers.cpp has the others. */
#ifndef TOUCH_DRIVERS_H
#define TOUCH_DRIVERS_H

#include <stdint.h>

class TFT_eSPI
{
  public:
    uint8_t getTouch(uint16_t *x, uint16_t *y, uint16_t threshold = 600);
};

namespace lgfx
{
inline namespace v1
{
struct touch_point_t {
    int16_t x = -1, y = -1;
    uint16_t size = 0, id = 0;
};

struct Panel_Device {
    uint_fast8_t getTouch(touch_point_t *points, uint_fast8_t count);
};
} // namespace v1
} // namespace lgfx

struct TS_Point {
    int16_t x, y, z;
};

class XPT2046_Touchscreen
{
  public:
    bool tirqTouched();
    bool touched();
    TS_Point getPoint();
};

extern "C" {
typedef struct touch_chip *esp_lcd_touch_handle_t;

struct touch_chip {
    bool (*get_xy)(esp_lcd_touch_handle_t, uint16_t *, uint16_t *, uint16_t *, uint8_t *, uint8_t);
    /* The firmware's own filter, which may drop points. */
    void (*filter)(uint8_t *count);
};

typedef struct {
    uint8_t track_id;
    uint16_t x, y, strength;
} esp_lcd_touch_point_data_t;

esp_lcd_touch_handle_t touch_chip_new(void (*filter)(uint8_t *count));
int esp_lcd_touch_get_data(esp_lcd_touch_handle_t chip, esp_lcd_touch_point_data_t *data, uint8_t *count,
                           uint8_t room);
}

#endif
