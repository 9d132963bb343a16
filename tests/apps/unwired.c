/* A firmware without input devices, which does to LvvSim's what an app may do to any. */
#define _DEFAULT_SOURCE /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
#include "any_lvgl.h"
#include "lvvsim.h"
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static void tell_event(lv_event_t *event)
{
    printf("event %d at %u\n", (int)lv_event_get_code(event), (unsigned)lv_tick_get());
}

static void tell_active_device(lv_timer_t *timer)
{
    (void)timer;
    const lv_indev_t *device = lv_indev_active();
    printf("active %d\n", device ? (int)lv_indev_get_type(device) : 0);
}

static lv_obj_t *make_screen(void)
{
    lv_obj_t *screen = lv_obj_create(NULL);
    for (int i = 0; i < 20; i++) {
        lv_obj_t *box = lv_checkbox_create(screen);
        lv_obj_set_y(box, 40 * i);
        lv_obj_add_event_cb(box, tell_event, LV_EVENT_PRESSED, NULL);
    }
    return screen;
}

#if LVGL_FROM(9, 0)
static void tell_read(lv_indev_t *device, lv_indev_data_t *data)
{
    (void)data;
    printf("read %d at %u\n", (int)lv_indev_get_type(device), (unsigned)lv_tick_get());
}
#endif

static void do_to_device(const char *deed, lv_indev_t *device)
{
    if (!strcmp(deed, "wait_release")) lv_indev_wait_release(device);
    if (!strcmp(deed, "reset")) lv_indev_reset(device, NULL);
#if LVGL_FROM(9, 0)
    if (!strcmp(deed, "read_always"))
        lv_timer_set_cb(lv_indev_get_read_timer(device), lv_indev_read_timer_cb);
    if (!strcmp(deed, "listen")) lv_indev_add_event_cb(device, tell_event, LV_EVENT_KEY, NULL);
    if (!strcmp(deed, "wire")) lv_indev_set_read_cb(device, tell_read);
#endif
}

static bool do_deed(const char *deed)
{
    for (lv_indev_t *device = lv_indev_get_next(NULL); device; device = lv_indev_get_next(device)) {
        do_to_device(deed, device);
    }
    if (!strcmp(deed, "slide")) lv_screen_load_anim(make_screen(), LV_SCR_LOAD_ANIM_MOVE_LEFT, 100, 0, false);
    return true;
}

int main(void)
{
    lv_init();
    lv_group_set_default(lv_group_create());
    lv_screen_load(make_screen());
    lv_timer_create(tell_active_device, 20, NULL);
    lvvsim_action("do", do_deed);
    for (;;) {
        uint32_t until_next = lv_timer_handler();
        usleep(1000 * LV_CLAMP(1, until_next, 100));
    }
}
