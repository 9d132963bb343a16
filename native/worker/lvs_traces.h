/* Notices what an app did to the process that unloading it would not undo: threads that would run on in
 * unmapped code, open files and sockets, running children, a changed folder or environment. ProcessTraces.cs
 * does the same for the worker of .NET. */
#ifndef LVS_TRACES_H
#define LVS_TRACES_H

#include <stdbool.h>

/* Call it once, before the first app is loaded. */
void lvs_traces_note_clean(void);
/* Also clears away the children that have ended. */
bool lvs_traces_left(void);
/* True if the apps have leaked so much that the process should end. */
bool lvs_traces_fill_memory(void);

#endif
