/* LVGL's display, clock, animations, log and subjects. */
#include "lvs_lvgl.h"

static lvs_strip_cb strip_receiver;

static void on_flush_start(lv_event_t *event)
{

    /* LVGL sends this before it or the driver swaps any bytes. */
    const lv_display_t *display = lv_event_get_current_target(event);
    const lv_layer_t *layer = display->layer_head;
    lv_area_t area = display->refreshed_area;
    int32_t last = LV_MIN(area.y2, lv_display_get_vertical_resolution(display) - 1);
    if (area.x1 != 0 || area.y1 < 0 || area.y1 > last) return;
    const uint8_t *pixels = lv_draw_buf_goto_xy(layer->draw_buf, 0, (uint32_t)(area.y1 - layer->buf_area.y1));
    strip_receiver(area.y1, last - area.y1 + 1, pixels, layer->draw_buf->header.stride);
}

#if LV_USE_LOG
static lv_log_print_g_cb_t app_printer;

static void on_log(lv_log_level_t level, const char *text)
{
    if (app_printer) app_printer(level, text);
    lvs_device_log(text, level == LV_LOG_LEVEL_ERROR && strstr(text, "Asserted at expression") != NULL);
}
#endif

void lvs_hook_log(void)
{
#if LV_USE_LOG
    lv_log_print_g_cb_t *printer = &LV_GLOBAL_DEFAULT()->custom_log_print_cb;
    if (*printer == on_log) return;
    app_printer = *printer;
    *printer = on_log;
#endif
}

void lvs_port_init(void)
{
    lvs_hook_log();
    /* Made now, so that an app which looks for its devices finds them. */
    for (int type = LV_INDEV_TYPE_POINTER; type <= LV_INDEV_TYPE_ENCODER; type++)
        lvs_device((lv_indev_type_t)type);
}

void lvs_port_introduce(void)
{
    lvs_string("toolkit", "LVGL");
    lvs_string_open("toolkit_version");
    lvs_string_add_number(LVGL_VERSION_MAJOR);
    lvs_string_add(".", 1);
    lvs_string_add_number(LVGL_VERSION_MINOR);
    lvs_string_add(".", 1);
    lvs_string_add_number(LVGL_VERSION_PATCH);
    lvs_string_close();
    lvs_open("capabilities", '[');
#if LV_USE_LOG
    lvs_string(NULL, "logs");
#endif
#if LV_USE_OBJ_NAME
    lvs_string(NULL, "names");
#endif
#if LVVSIM_DEBUG
    lvs_string(NULL, "debug");
#endif
#if LVVSIM_DEBUG && defined(LVS_WRAP)
    lvs_string(NULL, "events");
#endif
#if defined(LVS_IN_PROCESS) && LV_USE_GESTURE_RECOGNITION
    lvs_string(NULL, "pinch");
#endif
}

lvs_display lvs_port_display(void)
{
    lv_display_t *display = lv_display_get_default();
    lv_color_format_t format = lv_display_get_color_format(display);
    return (lvs_display){lv_display_get_horizontal_resolution(display),
                         lv_display_get_vertical_resolution(display),
                         90 * (int32_t)lv_display_get_rotation(display),
                         lv_display_get_dpi(display),
                         (uint8_t)format,
                         lv_color_format_get_bpp(format)};
}

void lvs_port_layout(void)
{
    lvs_hook_log();
    for (int root = 0; root < LVS_ROOTS; root++) {
        if (lvs_port_root(root)) lv_obj_update_layout(lvs_port_root(root));
    }
}

const char *lvs_port_capture_blocked(void)
{
    lv_display_t *display = lv_display_get_default();
    if (!lvs_format_name(lv_display_get_color_format(display)))
        return "this colour format cannot be captured";
    if (!lv_display_is_invalidation_enabled(display)) return "the app has turned drawing off";
    return display->matrix_rotation ? "matrix rotation cannot be captured" : NULL;
}

void lvs_port_capture(lvs_strip_cb on_strip)
{
    lv_display_t *display = lv_display_get_default();
    lvs_display size = lvs_port_display();
    /* Other areas that wait for a redraw would arrive out of order, and the whole screen covers them. */
    lv_inv_area(display, NULL);
    lv_inv_area(display, &(lv_area_t){0, 0, size.width - 1, size.height - 1});
    strip_receiver = on_strip;
    lv_display_add_event_cb(display, on_flush_start, LV_EVENT_FLUSH_START, NULL);
    lv_display_refr_timer(display->refr_timer);
    lv_display_remove_event_cb_with_user_data(display, on_flush_start, NULL);
}

uint32_t lvs_port_now(void)
{
    return lv_tick_get();
}

bool lvs_port_busy(void **what)
{
    const lv_global_t *lvgl = LV_GLOBAL_DEFAULT();
    const lv_indev_t *pointer = lvs_device(LV_INDEV_TYPE_POINTER);
    const lv_ll_t *animations = &lvgl->anim_state.anim_ll;
    bool busy = lv_display_get_default()->prev_scr || lv_display_get_default()->scr_to_load;
    for (const lv_anim_t *anim = lv_ll_get_head(animations); anim; anim = lv_ll_get_next(animations, anim)) {
        /* A scroll's throw is written as an endless animation, but it does come to rest. */
        bool is_throw = anim->var == pointer;
        if (!is_throw && (anim->repeat_cnt == LV_ANIM_REPEAT_INFINITE || anim->is_paused)) continue;
        /* One that waits longer than this, such as a toast's fade-out, is a later event and not motion. */
        if (anim->act_time < -500) continue;
        *what = is_throw ? pointer->pointer.scroll_obj : anim->var;
        return true;
    }
    /* lv_async_call leaves a one-shot timer that is already due. */
    for (lv_timer_t *timer = lv_timer_get_next(NULL); timer; timer = lv_timer_get_next(timer)) {
        busy |= timer->period == 0 && timer->repeat_count > 0 && !timer->paused;
    }
    return busy;
}

bool lvs_port_subject_read(void *subject)
{
#if LV_USE_OBSERVER
    switch (((lv_subject_t *)subject)->type) {
    case LV_SUBJECT_TYPE_INT:
        lvs_int("value", lv_subject_get_int(subject));
        return true;
    case LV_SUBJECT_TYPE_STRING:
        lvs_string("value", lv_subject_get_string(subject));
        return true;
    case LV_SUBJECT_TYPE_COLOR:
        lvs_color("value", lv_color_to_u32(lv_subject_get_color(subject)));
        return true;
    default:
        break;
    }
#endif
    (void)subject;
    return false;
}

const char *lvs_port_subject_write(void *subject, const char *text)
{
#if LV_USE_OBSERVER
    int32_t number;
    uint32_t rgb;
    switch (((lv_subject_t *)subject)->type) {
    case LV_SUBJECT_TYPE_INT:
        if (!lvs_parse_int(&text, &number) || *text) return "the subject holds a 32-bit whole number";
        lv_subject_set_int(subject, number);
        return NULL;
    case LV_SUBJECT_TYPE_STRING:
        if (strlen(text) >= ((lv_subject_t *)subject)->size)
            return "the text does not fit the subject's buffer";
        lv_subject_copy_string(subject, text);
        return NULL;
    case LV_SUBJECT_TYPE_COLOR:
        if (*text != '#' || !lvs_parse_hex(text + 1, 6, &rgb) || text[7]) return "the subject holds #rrggbb";
        lv_subject_set_color(subject, lv_color_hex(rgb));
        return NULL;
    default:
        break;
    }
#endif
    (void)subject;
    (void)text;
    return LVS_NO_TEXT_FORM;
}
