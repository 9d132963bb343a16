/* One use of the toolkit under some locks, and the finding when two of them clash. */
#ifndef LVS_CLASHES_H
#define LVS_CLASHES_H

#include "../../base/lvs_findings.h"
#include "../../kernel/lvs_mutex.h"
#include "lvs_moments.h"

enum { LVS_MAX_HELD = 6 };

typedef struct {
    const lvs_task *task;
    const lvs_stack *stack;
    /* It runs the toolkit's timers. */
    bool is_turn;
    /* The mutexes that it holds, the last taken first. */
    const lvs_mutex *locks[LVS_MAX_HELD];
    size_t lock_count;
    /* It is last, since it is large and seldom all in use. */
    lvs_moment moment;
} lvs_use;

/* Fills in all but the moment, with the locks that the caller holds. */
void lvs_use_begin(lvs_use *use, const lvs_task *task, const lvs_stack *stack, bool is_turn);
/* True for the same task, kind and locks. */
bool lvs_uses_are_alike(const lvs_use *one, const lvs_use *other);
bool lvs_uses_share_lock(const lvs_use *one, const lvs_use *other);

/* Keeps how one takes the mutex that the caller has just taken: by `call`, or for NULL as its stack shows. */
void lvs_describe_last_lock(const char *call);
void lvs_report_clash(const lvs_use *later, const lvs_use *earlier, const lvs_task *server);

#endif
