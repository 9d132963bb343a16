/* A part of lvs_esp_lvgl_port.c: displays and devices in the words of LVGL 9. */

static bool has_display(void)
{
    return lv_display_get_default() != NULL;
}

static lv_color_format_t format_of(const lvgl_port_display_cfg_t *config)
{
    return config->color_format ? config->color_format : LV_COLOR_FORMAT_RGB565;
}

static bool has_16_bits(lv_color_format_t format)
{
#if LVGL_VERSION_MAJOR > 9 || LVGL_VERSION_MINOR >= 3
    if (format == LV_COLOR_FORMAT_RGB565_SWAPPED) return true;
#endif
    return format == LV_COLOR_FORMAT_RGB565;
}

static void check_format(const lvgl_port_display_cfg_t *config)
{
    lv_color_format_t format = format_of(config);
    bool has_more_bits = format == LV_COLOR_FORMAT_RGB888 || format == LV_COLOR_FORMAT_XRGB8888 ||
                         format == LV_COLOR_FORMAT_ARGB8888;
    bool suits_monochrome = format == LV_COLOR_FORMAT_RGB565 || format == LV_COLOR_FORMAT_I1;
    REFUSE_UNLESS(has_16_bits(format) || has_more_bits || format == LV_COLOR_FORMAT_I1,
                  "color_format must be RGB565, RGB565_SWAPPED, RGB888, XRGB8888, ARGB8888 or I1");
    REFUSE_UNLESS(has_16_bits(format) || !config->flags.swap_bytes,
                  "swap_bytes needs a color_format of RGB565");
    REFUSE_UNLESS(has_16_bits(format) || !config->flags.buff_dma, "buff_dma needs a color_format of RGB565");
    REFUSE_UNLESS(suits_monochrome || !config->monochrome, "monochrome needs a color_format of RGB565 or I1");
}

static uint32_t bytes_for(const lvgl_port_display_cfg_t *config, uint32_t pixels)
{
    enum { PALETTE_SIZE = 8 };
    return pixels * lv_color_format_get_size(format_of(config)) + PALETTE_SIZE;
}

static void end_flush(lv_display_t *display)
{
    lv_display_flush_ready(display);
}

static void flush(lv_display_t *display, const lv_area_t *area, uint8_t *pixels)
{
    (void)area;
    (void)pixels;
    end_flush(display);
}

static lv_display_t *make_display(const lvgl_port_display_cfg_t *config, const draw_buffers *buffers)
{
    static const lv_display_render_mode_t modes[] = {[IN_STRIPS] = LV_DISPLAY_RENDER_MODE_PARTIAL,
                                                     [IN_WHOLE_FRAMES] = LV_DISPLAY_RENDER_MODE_FULL,
                                                     [IN_PLACE] = LV_DISPLAY_RENDER_MODE_DIRECT};
    draw_buffers *kept = lvs_heap_alloc(sizeof *kept, 0);
    *kept = *buffers;
    lv_display_t *display = lv_display_create((int32_t)config->hres, (int32_t)config->vres);
    lv_display_set_color_format(display, format_of(config));
    lv_display_set_buffers(display, kept->first, kept->second, bytes_for(config, kept->pixels),
                           modes[mode_of(config)]);
    lv_display_set_flush_cb(display, flush);
    lv_display_set_driver_data(display, kept);
    return display;
}

static void delete_display(lv_display_t *display)
{
    draw_buffers *kept = lv_display_get_driver_data(display);
    REFUSE_UNLESS(kept, "lvgl_port_remove_disp needs a display that the port has added");
    lv_display_delete(display);
    lvs_heap_free(kept->first);
    lvs_heap_free(kept->second);
    lvs_heap_free(kept);
}

static void read_nothing(lv_indev_t *device, lv_indev_data_t *data)
{
    (void)device;
    (void)data;
}

static lv_indev_t *make_device(lv_indev_type_t type, lv_display_t *display)
{
    lv_indev_t *device = lv_indev_create();
    lv_indev_set_type(device, type);
    bool is_pointer = type == LV_INDEV_TYPE_POINTER;
    lv_indev_set_read_cb(device, is_pointer ? (lv_indev_read_cb_t)lvs_fingers_reader() : read_nothing);
    lv_indev_set_display(device, display);
    return device;
}

static void delete_device(lv_indev_t *device)
{
    lv_indev_delete(device);
}
