/* A part of lvs_esp_lvgl_port.c: displays. Their handles come from fakes, and so are not checked. */

/* Up to version 2.1 a display has no flags for its mode. This header came a little later. */
#if LVGL_VERSION_MAJOR > 8 || defined(LVS_ESP_LVGL_PORT_H) || __has_include(<esp_lvgl_port_lv_blend.h>)
#define MODE_FLAG(config, name) ((bool)(config)->flags.name)
#else
#define MODE_FLAG(config, name) false
#endif

typedef enum { IN_STRIPS, IN_WHOLE_FRAMES, IN_PLACE } drawing_mode;

/* A display's buffers. The second may be NULL. */
typedef struct {
    void *first, *second;
    uint32_t pixels;
} draw_buffers;

static drawing_mode mode_of(const lvgl_port_display_cfg_t *config)
{
    if (config->monochrome) return IN_WHOLE_FRAMES;
    if (MODE_FLAG(config, direct_mode)) return IN_PLACE;
    return MODE_FLAG(config, full_refresh) ? IN_WHOLE_FRAMES : IN_STRIPS;
}

#if LVGL_VERSION_MAJOR == 8
#include "lvs_lvgl8.h"
#else
#include "lvs_lvgl9.h"
#endif

static void check_memory(const lvgl_port_display_cfg_t *config)
{
    if (!config->flags.buff_spiram) return;
    REFUSE_UNLESS(heap_caps_get_total_size(MALLOC_CAP_SPIRAM), "buff_spiram needs CONFIG_SPIRAM");
#if defined(CONFIG_IDF_TARGET_ESP32) && LVGL_VERSION_MAJOR > 8
    REFUSE_UNLESS(!config->flags.buff_dma, "an ESP32 cannot have both buff_dma and buff_spiram");
#endif
}

static void *new_buffer(const lvgl_port_display_cfg_t *config, uint32_t pixels, bool is_frame)
{
    enum { ALIGNMENT = 64 };
    lvs_wish wish = {.call = "lvgl_port_add_disp",
                     .ram = LVS_RAM_ANY,
                     .size = bytes_for(config, pixels),
                     .alignment = ALIGNMENT};
    if (config->flags.buff_dma) wish.ram = LVS_RAM_DMA;
    if (config->flags.buff_spiram) wish.ram = LVS_RAM_PSRAM;
    /* It stands for a frame buffer, which is counted with its panel. */
    if (is_frame) wish.ram = LVS_RAM_NONE;
    void *buffer = lvs_ram_take(&wish);
    REFUSE_UNLESS(buffer, "there is no memory for a draw buffer");
    return buffer;
}

/* With `uses_frames` LVGL draws into the panel's own two frame buffers. */
static lv_display_t *add_display(const lvgl_port_display_cfg_t *config, bool uses_frames)
{
    REFUSE_UNLESS(config, "a display needs a configuration");
    REFUSE_UNLESS(config->buffer_size && config->hres && config->vres,
                  "a display needs buffer_size, hres and vres");
    uint32_t frame = config->hres * config->vres;
    draw_buffers buffers = {.pixels = uses_frames ? frame : config->buffer_size};
    REFUSE_UNLESS(mode_of(config) == IN_STRIPS || buffers.pixels == frame,
                  "with full_refresh, direct_mode or monochrome, buffer_size must be hres * vres");
    check_format(config);
    if (!uses_frames) check_memory(config);

    buffers.first = new_buffer(config, buffers.pixels, uses_frames);
    if (uses_frames || config->double_buffer)
        buffers.second = new_buffer(config, buffers.pixels, uses_frames);
    lvgl_port_lock(0);
    lv_display_t *display = make_display(config, &buffers);
    lvgl_port_unlock();
    return display;
}

LVS_API lv_display_t *lvgl_port_add_disp(const lvgl_port_display_cfg_t *config)
{
    return add_display(config, false);
}

static lv_display_t *add_panel_with_frames(const lvgl_port_display_cfg_t *config, bool avoids_tearing)
{
    lv_display_t *display = add_display(config, avoids_tearing);
    /* The flush of such a display waits for a semaphore that only avoid_tearing makes. Early versions did
     * not; those from 2.6.1 on are known by a sixth field in the port's configuration. */
    bool is_recent = sizeof(lvgl_port_cfg_t) > 5 * sizeof(int);
    bool awaits_frame =
        LVGL_VERSION_MAJOR > 8 && is_recent && mode_of(config) != IN_STRIPS && !config->monochrome;
    REFUSE_UNLESS(avoids_tearing || !awaits_frame,
                  "on an RGB or DSI panel, full_refresh and direct_mode need avoid_tearing");
    return display;
}

/* Under other names and with their flags as a word, because early versions lack these or their types. */
LVS_API lv_display_t *lvs_add_rgb(const lvgl_port_display_cfg_t *config,
                                  const unsigned *flags) __asm__("lvgl_port_add_disp_rgb");
LVS_API lv_display_t *lvs_add_dsi(const lvgl_port_display_cfg_t *config,
                                  const unsigned *flags) __asm__("lvgl_port_add_disp_dsi");

lv_display_t *lvs_add_rgb(const lvgl_port_display_cfg_t *config, const unsigned *flags)
{
    enum { AVOID_TEARING = 2 };
    REFUSE_UNLESS(flags, "lvgl_port_add_disp_rgb needs its second configuration");
    return add_panel_with_frames(config, *flags & AVOID_TEARING);
}

lv_display_t *lvs_add_dsi(const lvgl_port_display_cfg_t *config, const unsigned *flags)
{
    enum { AVOID_TEARING = 1 };
    /* Early versions never look at it. */
    return add_panel_with_frames(config, flags && (*flags & AVOID_TEARING));
}

LVS_API esp_err_t lvgl_port_remove_disp(lv_display_t *display)
{
    REFUSE_UNLESS(display, "lvgl_port_remove_disp needs a display");
    lvgl_port_lock(0);
    delete_display(display);
    lvgl_port_unlock();
    return ESP_OK;
}

LVS_API void lvgl_port_flush_ready(lv_display_t *display)
{
    REFUSE_UNLESS(display, "lvgl_port_flush_ready needs a display");
    end_flush(display);
}
