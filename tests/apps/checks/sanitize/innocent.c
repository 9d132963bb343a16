/* The start of the firmware, and correct code that looks like the faults. */
#include "firmware.h"

#include <setjmp.h>

lv_obj_t *label;
char *freed_text;

void app_main(void)
{
    const lvgl_port_cfg_t port = ESP_LVGL_PORT_INIT_CONFIG();
    const lvgl_port_display_cfg_t panel = {.hres = 64, .vres = 48, .buffer_size = 64 * 8};
    lvgl_port_init(&port);
    lvgl_port_add_disp(&panel);
    lvgl_port_lock(0);
    label = lv_label_create(lv_scr_act());
    lv_label_set_text(label, "ready");
    lvgl_port_unlock();
}

void show_picture(const void *pixels, uint32_t stated_size)
{
    static lv_img_dsc_t picture = {.header = PICTURE_HEADER(8)};
    picture.data = pixels;
    picture.data_size = stated_size;
    lvgl_port_lock(0);
    lv_img_set_src(lv_img_create(lv_scr_act()), &picture);
    lvgl_port_unlock();
}

void draw_overstated_picture(void)
{
    show_picture(calloc(1, PICTURE_SIZE(8)), 2 * PICTURE_SIZE(8));
}

int use_old_idioms(int index)
{
    struct packet {
        uint8_t size, bytes[1];
    } *packet = calloc(1, sizeof *packet + 8);
    char word[4] = "ab", line[8] = "xtext";
    const char *longer = "a longer text";
    packet->bytes[index] = 1;
    char *volatile rest = line + index;
    strcpy(line, rest); /* NOLINT */
    int result = packet->bytes[index] + (memcmp(word, longer, strlen(longer)) == 0);
    free(packet);
    return result;
}

/* Neither a test's reading nor the record of a fake is the firmware's access. */
void leave_things_to_read(void)
{
    const char unended[4] = {'a', 'b', 'c', 'd'};
    send_frame(unended);
    freed_text = strdup("stale");
    free(freed_text);
}

static void count_slowly(void *total)
{
    int counts[4] = {1, 2, 3, 4};
    for (int i = 0; i < 4; i++) {
        char room[i + 1];
        room[i] = (char)counts[i];
        vTaskDelay(1);
        *(int *)total += room[i];
    }
    vTaskDelete(NULL);
}

/* New stacks take the places of those that were cut off. */
int churn_tasks(void)
{
    int total = 0, unused = 0;
    for (int round = 0; round < 20; round++) {
        TaskHandle_t victim;
        xTaskCreate(count_slowly, "victim", 4096, &unused, 5, &victim);
        xTaskCreate(count_slowly, "counter", 4096, &total, 5, NULL);
        vTaskDelay(2);
        vTaskDelete(victim);
    }
    vTaskDelay(10);
    return total;
}

static void jump_out(jmp_buf place, int size)
{
    char room[size];
    memset(room, 0, sizeof room);
    longjmp(place, 1);
}

int jump_and_go_on(int size)
{
    jmp_buf place;
    if (!setjmp(place)) jump_out(place, size);
    char room[4 * size];
    memset(room, 7, sizeof room);
    return room[size];
}

/* ---- Memory that nothing has initialised ---- */

uint32_t word_of_heap(size_t size, size_t offset)
{
    uint32_t *block = realloc(calloc(1, 4), size);
    uint32_t word = block[offset / sizeof word];
    free(block);
    return word;
}

uint32_t word_of_pool(size_t offset)
{
    lvgl_port_lock(0);
    uint32_t *block = lv_malloc(8);
    *block = 0;
    block = lv_realloc(block, 64);
    uint32_t word = block[offset / sizeof word];
    lv_free(block);
    lvgl_port_unlock();
    return word;
}

size_t length_of_unanswered_local(void)
{
    char name[10];
    read_name(name);
    return strlen(name);
}

size_t length_of_unanswered_name(void)
{
    char *name = malloc(10);
    read_name(name);
    size_t length = strlen(name);
    free(name);
    return length;
}
