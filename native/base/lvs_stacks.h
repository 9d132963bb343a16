/* Stacks that are cheap enough to take at each allocation. */
#ifndef LVS_STACKS_H
#define LVS_STACKS_H

#include "lvs_findings.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The caller's stack, which is unwound only the first time. The same calls on the same task give the same
 * pointer, which is valid until the library is unloaded. Any thread may call it. */
const lvs_stack *lvs_stack_kept(void);

#ifdef __cplusplus
}
#endif

#endif
