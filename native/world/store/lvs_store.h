/* Values in flash, as NVS and Preferences keep them. They outlive a restart, but not a test. */
#ifndef LVS_STORE_H
#define LVS_STORE_H

#include "../../base/lvs_libc.h"

#ifdef __cplusplus
extern "C" {
#endif

enum { LVS_STORE_NAME_SIZE = 17, LVS_STORE_MAX_VALUE = 100000, LVS_STORE_CAPACITY = 4 << 20 };

typedef struct {
    char partition[LVS_STORE_NAME_SIZE], space[LVS_STORE_NAME_SIZE], key[LVS_STORE_NAME_SIZE];
} lvs_store_key;

/* Entries are listed in the order in which they were last changed, and their serials rise from 1. */
typedef struct lvs_stored {
    struct lvs_stored *next;
    uint64_t serial;
    lvs_store_key key;
    uint8_t type;
    /* A test has given a whole number, and no type. */
    bool is_loose;
    uint32_t size;
    uint8_t bytes[1];
} lvs_stored;

/* NULL parts are empty. Longer ones than fit are cut. */
lvs_store_key lvs_store_key_of(const char *partition, const char *space, const char *key);
/* NULL if there is none. Valid until that key is set or erased. */
const lvs_stored *lvs_store_get(const lvs_store_key *key);
/* The same, unless it has another type. A loose number takes the type of a number that is asked for, and
 * fails the app if it does not fit that. */
const lvs_stored *lvs_store_get_as(const lvs_store_key *key, uint8_t type);
/* The first entry with a higher serial, or NULL. */
const lvs_stored *lvs_store_after(uint64_t serial);
/* True if setting this would change nothing. */
bool lvs_store_holds(const lvs_store_key *key, uint8_t type, const void *bytes, size_t size);
/* False if the value is too long, or the store's 4 MB are full. The types are NVS's: that of a whole number
 * is its size, plus 0x10 if it has a sign. */
bool lvs_store_set(const lvs_store_key *key, uint8_t type, const void *bytes, size_t size);
/* An empty `key` erases a space's values, and an empty `space` the whole partition. */
void lvs_store_erase(const lvs_store_key *key);

#ifdef __cplusplus
}
#endif

#endif
