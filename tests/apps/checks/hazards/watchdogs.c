#include "hazards.h"

#include <esp_task_wdt.h>
#include <esp_timer.h>
#include <fcntl.h>
#include <freertos/queue.h>
#include <linux/watchdog.h>
#include <sys/ioctl.h>
#include <unistd.h>

int radio_read(void);

static bool says_goodbye;

static void watch(uint32_t idle_cores)
{
    ESP_ERROR_CHECK(
        esp_task_wdt_reconfigure(&(esp_task_wdt_config_t){.timeout_ms = 1000, .idle_core_mask = idle_cores}));
}

static void await_reply(void)
{
    int reply;
    QueueHandle_t replies = xQueueCreate(1, sizeof reply);
    xQueueReceive(replies, &reply, pdMS_TO_TICKS(1500)); /* long_wait */
}

static void spin_for(int64_t ms)
{
    int64_t end = esp_timer_get_time() + ms * 1000;
    while (esp_timer_get_time() < end) vTaskDelay(pdMS_TO_TICKS(5)); /* busy_loop */
}

/* ---- Faults ---- */

static void wait_watched(void)
{
    ESP_ERROR_CHECK(esp_task_wdt_add(NULL));
    await_reply();
    ESP_ERROR_CHECK(esp_task_wdt_delete(NULL));
}

void long_wait(void)
{
    watch(0);
    on_task(wait_watched, 4096);
}

static void end_watched(void)
{
    esp_task_wdt_add(NULL); /* ended_while_watched */
}

void ended_while_watched(void)
{
    watch(0);
    on_task(end_watched, 4096);
}

void silent_user(void)
{
    esp_task_wdt_user_handle_t user;
    watch(0);
    esp_task_wdt_add_user("modem", &user); /* silent_user */
}

static void stop_writing(void)
{
    int file = open("/dev/watchdog", O_WRONLY), seconds = 1;
    ioctl(file, WDIOC_SETTIMEOUT, &seconds);
    for (int i = 0; i < 3 && write(file, "1", 1) == 1; i++) sleep_ms(700);
    if (says_goodbye && write(file, "V", 1) == 1) close(file);
    await_reply();
}

void file_not_written(void)
{
    on_task(stop_writing, 4096);
}

static void spin_long(void)
{
    spin_for(1500);
}

void busy_loop(void)
{
    watch(3);
    on_task(spin_long, 4096);
}

/* ---- Sound ---- */

static void report_in_time(void)
{
    esp_task_wdt_add(NULL);
    for (;; sleep_ms(900)) ESP_ERROR_CHECK(esp_task_wdt_reset());
}

void fed_in_time(void)
{
    watch(3);
    on_task(report_in_time, 4096);
}

void file_closed_in_order(void)
{
    says_goodbye = true;
    file_not_written();
}

static void wait_unwatched(void)
{
    esp_task_wdt_add(NULL);
    esp_task_wdt_delete(NULL);
    await_reply();
}

void taken_off_meanwhile(void)
{
    watch(0);
    on_task(wait_unwatched, 4096);
}

/* An unpinned task may have the core that is not watched. */
void busy_on_either_core(void)
{
    watch(1);
    on_task(spin_long, 4096);
}

static void spin_in_pieces(void)
{
    for (int i = 0; i < 4; i++) {
        spin_for(600);
        vTaskDelay(1);
    }
}

void busy_with_rests(void)
{
    watch(3);
    on_task(spin_in_pieces, 4096);
}

/* The real function may block. */
static void read_for_long(void)
{
    int64_t end = esp_timer_get_time() + 1200000;
    while (esp_timer_get_time() < end) radio_read();
}

void busy_in_a_fake(void)
{
    watch(3);
    on_task(read_for_long, 4096);
}
