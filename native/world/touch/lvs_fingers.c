/* Answers the calls of the touch driver's functions while fingers are on the panel. */
#include "lvs_fingers.h"

#include "../../base/lvs_feature.h"
#include "../../base/lvs_report.h"
#include "../fakes/lvs_fakes.h"

#include <string.h>

enum { MAX_FUNCTIONS = 16, MAX_OUTPUTS = 24 };

/* TouchOutput.cs has the same. */
typedef enum { GIVES_X, GIVES_Y, GIVES_COUNT, GIVES_CONSTANT } meaning;

/* A number that a function gives out. TouchOutput.cs writes these. */
typedef struct {
    /* Slot 0 is the result; the others are pointers. */
    int32_t slot, offset, size, is_floating;
    int32_t meaning, finger;
    /* The values of a constant. */
    int32_t if_down, if_up;
} output;

typedef struct {
    const lvs_fake *fake;
    output outputs[MAX_OUTPUTS];
    size_t output_count;
    /* How many fingers it has outputs for, and the slot that says how many of them the caller has room for.
     */
    int32_t fingers, room_slot;
    /* It leaves the point alone when nothing touches. */
    bool keeps_silent;
    /* Left to itself it would tell of a touch, as a chip on a silent bus may. */
    bool is_restless;
} driver_function;

static lvs_touch_driver driver = {.fingers = LVS_MAX_FINGERS, .largest = INT16_MAX};
static driver_function functions[MAX_FUNCTIONS];
static size_t function_count;

static struct {
    lvs_spot spots[LVS_MAX_FINGERS];
    int count;
    bool is_driven;
} panel;

static void (*listener)(void);
static lvs_any_reader offered_reader;
static bool is_reader_lent;

const lvs_touch_driver *lvs_fingers_driver(void)
{
    return &driver;
}

void lvs_fingers_put(const lvs_spot *spots, int count)
{
    for (int i = 0; i < count; i++) panel.spots[i] = spots[i];
    panel.count = count;
    panel.is_driven = true;
}

void lvs_fingers_withdraw(void)
{
    panel.count = 0;
    panel.is_driven = false;
}

int lvs_fingers_read(lvs_spot spots[LVS_MAX_FINGERS])
{
    if (listener) listener();
    memcpy(spots, panel.spots, sizeof panel.spots);
    return panel.count;
}

void lvs_fingers_listen(void (*on_call)(void))
{
    listener = on_call;
}

void lvs_fingers_offer_reader(lvs_any_reader reader)
{
    offered_reader = reader;
}

lvs_any_reader lvs_fingers_reader(void)
{
    is_reader_lent = true;
    return offered_reader;
}

bool lvs_fingers_can_be_read(void)
{
    return function_count || is_reader_lent;
}

/* ---- Answering ---- */

static void write_number(char *target, const output *out, int64_t number)
{
    float single = (float)number;
    double twice = (double)number;
    const void *bytes = &number;
    if (out->is_floating) bytes = out->size == sizeof single ? (const void *)&single : (const void *)&twice;
    memcpy(target + out->offset, bytes, (size_t)out->size);
}

static int32_t room_of(const driver_function *function, void *const *values)
{
    if (!function->room_slot) return function->fingers;
    uint64_t room = 0;
    size_t size = function->fake->slots[function->room_slot].size;
    memcpy(&room, values[function->room_slot], LVS_MIN(size, sizeof room));
    return (int32_t)LVS_MIN(room, (uint64_t)function->fingers);
}

static int32_t number_for(const output *out, const lvs_spot *spots, int count)
{
    switch (out->meaning) {
    case GIVES_X:
        return spots[out->finger].x;
    case GIVES_Y:
        return spots[out->finger].y;
    case GIVES_COUNT:
        return count;
    default:
        return out->finger < count ? out->if_down : out->if_up;
    }
}

static bool answer_call(void *context, void *const *values, bool is_steered)
{
    const driver_function *function = context;
    lvs_spot spots[LVS_MAX_FINGERS];
    int down = lvs_fingers_read(spots);
    if (!panel.is_driven && (is_steered || !function->is_restless)) return false;

    int32_t room = room_of(function, values);
    int count = LVS_MIN(down, room);
    if (function->fake->slots[0].size) memset(values[0], 0, function->fake->slots[0].size);
    for (const output *out = function->outputs; out < function->outputs + function->output_count; out++) {
        char *target = out->slot ? lvs_pointer_at(values[out->slot]) : values[0];
        bool is_of_absent_finger = out->meaning != GIVES_COUNT && out->slot && out->finger >= count;
        bool is_left_alone = is_of_absent_finger && (function->keeps_silent || out->finger > 0);
        if (target && !is_left_alone) write_number(target, out, number_for(out, spots, count));
    }
    return true;
}

/* ---- Requests ---- */

static bool fits(const output *out, const lvs_fake *fake)
{
    bool has_slot = out->slot >= 0 && (size_t)out->slot <= fake->parameter_count;
    bool is_number = out->size > 0 && (size_t)out->size <= sizeof(int64_t) && out->offset >= 0;
    bool is_within = out->slot || (size_t)out->offset + (size_t)out->size <= fake->slots[0].size;
    return has_slot && is_number && is_within && out->finger >= 0 && out->finger < LVS_MAX_FINGERS;
}

static bool take_outputs(const lvs_exchange *exchange, driver_function *function)
{
    size_t size;
    uint8_t *bytes = exchange->bytes("outputs", &size);
    bool is_whole = bytes && size <= sizeof function->outputs && size % sizeof(output) == 0;
    if (is_whole) memcpy(function->outputs, bytes, size);
    lvs_system_free(bytes);
    function->output_count = is_whole ? size / sizeof(output) : 0;
    for (size_t i = 0; i < function->output_count; i++) {
        if (!fits(&function->outputs[i], function->fake)) return false;
        function->fingers = LVS_MAX(function->fingers, function->outputs[i].finger + 1);
    }
    return is_whole;
}

static const char *take_function(const lvs_exchange *exchange)
{
    lvs_fake *fake = lvs_fakes_find(exchange->number("index", -1, 0, INT32_MAX));
    if (!fake) return "the app has no such fake";
    if (function_count == MAX_FUNCTIONS) return "a touch driver may have 16 functions at most";
    driver_function *function = &functions[function_count];
    *function = (driver_function){.fake = fake,
                                  .fingers = 1,
                                  .room_slot = exchange->number("room", 0, 0, (int32_t)fake->parameter_count),
                                  .keeps_silent = exchange->number("silent", 0, 0, 1),
                                  .is_restless = exchange->number("restless", 0, 0, 1)};
    if (!take_outputs(exchange, function)) return "the outputs do not fit the function";
    function_count++;
    lvs_fakes_intercept(fake, answer_call, function);
    return NULL;
}

static const char *take_driver(const lvs_exchange *exchange)
{
    const char *name = exchange->text("name");
    driver = (lvs_touch_driver){.is_named = exchange->number("named", 0, 0, 1),
                                .is_off = exchange->number("off", 0, 0, 1),
                                .fingers = exchange->number("fingers", 1, 1, LVS_MAX_FINGERS),
                                .largest = exchange->number("largest", INT16_MAX, 1, INT32_MAX),
                                .span = exchange->number("span", 0, 0, INT32_MAX)};
    if (name) lvs_append(driver.name, sizeof driver.name, name);
    return NULL;
}

static const lvs_request requests[] = {{"touch_driver", take_driver, LVS_BEFORE_START},
                                       {"touch_function", take_function, LVS_BEFORE_START},
                                       {0}};

LVS_FEATURE(fingers) = {.requests = requests};
