/* log_e and its kin, for builds without the ESP32 core's own headers. */
#ifndef LVS_ESP32_LOG_H
#define LVS_ESP32_LOG_H

#include <esp_timer.h>
#include <sdkconfig.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

const char *pathToFileName(const char *path);
int log_printf(const char *format, ...);
void log_print_buf(const uint8_t *bytes, size_t size);

#ifdef __cplusplus
}
#endif

#define ARDUHAL_LOG_LEVEL_NONE 0
#define ARDUHAL_LOG_LEVEL_ERROR 1
#define ARDUHAL_LOG_LEVEL_WARN 2
#define ARDUHAL_LOG_LEVEL_INFO 3
#define ARDUHAL_LOG_LEVEL_DEBUG 4
#define ARDUHAL_LOG_LEVEL_VERBOSE 5

#if defined(CORE_DEBUG_LEVEL)
#define ARDUHAL_LOG_LEVEL CORE_DEBUG_LEVEL
#elif defined(CONFIG_ARDUHAL_LOG_DEFAULT_LEVEL)
#define ARDUHAL_LOG_LEVEL CONFIG_ARDUHAL_LOG_DEFAULT_LEVEL
#else
#define ARDUHAL_LOG_LEVEL ARDUHAL_LOG_LEVEL_NONE
#endif

#define LVS_CORE_LOG(letter, ...)                                                                            \
    ((void)log_printf("[%6u][" letter "][%s:%d] %s(): ", (unsigned)(esp_timer_get_time() / 1000),            \
                      pathToFileName(__FILE__), __LINE__, __func__),                                         \
     (void)log_printf(__VA_ARGS__), (void)log_printf("\r\n"))

/* A call above the level is not compiled, so it may name what only a build with that level has. */
#define log_n(...) LVS_CORE_LOG("E", __VA_ARGS__)
#define log_buf_n log_print_buf

#if ARDUHAL_LOG_LEVEL >= ARDUHAL_LOG_LEVEL_ERROR
#define log_e(...) LVS_CORE_LOG("E", __VA_ARGS__)
#define log_buf_e log_print_buf
#else
#define log_e(...) ((void)0)
#define log_buf_e(bytes, size) ((void)0)
#endif

#if ARDUHAL_LOG_LEVEL >= ARDUHAL_LOG_LEVEL_WARN
#define log_w(...) LVS_CORE_LOG("W", __VA_ARGS__)
#define log_buf_w log_print_buf
#else
#define log_w(...) ((void)0)
#define log_buf_w(bytes, size) ((void)0)
#endif

#if ARDUHAL_LOG_LEVEL >= ARDUHAL_LOG_LEVEL_INFO
#define log_i(...) LVS_CORE_LOG("I", __VA_ARGS__)
#define log_buf_i log_print_buf
#else
#define log_i(...) ((void)0)
#define log_buf_i(bytes, size) ((void)0)
#endif

#if ARDUHAL_LOG_LEVEL >= ARDUHAL_LOG_LEVEL_DEBUG
#define log_d(...) LVS_CORE_LOG("D", __VA_ARGS__)
#define log_buf_d log_print_buf
#else
#define log_d(...) ((void)0)
#define log_buf_d(bytes, size) ((void)0)
#endif

#if ARDUHAL_LOG_LEVEL >= ARDUHAL_LOG_LEVEL_VERBOSE
#define log_v(...) LVS_CORE_LOG("V", __VA_ARGS__)
#define log_buf_v log_print_buf
#else
#define log_v(...) ((void)0)
#define log_buf_v(bytes, size) ((void)0)
#endif

#define isr_log_n log_n
#define isr_log_e log_e
#define isr_log_w log_w
#define isr_log_i log_i
#define isr_log_d log_d
#define isr_log_v log_v

#endif
