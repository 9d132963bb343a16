/* A value for the app: its bytes, and links that say which of them become pointers. Datum.cs writes those. */
#ifndef LVS_DATUM_H
#define LVS_DATUM_H

#include "../../base/lvs_feature.h"

typedef struct {
    uint8_t *bytes, *links;
    size_t size, links_size;
} lvs_datum;

/* Reads the fields `bytes` and `links`, which are to be given to lvs_system_free. False, with nothing to
 * free, if they are malformed. */
bool lvs_datum_take(const lvs_exchange *exchange, lvs_datum *datum);
void lvs_datum_free(lvs_datum *datum);
/* Gives its bytes their pointers, the first time that it is called. What they point at is copied to the app's
 * heap, and stays there. */
void lvs_datum_settle(lvs_datum *datum);
/* Gives each string object in a copy of the bytes a text of its own. */
void lvs_datum_add_strings(const lvs_datum *datum, uint8_t *copy);
/* Frees the texts of the string objects that it has replaced at `target`. `old` is a copy of what was there.
 */
void lvs_datum_free_strings(const lvs_datum *datum, const uint8_t *old, const uint8_t *target);

#endif
