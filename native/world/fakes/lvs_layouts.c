/* Reads and writes the firmware's structs by the table that its link has made. */
#include "lvs_fake.h"
#include "lvs_models.h"

#include <string.h>

enum { CACHED = 256 };

static const lvs_layout *search(const char *path)
{
    size_t low = 0, high = &lvs_layout_count ? lvs_layout_count : 0;
    while (low < high) {
        size_t middle = (low + high) / 2;
        int order = strcmp(lvs_layouts[middle].path, path);
        if (!order) return &lvs_layouts[middle];
        low = order < 0 ? middle + 1 : low;
        high = order < 0 ? high : middle;
    }
    return NULL;
}

/* A driver asks for the same few with every byte that it moves. */
static const lvs_layout *find(const char *path)
{
    static const lvs_layout *cache[CACHED];
    const lvs_layout **cached = &cache[(uintptr_t)path / 8 % CACHED];
    if (!*cached || strcmp((*cached)->path, path) != 0) *cached = search(path);
    return *cached;
}

static uint64_t mask_of(const lvs_layout *layout)
{
    size_t bits = layout->bit_count ? layout->bit_count : 8 * layout->size;
    return bits < 64 ? ((uint64_t)1 << bits) - 1 : UINT64_MAX;
}

static uint64_t word_of(const void *object, const lvs_layout *layout)
{
    uint64_t word = 0;
    memcpy(&word, (const char *)object + layout->offset, LVS_MIN(layout->size, sizeof word));
    return word;
}

bool lvs_has(const char *path)
{
    return find(path) != NULL;
}

size_t lvs_size_of(const char *path)
{
    const lvs_layout *layout = find(path);
    return layout ? layout->size : 0;
}

void *lvs_member(const void *object, const char *path)
{
    const lvs_layout *layout = object ? find(path) : NULL;
    return layout ? (char *)object + layout->offset : NULL;
}

int64_t lvs_get(const void *object, const char *path)
{
    const lvs_layout *layout = object ? find(path) : NULL;
    if (!layout) return 0;
    uint64_t mask = mask_of(layout), value = word_of(object, layout) >> layout->first_bit & mask;
    bool is_negative = layout->is_signed && value > mask / 2;
    return (int64_t)(is_negative ? value | ~mask : value);
}

void *lvs_get_pointer(const void *object, const char *path)
{
    return (void *)(intptr_t)lvs_get(object, path); /* NOLINT(performance-no-int-to-ptr) */
}

void lvs_set(void *object, const char *path, int64_t value)
{
    const lvs_layout *layout = object ? find(path) : NULL;
    if (!layout) return;
    uint64_t mask = mask_of(layout) << layout->first_bit;
    uint64_t word = (word_of(object, layout) & ~mask) | ((uint64_t)value << layout->first_bit & mask);
    memcpy((char *)object + layout->offset, &word, LVS_MIN(layout->size, sizeof word));
}

void lvs_set_pointer(void *object, const char *path, const void *pointer)
{
    lvs_set(object, path, (intptr_t)pointer);
}

void lvs_set_bytes(void *object, const char *path, const void *bytes, size_t size)
{
    void *member = lvs_member(object, path);
    if (member && size) memcpy(member, bytes, LVS_MIN(size, lvs_size_of(path)));
}

int64_t lvs_constant(const char *name, int64_t if_lacking)
{
    const lvs_layout *layout = find(name);
    return layout ? layout->offset : if_lacking;
}
