/* The app's heap. It is apart from the process's, goes with the app, and fails the app that damages it. Any
 * thread may call it. */
#ifndef LVS_HEAP_H
#define LVS_HEAP_H

#include "sanitize/lvs_misuse.h"

#ifdef __cplusplus
extern "C" {
#endif

/* False if the app shares the system's heap, as it must with libraries that may free its blocks. Nothing is
 * then counted or checked. */
bool lvs_heap_is_own(void);

/* Each fails the app past the limit. `alignment` is a power of two, or 0. The first gives memory that
 * holds the pattern of lvs_fill.h. */
void *lvs_heap_alloc(size_t size, size_t alignment);
void *lvs_heap_zeroed(size_t size);
/* It also takes NULL, and what the C library has allocated. */
void lvs_heap_free(void *memory);
/* The size that was asked for, or SIZE_MAX for memory from elsewhere. */
size_t lvs_heap_size_of(const void *memory);

/* The piece of memory in which the first blocks lie. It stays readable; without a heap of its own it is
 * empty. */
const void *lvs_heap_start(size_t *size);

/* In bytes. The limit is the setting heap_mb. */
size_t lvs_heap_limit(void);
size_t lvs_heap_used(void);
size_t lvs_heap_peak(void);

/* Fails the app if it has written beside a block, or to a freed one. */
void lvs_heap_check(void);

#ifdef LVS_SANITIZE

/* A block with red zones, for a toolkit to use in place of one from its own pool. It is not counted. */
void *lvs_heap_stand_in(void *original, size_t size);
/* For one that is about to be freed. NULL, after a finding, if it is no stand-in that is in use. */
void *lvs_heap_original_of(const void *stand_in);
void lvs_heap_free_stand_in(void *stand_in);

/* False for an address outside the heap. */
bool lvs_heap_locate(const void *address, lvs_object *found);
/* A write to that address has been reported, so the damage that it does needs no other finding. */
void lvs_heap_expect_damage(const void *address);

#endif

#ifdef __cplusplus
}
#endif

#endif
