/* The platform's own requests: its settings, the calendar, fakes and the store (docs/protocol.md). */
#include "lvs_platform.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Noon UTC on 1 January 2026. */
#define FIRST_EPOCH (1767268800 * (int64_t)LVS_SECOND)

struct lvs_settings lvs_settings = {.heap_limit = 256 << 20, .call_flush = true, .epoch = FIRST_EPOCH};

void lvs_hex(const char *key, const void *bytes, size_t size)
{
    static const char digits[] = "0123456789abcdef";
    lvs_string_open(key);
    for (const uint8_t *next = bytes; size--; next++) {
        char pair[2] = {digits[*next >> 4], digits[*next & 15]};
        lvs_write(pair, sizeof pair);
    }
    lvs_string_close();
}

uint8_t *lvs_arg_hex(const char *key, size_t *size)
{
    const char *text = lvs_arg_string(key);
    *size = text ? strlen(text) / 2 : 0;
    uint8_t *bytes = text ? lvs_system_alloc(*size + 1) : NULL;
    for (size_t i = 0; bytes && i < *size; i++) {
        uint32_t byte;
        if (!lvs_parse_hex(text + 2 * i, 2, &byte)) {
            lvs_system_free(bytes);
            return NULL;
        }
        bytes[i] = (uint8_t)byte;
    }
    return bytes;
}

static const char *take_settings(void)
{
    const char *folder = lvs_arg_string("folder");
    if (folder && strlen(folder) >= sizeof lvs_settings.folder) return "the project's path is too long";
    if (folder) memcpy(lvs_settings.folder, folder, strlen(folder) + 1);
    lvs_settings.heap_limit = (size_t)lvs_arg_int("heap_mb", 256, 1, 1 << 20) << 20;
    lvs_settings.call_flush = lvs_arg_int("call_flush", 1, 0, 1);

    return NULL;
}

/* As text, because it needs more than 32 bits. */
static const char *set_clock(void)
{
    const char *text = lvs_arg_string("microseconds");
    if (!text) return "microseconds is missing";
    lvs_settings.epoch = strtoll(text, NULL, 10) - (int64_t)lvs_now();
    return NULL;
}

static void tell_kept(void)
{
    char clock[24];
    (void)snprintf(clock, sizeof clock, "%lld", (long long)lvs_settings.epoch + (long long)lvs_now());
    lvs_reply_open();
    lvs_string("microseconds", clock);
    lvs_store_list();
    lvs_reply_close();
}

const char *lvs_runtime_prepare(const char *command)
{
    if (!strcmp(command, "settings")) return take_settings();
    if (!strcmp(command, "clock")) return set_clock();
    if (!strcmp(command, "fake")) return lvs_fakes_steer();
    if (!strcmp(command, "store")) return lvs_store_restore();
    return "the app is not running";
}

bool lvs_host_command(const char *name)
{
    if (!strcmp(name, "calls")) {
        lvs_fakes_tell_calls();
    } else if (!strcmp(name, "call_counts")) {
        lvs_fakes_tell_counts();
    } else if (!strcmp(name, "devices")) {
        lvs_toolkit_tell_devices();
    } else if (!strcmp(name, "timers")) {
        lvs_reply_open();
        lvs_unsigned("count", lvs_toolkit_timer_count());
        lvs_reply_close();
    } else if (!strcmp(name, "kept")) {
        tell_kept();
    } else if (!strcmp(name, "clock") || !strcmp(name, "fake")) {
        const char *problem = lvs_runtime_prepare(name);
        if (problem) {
            lvs_reply_error(problem, NULL);
        } else {
            lvs_reply_success();
        }
    } else {
        return false;
    }
    return true;
}
