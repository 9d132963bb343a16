/* Gives each widget a page of its own, which is shut when the widget is deleted. Any later use then fails,
 * and does not land in whatever LVGL would have put there next. LVGL's allocator still gives a block for the
 * widget, so that it runs out when it would on the board. */
#ifndef _DEFAULT_SOURCE
#define _DEFAULT_SOURCE /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
#endif
#include "lvs_host_lvgl.h"

/* Not __linux__, which is undefined for a firmware's build. */
#if defined(LVS_WRAP) && defined(__GLIBC__)

#include "../../kernel/sanitize/lvs_shadow.h"
#ifdef LVS_SANITIZE
#include "../../base/lvs_stacks.h"
#include "../../kernel/sanitize/lvs_objects.h"
#endif

#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

/* More living widgets would take too much memory, so those stay in LVGL's blocks. */
enum { SLOTS = 1 << 16, MAX_ALIVE = 1 << 13, WATCHED = 64, CACHE_LINE = 64 };

typedef struct {
    /* NULL once the widget is deleted. */
    void *block;
    uint32_t size, hash;
    char description[48];
#ifdef LVS_SANITIZE
    const lvs_stack *made, *deleted;
#endif
} slot;

static struct {
    char *pages;
    slot *slots;
    size_t page_size, made, alive;
    /* The next block that LVGL asks for is a widget. */
    bool expecting;
} arena;

/* Where a fault would end the process of the tests, a deleted widget's page stays open, and the last few are
 * watched for writes instead. */
static struct {
    const slot *slots[WATCHED];
    size_t count;
} lately;

static slot *slot_at(const void *address)
{
    size_t offset = (uintptr_t)address - (uintptr_t)arena.pages;
    return arena.pages && offset < SLOTS * arena.page_size ? &arena.slots[offset / arena.page_size] : NULL;
}

static char *page_of(const slot *place)
{
    return arena.pages + (size_t)(place - arena.slots) * arena.page_size;
}

/* Widgets that all began their pages would compete for the same lines of the processor's cache. */
static char *widget_in(const slot *place)
{
    size_t choices = (arena.page_size - place->size) / CACHE_LINE + 1;
    return page_of(place) + (size_t)(place - arena.slots) * 3 % choices * CACHE_LINE;
}

static uint32_t hash_of(const slot *place)
{
    uint32_t hash = 2166136261U;
    const char *bytes = widget_in(place);
    for (uint32_t i = 0; i < place->size; i++) hash = (hash ^ (uint8_t)bytes[i]) * 16777619U;
    return hash;
}

#ifdef LVS_SANITIZE

static bool locate_widget(const void *address, lvs_object *found)
{
    const slot *place = slot_at(address);
    if (!place) return false;
    *found = (lvs_object){.start = (const uint8_t *)widget_in(place),
                          .size = place->size,
                          .life = place->block ? LVS_ALIVE : LVS_DELETED,
                          .allocated = place->made,
                          .freed = place->deleted};
    (void)snprintf(found->name, sizeof found->name, "the %s",
                   *place->description ? place->description : "widget");
    return true;
}

/* The rest of its page is its red zone. */
static void note_made(slot *place)
{
    lvs_locate_elsewhere = locate_widget;
    place->made = lvs_stack_kept();
    lvs_shadow_forbid(page_of(place), arena.page_size);
    lvs_shadow_allow(widget_in(place), place->size);
}

static void note_deleted(slot *place)
{
    place->deleted = lvs_stack_kept();
}

/* The app dies of it, but only a finding can tell where the widget was made and deleted. */
static void tell_use(const void *address)
{
    lvs_object widget;
    locate_widget(address, &widget);
    lvs_misuse_tell(&(lvs_access){.deed = LVS_USE, .start = address, .stack = lvs_stack_kept()}, &widget);
}

#else
#define note_made(place) (void)0
#define note_deleted(place) (void)0
#define tell_use(address) (void)0
#endif

static const char *explain(const void *address)
{
    static char text[sizeof(slot) + 64];
    const slot *place = slot_at(address);
    if (!place || place->block) return NULL;
    tell_use(address);
    (void)snprintf(text, sizeof text, "the app used a deleted widget: %s", place->description);
    return text;
}

static void *map(void *where, size_t size, int access)
{
    void *memory = mmap(where, size, access,
                        MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | (where ? MAP_FIXED : 0), -1, 0);
    return memory == MAP_FAILED ? NULL : memory;
}

static bool reserve(void)
{
    if (arena.page_size) return arena.pages;
    arena.page_size = (size_t)sysconf(_SC_PAGESIZE);
    arena.slots = map(NULL, SLOTS * sizeof(slot), PROT_READ | PROT_WRITE);
    arena.pages = arena.slots ? map(NULL, SLOTS * arena.page_size, PROT_READ | PROT_WRITE) : NULL;
    /* One huge page would cost more to clear than all the widgets of most apps. */
    if (arena.pages) madvise(arena.pages, SLOTS * arena.page_size, MADV_NOHUGEPAGE);
    lvs_explain_address = explain;
    return arena.pages;
}

static void warn_of_limit(void)
{
    static bool has_warned;
    char line[128];
    if (has_warned) return;
    has_warned = true;
    (void)snprintf(line, sizeof line,
                   "[Warn] LvvSim: past %d living widgets, using a deleted one goes unnoticed\n", MAX_ALIVE);
    lvs_lvgl_hosted->log(line, false);
}

void *lvs_widgets_place(void *block, size_t size)
{
    if (!arena.expecting) return block;
    arena.expecting = false;
    if (arena.alive == MAX_ALIVE) warn_of_limit();
    if (!block || arena.alive == MAX_ALIVE || !reserve() || size > arena.page_size) return block;
    while (arena.slots[arena.made % SLOTS].block) arena.made++;
    slot *place = &arena.slots[arena.made % SLOTS];
    if (arena.made++ >= SLOTS && !map(page_of(place), arena.page_size, PROT_READ | PROT_WRITE)) return block;
    *place = (slot){.block = block, .size = (uint32_t)size};
    note_made(place);
    arena.alive++;
    return widget_in(place);
}

static void watch(slot *place)
{
    const slot **oldest = &lately.slots[lately.count++ % WATCHED];
    if (*oldest && !(*oldest)->block) madvise(page_of(*oldest), arena.page_size, MADV_DONTNEED);
    place->hash = hash_of(place);
    *oldest = place;
}

void *lvs_widgets_bury(void *address)
{
    slot *place = slot_at(address);
    if (!place) return address;
    void *block = place->block;
    if (!block) lvs_host_die(explain(address), "");
    place->block = NULL;
    note_deleted(place);
    arena.alive--;
    if (lvs_host_is_isolated()) {
        map(page_of(place), arena.page_size, PROT_NONE);
    } else {
        watch(place);
    }
    return block;
}

void lvs_widgets_check(void)
{
    for (size_t i = 0; i < LVS_MIN(lately.count, WATCHED); i++) {
        const slot *place = lately.slots[i];
        if (!place->block && hash_of(place) != place->hash) lvs_host_die(explain(page_of(place)), "");
    }
}

void lvs_widgets_stop(void)
{
    if (arena.pages) lvs_shadow_allow(arena.pages, LVS_MIN(arena.made, SLOTS) * arena.page_size);
    if (arena.pages) munmap(arena.pages, SLOTS * arena.page_size);
    if (arena.slots) munmap(arena.slots, SLOTS * sizeof(slot));
}

lv_obj_t *LVS_REAL(lv_obj_class_create_obj)(const lv_obj_class_t *class_p, lv_obj_t *parent);

lv_obj_t *LVS_WRAPPED(lv_obj_class_create_obj)(const lv_obj_class_t *class_p, lv_obj_t *parent)
{
    /* Unless LVGL's freeing is seen too, it would be handed a page that is not its own. */
    arena.expecting = lvs_memory_is_watched();
    return LVS_REAL(lv_obj_class_create_obj)(class_p, parent);
}

void LVS_REAL(lv_obj_destruct)(lv_obj_t *obj);

void LVS_WRAPPED(lv_obj_destruct)(lv_obj_t *obj)
{
    slot *place = slot_at(obj);
    if (place) {
        const char *name = lvs_port_name(obj);
        (void)snprintf(place->description, sizeof place->description, *name ? "%s \"%.30s\"" : "%s%s",
                       lvs_port_type(obj), name);
    }
    LVS_REAL(lv_obj_destruct)(obj);
}

#else

void *lvs_widgets_place(void *block, size_t size)
{
    (void)size;
    return block;
}

void *lvs_widgets_bury(void *place)
{
    return place;
}

void lvs_widgets_check(void)
{
}

void lvs_widgets_stop(void)
{
}

#endif
