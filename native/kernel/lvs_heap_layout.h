/* How the heap lies in memory. Only the heap's own files include this. */
#ifndef LVS_HEAP_LAYOUT_H
#define LVS_HEAP_LAYOUT_H

#include "../base/lvs_findings.h"

enum { GRAIN = 16, SIZE_CLASSES = 80, UNPOOLED = SIZE_CLASSES };
/* An aligned block has a second header, which points at the first, just before what the app gets. */
enum { IN_USE = 1, FREED, FORWARDS };

typedef struct __attribute__((aligned(GRAIN))) block {
    struct block *link;
    size_t size;
    uint32_t digest;
    uint16_t size_class, state;
#ifdef LVS_SANITIZE
    /* What the app got, and the toolkit's block if it stands in for one. */
    uint8_t *memory;
    void *original;
    const lvs_stack *allocated, *freed;
    /* A finding has told of a write beside it, or after its freeing. */
    bool is_damage_told;
#endif
    uint64_t seal;
#ifdef LVS_SANITIZE
    /* The app goes on after a write just before a block, so that must not reach the header. */
    uint8_t red_zone[32];
#endif
} block;

typedef struct chunk {
    struct chunk *next;
    size_t size, used, padding;
} chunk;

/* Four sizes for each doubling, from 64 bytes. They include the header. */
static inline size_t class_size(unsigned size_class)
{
    return (size_t)(4 + size_class % 4) * GRAIN << size_class / 4;
}

static inline uint8_t *bytes_of(const block *header)
{
    return (uint8_t *)(header + 1);
}

static inline uint64_t seal_of(const block *header)
{
    uint64_t fields = (uint64_t)header->digest << 32 | (uint64_t)header->size_class << 16 | header->state;
    return ((uintptr_t)header ^ (uintptr_t)header->link << 1 ^ header->size << 24 ^ fields) *
           0x9e3779b97f4a7c15U;
}

/* NULL if it has no blocks. */
static inline block *first_in(const chunk *home)
{
    return home->used > sizeof *home ? (block *)(home + 1) : NULL;
}

/* NULL after the last. */
static inline block *next_in(const chunk *home, const block *header)
{
    if (header->size_class == UNPOOLED) return NULL;
    char *next = (char *)header + class_size(header->size_class);
    return next < (const char *)home + home->used ? (block *)next : NULL;
}

#endif
