/* A firmware in ESP-IDF's style. Each action runs a scene of tasks, which logs what happens in order. */
#include "freertos/FreeRTOS.h"

#include "any_lvgl.h"
#include "esp_event.h"
#include "esp_log.h"
#include "esp_lvgl_port.h"
#include "esp_random.h"
#include "esp_timer.h"
#include "lvvsim.h"
#include "nvs_flash.h"

#include <pthread.h>
#include <string.h>

#define SAY(...) ESP_LOGI("scene", __VA_ARGS__)

typedef enum { MODE_OFF, MODE_ECO = 4 } mode;
typedef struct {
    float x, y;
    uint8_t pressed : 1, finger : 3;
} contact;
typedef struct bus *bus_handle_t;

/* None of these is defined. */
int battery_percent(void);
double gain(float volts, int8_t trim);
const char *device_name(void);
contact read_contact(void);
void report(const char *text, mode how, contact where);
int bus_open(bus_handle_t *bus);
int bus_read(bus_handle_t bus, uint8_t *bytes, size_t size);
bool is_ready(void);
extern int missing_counter;

lv_obj_t *status, *noise;
static SemaphoreHandle_t first_lock, second_lock;
static QueueHandle_t queue;
static EventGroupHandle_t events;
static TaskHandle_t worker;
static TickType_t began;
static volatile bool never;

static int elapsed(void)
{
    return (int)pdTICKS_TO_MS(xTaskGetTickCount() - began);
}

static void start(TaskFunction_t code, const char *name, UBaseType_t priority)
{
    xTaskCreate(code, name, 2048, (void *)name, priority, &worker);
}

/* ---- Scenes that go well ---- */

static void consume(void *name)
{
    int item;
    while (xQueueReceive(queue, &item, pdMS_TO_TICKS(50)))
        SAY("%s got %d at %d", (char *)name, item, elapsed());
    SAY("%s gave up at %d", (char *)name, elapsed());
    vTaskDelete(NULL);
}

static void queues(void)
{
    queue = xQueueCreate(2, sizeof(int));
    xQueueSend(queue, &(int){1}, 0);
    xQueueSendToFront(queue, &(int){0}, 0);
    SAY("full %d", xQueueSend(queue, &(int){9}, pdMS_TO_TICKS(20)) == errQUEUE_FULL);
    start(consume, "urgent", 9);
    xQueueSend(queue, &(int){2}, 0);
    SAY("sent");
}

static void await_signals(void *name)
{
    SAY("%s took %u", (char *)name, (unsigned)ulTaskNotifyTake(pdTRUE, portMAX_DELAY));
    SAY("bits %u", (unsigned)xEventGroupWaitBits(events, BIT0 | BIT2, pdTRUE, pdTRUE, portMAX_DELAY));
    SAY("left %u", (unsigned)xEventGroupGetBits(events));
    vTaskDelete(NULL);
}

static void signals(void)
{
    events = xEventGroupCreate();
    start(await_signals, "idle", 0);
    xTaskNotifyGive(worker);
    xTaskNotifyGive(worker);
    xEventGroupSetBits(events, BIT0 | BIT1);
    vTaskDelay(1);
    SAY("half");
    xEventGroupSetBits(events, BIT2);
}

static void on_timer(TimerHandle_t timer)
{
    SAY("timer at %d", elapsed());
    if (elapsed() >= 60) xTimerDelete(timer, 0);
}

static void on_event(void *name, esp_event_base_t base, int32_t id, void *data)
{
    SAY("%s heard %s %d %s", (char *)name, base, (int)id, (char *)data);
}

static void post_event(void *base)
{
    esp_event_post(base, 7, "data", 5, 0);
}

static void timers(void)
{
    static char base[] = "BASE";
    esp_timer_handle_t once;
    esp_event_loop_create_default();
    esp_event_handler_register(base, 7, on_event, "exact");
    esp_event_handler_register(base, 8, on_event, "other");
    esp_event_handler_register(ESP_EVENT_ANY_BASE, ESP_EVENT_ANY_ID, on_event, "any");
    xTimerStart(xTimerCreate("t", pdMS_TO_TICKS(30), pdTRUE, NULL, on_timer), 0);
    esp_timer_create(&(esp_timer_create_args_t){.callback = post_event, .arg = base}, &once);
    esp_timer_start_once(once, 45000);
    SAY("again %s", esp_err_to_name(esp_timer_start_once(once, 1)));
}

static void storage(void)
{
    nvs_handle_t store;
    char text[4];
    size_t size = sizeof text;
    uint8_t boots = 0;
    SAY("early %s", esp_err_to_name(nvs_open("app", NVS_READWRITE, &store)));
    nvs_flash_init();
    nvs_open("app", NVS_READWRITE, &store);
    nvs_get_u8(store, "boots", &boots);
    nvs_set_u8(store, "boots", ++boots);
    nvs_set_str(store, "name", "too long");
    SAY("boots %d, %s", boots, esp_err_to_name(nvs_get_str(store, "name", text, &size)));
}

static void fakes(void)
{
    struct {
        uint8_t bytes[2], after;
    } buffer = {{0, 0}, 77};
    bus_handle_t bus = NULL;
    contact where = read_contact();
    const char *name = device_name();
    bus_open(&bus);
    bus_read(bus, buffer.bytes, sizeof buffer.bytes);
    SAY("%d%% %.2f %s, %.1f %d, bus %d %d %d %d, %d", battery_percent(), gain(1.5F, -3),
        name ? name : "nameless", (double)where.y, where.finger, bus != NULL, buffer.bytes[0],
        buffer.bytes[1], buffer.after, missing_counter);
    report("hello", MODE_ECO, where);
}

static void scribble(void *name)
{
    for (;;) {
        lvgl_port_lock(0);
        lv_label_set_text_fmt(noise, "%s %u", (char *)name, (unsigned)esp_random() % 1000);
        SAY("%s at %d", lv_label_get_text(noise), elapsed());
        vTaskDelay(esp_random() % 2);
        lvgl_port_unlock();
        vTaskDelay(esp_random() % 3);
    }
}

static void crowd(void)
{
    start(scribble, "a", 3);
    start(scribble, "b", 3);
    start(scribble, "c", 6);
}

static void poll_hardware(void)
{
    while (!is_ready()) continue;
    SAY("ready");
}

/* ---- Scenes that go wrong ---- */

static void take_both(void *name)
{
    bool is_left = !strcmp(name, "left");
    xSemaphoreTake(is_left ? first_lock : second_lock, portMAX_DELAY);
    vTaskDelay(1);
    xSemaphoreTake(is_left ? second_lock : first_lock, portMAX_DELAY);
}

static void deadlock(void)
{
    first_lock = xSemaphoreCreateMutex();
    second_lock = xSemaphoreCreateMutex();
    start(take_both, "left", 3);
    start(take_both, "right", 3);
}

static void hog(void)
{
    lvgl_port_lock(0);
    vTaskDelay(portMAX_DELAY);
}

static void spin(void)
{
    while (!never) continue;
}

static void fail_assert(void)
{
    configASSERT(never);
}

static void fail_check(void)
{
    ESP_ERROR_CHECK(nvs_commit(99));
}

static void overflow(void)
{
    static char *volatile block;
    block = malloc(10);
    block[10] = 1;
}

static void write_after_free(void)
{
    static int *volatile block;
    block = malloc(64);
    free(block);
    block[9] = 1; /* NOLINT(clang-analyzer-unix.Malloc) */
}

static void hoard(void)
{
    static void *volatile block;
    do {
        block = malloc(1 << 20);
    } while (block);
}

static void rest(void *name)
{
    (void)name;
    vTaskSuspend(NULL);
}

static void many_tasks(void)
{
    for (int i = 0; i < 300; i++) start(rest, "spare", 1);
}

static void many_handles(void)
{
    nvs_handle_t handle;
    nvs_flash_init();
    for (int i = 0; i < 2000; i++) nvs_open("left_open", NVS_READWRITE, &handle);
}

static void many_partitions(void)
{
    for (char name[] = "a"; *name <= 'z'; ++*name) nvs_flash_init_partition(name);
}

static void many_keys(void)
{
    pthread_key_t key;
    for (int i = 0; i < 1000; i++) {
        ESP_ERROR_CHECK(pthread_key_create(&key, NULL));
        pthread_key_delete(key);
    }
    SAY("deleted keys are used again");
    for (int i = 0; i < 1000; i++) pthread_key_create(&key, NULL);
}

static void call_null(void)
{
    static void (*volatile callback)(void);
    callback(); /* NOLINT(clang-analyzer-core.CallAndMessage) */
    SAY("survived");
}

static void restart(void)
{
    esp_restart();
}

/* clang-format off */
#define SCENE(function) {#function, function}
/* clang-format on */
static const struct scene {
    const char *name;
    void (*play)(void);
} scenes[] = {SCENE(queues),        SCENE(signals),
              SCENE(timers),        SCENE(storage),
              SCENE(fakes),         SCENE(crowd),
              SCENE(poll_hardware), SCENE(deadlock),
              SCENE(hog),           SCENE(spin),
              SCENE(fail_assert),   SCENE(fail_check),
              SCENE(overflow),      SCENE(write_after_free),
              SCENE(hoard),         SCENE(call_null),
              SCENE(restart),       SCENE(many_tasks),
              SCENE(many_handles),  SCENE(many_partitions),
              SCENE(many_keys)};

static void perform(void *scene)
{
    vTaskDelay(1);
    began = xTaskGetTickCount();
    ((const struct scene *)scene)->play();
    vTaskDelete(NULL);
}

static bool play(const char *name)
{
    for (size_t i = 0; i < sizeof scenes / sizeof scenes[0]; i++) {
        if (!strcmp(name, scenes[i].name))
            return xTaskCreate(perform, name, 2048, (void *)&scenes[i], 5, NULL);
    }
    return false;
}

static void on_click(lv_event_t *event)
{
    (void)event;
    lv_label_set_text_fmt(status, "clicked on %s", pcTaskGetName(NULL));
}

void app_main(void)
{
    const lvgl_port_cfg_t port = ESP_LVGL_PORT_INIT_CONFIG();
    /* As a driver that waits for its chip. */
    while (battery_percent() < 0) vTaskDelay(1);
    lvgl_port_init(&port);
    lv_display_t *display =
        lvgl_port_add_disp(&(lvgl_port_display_cfg_t){.buffer_size = 2000, .hres = 200, .vres = 100});
    lvgl_port_add_touch(&(lvgl_port_touch_cfg_t){.disp = display});
    lvgl_port_lock(0);
    status = lv_label_create(lv_screen_active());
    lv_obj_add_flag(status, LV_OBJ_FLAG_CLICKABLE);
    lv_obj_add_event_cb(status, on_click, LV_EVENT_CLICKED, NULL);
    noise = lv_label_create(lv_screen_active());
    lv_obj_center(noise);
    lvgl_port_unlock();
    lvvsim_action("play", play);
}
