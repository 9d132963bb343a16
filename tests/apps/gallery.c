#include "gallery.h"

#include <stdlib.h>
#include <string.h>

/* A label, because LVGL 8 has no subjects. */
static lv_obj_t *events;
static char reported[200];

lv_obj_t *put(lv_obj_t *widget, const char *name, int32_t x, int32_t y)
{
    if (name) lvvsim_name(widget, name);
    lv_obj_set_pos(widget, x, y);
    return widget;
}

lv_obj_t *box(lv_obj_t *parent, const char *name, int32_t x, int32_t y, int32_t width, int32_t height)
{
    lv_obj_t *widget = put(lv_obj_create(parent), name, x, y);
    lv_obj_set_size(widget, width, height);
    return widget;
}

lv_obj_t *label(lv_obj_t *parent, const char *text)
{
    lv_obj_t *widget = lv_label_create(parent);
    lv_label_set_text(widget, text);
    return widget;
}

void report(const char *word)
{
    size_t used = strlen(reported);
    lv_snprintf(reported + used, sizeof reported - used, "%s ", word);
    lv_label_set_text_static(events, reported);
}

static void report_event(lv_event_t *event)
{
    report(lv_event_get_user_data(event));
}

void report_on(lv_obj_t *widget, lv_event_code_t code, const char *word)
{
    lv_obj_add_event_cb(widget, report_event, code, (void *)word);
}

lv_obj_t *button(lv_obj_t *parent, const char *name, int32_t x, int32_t y)
{
    lv_obj_t *widget = put(lv_button_create(parent), name, x, y);
    label(widget, name);
    report_on(widget, LV_EVENT_CLICKED, name);
    return widget;
}

static bool forget(const char *unused)
{
    (void)unused;
    *reported = 0;
    lv_label_set_text_static(events, reported);
    return true;
}

static bool open_page(const char *name)
{
    const gallery_page *lists[] = {widget_pages, trap_pages, drawn_pages, form_pages};
    for (size_t i = 0; i < sizeof lists / sizeof lists[0]; i++) {
        for (const gallery_page *page = lists[i]; page->name; page++) {
            if (strcmp(page->name, name) != 0) continue;
            lv_obj_clean(lv_screen_active());
            events = put(lv_label_create(lv_screen_active()), "events", 0, 0);
            lv_obj_add_flag(events, LV_OBJ_FLAG_HIDDEN);
            forget(NULL);
            page->build(lv_screen_active());
            return true;
        }
    }
    return false;
}

static bool mute_keys(const char *unused)
{
    (void)unused;
    for (lv_indev_t *device = lv_indev_get_next(NULL); device; device = lv_indev_get_next(device)) {
        if (lv_indev_get_type(device) == LV_INDEV_TYPE_KEYPAD) lv_indev_enable(device, false);
    }
    return true;
}

static bool rotate(const char *quarters)
{
    lv_display_set_rotation(NULL, (lv_display_rotation_t)(*quarters - '0'));
    return true;
}

#if defined(LVS_IN_PROCESS) && LV_USE_TEST
static bool plain_wait(const char *ms)
{
    lv_test_wait((uint32_t)strtol(ms, NULL, 10));
    return true;
}
#endif

static void do_nothing(lv_timer_t *timer)
{
    (void)timer;
}

/* With a timer that is always due, no millisecond can be jumped over. */
static bool step_singly(const char *unused)
{
    (void)unused;
    return lv_timer_create(do_nothing, 1, NULL) != NULL;
}

void gallery_create(void)
{
#if LVGL_FROM(9, 0)
    static lv_subject_t note, tint;
    static char text[200];
    lv_subject_init_string(&note, text, NULL, sizeof text, "");
    lv_subject_init_color(&tint, lv_color_hex(0x123456));
    lvvsim_subject("note", &note);
    lvvsim_subject("tint", &tint);
#endif
    lvvsim_action("forget", forget);
    lvvsim_action("page", open_page);
    lvvsim_action("rotate", rotate);
    lvvsim_action("step_singly", step_singly);
    lvvsim_action("mute_keys", mute_keys);
#if defined(LVS_IN_PROCESS) && LV_USE_TEST
    lvvsim_action("plain_wait", plain_wait);
#endif
}
