/* Finds the object that a forbidden address is in, or nearest to. */
#ifndef LVS_OBJECTS_H
#define LVS_OBJECTS_H

#include "lvs_misuse.h"

#ifdef LVS_SANITIZE

/* Knows the objects that the toolkit keeps outside the heap. It may be NULL. */
extern bool (*lvs_locate_elsewhere)(const void *address, lvs_object *found);

/* What it points at is valid until the next call. */
lvs_object lvs_object_at(const void *address);

/* ASan moves most locals off their task's stack. For such a one of the calling task this gives its function,
 * and else NULL. */
void *lvs_moved_local_owner(const void *memory);
bool lvs_moved_local_has_ended(const void *memory);

#else

#define lvs_moved_local_owner(memory) NULL
#define lvs_moved_local_has_ended(memory) false

#endif

#endif
