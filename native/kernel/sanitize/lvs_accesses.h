/* The check `memory`: each access that ASan forbids becomes a finding, and then happens all the same. */
#ifndef LVS_ACCESSES_H
#define LVS_ACCESSES_H

#include "lvs_misuse.h"

#ifdef LVS_SANITIZE

/* For an access by code that is not sanitized. Its stack is taken here. */
void lvs_access_check(lvs_deed deed, const void *memory, size_t size);
/* The same for a read that the toolkit makes in its own time, as when it draws. */
void lvs_access_check_belated(const void *memory, size_t size);
/* The same for a read of a text with its 0, but of at most `limit` bytes. Returns its length. */
size_t lvs_access_check_text(const char *text, size_t limit);

/* Between these two the calling task reads on behalf of the test, and what it reads through a library is no
 * finding. The second takes what the first returned. */
const void *lvs_looking_begin(void);
void lvs_looking_end(const void *before);

#else

#define lvs_looking_begin() NULL
#define lvs_looking_end(before) (void)(before)

#endif

#endif
