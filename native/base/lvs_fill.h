/* What memory holds that nothing has initialised. A device has old data there, so zeros would hide bugs. */
#ifndef LVS_FILL_H
#define LVS_FILL_H

#include "lvs_libc.h"

/* Unless the setting `fill` says otherwise. */
#define LVS_USUAL_FILL 0xbaadf00dU

/* Every aligned word gets `word`, and the bytes at either end their share of one. */
static inline void lvs_fill_with(uint32_t word, void *memory, size_t size)
{
    typedef struct {
        uint32_t words[8];
    } run;
    const run filled = {{word, word, word, word, word, word, word, word}};
    const uint8_t *bytes = (const uint8_t *)&word;
    uint8_t *next = memory, *end = next + size;
    for (; next < end && (uintptr_t)next % sizeof word; next++) *next = bytes[(uintptr_t)next % sizeof word];
    for (; (size_t)(end - next) >= sizeof filled; next += sizeof filled) *(run *)(void *)next = filled;
    for (; (size_t)(end - next) >= sizeof word; next += sizeof word) *(uint32_t *)(void *)next = word;
    for (; next < end; next++) *next = bytes[(uintptr_t)next % sizeof word];
}

#ifdef LVS_PLATFORM

void lvs_fill(void *memory, size_t size);
/* The same inside a private mapping, where most of the pages take no memory until they are written. */
void lvs_fill_lazily(void *memory, size_t size);
/* Zeroes what nothing has initialised of an object, and of the array that it may begin. A local holds the
 * compiler's pattern. It reads up to a word past the object. */
void lvs_fill_clear(void *memory, size_t size, bool is_local);

#else
#define lvs_fill(memory, size) lvs_fill_with(LVS_USUAL_FILL, memory, size)
#endif

#endif
