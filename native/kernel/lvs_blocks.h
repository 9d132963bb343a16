/* Hears of each block that the app or its toolkit allocates and frees. */
#ifndef LVS_BLOCKS_H
#define LVS_BLOCKS_H

#include "../base/lvs_libc.h"

#ifdef __cplusplus
extern "C" {
#endif

/* A toolkit that allocates from the app's heap has each block told twice, once for each. */
typedef enum { LVS_IN_HEAP, LVS_IN_TOOLKIT } lvs_block_home;

/* The caller owns it. Either function may be NULL, and neither may wait or use the app's heap. They run on
 * the thread that allocates, which may be a foreign one. */
typedef struct lvs_block_listener {
    struct lvs_block_listener *next;
    void (*allocated)(lvs_block_home home, void *block, size_t size);
    /* The block may be unreadable by then. A reallocation is a freeing and an allocation, unless the
     * block stays where it is: then only `allocated` hears of it again. */
    void (*freed)(lvs_block_home home, void *block, size_t size);
} lvs_block_listener;

/* One that listens already goes on. */
void lvs_blocks_listen(lvs_block_listener *listener);

/* For the allocators. */
void lvs_blocks_tell_allocated(lvs_block_home home, void *block, size_t size);
void lvs_blocks_tell_freed(lvs_block_home home, void *block, size_t size);

#ifdef __cplusplus
}
#endif

#endif
