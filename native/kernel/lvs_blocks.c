#include "lvs_blocks.h"

static lvs_block_listener *listeners;

void lvs_blocks_listen(lvs_block_listener *listener)
{
    lvs_block_listener **end = &listeners;
    while (*end && *end != listener) end = &(*end)->next;
    *end = listener;
}

void lvs_blocks_tell_allocated(lvs_block_home home, void *block, size_t size)
{
    for (const lvs_block_listener *each = listeners; each; each = each->next) {
        if (each->allocated) each->allocated(home, block, size);
    }
}

void lvs_blocks_tell_freed(lvs_block_home home, void *block, size_t size)
{
    for (const lvs_block_listener *each = listeners; each; each = each->next) {
        if (each->freed) each->freed(home, block, size);
    }
}
