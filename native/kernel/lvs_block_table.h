/* What a feature keeps for each of many addresses. It uses none of the app's heap, and takes no lock. */
#ifndef LVS_BLOCK_TABLE_H
#define LVS_BLOCK_TABLE_H

#include "../base/lvs_libc.h"

#ifdef __cplusplus
extern "C" {
#endif

/* All but `block`, which is never NULL, means what the table's owner likes. */
typedef struct {
    const void *block;
    size_t size;
    uint32_t kind;
} lvs_block_entry;

/* All zeroes is an empty one. */
typedef struct {
    lvs_block_entry *entries;
    size_t capacity, count;
} lvs_block_table;

/* NULL if it has none. Valid until the table changes. */
const lvs_block_entry *lvs_block_table_find(const lvs_block_table *table, const void *block);
/* The table must have none for that block yet. */
void lvs_block_table_add(lvs_block_table *table, lvs_block_entry entry);
/* Returns what it has removed, or all zeroes. */
lvs_block_entry lvs_block_table_remove(lvs_block_table *table, const void *block);
void lvs_block_table_clear(lvs_block_table *table);

#ifdef __cplusplus
}
#endif

#endif
