/* A debugger sees only the process that it has started. So under one, lvvsim becomes the worker, and the
 * worker starts lvvsim again as its runner. DebuggedWorker.cs is the other side. */
#ifndef LVS_DEBUGGED_H
#define LVS_DEBUGGED_H

/* The worker's first argument then. The runner's command follows it. */
#define LVS_DEBUGGED_FLAG "--start-runner"

/* Asked to run again, gdb starts the worker with the arguments of lvvsim. If `words` are those, it becomes
 * lvvsim. Else it returns. */
void lvs_debugged_turn_back(char **words);
/* Starts the runner and joins it. Returns the path of the app, or NULL if the runner has ended before. */
const char *lvs_debugged_begin(char **command);
/* Waits for the runner to end, and returns its exit status. */
int lvs_debugged_end(void);

#endif
