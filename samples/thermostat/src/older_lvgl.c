#include "older_lvgl.h"

#if !LVGL_FROM(9, 1)

static void show_checked(lv_observer_t *observer, lv_subject_t *subject)
{
    (lv_subject_get_int(subject) ? lv_obj_add_state : lv_obj_remove_state)(observer->target,
                                                                           LV_STATE_CHECKED);
}

static void take_checked(lv_event_t *event)
{
    lv_subject_set_int(lv_event_get_user_data(event),
                       lv_obj_has_state(lv_event_get_target(event), LV_STATE_CHECKED));
}

void bind_checked(lv_obj_t *widget, lv_subject_t *subject)
{
    lv_obj_add_event_cb(widget, take_checked, LV_EVENT_VALUE_CHANGED, subject);
    lv_subject_add_observer_obj(subject, show_checked, widget, NULL);
}

#endif

#if !LVGL_FROM(9, 0)

static void notify_all(lv_subject_t *subject)
{
    for (lv_observer_t *each = subject->observers; each; each = each->next) each->notify(each, subject);
}

void lv_subject_set_int(lv_subject_t *subject, int32_t value)
{
    subject->number = value;
    notify_all(subject);
}

void lv_subject_copy_string(lv_subject_t *subject, const char *text)
{
    lv_snprintf(subject->text, subject->size, "%s", text);
    notify_all(subject);
}

void lv_subject_add_observer_obj(lv_subject_t *subject, lv_observer_cb_t notify, lv_obj_t *target, void *data)
{
    lv_observer_t *observer = lv_mem_alloc(sizeof *observer);
    *observer = (lv_observer_t){notify, target, data, subject->observers};
    subject->observers = observer;
    notify(observer, subject);
}

static void show_text(lv_observer_t *observer, lv_subject_t *subject)
{
    if (subject->text) {
        lv_label_set_text(observer->target, subject->text);
    } else {
        lv_label_set_text_fmt(observer->target, observer->user_data, (int)subject->number);
    }
}

void lv_label_bind_text(lv_obj_t *label, lv_subject_t *subject, const char *format)
{
    lv_subject_add_observer_obj(subject, show_text, label, (void *)format);
}

static void show_value(lv_observer_t *observer, lv_subject_t *subject)
{
    lv_obj_t *widget = observer->target;
    if (lv_obj_check_type(widget, &lv_arc_class)) {
        lv_arc_set_value(widget, (int16_t)subject->number);
    } else if (lv_obj_check_type(widget, &lv_slider_class)) {
        lv_slider_set_value(widget, subject->number, LV_ANIM_OFF);
    } else {
        lv_dropdown_set_selected(widget, (uint16_t)subject->number);
    }
}

static int32_t value_of(const lv_obj_t *widget)
{
    if (lv_obj_check_type(widget, &lv_arc_class)) return lv_arc_get_value(widget);
    if (lv_obj_check_type(widget, &lv_slider_class)) return lv_slider_get_value(widget);
    return lv_dropdown_get_selected(widget);
}

static void take_value(lv_event_t *event)
{
    lv_subject_set_int(lv_event_get_user_data(event), value_of(lv_event_get_target(event)));
}

void bind_value(lv_obj_t *widget, lv_subject_t *subject)
{
    lv_obj_add_event_cb(widget, take_value, LV_EVENT_VALUE_CHANGED, subject);
    lv_subject_add_observer_obj(subject, show_value, widget, NULL);
}

static void show_disabled(lv_observer_t *observer, lv_subject_t *subject)
{
    (subject->number ? lv_obj_add_state : lv_obj_clear_state)(observer->target, LV_STATE_DISABLED);
}

void bind_disabled(lv_obj_t *widget, lv_subject_t *subject)
{
    lv_subject_add_observer_obj(subject, show_disabled, widget, NULL);
}

#endif
