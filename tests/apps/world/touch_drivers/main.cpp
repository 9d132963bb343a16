/* A firmware that reads its panel through any one of the drivers that need no setting. */
#include "../touch/screen.h"
#include "drivers.h"

enum { NONE, TFT, LOVYAN, XPT, ESP, PORT, UNCALIBRATED } driver;
bool is_locked;
int samples_down;

static TFT_eSPI tft;
static lgfx::Panel_Device panel;
static XPT2046_Touchscreen resistive;
static esp_lcd_touch_handle_t chip;
static touch_callback read_port;

static void press(lv_indev_data_t *data, int x, int y)
{
    data->point.x = x;
    data->point.y = y;
    data->state = LV_INDEV_STATE_PRESSED;
}

static void drop_if_locked(uint8_t *count)
{
    if (is_locked) *count = 0;
}

static void read_chip(touch_reader *reader, lv_indev_data_t *data)
{
    esp_lcd_touch_point_data_t points[2] = {};
    uint8_t count = 0;
    esp_lcd_touch_get_data(chip, points, &count, 2);
#if LVGL_FROM(9, 3) && LV_USE_GESTURE_RECOGNITION
    lv_indev_touch_data_t touches[2] = {};
    for (uint8_t i = 0; i < 2; i++) {
        touches[i].id = i;
        touches[i].point = {points[i].x, points[i].y};
        touches[i].state = i < count ? LV_INDEV_STATE_PRESSED : LV_INDEV_STATE_RELEASED;
    }
    lv_indev_gesture_recognizers_update(reader, touches, 2);
    lv_indev_gesture_recognizers_set_data(reader, data);
#else
    (void)reader;
#endif
    data->state = LV_INDEV_STATE_RELEASED;
    if (count) press(data, points[0].x, points[0].y);
}

static void read_resistive(lv_indev_data_t *data)
{
    if (!resistive.tirqTouched() || !resistive.touched()) return;
    TS_Point point = resistive.getPoint();
    if (point.z > 600) press(data, (point.y - 200) * 320 / 3500, (3800 - point.x) * 240 / 3560);
}

static void read_touch(touch_reader *reader, lv_indev_data_t *data)
{
    uint16_t x, y;
    struct {
        lgfx::touch_point_t point, beyond;
    } room;
    if (driver == TFT && tft.getTouch(&x, &y)) press(data, x, y);
    if (driver == UNCALIBRATED && tft.getTouch(&x, &y)) press(data, 0, 0);
    if (driver == LOVYAN && panel.getTouch(&room.point, 1)) press(data, room.point.y, room.point.x);
    if (room.beyond.x != -1) __builtin_trap();
    if (driver == XPT) read_resistive(data);
    if (driver == ESP) read_chip(reader, data);
    if (driver == PORT) read_port(reader, data);
    samples_down += data->state == LV_INDEV_STATE_PRESSED;
    if (is_locked && driver != ESP) data->state = LV_INDEV_STATE_RELEASED;
}

extern "C" void app_main(void)
{
    chip = touch_chip_new(drop_if_locked);
    read_port = screen_start(read_touch);
}
