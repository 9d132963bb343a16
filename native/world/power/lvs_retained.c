/* The variables that outlive a restart or a deep sleep, which deferred.ld has gathered. */
#include "lvs_power.h"

#include "../devices/lvs_devices.h"

#include <string.h>

#define FROM_LINKER __attribute__((weak, visibility("hidden")))

extern uint8_t lvs_asleep_start[] FROM_LINKER, lvs_asleep_end[] FROM_LINKER;
extern uint8_t lvs_uncleared_start[] FROM_LINKER, lvs_uncleared_end[] FROM_LINKER;
extern uint8_t library_start[] __asm__("__ehdr_start") FROM_LINKER;
extern uint8_t library_end[] __asm__("_end") FROM_LINKER;

/* It goes before the bytes. Addresses are those of the life that ends. */
typedef struct {
    uintptr_t library, start;
} heading;

static void put_memory(const lvs_exchange *exchange, const uint8_t *start, const uint8_t *end)
{
    if (start == end) return;
    heading head = {(uintptr_t)library_start, (uintptr_t)start};
    lvs_buffer entry = {0};
    lvs_buffer_add(&entry, &head, sizeof head);
    lvs_buffer_add(&entry, start, (uintptr_t)end - (uintptr_t)start);
    exchange->put_bytes(NULL, entry.bytes, entry.size);
    lvs_buffer_free(&entry);
}

static void keep(const lvs_exchange *exchange)
{
    exchange->open_list("retained");
    if (lvs_power_next_reason() == LVS_WOKEN) put_memory(exchange, lvs_asleep_start, lvs_asleep_end);
    if (lvs_power_next_reason() != LVS_POWERED_ON)
        put_memory(exchange, lvs_uncleared_start, lvs_uncleared_end);
    exchange->close_list();
}

/* On a device a pointer to a function or a constant stays valid, whereas the library may have moved. */
static void move_pointers(uint8_t *start, size_t size, uintptr_t old_library)
{
    uintptr_t length = (uintptr_t)library_end - (uintptr_t)library_start, word;
    for (size_t at = -(uintptr_t)start % sizeof word; at + sizeof word <= size; at += sizeof word) {
        memcpy(&word, start + at, sizeof word);
        if (word - old_library >= length) continue;
        word += (uintptr_t)library_start - old_library;
        memcpy(start + at, &word, sizeof word);
    }
}

static void restore_into(uint8_t *start, const uint8_t *end, const uint8_t *entry, size_t size)
{
    heading head;
    if (size != sizeof head + ((uintptr_t)end - (uintptr_t)start)) return;
    memcpy(&head, entry, sizeof head);
    if (head.start - head.library != (uintptr_t)start - (uintptr_t)library_start) return;
    memcpy(start, entry + sizeof head, size - sizeof head);
    move_pointers(start, size - sizeof head, head.library);
}

static const char *restore(const lvs_exchange *exchange)
{
    size_t size;
    uint8_t *entry = exchange->bytes("entry", &size);
    if (!entry) return "kept memory cannot be restored";
    restore_into(lvs_asleep_start, lvs_asleep_end, entry, size);
    restore_into(lvs_uncleared_start, lvs_uncleared_end, entry, size);
    lvs_system_free(entry);
    return NULL;
}

static const lvs_request requests[] = {{"retained", restore, LVS_BEFORE_START}, {0}};

LVS_FEATURE(retained) = {.requests = requests, .keep = keep};
