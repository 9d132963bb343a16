/* The lists of BSD that ESP-IDF's C library has, and glibc's older copy lacks. */
#ifndef LVS_SYS_QUEUE_H
#define LVS_SYS_QUEUE_H

#pragma GCC system_header
#include_next <sys/queue.h>

#include <stddef.h>

/* The loop's body may remove and free its item. */
#define LVS_FOREACH_SAFE(item, first, following, saved)                                                      \
    for ((item) = (first); (item) && ((saved) = (following), 1); (item) = (saved))

#define SLIST_FOREACH_SAFE(item, head, field, saved)                                                         \
    LVS_FOREACH_SAFE(item, SLIST_FIRST(head), SLIST_NEXT(item, field), saved)
#define STAILQ_FOREACH_SAFE(item, head, field, saved)                                                        \
    LVS_FOREACH_SAFE(item, STAILQ_FIRST(head), STAILQ_NEXT(item, field), saved)
#define LIST_FOREACH_SAFE(item, head, field, saved)                                                          \
    LVS_FOREACH_SAFE(item, LIST_FIRST(head), LIST_NEXT(item, field), saved)
#define TAILQ_FOREACH_SAFE(item, head, field, saved)                                                         \
    LVS_FOREACH_SAFE(item, TAILQ_FIRST(head), TAILQ_NEXT(item, field), saved)
#define TAILQ_FOREACH_REVERSE_SAFE(item, head, head_type, field, saved)                                      \
    LVS_FOREACH_SAFE(item, TAILQ_LAST(head, head_type), TAILQ_PREV(item, head_type, field), saved)

#define SLIST_REMOVE_AFTER(item, field) (SLIST_NEXT(item, field) = SLIST_NEXT(SLIST_NEXT(item, field), field))

#define STAILQ_REMOVE_AFTER(head, item, field)                                                               \
    do {                                                                                                     \
        STAILQ_NEXT(item, field) = STAILQ_NEXT(STAILQ_NEXT(item, field), field);                             \
        if (!STAILQ_NEXT(item, field)) (head)->stqh_last = &STAILQ_NEXT(item, field);                        \
    } while (0)

#define STAILQ_LAST(head, type, field)                                                                       \
    (STAILQ_EMPTY(head) ? NULL : (struct type *)((char *)(head)->stqh_last - offsetof(struct type, field)))

#endif
