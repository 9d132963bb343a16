/* Answers the calls of fakes as the test has said. */
#include "lvs_fakes.h"

#include "../../base/lvs_feature.h"
#include "../../base/lvs_report.h"
#include "../../kernel/lvs_heap.h"
#include "../../kernel/lvs_ram.h"
#include "../../kernel/lvs_locals.h"
#include "../../kernel/lvs_waiting.h"
#include "../../kernel/sanitize/lvs_accesses.h"
#include "../checks/lvs_watchdog.h"
#include "../symbols/lvs_calls.h"
#include "../symbols/lvs_datum.h"

#include <string.h>

enum { DISTINCT_HANDLES = 32, RECENT = 5 };

typedef struct answer {
    /* Without bytes it gives zero, or writes nothing. */
    lvs_datum value;
    /* The result is a pointer to the bytes. */
    bool indirect;
    /* The slot of the parameter that says how many bytes may be written, or 0. */
    size_t limit;
    /* The result of the call after this one. */
    struct answer *next;
} answer;

typedef struct lvs_fake_state {
    struct lvs_fake_state *next;
    lvs_fake *fake;
    int32_t index;
    size_t slot_count;
    lvs_records records;
    /* The app has the function, which runs until the fake is told something. */
    bool is_real, is_told;
    /* Each call stops the app, and the test may give a result for it alone. */
    bool asks;
    lvs_time duration;
    lvs_interceptor intercept;
    void *interceptor_context;
    void *blank, *handle;
    answer *last_turn;
    /* The result, then what each parameter receives. */
    answer answers[1];
} fake_state;

static fake_state *states;
/* What the test has answered to the call that is stopped. */
static answer only_once;
/* The names of the fakes that were called last, newest first. Each task has its own too, under this key. */
static const char *recent[RECENT];

static fake_state *state_of(lvs_fake *fake)
{
    if (fake->state) return fake->state;
    fake_state *state = lvs_system_alloc(sizeof *state + fake->parameter_count * sizeof(answer));
    if (!state) lvs_fail("no memory for a fake");
    *state = (fake_state){.next = states, .fake = fake, .index = -1, .slot_count = fake->parameter_count + 1};
    return states = fake->state = state;
}

void lvs_fakes_add(lvs_fake *fake, int32_t index)
{
    state_of(fake)->index = index;
    fake->state->is_real = true;
}

lvs_fake *lvs_fakes_find(int32_t index)
{
    for (const fake_state *state = states; state && index >= 0; state = state->next) {
        if (state->index == index) return state->fake;
    }
    for (lvs_fake *fake = lvs_fakes; fake && fake->name; fake++) {
        if (fake - lvs_fakes != index) continue;
        state_of(fake)->index = index;
        return fake;
    }
    return NULL;
}

void lvs_fakes_intercept(lvs_fake *fake, lvs_interceptor intercept, void *context)
{
    state_of(fake)->intercept = intercept;
    fake->state->interceptor_context = context;
}

static void note_recent(const char **names, const char *name)
{
    size_t at = 0;
    while (at < RECENT - 1 && names[at] != name) at++;
    for (; at; at--) names[at] = names[at - 1];
    names[0] = name;
}

/* ---- Answering ---- */

static void answer_parameter(fake_state *state, void *const *values, size_t place)
{
    const lvs_fake_slot *slot = &state->fake->slots[place];
    answer *given = &state->answers[place];
    bool is_output = slot->role == LVS_FAKE_PLAIN && slot->object_size;
    bool is_pointer = slot->role != LVS_FAKE_PLAIN || is_output || given->value.bytes;
    void *target = is_pointer ? lvs_pointer_at(values[place]) : NULL;
    if (!target) return;
    if (is_output) lvs_blank_output(target, slot->object_size);
    if (given->value.bytes) {
        size_t room = given->limit ? *(const size_t *)values[given->limit] : SIZE_MAX;
        lvs_datum_settle(&given->value);
        memcpy(target, given->value.bytes, LVS_MIN(given->value.size, room));
        lvs_datum_add_strings(&given->value, target);
    } else if (slot->role == LVS_FAKE_HANDLE_OUT) {
        /* The first ones differ, so that the app can tell them apart. A loop that asks again must not leak.
         */
        if (state->records.calls <= DISTINCT_HANDLES || !state->handle)
            state->handle = lvs_ram_aside(slot->object_size);
        memcpy(target, (void *)&state->handle, sizeof state->handle);
    } else if (slot->role == LVS_FAKE_NEW_OBJECT || slot->role == LVS_FAKE_NEW_POLYMORPHIC) {
        memset(target, 0, slot->object_size);
        if (slot->role == LVS_FAKE_NEW_POLYMORPHIC) lvs_give_virtual_functions(target, slot->virtuals);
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
    string->length = given->value.bytes ? given->value.size - 1 : 0;
    string->text = string->room.local;
    if (string->length >= sizeof string->room.local) {
        string->text = lvs_heap_alloc(given->value.size, 0);
        string->room.capacity = string->length;
    }
    if (given->value.bytes) memcpy(string->text, given->value.bytes, given->value.size);
}

static void answer_arduino_string(void *result, const answer *given)
{
    struct {
        char *text;
        unsigned length, capacity;
    } *string = result;
    if (!given->value.bytes) return;
    string->text = memcpy(lvs_heap_alloc(given->value.size, 0), given->value.bytes, given->value.size);
    string->length = string->capacity = (unsigned)given->value.size - 1;
}

void lvs_fake_never(const lvs_fake *fake)
{
    lvs_fail("the app called %s, which never returns", fake->name);
}

static void answer_result(fake_state *state, answer *given, void *result)
{
    const lvs_fake_slot *slot = &state->fake->slots[0];
    if (slot->role == LVS_FAKE_NEVER) lvs_fake_never(state->fake);
    if (!slot->size) return;
    memset(result, 0, slot->size);
    lvs_datum_settle(&given->value);
    if (given->indirect) {
        memcpy(result, (const void *)&given->value.bytes, sizeof given->value.bytes);
    } else if (slot->role == LVS_FAKE_STD_STRING) {
        answer_std_string(result, given);
    } else if (slot->role == LVS_FAKE_ARDUINO_STRING) {
        answer_arduino_string(result, given);
    } else if (given->value.bytes) {
        memcpy(result, given->value.bytes, LVS_MIN(given->value.size, slot->size));
        lvs_datum_add_strings(&given->value, result);
    } else if (slot->role == LVS_FAKE_OBJECT) {
        if (!state->blank) state->blank = lvs_blank_object(slot->object_size, slot->virtuals);
        memcpy(result, (void *)&state->blank, sizeof state->blank);
    }
}

/* The app may keep a result that points at its bytes. */
static void discard(answer *given)
{
    if (given->indirect) {
        lvs_fakes_keep(given->value.bytes);
        given->value.bytes = NULL;
    }
    lvs_datum_free(&given->value);
    *given = (answer){0};
}

static void next_turn(fake_state *state)
{
    answer *next = state->answers[0].next;
    if (!next) return;
    discard(&state->answers[0]);
    state->answers[0] = *next;
    if (state->last_turn == next) state->last_turn = NULL;
    lvs_system_free(next);
}

int lvs_fake_call(lvs_fake *fake, void *const *values)
{
    fake_state *state = state_of(fake);
    const void *before = lvs_looking_begin();
    size_t start = lvs_record(&state->records, fake, values);
    lvs_looking_end(before);
    bool is_steered = state->is_told || state->asks;
    if (state->intercept && state->intercept(state->interceptor_context, values, is_steered)) {
        if (state->duration) lvs_sleep(state->duration);
        lvs_poll();
        return true;
    }
    bool is_fake = !state->is_real || state->is_told;
    bool replaces = fake->has_model ? state->is_told : is_fake;
    if (is_fake) {
        note_recent(recent, fake->name);
        note_recent(lvs_local_memory(lvs_current(), (const void *)recent, sizeof recent), fake->name);
    }
    if (replaces) {
        lvs_watchdog_may_rest();
        for (size_t i = 1; i <= fake->parameter_count; i++) answer_parameter(state, values, i);
        if (fake->parameter_count && fake->slots[1].links)
            lvs_fill_links(lvs_pointer_at(values[1]), fake->slots[1].links);
    }
    const lvs_call_log *log = &state->records.arguments;
    struct lvs_call *held =
        state->asks ? lvs_calls_ask(state->index, fake->name, log->bytes + start, log->size - start) : NULL;
    if (state->asks && only_once.value.bytes) {
        replaces = true;
        answer_result(state, &only_once, values[0]);
        discard(&only_once);
    } else if (replaces) {
        answer_result(state, &state->answers[0], values[0]);
        next_turn(state);
    }
    lvs_calls_make(held);
    if (state->duration) lvs_sleep(state->duration);
    if (replaces || is_fake) lvs_poll();
    return replaces;
}

/* ---- Failures ---- */

/* It tells how far the app has come. */
static unsigned count_called(void)
{
    unsigned count = 0;
    for (const lvs_fake *fake = lvs_fakes; fake && fake->name; fake++) {
        if (fake->state && fake->state->records.calls) count++;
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

static fake_state *requested_state(const lvs_exchange *exchange)
{
    lvs_fake *fake = lvs_fakes_find(exchange->number("index", -1, 0, INT32_MAX));
    return fake ? state_of(fake) : NULL;
}

static void drop_turns(fake_state *state)
{
    while (state->answers[0].next) next_turn(state);
}

static answer *add_turn(fake_state *state)
{
    answer *turn = lvs_system_alloc(sizeof *turn);
    if (!turn) lvs_fail("no memory for a fake");
    (state->last_turn ? state->last_turn : &state->answers[0])->next = turn;
    return state->last_turn = turn;
}

static answer *requested_answer(const lvs_exchange *exchange, fake_state *state, size_t slot)
{
    if (exchange->number("once", 0, 0, 1)) return &only_once;
    state->is_told = true;
    lvs_complete_classes_of(state->index);
    if (slot) return &state->answers[slot];
    if (exchange->number("later", 0, 0, 1)) return add_turn(state);
    state->asks = false;
    drop_turns(state);
    return &state->answers[0];
}

static const char *steer(const lvs_exchange *exchange)
{
    fake_state *state = requested_state(exchange);
    if (!state) return "the app has no such fake";
    size_t count = state->fake->parameter_count;
    int32_t slot = exchange->number("slot", -1, 0, (int32_t)count);
    if (slot < 0) return "the fake has no such parameter";
    answer *given = requested_answer(exchange, state, (size_t)slot);
    bool is_limited = exchange->number("limited", 0, 0, 1) && (size_t)slot < count;
    discard(given);
    given->indirect = lvs_datum_take(exchange, &given->value) && exchange->number("indirect", 0, 0, 1);
    given->limit = is_limited ? (size_t)slot + 1 : 0;
    return NULL;
}

static const char *script(const lvs_exchange *exchange)
{
    fake_state *state = requested_state(exchange);
    if (!state) return "the app has no such fake";
    int32_t ms = exchange->number("ms", -1, 0, INT32_MAX);
    if (ms >= 0) state->duration = (lvs_time)ms * LVS_MS;
    state->asks = exchange->number("asks", state->asks, 0, 1);
    lvs_complete_classes_of(state->index);
    return NULL;
}

static const char *tell_calls(const lvs_exchange *exchange)
{
    const fake_state *state = requested_state(exchange);
    if (!state) return "the app has no such fake";
    const lvs_records *records = &state->records;
    exchange->put_number("count", records->calls);
    exchange->put_bytes("log", records->arguments.bytes, records->arguments.size);
    if (exchange->number("pointees", 0, 0, 1)) {
        exchange->put_bytes("pointees", records->pointees.bytes, records->pointees.size);
    }
    return NULL;
}

static const char *tell_counts(const lvs_exchange *exchange)
{
    exchange->open_list("counts");
    for (const lvs_fake *fake = lvs_fakes; fake && fake->name; fake++)
        exchange->put_number(NULL, fake->state ? fake->state->records.calls : 0);
    exchange->close_list();
    exchange->open_list("watched");
    for (const fake_state *state = states; state; state = state->next) {
        if (!state->is_real) continue;
        exchange->put_text(NULL, state->fake->name);
        exchange->put_number(NULL, state->records.calls);
    }
    exchange->close_list();
    return NULL;
}

/* The features stop in no order, so a function that the app has may be gone already. */
static void stop(void)
{
    for (lvs_fake *fake = lvs_fakes; fake && fake->name; fake++) fake->state = NULL;
    for (fake_state *next; states; states = next) {
        next = states->next;
        for (answer *turn = states->answers[0].next, *later; turn; turn = later) {
            later = turn->next;
            lvs_datum_free(&turn->value);
            lvs_system_free(turn);
        }
        for (size_t i = 0; i < states->slot_count; i++) lvs_datum_free(&states->answers[i].value);
        lvs_records_free(&states->records);
        lvs_system_free(states);
    }
}

static const lvs_request requests[] = {{"fake", steer, LVS_BEFORE_START | LVS_WHILE_RUNNING},
                                       {"script", script, LVS_BEFORE_START | LVS_WHILE_RUNNING},
                                       {"calls", tell_calls, LVS_WHILE_RUNNING},
                                       {"call_counts", tell_counts, LVS_WHILE_RUNNING},
                                       {0}};

LVS_FEATURE(fakes) = {.requests = requests, .explain = explain, .stop = stop};
