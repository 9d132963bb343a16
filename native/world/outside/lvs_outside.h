/* What start-up has to do with the world outside the process. A copy of the started app is as good as another
 * start only while what it read is unchanged, and only if it changed nothing there itself. */
#ifndef LVS_OUTSIDE_H
#define LVS_OUTSIDE_H

#include "../../base/lvs_libc.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The setting `folder`: where relative paths start. It may be empty. */
const char *lvs_outside_folder(void);

/* The file need not exist. Past 4096 files, and for one that may read differently each time, it is an act. */
void lvs_outside_reads(const char *path);
/* For what a copy could not repeat, such as "writes", "log.txt". */
void lvs_outside_acts(const char *what, const char *subject);
/* Ends the watch. Returns the first act, or NULL. */
const char *lvs_outside_seal(void);
/* True if a file that was read is no longer the same. It goes back to the folder first. */
bool lvs_outside_changed(void);

#ifdef __cplusplus
}
#endif

#endif
