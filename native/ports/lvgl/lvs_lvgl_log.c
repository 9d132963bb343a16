/* Listens to LVGL's log, and leaves the app's own printer working. */
#include "lvs_lvgl.h"

#include <stdarg.h>
#include <stdio.h>

#if LVS_HAS_LOGS
static void take_line(const char *text)
{
    lvs_device_log(text, !strncmp(text, "[Error]", 7) && strstr(text, "Asserted at expression"));
}
#endif

#if !LVS_PRINTER_IS_CALLED

void lvs_hook_log(void)
{
}

#if LVS_HAS_LOGS
void LVS_REAL(lv_log_add)(lv_log_level_t level, const char *file, int line, const char *function,
                          const char *format, ...);

void LVS_WRAPPED(lv_log_add)(lv_log_level_t level, const char *file, int line, const char *function,
                             const char *format, ...)
{
    static const char *const levels[] = {"Trace", "Info", "Warn", "Error", "User"};
    if (level < LV_LOG_LEVEL || (size_t)level >= LVS_COUNT(levels)) return;
    va_list arguments;
    va_start(arguments, format);
    int size = lv_vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    /* Whole, as LVGL would print it: a test may look for its end. */
    char message[LV_MAX(size, 0) + 1];
    char text[sizeof message + strlen(function) + strlen(file) + sizeof "[Error]\t:  :-2147483648\n"];
    va_start(arguments, format);
    lv_vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
#ifndef LVS_IN_PROCESS
    /* In-process, what is printed goes to the same log. */
    LVS_REAL(lv_log_add)(level, file, line, function, "%s", message);
#endif
    const char *slash = strrchr(file, '/');
    lv_snprintf(text, sizeof text, "[%s]\t%s: %s %s:%d\n", levels[level], function, message,
                slash ? slash + 1 : file, line);
    take_line(text);
}
#endif

#elif LVS_LVGL_FROM(9, 0)

static lv_log_print_g_cb_t app_printer;

static void on_log(lv_log_level_t level, const char *text)
{
    if (app_printer) app_printer(level, text);
#if LV_LOG_PRINTF && LVS_LVGL_FROM(9, 3) && !defined(LVS_IN_PROCESS)
    /* These versions print only while there is no printer. In-process, what is printed goes to the same log.
     */
    if (!app_printer) printf("%s", text);
#endif
    take_line(text);
}

void lvs_hook_log(void)
{
    lv_log_print_g_cb_t *printer = &LV_GLOBAL_DEFAULT()->custom_log_print_cb;
    if (*printer == on_log) return;
    app_printer = *printer;
    *printer = on_log;
}

#ifdef LVS_WRAP
void LVS_WRAPPED(lv_log_register_print_cb)(lv_log_print_g_cb_t printer)
{
    LV_GLOBAL_DEFAULT()->custom_log_print_cb = printer;
    lvs_hook_log();
}
#endif

#else

/* LVGL 8 does not tell which printer it has, so without the linker's help the app's is replaced. */
static lv_log_print_g_cb_t app_printer;

static void on_log(const char *text)
{
    if (app_printer) app_printer(text);
    take_line(text);
}

#ifdef LVS_WRAP
void LVS_REAL(lv_log_register_print_cb)(lv_log_print_g_cb_t printer);

void LVS_WRAPPED(lv_log_register_print_cb)(lv_log_print_g_cb_t printer)
{
    app_printer = printer;
    lvs_hook_log();
}

#define REGISTER_PRINTER LVS_REAL(lv_log_register_print_cb)
#else
#define REGISTER_PRINTER lv_log_register_print_cb
#endif

void lvs_hook_log(void)
{
    REGISTER_PRINTER(on_log);
}

#endif
