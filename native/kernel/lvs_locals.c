/* What each task has of its own: the layers' values, errno, and the app's thread_local variables. */
#include "lvs_locals.h"

#include "../base/lvs_report.h"
#include "lvs_inside.h"

#include <errno.h>
#include <link.h>
#include <string.h>

/* The memory of lvs_local_memory follows it. */
typedef struct lvs_local_entry {
    struct lvs_local_entry *next;
    const void *key;
    lvs_local local;
} entry;

static entry *find(const lvs_task *task, const void *key)
{
    entry *found = task->locals;
    while (found && found->key != key) found = found->next;
    return found;
}

static lvs_local *find_or_add(lvs_task *task, const void *key, size_t size)
{
    entry *found = find(task, key);
    if (found) return &found->local;
    entry *added = lvs_system_alloc(sizeof *added + size);
    if (!added) lvs_fail("no memory for a task's own value");
    *added = (entry){.next = task->locals, .key = key, .local.value = size ? added + 1 : NULL};
    task->locals = added;
    return &added->local;
}

lvs_local *lvs_local_of(lvs_task *task, const void *key)
{
    return find_or_add(task, key, 0);
}

void *lvs_local_memory(lvs_task *task, const void *key, size_t size)
{
    return find_or_add(task, key, size)->value;
}

void *lvs_local_value(const lvs_task *task, const void *key)
{
    const entry *found = find(task, key);
    return found ? found->local.value : NULL;
}

void lvs_locals_end(lvs_task *task, bool run_destructors)
{
    while (task->locals) {
        entry *first = task->locals;
        lvs_local local = first->local;
        task->locals = first->next;
        lvs_system_free(first);
        if (run_destructors && local.destroy && local.value) local.destroy(local.value);
    }
    lvs_system_free(task->thread_storage);
    task->thread_storage = NULL;
}

/* All tasks share one thread, so they take turns in this library's block of thread-local storage. The C++
 * library keeps the exceptions in flight there too. */
static __thread char landmark;

static struct {
    size_t size, landmark_offset, image_size;
    const void *image;
} storage;

static int find_storage(struct dl_phdr_info *library, size_t size, void *inside)
{
    (void)size;
    for (size_t i = 0; library->dlpi_tls_data && i < library->dlpi_phnum; i++) {
        const ElfW(Phdr) *segment = &library->dlpi_phdr[i];
        size_t offset = (uintptr_t)inside - (uintptr_t)library->dlpi_tls_data;
        if (segment->p_type != PT_TLS || offset >= segment->p_memsz) continue;
        storage.size = segment->p_memsz;
        storage.landmark_offset = offset;
        storage.image = (const void *)(library->dlpi_addr + segment->p_vaddr);
        storage.image_size = segment->p_filesz;
        return 1;
    }
    return 0;
}

/* A task's copy is the block, then errno. */
static char *copy_of(lvs_task *task)
{
    if (task->thread_storage) return task->thread_storage;
    task->thread_storage = lvs_system_alloc(storage.size + sizeof errno);
    if (!task->thread_storage) __builtin_trap();
    if (storage.image_size) memcpy(task->thread_storage, storage.image, storage.image_size);
    return task->thread_storage;
}

void lvs_locals_switch(lvs_task *from, lvs_task *to)
{
    int error = errno;
    if (!storage.size) dl_iterate_phdr(find_storage, &landmark);
    /* Through a number, because the compiler takes the landmark for the whole object. */
    volatile uintptr_t start = (uintptr_t)&landmark - storage.landmark_offset;
    char *block = (char *)start;
    if (!from->ended) {
        memcpy(copy_of(from), block, storage.size);
        memcpy(copy_of(from) + storage.size, &error, sizeof error);
    }
    memcpy(block, copy_of(to), storage.size);
    memcpy(&error, copy_of(to) + storage.size, sizeof error);
    errno = error;
}
