#include "lvs_misuse.h"

#ifdef LVS_SANITIZE

#include <stdio.h>

enum { SENTENCE_SIZE = 320 };

#define SAY(sentence, ...) (void)LVS_LIBC(snprintf)(sentence, SENTENCE_SIZE, __VA_ARGS__)

static const struct {
    const char *end, *fix;
} lives[] = {
    [LVS_ALIVE] = {"",
                   "check the index or the length against the size; a text needs one more byte for its 0"},
    [LVS_FREED] = {"it was freed", "free it after its last use, or copy what is needed before that"},
    [LVS_DELETED] = {"it was deleted",
                     "set the pointer to NULL in its LV_EVENT_DELETE, and stop the timers that use it"},
    [LVS_RETURNED] = {"its function has ended", "make it static or allocate it, or hand over a copy"},
    [LVS_OUT_OF_SCOPE] = {"its scope has ended", "declare it in a scope that outlasts its use"}};

static const char *bytes(size_t count)
{
    return count == 1 ? "byte" : "bytes";
}

/* Returns the fix. `thing` names the object. */
static const char *word_freeing(char *what, const lvs_access *access, const lvs_object *object,
                                const char *thing)
{
    if (!*object->name) {
        SAY(what, "memory is freed that did not come from this allocator");
    } else if (access->start != object->start) {
        SAY(what, "a pointer into %s is freed, and not its start", thing);
    } else if (object->life == LVS_ALIVE) {
        SAY(what, "%s is given to the wrong function to free it", thing);
    } else {
        SAY(what, "%s is freed twice", thing);
        return "free it in one place, and set the pointer to NULL there";
    }
    return "free the very pointer that was allocated, with the function that goes with its allocator";
}

static void word_access(char *what, const lvs_access *access, const lvs_object *object, const char *thing)
{
    char deed[SENTENCE_SIZE];
    SAY(deed, "a %s of %zu %s", access->deed == LVS_READ ? "read" : "write", access->size,
        bytes(access->size));
    if (!access->stack) SAY(deed, "a write by code that is not sanitized");
    const uint8_t *end = object->start + object->size;
    bool is_reach_known = access->stack && (!access->may_start_earlier || access->start > end);
    if (!*object->name) {
        SAY(what, "%s lies outside every object", deed);
    } else if (object->life != LVS_ALIVE) {
        SAY(what, "%s uses %s after %s", deed, thing, lives[object->life].end);
    } else if (access->start < object->start) {
        size_t lead = (size_t)(object->start - access->start);
        SAY(what, "%s begins %zu %s before %s", deed, lead, bytes(lead), thing);
    } else if (is_reach_known) {
        size_t excess = (size_t)(access->start - end) + access->size;
        SAY(what, "%s goes %zu %s past the end of %s", deed, excess, bytes(excess), thing);
    } else if (access->size > object->size) {
        size_t excess = access->size - object->size;
        SAY(what, "%s goes at least %zu %s past the end of %s", deed, excess, bytes(excess), thing);
    } else {
        SAY(what, "%s goes past the end of %s", deed, thing);
    }
}

static void add_party(lvs_finding *finding, const char *role, const lvs_stack *stack)
{
    lvs_party *party = finding->parties;
    while (party < finding->parties + LVS_MAX_PARTIES && party->role) party++;
    if (stack && party < finding->parties + LVS_MAX_PARTIES) *party = (lvs_party){role, stack};
}

void lvs_misuse_tell(const lvs_access *access, const lvs_object *object)
{
    static const char *const roles[] = {[LVS_READ] = "it is read",
                                        [LVS_WRITE] = "it is written",
                                        [LVS_USE] = "it is used",
                                        [LVS_FREE] = "it is freed"};
    char what[SENTENCE_SIZE], thing[SENTENCE_SIZE];
    lvs_finding finding = {.check = LVS_CHECK_MEMORY, .what = what, .fix = lives[object->life].fix};
    SAY(thing, "%s of %zu %s", object->name, object->size, bytes(object->size));
    if (access->deed == LVS_FREE) {
        finding.fix = word_freeing(what, access, object, thing);
    } else if (access->deed == LVS_USE) {
        SAY(what, "%s is used after %s", object->name, lives[object->life].end);
    } else {
        word_access(what, access, object, thing);
    }

    lvs_stack owner;
    if (object->function) lvs_stack_of(&owner, (char *)object->function + 1);
    if (!access->is_belated) add_party(&finding, roles[access->deed], access->stack);
    add_party(&finding, lives[object->life].end, object->freed);
    add_party(&finding, "it was allocated", object->allocated);
    add_party(&finding, "it belongs to", object->function ? &owner : NULL);
    if (access->is_belated) add_party(&finding, roles[access->deed], access->stack);
    lvs_find(&finding);
}

#endif
