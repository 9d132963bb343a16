/* A part of lvs_esp_lvgl_port.c: displays and devices in the words of LVGL 8. */

static bool has_display(void)
{
    return lv_disp_get_default() != NULL;
}

/* LVGL 8 has one format. */
static void check_format(const lvgl_port_display_cfg_t *config)
{
    (void)config;
}

static uint32_t bytes_for(const lvgl_port_display_cfg_t *config, uint32_t pixels)
{
    (void)config;
    return pixels * (uint32_t)sizeof(lv_color_t);
}

static void end_flush(lv_disp_t *display)
{
    lv_disp_flush_ready(display->driver);
}

static void flush(lv_disp_drv_t *driver, const lv_area_t *area, lv_color_t *pixels)
{
    (void)area;
    (void)pixels;
    lv_disp_flush_ready(driver);
}

static lv_disp_t *make_display(const lvgl_port_display_cfg_t *config, const draw_buffers *buffers)
{
    lv_disp_draw_buf_t *buffer = lvs_heap_zeroed(sizeof *buffer);
    lv_disp_drv_t *driver = lvs_heap_zeroed(sizeof *driver);
    lv_disp_draw_buf_init(buffer, buffers->first, buffers->second, buffers->pixels);
    lv_disp_drv_init(driver);
    driver->hor_res = (lv_coord_t)config->hres;
    driver->ver_res = (lv_coord_t)config->vres;
    driver->draw_buf = buffer;
    driver->flush_cb = flush;
    driver->full_refresh = mode_of(config) == IN_WHOLE_FRAMES;
    driver->direct_mode = mode_of(config) == IN_PLACE;
    return lv_disp_drv_register(driver);
}

static void delete_display(lv_disp_t *display)
{
    lv_disp_drv_t *driver = display->driver;
    lv_disp_remove(display);
    lvs_heap_free(driver->draw_buf->buf1);
    lvs_heap_free(driver->draw_buf->buf2);
    lvs_heap_free(driver->draw_buf);
    lvs_heap_free(driver);
}

static void read_nothing(lv_indev_drv_t *driver, lv_indev_data_t *data)
{
    (void)driver;
    (void)data;
}

static lv_indev_t *make_device(lv_indev_type_t type, lv_disp_t *display)
{
    lv_indev_drv_t *driver = lvs_heap_zeroed(sizeof *driver);
    lv_indev_drv_init(driver);
    driver->type = type;
    driver->read_cb = read_nothing;
    if (type == LV_INDEV_TYPE_POINTER) driver->read_cb = (__typeof__(driver->read_cb))lvs_fingers_reader();
    driver->disp = display;
    return lv_indev_drv_register(driver);
}

static void delete_device(lv_indev_t *device)
{
#if LVGL_VERSION_MINOR >= 2
    lv_indev_drv_t *driver = device->driver;
    lv_indev_delete(device);
    lvs_heap_free(driver);
#else
    lv_indev_enable(device, false);
#endif
}
