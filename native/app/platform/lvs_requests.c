/* Carries the requests that features have registered, as JSON (docs/protocol.md). */
#include "../../base/lvs_feature.h"
#include "../../base/lvs_report.h"
#include "../lvs_runtime.h"

#include <stdio.h>
#include <string.h>

/* ---- A request's values ---- */

static bool is_reply_open;

/* Negative for a letter that is no digit. */
static int digit_of(char letter)
{
    /* Each is one more than its value. A table, since a megabyte may come this way. */
    static const int8_t values[256] = {['0'] = 1, 2,  3,  4,  5,  6,          7,  8,  9,  10, ['a'] = 11,
                                       12,        13, 14, 15, 16, ['A'] = 11, 12, 13, 14, 15, 16};
    return values[(uint8_t)letter] - 1;
}

static uint8_t *take_bytes(const char *key, size_t *size)
{
    const char *text = lvs_arg_string(key);
    *size = text ? strlen(text) / 2 : 0;
    uint8_t *bytes = text ? lvs_system_alloc(*size + 1) : NULL;
    for (size_t i = 0; bytes && i < *size; i++) {
        int high = digit_of(text[2 * i]), low = digit_of(text[2 * i + 1]);
        if (high < 0 || low < 0) {
            lvs_system_free(bytes);
            return NULL;
        }
        bytes[i] = (uint8_t)(high << 4 | low);
    }
    return bytes;
}

static void open_reply(void)
{
    if (!is_reply_open) lvs_reply_open();
    is_reply_open = true;
}

static void put_text(const char *key, const char *text)
{
    open_reply();
    lvs_string(key, text);
}

static void put_number(const char *key, uint32_t number)
{
    open_reply();
    lvs_unsigned(key, number);
}

static void put_bytes(const char *key, const void *bytes, size_t size)
{
    static const char digits[] = "0123456789abcdef";
    open_reply();
    lvs_string_open(key);
    for (const uint8_t *next = bytes; size--; next++) {
        char pair[2] = {digits[*next >> 4], digits[*next & 15]};
        lvs_write(pair, sizeof pair);
    }
    lvs_string_close();
}

static void open_list(const char *key)
{
    open_reply();
    lvs_open(key, '[');
}

static void close_list(void)
{
    lvs_close(']');
}

static const lvs_exchange as_json = {.text = lvs_arg_string,
                                     .number = lvs_arg_int,
                                     .bytes = take_bytes,
                                     .put_text = put_text,
                                     .put_number = put_number,
                                     .put_bytes = put_bytes,
                                     .open_list = open_list,
                                     .close_list = close_list};

/* ---- Finding and serving ---- */

static const lvs_request *request_named(const char *name, unsigned when)
{
    for (size_t index = 0; lvs_feature_at(index); index++) {
        for (const lvs_request *each = lvs_feature_at(index)->requests; each && each->name; each++) {
            if ((each->when & when) && !strcmp(each->name, name)) return each;
        }
    }
    return NULL;
}

const char *lvs_runtime_prepare(const char *command)
{
    const lvs_request *request = request_named(command, LVS_BEFORE_START);
    return request ? request->serve(&as_json) : "the app is not running";
}

static const lvs_request *found;

static void serve_found(void)
{
    const char *problem = found->serve(&as_json);
    bool has_put = is_reply_open;
    is_reply_open = false;
    if (problem) {
        lvs_reply_error(problem, NULL);
    } else if (has_put) {
        lvs_reply_close();
    } else {
        lvs_reply_success();
    }
}

const lvs_command *lvs_runtime_find(const char *name)
{
    static const lvs_command command = {.run = serve_found};
    found = request_named(name, LVS_WHILE_RUNNING | (lvs_is_halted() ? LVS_WHILE_HALTED : 0));
    bool is_refused = lvs_is_halted() && (!found || (found->when & LVS_RUNS_THE_APP));
    if (is_refused) found = request_named("halted", LVS_WHILE_HALTED);
    return found ? &command : NULL;
}

/* ---- The two that reach every feature ---- */

static const char *take_setting(const lvs_exchange *exchange, const lvs_setting *setting)
{
    static char problem[128];
    if (setting->number) {
        *setting->number = exchange->number(setting->name, *setting->number, setting->min, setting->max);
        return NULL;
    }
    const char *text = exchange->text(setting->name);
    if (!text) return NULL;
    if (strlen(text) < setting->capacity) {
        memcpy(setting->text, text, strlen(text) + 1);
        return NULL;
    }
    (void)snprintf(problem, sizeof problem, "the app's %s is longer than %zu bytes", setting->name,
                   setting->capacity - 1);
    return problem;
}

static const char *take_settings(const lvs_exchange *exchange)
{
    for (size_t index = 0; lvs_feature_at(index); index++) {
        for (const lvs_setting *each = lvs_feature_at(index)->settings; each && each->name; each++) {
            const char *problem = take_setting(exchange, each);
            if (problem) return problem;
        }
    }
    return NULL;
}

static const char *tell_kept(const lvs_exchange *exchange)
{
    LVS_RUN_HOOKS(keep, (exchange));
    return NULL;
}

static const lvs_request requests[] = {
    {"settings", take_settings, LVS_BEFORE_START}, {"kept", tell_kept, LVS_WHILE_RUNNING}, {0}};

LVS_FEATURE(requests) = {.requests = requests};
