/* A shared LVGL calls its own functions without the app's linker, and so would bypass the wrappers that watch
 * its memory, events and log. This points the entries of its table of calls at them. */
#ifndef _GNU_SOURCE
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
#endif
#include "lvs_host_lvgl.h"

#if defined(LVS_WRAP) && defined(__GLIBC__) &&                                                               \
    (defined(__x86_64__) || defined(__i386__) || defined(__aarch64__))

#include <link.h>
#include <sys/mman.h>
#include <unistd.h>

#if LVS_CLOCK_IS_COMPILED_IN
#define CLOCK_CALLS(X) X(lv_tick_get) X(lv_tick_elaps)
#else
#define CLOCK_CALLS(X)
#endif
#if LVS_HAS_LOGS && !LVS_PRINTER_IS_CALLED
#define LOG_CALLS(X) X(lv_log_add)
#else
#define LOG_CALLS(X)
#endif
#define DIVERTED(X)                                                                                          \
    X(lv_malloc_core)                                                                                        \
    X(lv_realloc_core)                                                                                       \
    X(lv_free_core)                                                                                          \
    X(lv_obj_class_create_obj) X(lv_obj_destruct) X(lv_obj_send_event) CLOCK_CALLS(X) LOG_CALLS(X)

/* Only their addresses are needed. */
#define WRAPPER(function) LVS_JOIN(lvs_wrapper_of_, function)
#define DECLARE(function) void WRAPPER(function)(void) __asm__(LVS_QUOTE(LVS_WRAPPED(function)));
DIVERTED(DECLARE)

#ifdef __i386__
typedef Elf32_Rel relocation;
enum { RELOCATIONS = DT_REL, RELOCATIONS_SIZE = DT_RELSZ };
#define SYMBOL_OF ELF32_R_SYM
#else
typedef Elf64_Rela relocation;
enum { RELOCATIONS = DT_RELA, RELOCATIONS_SIZE = DT_RELASZ };
#define SYMBOL_OF ELF64_R_SYM
#endif

typedef void (*call_target)(void);

#define DIVERSION(function) {LVS_QUOTE(function), WRAPPER(function), NULL, NULL},
static struct {
    const char *name;
    call_target wrapper, *slot, original;
} diversions[] = {DIVERTED(DIVERSION)};

/* NOLINTBEGIN(performance-no-int-to-ptr): the loader gives addresses as numbers */

static void overwrite(call_target *slot, call_target function)
{
    /* The loader may have made the table read-only. */
    uintptr_t page = (uintptr_t)sysconf(_SC_PAGESIZE);
    if (mprotect((void *)((uintptr_t)slot & -page), page, PROT_READ | PROT_WRITE) == 0) *slot = function;
}

static uintptr_t dynamic_value(const ElfW(Dyn) * table, ElfW(Sword) tag)
{
    while (table->d_tag != DT_NULL && table->d_tag != tag) table++;
    return table->d_un.d_val;
}

static void divert_calls(uintptr_t base, const ElfW(Dyn) * table, ElfW(Sword) list, ElfW(Sword) size)
{
    const relocation *relocations = (const relocation *)dynamic_value(table, list);
    const ElfW(Sym) *symbols = (const ElfW(Sym) *)dynamic_value(table, DT_SYMTAB);
    const char *names = (const char *)dynamic_value(table, DT_STRTAB);
    for (size_t i = 0; i < dynamic_value(table, size) / sizeof *relocations; i++) {
        const char *name = names + symbols[SYMBOL_OF(relocations[i].r_info)].st_name;
        for (size_t at = 0; *name && at < LVS_COUNT(diversions); at++) {
            if (diversions[at].slot || strcmp(diversions[at].name, name) != 0) continue;
            diversions[at].slot = (call_target *)(base + relocations[i].r_offset);
            diversions[at].original = *diversions[at].slot;
            overwrite(diversions[at].slot, diversions[at].wrapper);
        }
    }
}

static int visit_library(struct dl_phdr_info *library, size_t size, void *unused)
{
    const ElfW(Dyn) *table = NULL;
    bool has_lvgl = false, has_app = false;
    (void)size;
    (void)unused;
    for (size_t i = 0; i < library->dlpi_phnum; i++) {
        uintptr_t start = library->dlpi_addr + library->dlpi_phdr[i].p_vaddr;
        if (library->dlpi_phdr[i].p_type == PT_DYNAMIC) table = (const ElfW(Dyn) *)start;
        has_lvgl |= (uintptr_t)lv_is_initialized - start < library->dlpi_phdr[i].p_memsz;
        has_app |= (uintptr_t)diversions - start < library->dlpi_phdr[i].p_memsz;
    }
    if (has_lvgl && !has_app && table) {
        divert_calls(library->dlpi_addr, table, DT_JMPREL, DT_PLTRELSZ);
        /* With -fno-plt the calls are among the other relocations. */
        divert_calls(library->dlpi_addr, table, RELOCATIONS, RELOCATIONS_SIZE);
    }
    return has_lvgl;
}

/* NOLINTEND(performance-no-int-to-ptr) */

void lvs_shared_divert(bool on)
{
    if (on) dl_iterate_phdr(visit_library, NULL);
    for (size_t i = 0; !on && i < LVS_COUNT(diversions); i++) {
        if (diversions[i].slot) overwrite(diversions[i].slot, diversions[i].original);
    }
}

#else

void lvs_shared_divert(bool on)
{
    (void)on;
}

#endif
