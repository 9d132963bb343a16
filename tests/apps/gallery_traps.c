/* Pages on which a careless tool passes falsely, hangs or clicks the wrong thing. */
#define _DEFAULT_SOURCE /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
#include "gallery.h"

#include <unistd.h>

static void obstacles(lv_obj_t *screen)
{
    lv_obj_add_flag(button(screen, "hidden", 10, 10), LV_OBJ_FLAG_HIDDEN);
    lv_obj_t *hidden_panel = box(screen, "hidden_panel", 120, 10, 120, 80);
    button(hidden_panel, "in_hidden", 0, 0);
    lv_obj_add_flag(hidden_panel, LV_OBJ_FLAG_HIDDEN);
    lv_obj_add_state(button(screen, "disabled", 260, 10), LV_STATE_DISABLED);
    lv_obj_set_style_opa(button(screen, "clear", 400, 10), LV_OPA_TRANSP, 0);
    lv_obj_remove_flag(button(screen, "deaf", 520, 10), LV_OBJ_FLAG_CLICKABLE);
    put(label(screen, "just text"), "caption", 640, 20);

    button(screen, "under_sibling", 20, 120);
    box(screen, "lid", 10, 110, 130, 60);
    button(screen, "under_paint", 220, 120);
    lv_obj_remove_flag(box(screen, "paint", 200, 100, 180, 80), LV_OBJ_FLAG_CLICKABLE);
    lv_obj_t *fixed = box(screen, "fixed", 420, 100, 150, 80);
    lv_obj_remove_flag(fixed, LV_OBJ_FLAG_SCROLLABLE);
    button(fixed, "cut_off", 0, 200);

    lv_obj_t *card = box(screen, "card", 10, 220, 200, 120);
    report_on(card, LV_EVENT_CLICKED, "card");
    lv_obj_center(button(card, "inner", 0, 0));
    button(screen, "twin", 260, 220);
    button(screen, "twin", 380, 220);
    lv_obj_t *turned = box(screen, "turned", 620, 220, 140, 140);
    lv_obj_set_style_transform_rotation(turned, 450, 0);
    lv_obj_set_style_transform_scale(turned, 200, 0);
    button(turned, "tilted", 20, 60);
}

static void modal(lv_obj_t *screen)
{
    button(screen, "behind", 360, 220);
    button(screen, "beside", 10, 10);
#if LVGL_FROM(9, 0)
    lv_obj_t *dialog = lv_msgbox_create(NULL);
    lv_msgbox_add_text(dialog, "Sure?\n\n\n");
    put(label(lv_layer_bottom(), "below"), "on_bottom", 0, 0);
#else
    lv_obj_t *dialog = lv_msgbox_create(NULL, NULL, "Sure?\n\n\n", NULL, false);
    lv_obj_center(dialog);
#endif
    lvvsim_name(dialog, "confirm_dialog");
    lv_obj_set_pos(button(lv_layer_sys(), "on_system", 0, 0), 600, 10);
}

static void scrolling(lv_obj_t *screen)
{
    lv_obj_t *list = box(screen, "list", 10, 10, 250, 300);
    lv_obj_set_flex_flow(list, LV_FLEX_FLOW_COLUMN);
    for (int i = 0; i < 100; i++) {
        lv_obj_t *row = lv_button_create(list);
        lv_obj_set_width(row, lv_pct(100));
        lv_label_set_text_fmt(lv_label_create(row), "row %d", i);
        report_on(row, LV_EVENT_CLICKED, i == 97 ? "row97" : "other");
    }
    lv_obj_t *outer = box(screen, "outer", 300, 10, 300, 300);
    button(box(outer, "strip", 0, 900, 240, 100), "nested", 700, 0);
}

static void slide(void *widget, int32_t x)
{
    lv_obj_set_x(widget, x);
}

static void animate(lv_obj_t *widget, int32_t to, uint32_t ms)
{
    lv_anim_t anim;
    lv_anim_init(&anim);
    lv_anim_set_var(&anim, widget);
    lv_anim_set_exec_cb(&anim, slide);
    lv_anim_set_values(&anim, 0, to);
    lv_anim_set_duration(&anim, ms);
    lv_anim_start(&anim);
}

static void report_place(lv_event_t *event)
{
    report(lv_obj_get_x(lv_event_get_current_target(event)) == 500 ? "at_rest" : "in_motion");
}

static void show_late(lv_timer_t *timer)
{
    (void)timer;
    button(lv_screen_active(), "late", 10, 400);
}

static void motion(lv_obj_t *screen)
{
    lv_obj_t *mover = button(screen, "mover", 0, 10),
             *ticker = label(screen, "A scrolling label that never ends");
    lv_obj_add_event_cb(mover, report_place, LV_EVENT_PRESSED, NULL);
    animate(mover, 500, 800);
    put(lv_spinner_create(screen), "spinner", 10, 100);
    lv_obj_set_width(put(ticker, "ticker", 200, 100), 80);
    lv_label_set_long_mode(ticker, LV_LABEL_LONG_MODE_SCROLL_CIRCULAR);
    lv_obj_send_event(put(lv_textarea_create(screen), "blinker", 400, 100), LV_EVENT_FOCUSED, NULL);
    lv_timer_set_repeat_count(lv_timer_create(show_late, 1200, NULL), 1);
}

static void slow(lv_obj_t *screen)
{
    animate(button(screen, "snail", 0, 10), 700, 20000);
    button(screen, "still", 10, 200);
}

static void report_gesture(lv_event_t *event)
{
#if LV_USE_GESTURE_RECOGNITION
    if (lv_event_get_gesture_type(event) == LV_INDEV_GESTURE_PINCH) {
        bool ended =
            lv_event_get_gesture_state(event, LV_INDEV_GESTURE_PINCH) == LV_INDEV_GESTURE_STATE_ENDED;
        if (ended) report(lv_event_get_pinch_scale(event) > 1 ? "spread" : "squeeze");
        return;
    }
#endif
    (void)event;
    lv_dir_t direction = lv_indev_get_gesture_dir(lv_indev_active());
    if (direction == LV_DIR_LEFT || direction == LV_DIR_TOP) report(direction == LV_DIR_LEFT ? "left" : "up");
}

static void follow_finger(lv_event_t *event)
{
    lv_obj_t *widget = lv_event_get_current_target(event);
    lv_point_t moved;
    lv_indev_get_vect(lv_indev_active(), &moved);
    lv_obj_set_pos(widget, lv_obj_get_x_aligned(widget) + moved.x, lv_obj_get_y_aligned(widget) + moved.y);
}

static void gestures(lv_obj_t *screen)
{
    lv_obj_t *target = button(screen, "tap", 10, 10), *pad = box(screen, "pad", 300, 60, 400, 360);
#if LVGL_FROM(9, 3)
    report_on(target, LV_EVENT_DOUBLE_CLICKED, "double");
#endif
    report_on(target, LV_EVENT_LONG_PRESSED, "long");
    lv_obj_remove_flag(pad, LV_OBJ_FLAG_GESTURE_BUBBLE);
    lv_obj_add_event_cb(pad, report_gesture, LV_EVENT_GESTURE, NULL);
    lv_obj_add_event_cb(box(screen, "token", 20, 100, 40, 40), follow_finger, LV_EVENT_PRESSING, NULL);
    put(label(screen, "goal"), "goal", 150, 300);
}

static void open_menu(lv_event_t *event)
{
    (void)event;
    lv_group_t *group = lv_group_create();
    lv_obj_t *menu = box(lv_layer_top(), "menu", 0, 0, 800, 480);
    lv_group_add_obj(group, button(menu, "first", 10, 10));
    lv_group_add_obj(group, button(menu, "second", 10, 100));
}

static void groups(lv_obj_t *screen)
{
    lv_group_t *group = lv_group_create();
    lv_obj_t *opener = button(screen, "opener", 10, 10),
             *field = put(lv_textarea_create(screen), "field", 200, 10);
    lv_obj_add_event_cb(opener, open_menu, LV_EVENT_CLICKED, NULL);
    lv_group_add_obj(group, opener);
    lv_group_add_obj(group, put(lv_slider_create(screen), "level", 20, 200));
    lv_group_add_obj(group, field);
}

#if LVGL_FROM(9, 0)
static uint32_t wall_clock(void)
{
    return 123456789;
}

static void never_return(uint32_t ms)
{
    for (volatile uint32_t stuck = ms; stuck;) continue;
}

#endif

static void count_tick(lv_timer_t *timer)
{
    (void)timer;
    report("tick");
}

#if LV_USE_LOG
#if LVGL_FROM(9, 0)
static void own_printer(lv_log_level_t level, const char *text)
{
    (void)level;
#else
static void own_printer(const char *text)
{
#endif
    (void)text;
    report("printed");
}
#endif

static void own_clock(lv_obj_t *screen)
{
    (void)screen;
#if LVGL_FROM(9, 0)
    lv_tick_set_cb(wall_clock);
    lv_delay_set_cb(never_return);
    lv_delay_ms(300);
#else
    usleep(300000);
#endif
    lv_timer_create(count_tick, 1000, NULL);
}

static void own_log(lv_obj_t *screen)
{
    (void)screen;
#if LV_USE_LOG
    lv_log_register_print_cb(own_printer);
#endif
    LV_LOG_WARN("through the app's printer");
}

static void leak(lv_event_t *event)
{
    (void)event;
    (void)lv_malloc(8);
}

static void memory(lv_obj_t *screen)
{
    lv_obj_t *leaky = put(lv_button_create(screen), "leaky", 10, 10);
    lv_obj_add_event_cb(leaky, leak, LV_EVENT_CLICKED, NULL);
    put(lv_button_create(screen), "tight", 100, 10);
}

const gallery_page trap_pages[] = {{"obstacles", obstacles},
                                   {"modal", modal},
                                   {"scrolling", scrolling},
                                   {"motion", motion},
                                   {"slow", slow},
                                   {"groups", groups},
                                   {"gestures", gestures},
                                   {"own_clock", own_clock},
                                   {"own_log", own_log},
                                   {"memory", memory},
                                   {NULL, NULL}};
