#include "scenes.h"

#include <esp_check.h>
#include <esp_log.h>
#include <freertos/FreeRTOS.h>
#include <string.h>
#include <time.h>

SCENE(the_logs_time_moves_with_the_tick)
{
    esp_rom_delay_us(25000);
    ESP_LOGW("tag", "%d", 7);
    EXPECT_TEXT(scene_take_log(), "W (20) tag: 7\n");
    EXPECT_NUMBER(esp_log_early_timestamp(), 25);
}

SCENE(the_system_timestamp_is_the_local_time)
{
    setenv("TZ", "CET-1", 1);
    tzset();
    esp_rom_delay_us(61042000);
    EXPECT_TEXT(esp_log_system_timestamp(), "13:01:01.042");
}

SCENE(any_number_of_tags_keep_their_levels_until_all_are_set)
{
    char tag[80];
    for (int i = 0; i < 100; i++) {
        (void)snprintf(tag, sizeof tag, "%070d", i);
        esp_log_level_set(tag, i == 99 ? ESP_LOG_ERROR : ESP_LOG_NONE);
    }
    esp_log_level_set(NULL, ESP_LOG_NONE);
    EXPECT_NUMBER(esp_log_level_get(tag), ESP_LOG_ERROR);
    tag[69] = '8';
    EXPECT_NUMBER(esp_log_level_get(tag), ESP_LOG_NONE);
    esp_log_level_set("*", ESP_LOG_WARN);
    EXPECT_NUMBER(esp_log_level_get(tag), ESP_LOG_WARN);
}

SCENE(a_silenced_tag_prints_nothing_even_at_no_level)
{
    esp_log_level_set("quiet", ESP_LOG_NONE);
    esp_log_write(ESP_LOG_NONE, "quiet", "hidden\n");
    esp_log_write(ESP_LOG_INFO, "tag", LOG_FORMAT(I, "%s"), esp_log_timestamp(), "tag", "shown");
    ESP_LOG_LEVEL(ESP_LOG_NONE, "tag", "as information");
    EXPECT_TEXT(scene_take_log(), "I (0) tag: shown\nI (0) tag: as information\n");
}

static int swallow(const char *format, va_list arguments)
{
    (void)format;
    (void)arguments;
    return 0;
}

SCENE(the_early_log_heeds_only_the_default_level)
{
    esp_log_set_vprintf(swallow);
    esp_log_level_set("*", ESP_LOG_WARN);
    esp_log_level_set("tag", ESP_LOG_NONE);
    ESP_EARLY_LOGW("tag", "shown");
    ESP_EARLY_LOGI("tag", "hidden");
    EXPECT_TEXT(scene_take_log(), "W (0) tag: shown\n");
}

SCENE(bytes_are_logged_sixteen_to_a_line)
{
    ESP_LOG_BUFFER_HEX("t", "0123456789abcdef\n", 17);
    EXPECT_TEXT(scene_take_log(), "I (0) t: 30 31 32 33 34 35 36 37 38 39 61 62 63 64 65 66\nI (0) t: 0a\n");
    ESP_LOG_BUFFER_CHAR("t", "abc", 2);
    EXPECT_TEXT(scene_take_log(), "I (0) t: ab\n");
    ESP_LOG_BUFFER_HEXDUMP("t", "012345678\n", 10, ESP_LOG_INFO);
    EXPECT_TEXT(scene_take_log() + strlen("I (0) t: 0x12345678"),
                "   30 31 32 33 34 35 36 37  38 0a                    |012345678.|\n");
}

SCENE(bytes_above_the_compiled_level_are_left_out)
{
    esp_log_level_set("*", ESP_LOG_VERBOSE);
    ESP_LOG_BUFFER_HEX_LEVEL("t", "a", 1, ESP_LOG_DEBUG);
    EXPECT_TEXT(scene_take_log(), "");
}

SCENE(the_roms_printf_returns_its_length)
{
    EXPECT_NUMBER(esp_rom_printf("%d\n", 123), 4);
}

SCENE(errors_of_every_component_have_names)
{
    char text[32];
    EXPECT_TEXT(esp_err_to_name(ESP_FAIL), "ESP_FAIL");
    EXPECT_TEXT(esp_err_to_name(ESP_ERR_WIFI_BASE + 15), "ESP_ERR_WIFI_NOT_CONNECT");
    EXPECT_TEXT(esp_err_to_name(0x7fffff), "ERROR");
    EXPECT_TEXT(esp_err_to_name_r(ESP_ERR_TIMEOUT, text, 8), "ESP_ERR");
    EXPECT_TEXT(esp_err_to_name_r(2, text, sizeof text), "No such file or directory");
}

static esp_err_t check(esp_err_t code)
{
    ESP_RETURN_ON_ERROR_ISR(code, "t", "it gave %d", code);
    return ESP_OK;
}

SCENE(a_check_logs_its_function_and_returns_the_error)
{
    EXPECT_NUMBER(check(ESP_OK), ESP_OK);
    EXPECT_NUMBER(check(ESP_FAIL), ESP_FAIL);
    EXPECT(strstr(scene_take_log(), "E (0) t: check("));
}
