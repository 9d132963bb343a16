#include "lvs_store.h"

#include "../../base/lvs_report.h"
#include "../devices/lvs_devices.h"

#include <string.h>

/* All of an entry but its place in the list travels. */
#define FIRST_KEPT offsetof(lvs_stored, key)
#define HEADER_SIZE offsetof(lvs_stored, bytes)

enum { SIGNED = 0x10 };

static lvs_stored *entries;
static size_t used;
static uint64_t last_serial;

lvs_store_key lvs_store_key_of(const char *partition, const char *space, const char *key)
{
    lvs_store_key made = {"", "", ""};
    if (partition) strncat(made.partition, partition, LVS_STORE_NAME_SIZE - 1);
    if (space) strncat(made.space, space, LVS_STORE_NAME_SIZE - 1);
    if (key) strncat(made.key, key, LVS_STORE_NAME_SIZE - 1);
    return made;
}

static lvs_stored **link_to(const lvs_store_key *key)
{
    lvs_stored **link = &entries;
    while (*link && memcmp(&(*link)->key, key, sizeof *key) != 0) link = &(*link)->next;
    return link;
}

static void unlink_entry(lvs_stored **link)
{
    lvs_stored *entry = *link;
    *link = entry->next;
    used -= HEADER_SIZE + entry->size;
    lvs_system_free(entry);
}

const lvs_stored *lvs_store_get(const lvs_store_key *key)
{
    return *link_to(key);
}

static bool is_number(uint8_t type)
{
    return type <= (SIGNED | sizeof(uint64_t));
}

/* Each entry has room for the largest number. */
static void settle(lvs_stored *entry, uint8_t type)
{
    uint8_t *bytes = (uint8_t *)entry + HEADER_SIZE;
    size_t size = type & ~SIGNED;
    bool is_negative = (entry->type & SIGNED) && (bytes[entry->size - 1] & 0x80);
    uint8_t wide[sizeof(uint64_t)], padding = is_negative ? 0xff : 0;
    memset(wide, padding, sizeof wide);
    memcpy(wide, bytes, entry->size);
    bool fits = is_negative == ((type & SIGNED) && (wide[size - 1] & 0x80));
    for (size_t i = size; i < sizeof wide; i++) fits &= wide[i] == padding;
    if (!fits) {
        lvs_fail("the firmware reads \"%s\" of NVS as %c%zu, which the test's value does not fit",
                 entry->key.key, type & SIGNED ? 'i' : 'u', size * 8);
    }
    used += size - entry->size;
    memcpy(bytes, wide, size);
    entry->type = type;
    entry->size = (uint32_t)size;
    entry->is_loose = false;
}

const lvs_stored *lvs_store_get_as(const lvs_store_key *key, uint8_t type)
{
    lvs_stored *entry = *link_to(key);
    if (entry && entry->is_loose && is_number(type)) settle(entry, type);
    return entry && entry->type == type ? entry : NULL;
}

const lvs_stored *lvs_store_after(uint64_t serial)
{
    const lvs_stored *entry = entries;
    while (entry && entry->serial <= serial) entry = entry->next;
    return entry;
}

bool lvs_store_holds(const lvs_store_key *key, uint8_t type, const void *bytes, size_t size)
{
    const lvs_stored *entry = lvs_store_get(key);
    if (!entry || entry->type != type || entry->size != size) return false;
    return !size || !memcmp((const char *)entry + HEADER_SIZE, bytes, size);
}

bool lvs_store_set(const lvs_store_key *key, uint8_t type, const void *bytes, size_t size)
{
    if (lvs_store_holds(key, type, bytes, size)) return true;
    if (size > LVS_STORE_MAX_VALUE || used + HEADER_SIZE + size > LVS_STORE_CAPACITY) return false;
    lvs_stored **link = link_to(key), *entry = lvs_system_alloc(sizeof *entry + size + sizeof(uint64_t));
    if (!entry) return false;
    if (*link) unlink_entry(link);
    while (*link) link = &(*link)->next;
    entry->serial = ++last_serial;
    entry->key = *key;
    entry->type = type;
    entry->is_loose = false;
    entry->size = (uint32_t)size;
    if (size) memcpy((char *)entry + HEADER_SIZE, bytes, size);
    used += HEADER_SIZE + size;
    *link = entry;
    return true;
}

static bool covers(const lvs_store_key *scope, const lvs_store_key *key)
{
    if (strcmp(scope->partition, key->partition) != 0) return false;
    if (!scope->space[0]) return true;
    /* The entry without a key says that the space exists, and stays. */
    return !strcmp(scope->space, key->space) && key->key[0] &&
           (!scope->key[0] || !strcmp(scope->key, key->key));
}

void lvs_store_erase(const lvs_store_key *key)
{
    for (lvs_stored **link = &entries; *link;) {
        if (covers(key, &(*link)->key)) {
            unlink_entry(link);
        } else {
            link = &(*link)->next;
        }
    }
}

static void keep(const lvs_exchange *exchange)
{
    exchange->open_list("stored");
    for (const lvs_stored *entry = entries; entry; entry = entry->next) {
        exchange->put_bytes(NULL, (const char *)entry + FIRST_KEPT, HEADER_SIZE - FIRST_KEPT + entry->size);
    }
    exchange->close_list();
}

static const char *restore(const lvs_exchange *exchange)
{
    size_t size = 0, fixed = HEADER_SIZE - FIRST_KEPT;
    uint8_t *bytes = exchange->bytes("entry", &size);
    lvs_stored header;
    bool is_restored = bytes && size >= fixed;
    if (is_restored) {
        memcpy((char *)&header + FIRST_KEPT, bytes, fixed);
        is_restored = lvs_store_set(&header.key, header.type, bytes + fixed, size - fixed);
        if (is_restored) (*link_to(&header.key))->is_loose = header.is_loose;
    }
    lvs_system_free(bytes);
    return is_restored ? NULL : "a stored value cannot be restored";
}

/* Without `data` the value is erased, and without a key only its space is made. */
static const char *take_value(const lvs_exchange *exchange)
{
    lvs_store_key space = lvs_store_key_of(exchange->text("partition"), exchange->text("space"), NULL);
    lvs_store_key key = lvs_store_key_of(space.partition, space.space, exchange->text("key"));
    uint8_t type = (uint8_t)exchange->number("type", 0, 0, UINT8_MAX);
    size_t size;
    uint8_t *bytes = exchange->bytes("data", &size);
    if (!bytes && key.key[0]) {
        lvs_store_erase(&key);
        return NULL;
    }
    bool is_set = lvs_store_set(&space, 0, NULL, 0) && (!bytes || lvs_store_set(&key, type, bytes, size));
    bool may_be_loose = is_set && bytes && is_number(type) && size && size <= sizeof(uint64_t);
    lvs_stored *entry = may_be_loose ? *link_to(&key) : NULL;
    if (entry) entry->is_loose = exchange->number("loose", 0, 0, 1);
    lvs_system_free(bytes);
    return is_set ? NULL : "the 4 MB of NVS are full";
}

static const char *tell_values(const lvs_exchange *exchange)
{
    lvs_buffer fields = {0};
    for (const lvs_stored *entry = entries; entry; entry = entry->next) {
        lvs_buffer_add_text_field(&fields, entry->key.partition);
        lvs_buffer_add_text_field(&fields, entry->key.space);
        lvs_buffer_add_text_field(&fields, entry->key.key);
        lvs_buffer_add_field(&fields, &entry->type, sizeof entry->type);
        lvs_buffer_add_field(&fields, &entry->is_loose, sizeof entry->is_loose);
        lvs_buffer_add_field(&fields, (const char *)entry + HEADER_SIZE, entry->size);
    }
    exchange->put_bytes("data", fields.bytes, fields.size);
    lvs_buffer_free(&fields);
    return NULL;
}

static void stop(void)
{
    while (entries) unlink_entry(&entries);
}

/* Its list is older than the rule that names a list and its request alike. */
static const lvs_request requests[] = {{"store", restore, LVS_BEFORE_START},
                                       {"store_set", take_value, LVS_BEFORE_START | LVS_WHILE_RUNNING},
                                       {"store_list", tell_values, LVS_WHILE_RUNNING},
                                       {0}};

LVS_FEATURE(store) = {.requests = requests, .keep = keep, .stop = stop};
