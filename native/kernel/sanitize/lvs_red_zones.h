/* What the heap does besides in a sanitized build: it forbids all but the bytes that were asked for, keeps
 * each block's history, and makes findings of what would otherwise fail the app. The heap is locked in each.
 */
#ifndef LVS_RED_ZONES_H
#define LVS_RED_ZONES_H

#include "../lvs_heap_layout.h"
#include "lvs_misuse.h"

#ifdef LVS_SANITIZE

/* The bytes to leave free behind a block. */
#define lvs_red_zone_for(size) (32 + LVS_MIN((size) / 4, 4096))
#define lvs_is_stand_in(header) ((header)->original != NULL)

/* Before `room` more bytes of a chunk are used, and before it is unmapped. */
void lvs_red_zones_extend(const chunk *home, size_t room);
void lvs_red_zones_release(const chunk *home);

void lvs_red_zones_open(block *header, void *memory, void *original);
void lvs_red_zones_close(block *header);
/* Its guard or its freed bytes have been written. True if the app can go on. */
bool lvs_red_zones_tell_damage(block *header);
/* True, after a finding, if `memory` must not be freed. `home` is its chunk, or NULL. */
bool lvs_red_zones_refuse(const chunk *home, const void *memory, bool by_toolkit);

/* The block that the address is in or beside. NULL if a header on the way is damaged. */
block *lvs_block_around(const chunk *home, const void *address);
lvs_object lvs_block_object(const block *header);

#else

#define lvs_red_zone_for(size) 0
#define lvs_is_stand_in(header) false
#define lvs_red_zones_extend(home, room) (void)0
#define lvs_red_zones_release(home) (void)0
#define lvs_red_zones_open(header, memory, original) (void)0
#define lvs_red_zones_close(header) (void)0
#define lvs_red_zones_tell_damage(header) false
#define lvs_red_zones_refuse(home, memory, by_toolkit) false

#endif

#endif
