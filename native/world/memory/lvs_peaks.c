/* TargetMemory.cs reads these replies. A list of records is sent as their fields, one after another. */
#include "lvs_peaks.h"

#include "../../base/lvs_report.h"
#include "../../kernel/lvs_heap.h"
#include "../../kernel/lvs_tasks.h"
#include "../checks/lvs_stack_use.h"

#include <dlfcn.h>

static lvs_ram_usage (*toolkit_usage)(void);

void lvs_peaks_watch_toolkit(lvs_ram_usage (*usage)(void))
{
    toolkit_usage = usage;
}

void lvs_put_frames(const lvs_exchange *exchange, const lvs_stack *stack)
{
    Dl_info own, found;
    int count = dladdr((const void *)&toolkit_usage, &own) ? stack->count : 0;
    exchange->open_list("frames");
    for (int i = 0; i < count; i++) {
        if (!dladdr(stack->frames[i], &found) || found.dli_fbase != own.dli_fbase) continue;
        /* A return address points behind its call. */
        exchange->put_number(NULL, (uint32_t)((uintptr_t)stack->frames[i] - (uintptr_t)own.dli_fbase - 1));
    }
    exchange->close_list();
}

/* ---- Peaks ---- */

/* UINT32_MAX stands for no limit. */
static uint32_t capped(size_t bytes)
{
    return (uint32_t)LVS_MIN(bytes, (size_t)UINT32_MAX);
}

static void put_pool(const lvs_exchange *exchange, const char *name, lvs_ram_usage usage)
{
    if (!usage.peak) return;
    exchange->put_text(NULL, name);
    const size_t fields[] = {usage.used, usage.peak, usage.size, usage.limit};
    for (size_t i = 0; i < LVS_COUNT(fields); i++) exchange->put_number(NULL, capped(fields[i]));
}

static void put_stack(const char *task, uint32_t size, uint32_t peak, void *context)
{
    const lvs_exchange *exchange = context;
    exchange->put_text(NULL, task);
    exchange->put_number(NULL, peak);
    exchange->put_number(NULL, size);
}

static const char *tell_usage(const lvs_exchange *exchange)
{
    exchange->open_list("pools");
    if (toolkit_usage) put_pool(exchange, "lvgl", toolkit_usage());
    for (lvs_ram ram = 0; ram < LVS_RAM_KINDS; ram++)
        put_pool(exchange, lvs_ram_key(ram), lvs_ram_usage_of(ram));
    exchange->close_list();
    exchange->open_list("stacks");
    lvs_stack_use_visit(put_stack, (void *)exchange);
    exchange->close_list();

    uint32_t tasks = 0;
    for (lvs_task *task = lvs_task_after(lvs_host_task()); task; task = lvs_task_after(task)) tasks++;
    exchange->put_number("tasks", tasks);
    exchange->put_number("max_tasks", LVS_MAX_TASKS);
    exchange->put_number("pointer_size", sizeof(void *));
    exchange->put_number("own_heap", lvs_heap_is_own());
    return NULL;
}

/* ---- Refusals ---- */

static void describe_refusals(char *text, size_t capacity)
{
    static const char *const names[LVS_RAM_KINDS] = {"internal RAM", "DMA memory", "PSRAM",
                                                     "FreeRTOS's heap"};
    const lvs_refusals *refused = lvs_ram_refusals();
    if (refused->count > 1) {
        lvs_append_number(text, capacity, refused->count);
        lvs_append(text, capacity, " allocations were refused, and last: ");
    } else {
        lvs_append(text, capacity, "an allocation was refused: ");
    }
    lvs_append(text, capacity, refused->call);
    lvs_append(text, capacity, " needed ");
    lvs_append_number(text, capacity, capped(refused->size));
    lvs_append(text, capacity, " bytes, and ");
    lvs_append(text, capacity, names[refused->ram]);
    lvs_append(text, capacity, " had ");
    lvs_append_number(text, capacity, capped(refused->free));
    lvs_append(text, capacity, " of its ");
    lvs_append_number(text, capacity, capped(lvs_ram_usage_of(refused->ram).size));
    if (lvs_ram_budget(refused->ram) == LVS_NO_BUDGET) {
        lvs_append(text, capacity, " free (as the firmware is configured)");
        return;
    }
    lvs_append(text, capacity, " free (");
    lvs_append(text, capacity, lvs_ram_key(refused->ram));
    lvs_append(text, capacity, " under [memory])");
}

static void explain(char *text, size_t capacity)
{
    if (!lvs_ram_refusals()->count) return;
    lvs_append(text, capacity, "\n");
    describe_refusals(text, capacity);
}

static const char *tell_refusals(const lvs_exchange *exchange)
{
    char text[256] = "";
    if (!lvs_ram_refusals()->count) return NULL;
    describe_refusals(text, sizeof text);
    exchange->put_text("text", text);
    lvs_put_frames(exchange, lvs_ram_refusals()->stack);
    return NULL;
}

static const lvs_request requests[] = {{"memory_usage", tell_usage, LVS_WHILE_RUNNING},
                                       {"memory_refusals", tell_refusals, LVS_WHILE_RUNNING},
                                       {0}};

LVS_FEATURE(peaks) = {.requests = requests, .explain = explain};
