/* Finds the object that a forbidden address is in, or nearest to. */
#ifndef LVS_OBJECTS_H
#define LVS_OBJECTS_H

#include "lvs_misuse.h"

/* Knows the objects that the toolkit keeps outside the heap. It may be NULL. */
extern bool (*lvs_locate_elsewhere)(const void *address, lvs_object *found);

/* What it points at is valid until the next call. */
lvs_object lvs_object_at(const void *address);

#endif
