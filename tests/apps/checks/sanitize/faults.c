/* A function for each kind of fault. Sizes and indexes come from the test, so the compiler cannot see them.
 */
#include "firmware.h"

#include <malloc.h>
#include <unistd.h>

static char *volatile kept;
static char table[10];

/* ---- The heap ---- */

void write_heap(int index)
{
    kept = malloc(10);
    kept[index] = 1;
    free(kept);
}

int read_aligned(int index)
{
    kept = memalign(64, 128);
    return kept[index];
}

static void drop_block(void)
{
    free(kept);
}

static void make_block(void)
{
    kept = malloc(24);
}

int read_freed(void)
{
    make_block();
    drop_block();
    /* None of these may take its place. */
    for (int i = 0; i < 100; i++) (void)!malloc(24);
    return kept[3];
}

void free_twice(void)
{
    make_block();
    drop_block();
    free(kept);
}

void free_inside(int offset)
{
    make_block();
    free(kept + offset);
}

void free_static(void)
{
    kept = table;
    free(kept);
}

/* ---- Locals and statics ---- */

void write_local(int index)
{
    int samples[4] = {0};
    int *volatile first = samples;
    first[index] = 1;
}

void write_variable_array(int size)
{
    char line[size];
    memset(line, 0, (size_t)size + 1);
    send_frame(line);
}

void copy_to_static(const char *text)
{
    strcpy(table, text); /* NOLINT */
}

void append_to_local(const char *text)
{
    char line[8] = "abc";
    strcat(line, text); /* NOLINT */
    send_frame(line);
}

void print_to_local(int number)
{
    char digits[4];
    sprintf(digits, "%d", number); /* NOLINT */
    send_frame(digits);
}

static __attribute__((noinline)) void lend_local(void)
{
    char lent[8] = "lent";
    kept = lent;
}

int read_returned(void)
{
    lend_local();
    return *kept;
}

int read_out_of_scope(void)
{
    {
        char inner[8] = "inner";
        kept = inner;
    }
    return *kept;
}

/* ---- Across tasks ---- */

static void lend_and_end(void *waits)
{
    char settings[16] = "settings";
    kept = settings;
    if (waits) vTaskDelay(portMAX_DELAY);
    vTaskDelete(NULL);
}

int read_of_ended_task(void)
{
    xTaskCreate(lend_and_end, "lender", 4096, NULL, 5, NULL);
    return *kept;
}

int read_of_waiting_task(int index)
{
    xTaskCreate(lend_and_end, "lender", 4096, table, 5, NULL);
    return kept[index];
}

/* ---- In the SDK, the C library and fakes ---- */

void receive_into_small(void)
{
    uint64_t sent = 1;
    uint32_t received;
    QueueHandle_t queue = xQueueCreate(1, sizeof sent);
    xQueueSend(queue, &sent, 0);
    xQueueReceive(queue, &received, 0);
}

void read_into_small(int size)
{
    char header[4];
    int ends[2];
    if (pipe(ends) == 0 && write(ends[1], "12345678", 8) == 8) (void)!read(ends[0], header, (size_t)size);
}

void ask_name(void)
{
    char name[4];
    read_name(name);
}

/* ---- In LVGL ---- */

void show_freed_text(void)
{
    kept = strdup("gone");
    drop_block();
    lvgl_port_lock(0);
    lv_label_set_text(label, kept);
    lvgl_port_unlock();
}

void format_freed_text(void)
{
    kept = strdup("gone");
    drop_block();
    lvgl_port_lock(0);
    lv_label_set_text_fmt(label, "%s!", kept);
    lvgl_port_unlock();
}

int read_replaced_text(void)
{
    lvgl_port_lock(0);
    const char *old = lv_label_get_text(label);
    lv_label_set_text(label, "another");
    lvgl_port_unlock();
    return *old;
}

void copy_into_pool(int size)
{
    lvgl_port_lock(0);
    lv_memcpy(lv_malloc(6), table, (size_t)size);
    lvgl_port_unlock();
}

void print_with_lvgl(int size)
{
    char digits[4];
    lv_snprintf(digits, (size_t)size, "%d", 12345);
}

void free_pool_twice(void)
{
    lvgl_port_lock(0);
    kept = lv_malloc(12);
    lv_free(kept);
    lv_free(kept);
    lvgl_port_unlock();
}

void pause_deleted_timer(void)
{
    lvgl_port_lock(0);
    lv_timer_t *timer = lv_timer_create(NULL, 1000, NULL);
    lv_timer_del(timer);
    lv_timer_pause(timer);
    lvgl_port_unlock();
}

static __attribute__((noinline)) void lend_text(void)
{
    char text[8] = "local";
    lv_label_set_text_static(label, text);
}

void show_local_text(void)
{
    lvgl_port_lock(0);
    lend_text();
    lvgl_port_unlock();
    vTaskDelay(10);
}

void draw_short_picture(void)
{
    show_picture(calloc(1, PICTURE_SIZE(8) - 4), PICTURE_SIZE(8));
}

void use_deleted_widget(void)
{
    lvgl_port_lock(0);
    lv_obj_del(label);
    lv_label_set_text(label, "late");
    lvgl_port_unlock();
}

/* ---- Undefined ---- */

int add(int one, int other)
{
    return one + other;
}

int64_t multiply(int64_t one, int64_t other)
{
    return one * other;
}

int shift(int value, int count)
{
    return value << count;
}

int divide(int one, int other)
{
    return one / other;
}

typedef struct {
    uint8_t levels[4], mode, spare[4];
} dimmer;

static dimmer dimmers[2];

void set_level(int index)
{
    dimmers[0].levels[index] = 1;
}

void set_spare(int index)
{
    dimmer *first = dimmers;
    first->spare[index] = 1;
}
