/* The app's memory as a test reaches it. C knows addresses and sizes here, and the runner knows the types.
 * Requests hold no addresses of one life of the app, so that they can be made again in another. */
#ifndef LVS_PLACES_H
#define LVS_PLACES_H

#include "../../base/lvs_libc.h"

/* What a place is counted from. Place.cs has the same. */
enum { LVS_FROM_ZERO, LVS_FROM_LIBRARY, LVS_FROM_HEAP, LVS_FROM_STOP };

typedef struct {
    uint64_t library, library_size, heap, heap_size;
    /* On the stack of a call that waits for the test's answer, or 0. */
    uint64_t stop;
} lvs_regions;

lvs_regions lvs_regions_now(void);
void lvs_regions_set_stop(const void *frame);

/* Each copes with any address. The first two are false unless they could do all of it. */
bool lvs_memory_read(void *copy, const void *memory, size_t size);
bool lvs_memory_write(void *memory, const void *bytes, size_t size);
/* The length of a text, up to `limit`, or -1 if it cannot be read. */
int32_t lvs_memory_text_length(const char *text, size_t limit);

/* A place is what it is counted from (1 byte) and a distance (8). Each further distance is counted from where
 * the pointer at the place so far points. Returns how many pointers could not be followed, which is 0 on
 * success. */
size_t lvs_place_find(const uint8_t *place, size_t size, void **found);

#endif
