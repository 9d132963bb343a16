// Leaks, what only looks like them, and allocations against the budgets of lvvsim.toml.
#include "../../any_lvgl.h"

#include <Arduino.h>
#include <ctime>
#include <deque>
#include <esp_heap_caps.h>
#include <esp_timer.h>
#include <new>
#include <pthread.h>
#include <string>
#include <vector>

void *volatile kept;

static void wait_for_ever(void *)
{
    for (;;) vTaskDelay(portMAX_DELAY);
}

// ---- Leaks ----

void lose_bytes()
{
    kept = malloc(672);
}

void lose_object()
{
    kept = new std::string("a text that does not fit in the string itself");
}

void lose_entry()
{
    static std::vector<int64_t> entries;
    entries.push_back(static_cast<int64_t>(millis()));
}

void lose_widget()
{
    lv_obj_create(nullptr);
}

void lose_task()
{
    xTaskCreate(wait_for_ever, "idler", 2048, nullptr, 1, nullptr);
}

void lose_thread()
{
    pthread_t thread;
    pthread_create(
        &thread, nullptr, [](void *) -> void * { return nullptr; }, nullptr);
}

void lose_queue()
{
    kept = xQueueCreate(8, 4);
}

void lose_rtos_timer()
{
    kept = xTimerCreate("lost", 100, pdTRUE, nullptr, [](TimerHandle_t) {});
}

void lose_esp_timer()
{
    esp_timer_create_args_t arguments = {};
    arguments.callback = [](void *) {};
    esp_timer_handle_t timer;
    esp_timer_create(&arguments, &timer);
}

void lose_posix_timer()
{
    timer_t timer;
    timer_create(CLOCK_MONOTONIC, nullptr, &timer);
}

void lose_lvgl_timer()
{
    lv_timer_create([](lv_timer_t *) {}, 100000, nullptr);
}

static void *from_start_up[200];

// In all, memory falls.
void lose_less_than_is_freed()
{
    static size_t freed;
    if (freed < 4) free(from_start_up[freed++]);
    kept = malloc(24);
}

// ---- No leaks ----

void fill_history()
{
    static std::deque<std::string> history;
    history.emplace_back("an entry that does not fit in the string itself");
    if (history.size() > 40) history.pop_front();
}

void replace_oldest()
{
    static size_t next;
    void *&oldest = from_start_up[next++ % 200];
    free(oldest);
    oldest = malloc(100);
}

void fill_cache_late()
{
    static int calls;
    if (++calls == 3) kept = malloc(5000);
}

void rotate_buffers()
{
    static void *buffer;
    static size_t turn;
    free(buffer);
    buffer = malloc(1000 * (1 + turn++ % 3));
}

void show_toast()
{
    lv_obj_t *toast = lv_label_create(lv_layer_top());
    auto dismiss = [](lv_timer_t *timer) {
        lv_obj_delete(static_cast<lv_obj_t *>(lv_timer_get_user_data(timer)));
    };
    lv_timer_set_repeat_count(lv_timer_create(dismiss, 20000, toast), 1);
}

void start_slow_job()
{
    auto work = [](void *) {
        delay(10000);
        vTaskDelete(nullptr);
    };
    xTaskCreate(work, "job", 4096, nullptr, 1, nullptr);
}

void cancel_job()
{
    static EventGroupHandle_t never = xEventGroupCreate();
    TaskHandle_t job;
    xTaskCreate([](void *) { xEventGroupWaitBits(never, 1, pdTRUE, pdTRUE, portMAX_DELAY); }, "job", 4096,
                nullptr, 5, &job);
    vTaskDelete(job);
}

typedef struct sensor *sensor_handle_t;
extern "C" int sensor_open(sensor_handle_t *sensor);
extern "C" const char *sensor_name(sensor_handle_t sensor);
extern "C" int sensor_close(sensor_handle_t sensor);

char read_sensor()
{
    sensor_handle_t sensor;
    sensor_open(&sensor);
    char initial = *sensor_name(sensor);
    sensor_close(sensor);
    return initial;
}

// ---- Budgets ----

struct Failure {
    uint32_t size, caps;
} last_failure;

bool allocate(uint32_t size, uint32_t caps)
{
    kept = heap_caps_malloc(size, caps);
    return kept;
}

bool allocate_plainly(uint32_t size)
{
    kept = malloc(size);
    return kept;
}

bool allocate_outside(uint32_t size)
{
    kept = ps_malloc(size);
    return kept;
}

bool prefer_dma(uint32_t size)
{
    kept = heap_caps_malloc_prefer(size, 2, MALLOC_CAP_DMA, MALLOC_CAP_SPIRAM);
    return kept;
}

bool resize(uint32_t size, uint32_t caps)
{
    void *moved = heap_caps_realloc(kept, size, caps);
    if (moved) kept = moved;
    return moved;
}

void release()
{
    free(kept);
}

bool new_throws(uint32_t size)
{
    try {
        kept = new char[size];
        return false;
    } catch (const std::bad_alloc &) {
        return true;
    }
}

void use_unchecked(uint32_t size)
{
    static_cast<volatile char *>(malloc(size))[0] = 1;
} // NOLINT(clang-analyzer-unix.Malloc): it is to crash

bool start_task(uint32_t stack, uint32_t caps)
{
    if (caps) return xTaskCreateWithCaps(wait_for_ever, "big", stack, nullptr, 1, nullptr, caps) == pdPASS;
    return xTaskCreate(wait_for_ever, "big", stack, nullptr, 1, nullptr) == pdPASS;
}

bool start_thread(uint32_t stack)
{
    pthread_t thread;
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, stack);
    auto work = [](void *) -> void * { return nullptr; };
    return !pthread_create(&thread, &attributes, work, nullptr) && !pthread_join(thread, nullptr);
}

bool make_queue(uint32_t length)
{
    return xQueueCreate(length, 1024);
}

typedef struct {
    struct {
        uint32_t h_res, v_res;
    } timings;
    size_t data_width, num_fbs;
    struct {
        uint32_t fb_in_psram : 1;
    } flags;
} esp_lcd_rgb_panel_config_t;
extern "C" esp_err_t esp_lcd_new_rgb_panel(const esp_lcd_rgb_panel_config_t *config, void **panel);
extern "C" esp_err_t esp_lcd_panel_del(void *panel);

static void *panel;

bool make_panel(uint32_t frames)
{
    esp_lcd_rgb_panel_config_t config = {{800, 480}, 16, frames, {1}};
    return esp_lcd_new_rgb_panel(&config, &panel) == ESP_OK;
}

bool delete_panel()
{
    return esp_lcd_panel_del(panel) == ESP_OK;
}

struct Figures {
    uint32_t size, free, least, psram_size, psram, dma, rtos, all;
};

Figures figures()
{
    return {ESP.getHeapSize(),
            ESP.getFreeHeap(),
            ESP.getMinFreeHeap(),
            ESP.getPsramSize(),
            ESP.getFreePsram(),
            static_cast<uint32_t>(heap_caps_get_free_size(MALLOC_CAP_DMA)),
            static_cast<uint32_t>(xPortGetFreeHeapSize()),
            esp_get_free_heap_size()};
}

void setup()
{
    heap_caps_register_failed_alloc_callback([](size_t size, uint32_t caps, const char *) {
        last_failure = {static_cast<uint32_t>(size), caps};
    });
    for (void *&block : from_start_up) block = malloc(100);
    lv_init();
    lv_label_set_text(lv_label_create(lv_screen_active()), "memory");
}

void loop()
{
    lv_timer_handler();
    delay(50);
}
