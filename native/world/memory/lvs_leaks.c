/* While a leak check runs, this adds up the living blocks of each stack that has allocated, a "site". The
 * runner judges how they grow. */
#include "lvs_peaks.h"

#include "../../base/lvs_report.h"
#include "../../base/lvs_stacks.h"
#include "../../kernel/lvs_block_table.h"
#include "../../kernel/lvs_blocks.h"
#include "../../kernel/lvs_tasks.h"

#include <string.h>

/* An allocator's header, so that the smallest blocks count too. */
enum { HEADER_SIZE = 8 };
/* What a toolkit may add to a block that it takes from the heap. */
enum { MOST_PADDING = 128 };

typedef struct {
    const lvs_stack *stack;
    /* NULL if it is not known. */
    const char *call;
    bool is_toolkits;
    size_t blocks, bytes;
} site;

static struct {
    bool is_on;
    site *sites;
    size_t site_count, site_capacity;
    /* An entry's kind is a site's number. The first table has the digests of stacks for blocks. */
    lvs_block_table numbers, blocks[LVS_IN_TOOLKIT + 1];
    /* Of the blocks from before the check, with their headers. */
    size_t freed_bytes;
    /* The heap's last block, unless the toolkit has had one since. */
    lvs_block_entry newest;
} watch;

/* ---- Following blocks ---- */

/* Two tasks that make the same calls have different stacks, but the same digest. */
static const void *digest_of(const lvs_stack *stack)
{
    uint64_t digest = 0;
    for (int i = 0; i < stack->count; i++)
        digest = (digest ^ digest >> 29 ^ (uintptr_t)stack->frames[i]) * 0x9e3779b97f4a7c15U;
    return (const void *)(uintptr_t)((digest >> 32 ^ digest) | 1); /* NOLINT(performance-no-int-to-ptr) */
}

static void make_room_for_site(void)
{
    if (watch.site_count < watch.site_capacity) return;
    watch.site_capacity = 2 * watch.site_capacity + 256;
    site *larger = lvs_system_alloc(watch.site_capacity * sizeof(site));
    if (!larger) lvs_fail("no memory for a leak check");
    if (watch.sites) memcpy(larger, watch.sites, watch.site_count * sizeof(site));
    lvs_system_free(watch.sites);
    watch.sites = larger;
}

static uint32_t callers_site(lvs_block_home home)
{
    const lvs_stack *stack = lvs_stack_kept();
    const void *digest = digest_of(stack);
    const lvs_block_entry *known = lvs_block_table_find(&watch.numbers, digest);
    if (known) return known->kind;
    make_room_for_site();
    uint32_t number = (uint32_t)watch.site_count++;
    const lvs_wish *wish = lvs_ram_current_wish();
    watch.sites[number] = (site){stack, wish ? wish->call : NULL, home == LVS_IN_TOOLKIT, 0, 0};
    lvs_block_table_add(&watch.numbers, (lvs_block_entry){.block = digest, .kind = number});
    return number;
}

/* False if the block was not followed. An entry without a size counts for nothing. */
static bool forget(lvs_block_home home, const void *block)
{
    lvs_block_entry gone = lvs_block_table_remove(&watch.blocks[home], block);
    if (gone.block && gone.size) {
        watch.sites[gone.kind].blocks--;
        watch.sites[gone.kind].bytes -= gone.size;
    }
    return gone.block;
}

/* True if the toolkit has just taken this block from the heap, where it is counted already. */
static bool is_from_heap(const void *block, size_t size)
{
    lvs_block_entry outer = watch.newest;
    bool is_inside = (uintptr_t)block - (uintptr_t)outer.block < outer.size;
    return is_inside && outer.size - size <= MOST_PADDING;
}

static void note_allocated(lvs_block_home home, void *block, size_t size)
{
    if (!watch.is_on || lvs_is_foreign()) return;
    forget(home, block);
    lvs_block_entry entry = {block, home == LVS_IN_HEAP ? lvs_ram_cost_of(block) : size, 0};
    if (home == LVS_IN_TOOLKIT && is_from_heap(block, size)) {
        watch.sites[watch.newest.kind].is_toolkits = true;
        entry.size = 0;
    }
    if (entry.size) {
        entry.kind = callers_site(home);
        watch.sites[entry.kind].blocks++;
        watch.sites[entry.kind].bytes += entry.size;
    }
    lvs_block_table_add(&watch.blocks[home], entry);
    watch.newest = home == LVS_IN_HEAP ? entry : (lvs_block_entry){0};
}

static void note_freed(lvs_block_home home, void *block, size_t size)
{
    if (!watch.is_on || lvs_is_foreign()) return;
    if (!forget(home, block)) watch.freed_bytes += size + HEADER_SIZE;
}

/* ---- Requests ---- */

static void stop(void)
{
    lvs_system_free(watch.sites);
    lvs_block_table_clear(&watch.numbers);
    for (size_t home = 0; home < LVS_COUNT(watch.blocks); home++) lvs_block_table_clear(&watch.blocks[home]);
    memset(&watch, 0, sizeof watch);
}

static const char *switch_watch(const lvs_exchange *exchange)
{
    static lvs_block_listener listener = {.allocated = note_allocated, .freed = note_freed};
    stop();
    watch.is_on = exchange->number("on", 0, 0, 1);
    lvs_blocks_listen(&listener);
    return NULL;
}

static const char *tell_sites(const lvs_exchange *exchange)
{
    if (!watch.is_on) return "the app has restarted during the leak check, so its memory tells nothing";
    exchange->put_number("freed", (uint32_t)watch.freed_bytes);
    exchange->open_list("sites");
    for (size_t number = 0; number < watch.site_count; number++) {
        const site *each = &watch.sites[number];
        if (!each->blocks) continue;
        exchange->put_number(NULL, (uint32_t)number);
        exchange->put_number(NULL, (uint32_t)each->blocks);
        exchange->put_number(NULL, (uint32_t)(each->bytes + each->blocks * HEADER_SIZE));
    }
    exchange->close_list();
    return NULL;
}

static const char *tell_site(const lvs_exchange *exchange)
{
    int32_t number = exchange->number("site", -1, 0, (int32_t)watch.site_count - 1);
    if (number < 0) return "there is no such site";
    const site *asked = &watch.sites[number];
    if (asked->call && !asked->is_toolkits) exchange->put_text("call", asked->call);
    exchange->put_number("toolkit", asked->is_toolkits);
    lvs_put_frames(exchange, asked->stack);
    return NULL;
}

static const lvs_request requests[] = {{"leak_watch", switch_watch, LVS_WHILE_RUNNING},
                                       {"leak_sites", tell_sites, LVS_WHILE_RUNNING},
                                       {"leak_site", tell_site, LVS_WHILE_RUNNING},
                                       {0}};

LVS_FEATURE(leaks) = {.requests = requests, .stop = stop};
