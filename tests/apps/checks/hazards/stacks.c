#include "hazards.h"

#include <pthread.h>
#include <stdio.h>
#include <string.h>

static volatile int sink;

static void use(const volatile void *memory)
{
    sink = *(const volatile char *)memory;
}

/* ---- Faults ---- */

/* It calls nothing that LvvSim could see. */
static void fill_buffer(void) /* large_local */
{
    volatile char reply[3000];
    reply[0] = 1;
    sink = reply[0];
}

void large_local(void)
{
    on_task(fill_buffer, 2048);
}

static int descend(int depth) /* NOLINT(misc-no-recursion) */
{
    volatile char name[40] = {0};
    return depth ? descend(depth - 1) + name[0] : 0; /* recursion */
}

static void descend_deeply(void)
{
    sink = descend(500);
}

void recursion(void)
{
    on_task(descend_deeply, 4096);
}

static void draw_now(void)
{
    lock_ui();
    lv_obj_set_size(lv_obj_create(lv_screen_active()), 90, 90);
    lv_refr_now(NULL); /* frames_of_lvgl */
    unlock_ui();
}

void frames_of_lvgl(void)
{
    on_task(draw_now, 512);
}

static void *run_thread(void *unused)
{
    fill_buffer();
    return unused;
}

void small_thread(void)
{
    pthread_t thread;
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, 2048);
    pthread_create(&thread, &attributes, run_thread, NULL);
}

/* ---- Sound ---- */

void fitting_local(void)
{
    on_task(fill_buffer, 4096);
}

/* They take 3,000 bytes on the device, and twice that with 64 bits. */
static void list_pointers(void)
{
    struct {
        const char *name;
        long size;
    } entries[375];
    memset(entries, 0, sizeof entries);
    use(entries);
}

void wide_pointers(void)
{
    on_task(list_pointers, 4096);
}

/* The computer's C library and LvvSim need far more than this task has. */
static void print_and_sleep(void)
{
    char text[32];
    (void)snprintf(text, sizeof text, "%f", sink / 3.0);
    use(text);
    sleep_ms(10);
}

void frames_of_the_computer(void)
{
    on_task(print_and_sleep, 512);
}
