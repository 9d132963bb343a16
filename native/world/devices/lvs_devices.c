/* The list of devices, and their records. */
#include "lvs_devices.h"

#include "../../base/lvs_report.h"
#include "../../kernel/lvs_waiting.h"

#include <stdio.h>
#include <string.h>

lvs_timer_service lvs_hardware = {.name = "hardware", .priority = LVS_MAX_PRIORITY};

const char lvs_any_device = 0;

static lvs_device *devices;
static size_t device_count;

lvs_device *lvs_device_after(const char *kind, const lvs_device *device)
{
    lvs_device *next = device ? device->next : devices;
    while (next && strcmp(next->kind, kind) != 0) next = next->next;
    return next;
}

lvs_device *lvs_device_find(const char *kind, const char *name)
{
    lvs_device *device = lvs_device_after(kind, NULL);
    while (device && strcmp(device->name, name) != 0) device = lvs_device_after(kind, device);
    return device;
}

lvs_device *lvs_device_named(const char *kind, const char *name)
{
    lvs_device *device = lvs_device_find(kind, name);
    if (device) return device;
    if (device_count++ == LVS_MAX_DEVICES)
        lvs_fail("no room for the %s %s: a world has at most %d devices", kind, name, LVS_MAX_DEVICES);
    lvs_device **end = &devices;
    while (*end) end = &(*end)->next;
    *end = device = lvs_device_alloc(sizeof *device);
    *device = (lvs_device){.kind = lvs_device_text(kind), .name = lvs_device_text(name), .answerer = -1};
    return device;
}

lvs_device *lvs_device_numbered(const char *kind, int number)
{
    char name[16];
    (void)LVS_LIBC(snprintf)(name, sizeof name, "%d", number);
    return lvs_device_named(kind, name);
}

static lvs_device *named_in(const lvs_exchange *exchange, const char *kind)
{
    const char *name = exchange->text("name");
    return lvs_device_named(kind ? kind : "", name ? name : "");
}

lvs_device *lvs_device_requested(const lvs_exchange *exchange, const char *kind)
{
    lvs_device *device = named_in(exchange, kind);
    device->is_set_up = true;
    return device;
}

void *lvs_device_state(lvs_device *device, size_t size)
{
    if (!device->state) device->state = lvs_device_alloc(size);
    return device->state;
}

lvs_device *lvs_device_use(lvs_device *device)
{
    device->is_used = true;
    return device;
}

void lvs_device_record(lvs_device *device, const void *bytes, size_t size)
{
    device->has_overflowed |= device->record.size + size > LVS_MAX_RECORD;
    if (device->has_overflowed) {
        lvs_buffer_free(&device->record);
    } else {
        lvs_buffer_add(&device->record, bytes, size);
    }
}

void lvs_devices_changed(void)
{
    lvs_wake(&lvs_any_device);
}

void lvs_take_data(const lvs_exchange *exchange, lvs_buffer *into)
{
    size_t size;
    uint8_t *bytes = exchange->bytes("data", &size);
    if (bytes) lvs_buffer_add(into, bytes, size);
    lvs_system_free(bytes);
}

/* ---- Requests ---- */

static const char *set_up(const lvs_exchange *exchange)
{
    lvs_device *device = lvs_device_requested(exchange, exchange->text("kind"));
    device->answerer = exchange->number("function", device->answerer, -1, INT32_MAX);
    return NULL;
}

static const char *tell_record(const lvs_exchange *exchange)
{
    const lvs_device *device = named_in(exchange, exchange->text("kind"));
    exchange->put_number("overflowed", device->has_overflowed);
    exchange->put_bytes("data", device->record.bytes, device->record.size);
    return NULL;
}

static const char *clear_record(const lvs_exchange *exchange)
{
    lvs_device *device = named_in(exchange, exchange->text("kind"));
    lvs_buffer_free(&device->record);
    device->has_overflowed = false;
    return NULL;
}

static const char *tell_used(const lvs_exchange *exchange)
{
    exchange->open_list("used");
    for (const lvs_device *device = devices; device; device = device->next) {
        if (!device->is_used) continue;
        exchange->put_text(NULL, device->kind);
        exchange->put_bytes(NULL, device->name, strlen(device->name));
    }
    exchange->close_list();
    return NULL;
}

/* ---- Across a restart ---- */

static void keep(const lvs_exchange *exchange)
{
    exchange->open_list("device_kept");
    for (const lvs_device *device = devices; device; device = device->next) {
        if (!device->record.size && !device->has_overflowed) continue;
        lvs_buffer entry = {0};
        lvs_buffer_add_text_field(&entry, device->kind);
        lvs_buffer_add_text_field(&entry, device->name);
        lvs_buffer_add(&entry, device->record.bytes, device->record.size);
        exchange->put_bytes(NULL, entry.bytes, entry.size);
        lvs_buffer_free(&entry);
    }
    exchange->close_list();
}

static const char *restore(const lvs_exchange *exchange)
{
    size_t size;
    uint8_t *bytes = exchange->bytes("entry", &size);
    lvs_buffer entry = {.bytes = bytes, .size = bytes ? size : 0}, kind = {0}, name = {0};
    if (lvs_buffer_take_field(&entry, &kind) && lvs_buffer_take_field(&entry, &name)) {
        lvs_device *device = lvs_device_named(lvs_buffer_text(&kind), lvs_buffer_text(&name));
        lvs_device_record(device, entry.bytes, entry.size);
        /* No other record is kept empty. */
        device->has_overflowed = !entry.size;
    }
    lvs_system_free(bytes);
    return NULL;
}

static const lvs_request requests[] = {{"device", set_up, LVS_BEFORE_START | LVS_WHILE_RUNNING},
                                       {"device_record", tell_record, LVS_WHILE_RUNNING},
                                       {"device_clear", clear_record, LVS_WHILE_RUNNING},
                                       {"devices_used", tell_used, LVS_WHILE_RUNNING},
                                       {"device_kept", restore, LVS_BEFORE_START},
                                       {0}};

LVS_FEATURE(devices) = {.requests = requests, .keep = keep};
