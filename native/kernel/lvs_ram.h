/* The device's kinds of memory. All blocks lie in the one heap; this counts each towards a kind, and refuses
 * what is past that kind's budget. It counts from the boot on, and not what foreign threads allocate. */
#ifndef LVS_RAM_H
#define LVS_RAM_H

#include "../base/lvs_findings.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef enum {
    LVS_RAM_INTERNAL,
    /* A part of the internal RAM: its blocks count towards both. */
    LVS_RAM_DMA,
    LVS_RAM_PSRAM,
    /* The heap of an RTOS that has one of its own. */
    LVS_RAM_RTOS,
    LVS_RAM_KINDS,

    /* These are only for wishes. Where malloc allocates, as lvs_heap_alloc does too: */
    LVS_RAM_USUAL = LVS_RAM_KINDS,
    /* The internal RAM, or else the PSRAM that the device is known to have. */
    LVS_RAM_ANY,
    /* For what the device would not allocate. No budget and no leak check counts it. */
    LVS_RAM_NONE
} lvs_ram;

#define LVS_NO_BUDGET SIZE_MAX

/* In bytes. */
typedef struct {
    /* What the device has, or LVS_NO_BUDGET. */
    size_t size;
    /* Past this an allocation fails here. */
    size_t limit;
    size_t used, peak;
} lvs_ram_usage;

typedef struct {
    /* The app's call, for messages. It must stay valid. */
    const char *call;
    lvs_ram ram;
    /* `alignment` is a power of two, or 0. */
    size_t size, alignment;
    /* Counted with the block, but not allocated here, such as a task's stack. */
    size_t extra;
    bool is_zeroed;
    /* A block whose content the new one takes over. It is freed unless the wish is refused. */
    void *old;
} lvs_wish;

/* ---- Allocating. lvs_heap_free frees all of these. ---- */

bool lvs_ram_fits(const lvs_wish *wish);
/* NULL past the budget. Without one it is as lvs_heap_alloc. */
void *lvs_ram_take(const lvs_wish *wish);
/* Zeroed memory of LVS_RAM_NONE, for LvvSim's own records. */
void *lvs_ram_aside(size_t size);

/* ---- What an SDK says of its device, at boot ---- */

/* The device has PSRAM, so LVS_RAM_ANY takes that rather than the last `reserve` bytes of internal RAM. */
void lvs_ram_add_psram(size_t reserve);
/* From now on LVS_RAM_USUAL does so too, and prefers PSRAM for more than `threshold` bytes. */
void lvs_ram_prefer_psram(size_t threshold);
/* Gives a kind the size that the firmware is configured with, unless the project has set a budget. */
void lvs_ram_configure(lvs_ram ram, size_t size, bool is_enforced);
/* `refused` runs when a wish for LVS_RAM_USUAL has been refused. */
void lvs_ram_on_usual_refusal(void (*refused)(const lvs_wish *wish));

/* ---- Figures ---- */

/* The project's, or LVS_NO_BUDGET. */
size_t lvs_ram_budget(lvs_ram ram);
lvs_ram_usage lvs_ram_usage_of(lvs_ram ram);
/* What the app is told when it asks. For a kind without a size, those are the whole heap's figures. */
lvs_ram_usage lvs_ram_usage_for_app(lvs_ram ram);
/* Its key under [memory] in lvvsim.toml. */
const char *lvs_ram_key(lvs_ram ram);

/* For a listener of blocks: the wish that is being met, or NULL. */
const lvs_wish *lvs_ram_current_wish(void);
/* What a living block counts for. 0 if it is not counted. */
size_t lvs_ram_cost_of(const void *block);

typedef struct {
    unsigned count;
    /* The rest is of the last one. */
    const char *call;
    lvs_ram ram;
    size_t size, free;
    const lvs_stack *stack;
} lvs_refusals;

const lvs_refusals *lvs_ram_refusals(void);

#ifdef __cplusplus
}
#endif

#endif
