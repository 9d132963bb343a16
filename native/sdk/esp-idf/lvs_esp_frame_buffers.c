/* The frame buffers of RGB and MIPI DSI panels, which firmware hands to LVGL to draw in. The rest of esp_lcd
 * stays fakes. */
#include "lvs_esp.h"

#include "../../world/devices/lvs_buffer.h"
#include "../../world/fakes/lvs_fakes.h"
#include "../../world/fakes/lvs_models.h"

#include <stdarg.h>

LVS_TYPES("esp_lcd_rgb_panel_config_t esp_lcd_dpi_panel_config_t");

#define RGB(member) lvs_get(config, "esp_lcd_rgb_panel_config_t." #member)
#define DPI(member) lvs_get(config, "esp_lcd_dpi_panel_config_t." #member)

/* A buffer has room for the widest pixels, whatever the panel's are. */
enum { MAX_BUFFERS = 3, PIXEL_SIZE = 4, ALIGNMENT = 128 };

typedef struct panel {
    struct panel *next;
    const void *handle;
    size_t buffer_size, buffer_count;
    void *buffers[MAX_BUFFERS];
    /* Stands for the buffers in the budgets. */
    void *counted;
} panel;

static panel *panels;

typedef struct {
    const char *call;
    int64_t pixel_count, bits_per_pixel, buffer_count;
    lvs_ram ram;
} frames;

static panel *panel_of(const void *handle)
{
    panel *found = panels;
    while (found && found->handle != handle) found = found->next;
    return found;
}

static esp_err_t make(void **handle, frames wanted)
{
    if (!handle || wanted.buffer_count > MAX_BUFFERS) return ESP_ERR_INVALID_ARG;
    size_t bytes = (size_t)(wanted.pixel_count * wanted.bits_per_pixel / 8 * wanted.buffer_count);
    void *counted = lvs_ram_take(&(lvs_wish){.call = wanted.call, .ram = wanted.ram, .extra = bytes});
    if (!counted) return ESP_ERR_NO_MEM;
    /* A controller's driver puts its own functions into it. */
    *handle = lvs_blank_object(0, NULL);
    panel *made = lvs_device_alloc(sizeof *made);
    *made = (panel){panels, *handle, (size_t)wanted.pixel_count * PIXEL_SIZE, (size_t)wanted.buffer_count,
                    {NULL}, counted};
    panels = made;
    return ESP_OK;
}

LVS_MODEL(esp_err_t, esp_lcd_new_rgb_panel, (const void *config, void **handle))
{
    int64_t count = RGB(flags.double_fb) ? 2 : LVS_MAX(RGB(num_fbs), 1);
    return make(handle,
                (frames){.call = "esp_lcd_new_rgb_panel",
                         .pixel_count = RGB(timings.h_res) * RGB(timings.v_res),
                         .bits_per_pixel = RGB(bits_per_pixel) ? RGB(bits_per_pixel) : RGB(data_width),
                         .buffer_count = RGB(flags.no_fb) ? 0 : count,
                         .ram = RGB(flags.fb_in_psram) ? LVS_RAM_PSRAM : LVS_RAM_DMA});
}

LVS_MODEL(esp_err_t, esp_lcd_new_panel_dpi, (const void *bus, const void *config, void **handle))
{
    (void)bus;
    /* Its narrowest pixels, since versions name their formats differently. */
    return make(handle, (frames){.call = "esp_lcd_new_panel_dpi",
                                 .pixel_count = DPI(video_timing.h_size) * DPI(video_timing.v_size),
                                 .bits_per_pixel = 16,
                                 .buffer_count = LVS_MAX(DPI(num_fbs), 1),
                                 .ram = LVS_RAM_PSRAM});
}

LVS_MODEL(esp_err_t, esp_lcd_panel_del, (void *handle))
{
    panel *found = panel_of(handle);
    if (!found) return ESP_OK;
    lvs_heap_free(found->counted);
    found->counted = NULL;
    return ESP_OK;
}

static esp_err_t give_buffers(const void *handle, uint32_t count, void **first, va_list others)
{
    panel *found = panel_of(handle);
    /* Of a panel that a fake has made, nothing is known. */
    if (!found) return ESP_OK;
    if (!count || count > found->buffer_count) return ESP_ERR_INVALID_ARG;
    for (uint32_t i = 0; i < count; i++) {
        void **place = i ? va_arg(others, void **) : first; /* NOLINT(clang-analyzer-valist.Uninitialized) */
        if (!place) break;
        if (!found->buffers[i]) found->buffers[i] = lvs_device_alloc(found->buffer_size + ALIGNMENT);
        *place = (void *)(((uintptr_t)found->buffers[i] + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT);
    }
    return ESP_OK;
}

/* These two are no models, since a fake cannot pass on a list of arguments. */
LVS_API esp_err_t esp_lcd_rgb_panel_get_frame_buffer(void *handle, uint32_t count, void **first, ...)
{
    va_list others;
    va_start(others, first);
    esp_err_t result = give_buffers(handle, count, first, others);
    va_end(others);
    return result;
}

LVS_API esp_err_t esp_lcd_dpi_panel_get_frame_buffer(void *handle, uint32_t count, void **first, ...)
{
    va_list others;
    va_start(others, first);
    esp_err_t result = give_buffers(handle, count, first, others);
    va_end(others);
    return result;
}
