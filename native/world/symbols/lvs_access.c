/* The requests that read and write the app's memory. */
#include "lvs_datum.h"
#include "lvs_places.h"

enum { LARGEST_READ = 1 << 20 };

/* As lvs_place_find. */
static size_t find_requested(const lvs_exchange *exchange, void **found)
{
    size_t size;
    uint8_t *place = exchange->bytes("place", &size);
    size_t unfollowed = lvs_place_find(place, place ? size : 0, found);
    lvs_system_free(place);
    return unfollowed;
}

static const char *serve_read(const lvs_exchange *exchange)
{
    void *memory;
    size_t unfollowed = find_requested(exchange, &memory);
    int32_t size = exchange->number("size", 0, 0, LARGEST_READ);
    if (unfollowed) {
        exchange->put_number("unfollowed", (uint32_t)unfollowed);
        return NULL;
    }
    if (exchange->number("text", 0, 0, 1)) size = lvs_memory_text_length(memory, (size_t)size);
    uint8_t *copy = size < 0 ? NULL : lvs_system_alloc((size_t)size + 1);
    uint64_t address = (uintptr_t)memory;
    exchange->put_bytes("address", &address, sizeof address);
    if (copy && (!size || lvs_memory_read(copy, memory, (size_t)size)))
        exchange->put_bytes("bytes", copy, (size_t)size);
    lvs_system_free(copy);
    return NULL;
}

/* Only the bits of `mask` change. `old` has room for the value. */
static bool put(uint8_t *target, lvs_datum *value, const uint8_t *mask, uint8_t *old)
{
    if (!lvs_memory_read(old, target, value->size) || !lvs_memory_write(target, old, value->size))
        return false;
    lvs_datum_settle(value);
    for (size_t i = 0; i < value->size; i++) target[i] = (old[i] & ~mask[i]) | (value->bytes[i] & mask[i]);
    lvs_datum_add_strings(value, target);
    lvs_datum_free_strings(value, old, target);
    return true;
}

static const char *serve_write(const lvs_exchange *exchange)
{
    void *target;
    size_t mask_size;
    lvs_datum value;
    if (find_requested(exchange, &target)) return "a pointer on the way to it is null";
    if (!lvs_datum_take(exchange, &value)) return "the request has no value";
    uint8_t *mask = exchange->bytes("mask", &mask_size);
    uint8_t *old = lvs_system_alloc(value.size + 1);
    bool is_written = old && mask && mask_size == value.size && put(target, &value, mask, old);
    lvs_system_free(old);
    lvs_system_free(mask);
    lvs_datum_free(&value);
    return is_written ? NULL : "its memory cannot be written";
}

static const char *serve_regions(const lvs_exchange *exchange)
{
    lvs_regions regions = lvs_regions_now();
    exchange->put_bytes("regions", &regions, sizeof regions);
    return NULL;
}

static const lvs_request requests[] = {{"read", serve_read, LVS_WHILE_RUNNING},
                                       {"write", serve_write, LVS_BEFORE_START | LVS_WHILE_RUNNING},
                                       {"regions", serve_regions, LVS_WHILE_RUNNING},
                                       {0}};

LVS_FEATURE(access) = {.requests = requests};
