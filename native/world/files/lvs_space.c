/* How much a volume holds, and how much of that each kind spends on a file. */
#include "lvs_nodes.h"

#define USUAL_CARD ((uint64_t)4 << 30)

enum { BLOCK = 4096, CARD_CLUSTER = 32768 };
/* SPIFFS has pages of 256 bytes, of which each block keeps one for itself. Index pages list a file's pages.
 */
enum { PAGE_DATA = 251, PAGES_IN_BLOCK = 15, SPARE_BLOCKS = 2, IN_FIRST_INDEX = 103, IN_LATER_INDEX = 124 };
/* LittleFS keeps a small file inside its folder, which is a pair of blocks. */
enum { LARGEST_INLINE = 512, BLOCKS_IN_FOLDER = 2 };
/* Of FAT on flash: the sectors of wear levelling, and the boot sector, the tables and the root folder. */
enum { FAT_OWN_BLOCKS = 13 };

static uint64_t units_for(uint64_t size, uint64_t unit)
{
    return (size + unit - 1) / unit;
}

static uint64_t cost_of(const lvs_mount *mount, lvs_node_type type, uint64_t size)
{
    bool is_folder = type == LVS_NODE_FOLDER;
    if (type == LVS_NODE_GONE) return 0;
    if (mount->kind == LVS_SPIFFS) {
        uint64_t pages = units_for(size, PAGE_DATA);
        uint64_t later_indexes = units_for(pages - LVS_MIN(pages, IN_FIRST_INDEX), IN_LATER_INDEX);
        return (pages + 1 + later_indexes) * PAGE_DATA;
    }
    if (mount->kind == LVS_LITTLEFS) {
        if (is_folder) return (uint64_t)BLOCKS_IN_FOLDER * BLOCK;
        return size <= LARGEST_INLINE ? 0 : units_for(size, BLOCK) * BLOCK;
    }
    /* Linux counts bytes here, so that a test can say exactly how many fit. */
    uint64_t unit = mount->kind == LVS_FAT ? mount->cluster_size : 1;
    return units_for(is_folder ? 1 : size, unit) * unit;
}

static uint64_t total_of(const lvs_volume *volume)
{
    const lvs_mount *mount = &volume->state.mount;
    uint64_t blocks = mount->size / BLOCK, total = mount->size;
    if (mount->kind == LVS_LINUX_FILES) total = USUAL_CARD;
    if (mount->kind == LVS_SPIFFS)
        total = ((blocks - LVS_MIN(blocks, SPARE_BLOCKS)) * PAGES_IN_BLOCK + 1) * PAGE_DATA;
    if (mount->kind == LVS_FAT && !mount->is_card) total = (blocks - LVS_MIN(blocks, FAT_OWN_BLOCKS)) * BLOCK;
    if (mount->kind == LVS_FAT) total -= total % mount->cluster_size;
    return LVS_MAX(total, volume->state.grown_total);
}

static uint64_t used_by_files(lvs_volume *volume)
{
    const lvs_mount *mount = &volume->state.mount;
    uint64_t used = mount->kind == LVS_LITTLEFS ? cost_of(mount, LVS_NODE_FOLDER, 0) : 0;
    for (lvs_node *node = volume->root; node; node = lvs_node_after(volume->root, node)) {
        /* Linux shows too much of the computer for that to be counted. */
        if (!lvs_is_linux(volume)) lvs_list_sources(node);
        bool counts = node != volume->root && (!lvs_is_linux(volume) || node->state.is_written);
        uint64_t size = node->state.type == LVS_NODE_FILE ? lvs_content_size(node, false) : 0;
        if (counts) used += cost_of(mount, node->state.type, size);
    }
    return used;
}

/* Only a test fills one that is larger than all that a world can hold. */
static bool can_fill_up(const lvs_volume *volume)
{
    return volume->state.is_filled || !(lvs_is_linux(volume) || volume->state.mount.is_card);
}

void lvs_space_settle(lvs_volume *volume)
{
    lvs_volume_state *state = &volume->state;
    if (!state->is_fill_pending) return;
    uint64_t needed = used_by_files(volume) + state->asked_free;
    state->grown_total = LVS_MAX(state->grown_total, needed);
    state->filler = total_of(volume) - needed;
    state->is_fill_pending = false;
    state->is_filled = true;
}

void lvs_space_begin(lvs_volume *volume)
{
    lvs_mount *mount = &volume->state.mount;
    if (!mount->size) mount->size = mount->is_card ? USUAL_CARD : LVS_USUAL_PARTITION;
    if (!mount->cluster_size) mount->cluster_size = mount->is_card ? CARD_CLUSTER : BLOCK;
    /* Its real size must be larger if the seeded files do not fit. */
    uint64_t used = mount->is_card ? 0 : used_by_files(volume);
    if (used > total_of(volume)) volume->state.grown_total = 2 * used;
    lvs_space_settle(volume);
}

void lvs_space_count(lvs_volume *volume, uint64_t *total, uint64_t *used)
{
    lvs_space_settle(volume);
    *total = total_of(volume);
    *used = used_by_files(volume) + volume->state.filler;
    *used = LVS_MIN(*used, *total);
}

static uint64_t free_on(lvs_volume *volume)
{
    uint64_t total, used;
    lvs_space_settle(volume);
    if (!can_fill_up(volume)) return USUAL_CARD;
    lvs_space_count(volume, &total, &used);
    return total - used;
}

/* LittleFS needs a block to write even a small file anew. */
static bool is_choked(lvs_volume *volume)
{
    return volume->state.mount.kind == LVS_LITTLEFS && volume->state.is_filled && !free_on(volume);
}

uint64_t lvs_space_for(lvs_volume *volume, const lvs_node *file, uint64_t wanted)
{
    const lvs_mount *mount = &volume->state.mount;
    uint64_t fitting = lvs_content_size(file, false), cost = cost_of(mount, LVS_NODE_FILE, fitting);
    if (wanted <= fitting) return wanted;
    if (is_choked(volume)) return fitting;
    if (cost_of(mount, LVS_NODE_FILE, wanted) == cost) return wanted;
    uint64_t budget = cost + free_on(volume);
    for (uint64_t too_much = wanted + 1; too_much - fitting > 1;) {
        uint64_t middle = fitting + (too_much - fitting) / 2;
        *(cost_of(mount, LVS_NODE_FILE, middle) <= budget ? &fitting : &too_much) = middle;
    }
    return fitting;
}

bool lvs_has_space_for_entry(lvs_volume *volume, lvs_node_type type)
{
    uint64_t cost = cost_of(&volume->state.mount, type, 0);
    return !cost || cost <= free_on(volume);
}
