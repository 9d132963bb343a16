/* Records the calls of fakes, and answers them as the test has said. */
#include "../../base/lvs_feature.h"
#include "../../base/lvs_report.h"
#include "../../kernel/lvs_heap.h"
#include "../../kernel/lvs_locals.h"
#include "../../kernel/lvs_waiting.h"
#include "lvs_fake.h"

#include <string.h>

/* A fake keeps its newest calls, within this much memory. */
enum { LOG_LIMIT = 1 << 20, TEXT_LIMIT = 4096, BLANK_SIZE = 1 << 16, VIRTUAL_FUNCTIONS = 512 };
enum { DISTINCT_HANDLES = 32, RECENT = 5 };

typedef struct {
    uint8_t *bytes;
    size_t size;
    /* The result is a pointer to the bytes. */
    bool indirect;
    /* The slot of the parameter that says how many bytes may be written, or 0. */
    size_t limit;
} answer;

struct lvs_fake_state {
    uint32_t calls;
    /* Each call is its size and then its arguments. A text is its length, or -1 for NULL, and its bytes. */
    uint8_t *log;
    size_t log_size, log_capacity;
    void *blank, *handle;
    /* The result, then what each parameter receives. */
    answer answers[1];
};

/* The app may keep a text that a fake returned, so nothing is freed before the end. */
typedef struct kept {
    struct kept *next;
    void *memory;
} kept;

static kept *all_kept;
/* The names of the fakes that were called last, newest first. Each task has its own too, under this key. */
static const char *recent[RECENT];

static void *keep(void *memory)
{
    kept *entry = lvs_system_alloc(sizeof *entry);
    if (!memory || !entry) lvs_fail("no memory for a fake");
    *entry = (kept){all_kept, memory};
    all_kept = entry;
    return memory;
}

static struct lvs_fake_state *state_of(lvs_fake *fake)
{
    if (!fake->state)
        fake->state = keep(lvs_system_alloc(sizeof *fake->state + fake->parameter_count * sizeof(answer)));
    return fake->state;
}

static void *pointer_at(const void *value)
{
    void *pointer;
    memcpy((void *)&pointer, value, sizeof pointer);
    return pointer;
}

/* ---- Recording ---- */

static void forget_older_half(struct lvs_fake_state *state)
{
    size_t at = 0;
    for (uint32_t size; at < state->log_size / 2; at += sizeof size + size) {
        memcpy(&size, state->log + at, sizeof size);
    }
    memmove(state->log, state->log + at, state->log_size -= at);
}

static void append(struct lvs_fake_state *state, const void *bytes, size_t size)
{
    if (state->log_size + size > state->log_capacity) {
        uint8_t *larger = lvs_system_alloc(state->log_capacity = 2 * (state->log_size + size) + 64);
        if (!larger) lvs_fail("no memory for a fake");
        if (state->log_size) memcpy(larger, state->log, state->log_size);
        lvs_system_free(state->log);
        state->log = larger;
    }
    if (size) memcpy(state->log + state->log_size, bytes, size);
    state->log_size += size;
}

static void record(const lvs_fake *fake, void *const *values)
{
    struct lvs_fake_state *state = fake->state;
    if (state->log_size > LOG_LIMIT) forget_older_half(state);
    size_t start = state->log_size;
    uint32_t size = 0;
    append(state, &size, sizeof size);
    for (size_t i = 1; i <= fake->parameter_count; i++) {
        int role = fake->slots[i].role;
        if (role != LVS_FAKE_TEXT && role != LVS_FAKE_STRING_IN) {
            append(state, values[i], fake->slots[i].size);
            continue;
        }
        const char *text = pointer_at(values[i]);
        /* Both classes begin with a pointer to their text. An empty String has none. */
        if (text && role == LVS_FAKE_STRING_IN) text = pointer_at(text) ? pointer_at(text) : "";
        /* One byte over the limit tells the runner that the text is cut. */
        int32_t length = text ? (int32_t)strnlen(text, TEXT_LIMIT + 1) : -1;
        append(state, &length, sizeof length);
        if (text) append(state, text, (size_t)length);
    }
    size = (uint32_t)(state->log_size - start - sizeof size);
    memcpy(state->log + start, &size, sizeof size);
    state->calls++;
}

static void note_recent(const char **names, const char *name)
{
    size_t at = 0;
    while (at < RECENT - 1 && names[at] != name) at++;
    for (; at; at--) names[at] = names[at - 1];
    names[0] = name;
}

/* ---- Answering ---- */

void *lvs_fake_nothing(void)
{
    lvs_poll();
    return NULL;
}

static void give_virtual_functions(void *object)
{
    /* The entries before the first function are offsets and the type, all zero. */
    enum { PREFIX = 8 };
    static void *(*table[PREFIX + VIRTUAL_FUNCTIONS])(void);
    for (size_t i = PREFIX; i < LVS_COUNT(table) && !table[i]; i++) table[i] = lvs_fake_nothing;
    const void *first = &table[PREFIX];
    memcpy(object, (const void *)&first, sizeof first);
}

static void answer_parameter(struct lvs_fake_state *state, const lvs_fake_slot *slot, const answer *given,
                             void *const *values, size_t place)
{
    void *value = values[place];
    void *target = slot->role != LVS_FAKE_PLAIN || given->bytes ? pointer_at(value) : NULL;
    if (!target) return;
    if (given->bytes) {
        size_t room = given->limit ? *(const size_t *)values[given->limit] : SIZE_MAX;
        memcpy(target, given->bytes, LVS_MIN(given->size, room));
    } else if (slot->role == LVS_FAKE_HANDLE_OUT) {
        /* The first ones differ, so that the app can tell them apart. A loop that asks again must not leak.
         */
        if (state->calls <= DISTINCT_HANDLES || !state->handle)
            state->handle = lvs_heap_zeroed(slot->object_size);
        memcpy(target, (void *)&state->handle, sizeof state->handle);
    } else if (slot->role == LVS_FAKE_NEW_OBJECT || slot->role == LVS_FAKE_NEW_POLYMORPHIC) {
        memset(target, 0, slot->object_size);
        if (slot->role == LVS_FAKE_NEW_POLYMORPHIC) give_virtual_functions(target);
    }
}

static void *blank_object(size_t size)
{
    void *object = keep(lvs_system_alloc(size ? size : BLANK_SIZE));
    if (!size) give_virtual_functions(object);
    return object;
}

/* A class's inline methods use the parts that its faked ones would have set up. */
static void fill_links(char *object, const size_t *links)
{
    static void *blank;
    for (; object && links && *links; links++) {
        char *member = object + (*links & ~(size_t)3);
        void *(*function)(void) = lvs_fake_nothing;
        if (pointer_at(member)) continue;
        if (!blank) blank = blank_object(0);
        memcpy(member, *links & 1 ? (void *)&function : (void *)&blank, sizeof blank);
    }
}

static void answer_std_string(void *result, const answer *given)
{
    struct {
        char *text;
        size_t length;
        union {
            char local[16];
            size_t capacity;
        } room;
    } *string = result;
    string->length = given->bytes ? given->size - 1 : 0;
    string->text = string->room.local;
    if (string->length >= sizeof string->room.local) {
        string->text = lvs_heap_alloc(given->size, 0);
        string->room.capacity = string->length;
    }
    if (given->bytes) memcpy(string->text, given->bytes, given->size);
}

static void answer_arduino_string(void *result, const answer *given)
{
    struct {
        char *text;
        unsigned length, capacity;
    } *string = result;
    if (!given->bytes) return;
    string->text = memcpy(lvs_heap_alloc(given->size, 0), given->bytes, given->size);
    string->length = string->capacity = (unsigned)given->size - 1;
}

static void answer_result(const lvs_fake *fake, void *result)
{
    const lvs_fake_slot *slot = &fake->slots[0];
    struct lvs_fake_state *state = fake->state;
    const answer *given = &state->answers[0];
    if (slot->role == LVS_FAKE_NEVER) lvs_fail("the app called %s, which never returns", fake->name);
    if (!slot->size) return;
    memset(result, 0, slot->size);
    if (given->indirect) {
        memcpy(result, (const void *)&given->bytes, sizeof given->bytes);
    } else if (slot->role == LVS_FAKE_STD_STRING) {
        answer_std_string(result, given);
    } else if (slot->role == LVS_FAKE_ARDUINO_STRING) {
        answer_arduino_string(result, given);
    } else if (given->bytes) {
        memcpy(result, given->bytes, LVS_MIN(given->size, slot->size));
    } else if (slot->role == LVS_FAKE_OBJECT) {
        if (!state->blank) state->blank = blank_object(slot->object_size);
        memcpy(result, (void *)&state->blank, sizeof state->blank);
    }
}

void lvs_fake_call(lvs_fake *fake, void *const *values)
{
    struct lvs_fake_state *state = state_of(fake);
    note_recent(recent, fake->name);
    note_recent(lvs_local_memory(lvs_current(), (const void *)recent, sizeof recent), fake->name);
    record(fake, values);
    for (size_t i = 1; i <= fake->parameter_count; i++)
        answer_parameter(state, &fake->slots[i], &state->answers[i], values, i);
    if (fake->parameter_count && fake->slots[1].links)
        fill_links(pointer_at(values[1]), fake->slots[1].links);
    answer_result(fake, values[0]);
    lvs_poll();
}

/* ---- Failures ---- */

/* It tells how far the app has come. */
static unsigned count_called(void)
{
    unsigned count = 0;
    for (const lvs_fake *fake = lvs_fakes; fake && fake->name; fake++) {
        if (fake->state && fake->state->calls) count++;
    }
    return count;
}

static void explain(char *text, size_t capacity)
{
    const char *const *names =
        lvs_is_foreign() ? recent : lvs_local_value(lvs_current(), (const void *)recent);
    /* At start-up a task may be waiting for another, which a fake has stopped. */
    if (!names && lvs_is_booting()) names = recent;
    if (!names || !names[0]) return;
    for (size_t back = 0; back < RECENT && names[back]; back++) {
        lvs_append(text, capacity, back ? ", " : "\nthe fakes called last, newest first: ");
        lvs_append(text, capacity, names[back]);
    }
    lvs_append(text, capacity, " (");
    lvs_append_number(text, capacity, count_called());
    lvs_append(text, capacity, " were called in all)");
}

/* ---- Requests ---- */

static lvs_fake *requested_fake(const lvs_exchange *exchange)
{
    int32_t index = exchange->number("index", -1, 0, INT32_MAX);
    for (lvs_fake *fake = lvs_fakes; fake && fake->name; fake++) {
        if (fake - lvs_fakes == index) return fake;
    }
    return NULL;
}

static const char *steer(const lvs_exchange *exchange)
{
    lvs_fake *fake = requested_fake(exchange);
    if (!fake) return "the app has no such fake";
    int32_t slot = exchange->number("slot", -1, 0, (int32_t)fake->parameter_count);
    if (slot < 0) return "the fake has no such parameter";
    answer *given = &state_of(fake)->answers[slot];
    bool is_limited = exchange->number("limited", 0, 0, 1) && (size_t)slot < fake->parameter_count;
    given->bytes = exchange->bytes("bytes", &given->size);
    given->limit = is_limited ? (size_t)slot + 1 : 0;
    given->indirect = exchange->number("indirect", 0, 0, 1);
    if (given->bytes) keep(given->bytes);
    return NULL;
}

static const char *tell_calls(const lvs_exchange *exchange)
{
    lvs_fake *fake = requested_fake(exchange);
    if (!fake) return "the app has no such fake";
    const struct lvs_fake_state *state = state_of(fake);
    exchange->put_number("count", state->calls);
    exchange->put_bytes("log", state->log, state->log_size);
    return NULL;
}

static const char *tell_counts(const lvs_exchange *exchange)
{
    exchange->open_list("counts");
    for (const lvs_fake *fake = lvs_fakes; fake && fake->name; fake++)
        exchange->put_number(NULL, fake->state ? fake->state->calls : 0);
    exchange->close_list();
    return NULL;
}

static void stop(void)
{
    for (lvs_fake *fake = lvs_fakes; fake && fake->name; fake++) {
        if (fake->state) lvs_system_free(fake->state->log);
        fake->state = NULL;
    }
    for (kept *next; all_kept; all_kept = next) {
        next = all_kept->next;
        lvs_system_free(all_kept->memory);
        lvs_system_free(all_kept);
    }
}

static const lvs_request requests[] = {{"fake", steer, LVS_BEFORE_START | LVS_WHILE_RUNNING},
                                       {"calls", tell_calls, LVS_WHILE_RUNNING},
                                       {"call_counts", tell_counts, LVS_WHILE_RUNNING},
                                       {0}};

LVS_FEATURE(fakes) = {.requests = requests, .explain = explain, .stop = stop};
