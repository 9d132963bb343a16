/* Tells the runner how much of each memory the app uses and has used, and what it was refused. */
#ifndef LVS_PEAKS_H
#define LVS_PEAKS_H

#include "../../base/lvs_feature.h"
#include "../../kernel/lvs_ram.h"

/* For a toolkit that knows what its own blocks take. */
void lvs_peaks_watch_toolkit(lvs_ram_usage (*usage)(void));

/* Puts the list `frames`: where in the app's library each call of the stack is. */
void lvs_put_frames(const lvs_exchange *exchange, const lvs_stack *stack);

#endif
