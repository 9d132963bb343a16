/* A hash table with linear probing, which is never more than half full. */
#include "lvs_block_table.h"

#include "../base/lvs_report.h"

enum { FIRST_CAPACITY = 128 };

static lvs_block_entry *after(const lvs_block_table *table, const lvs_block_entry *place)
{
    return &table->entries[(size_t)(place + 1 - table->entries) & (table->capacity - 1)];
}

/* The block's entry, or the free one that it would get. */
static lvs_block_entry *place_of(const lvs_block_table *table, const void *block)
{
    size_t hash = (size_t)((uint64_t)(uintptr_t)block * 0x9e3779b97f4a7c15U >> 32);
    lvs_block_entry *place = &table->entries[hash & (table->capacity - 1)];
    while (place->block && place->block != block) place = after(table, place);
    return place;
}

static void grow(lvs_block_table *table)
{
    lvs_block_table old = *table;
    table->capacity = LVS_MAX(2 * old.capacity, FIRST_CAPACITY);
    table->entries = lvs_system_alloc(table->capacity * sizeof(lvs_block_entry));
    if (!table->entries) lvs_fail("no memory to count the app's blocks");
    for (size_t i = 0; i < old.capacity; i++) {
        if (old.entries[i].block) *place_of(table, old.entries[i].block) = old.entries[i];
    }
    lvs_system_free(old.entries);
}

const lvs_block_entry *lvs_block_table_find(const lvs_block_table *table, const void *block)
{
    const lvs_block_entry *place = table->count ? place_of(table, block) : NULL;
    return place && place->block ? place : NULL;
}

void lvs_block_table_add(lvs_block_table *table, lvs_block_entry entry)
{
    if (2 * ++table->count > table->capacity) grow(table);
    *place_of(table, entry.block) = entry;
}

lvs_block_entry lvs_block_table_remove(lvs_block_table *table, const void *block)
{
    lvs_block_entry *gap = table->count ? place_of(table, block) : NULL;
    if (!gap || !gap->block) return (lvs_block_entry){0};
    lvs_block_entry removed = *gap;
    gap->block = NULL;
    table->count--;
    /* Those behind the gap could not be found past it. */
    for (lvs_block_entry *next = after(table, gap); next->block; next = after(table, next)) {
        lvs_block_entry moved = *next;
        next->block = NULL;
        *place_of(table, moved.block) = moved;
    }
    return removed;
}

void lvs_block_table_clear(lvs_block_table *table)
{
    lvs_system_free(table->entries);
    *table = (lvs_block_table){0};
}
