/* An RGB panel, with as much of esp_lcd's header as it needs. */
#include <esp_err.h>
#include <string.h>

typedef struct {
    struct {
        uint32_t h_res, v_res;
    } timings;
    size_t num_fbs;
} esp_lcd_rgb_panel_config_t;

esp_err_t esp_lcd_new_rgb_panel(const esp_lcd_rgb_panel_config_t *config, void **panel);
esp_err_t esp_lcd_rgb_panel_get_frame_buffer(void *panel, uint32_t count, void **first, ...);

/* Returns the last byte of the first buffer after filling both, or the error. */
int fill_two_buffers(size_t buffer_count)
{
    enum { WIDTH = 800, HEIGHT = 480, SIZE = WIDTH * HEIGHT * 2 };
    void *panel, *first, *second;
    esp_lcd_new_rgb_panel(&(esp_lcd_rgb_panel_config_t){{WIDTH, HEIGHT}, buffer_count}, &panel);
    esp_err_t error = esp_lcd_rgb_panel_get_frame_buffer(panel, 2, &first, &second);
    if (error) return error;
    memset(first, 1, SIZE);
    memset(second, 2, SIZE);
    return ((const char *)first)[SIZE - 1];
}
