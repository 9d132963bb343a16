/* Asks a function of the test to answer for a device. */
#include "lvs_devices.h"

#include "../symbols/lvs_calls.h"

/* Where the answer to the question in hand goes, or NULL. */
static lvs_buffer *awaited;
static bool is_answered;

bool lvs_device_ask(int32_t function, const lvs_buffer *question, lvs_buffer *answer)
{
    awaited = answer;
    is_answered = false;
    /* The indexes from 0 up are those of fakes. */
    struct lvs_call *held =
        lvs_calls_ask(-1 - (int64_t)function, "a device", question->bytes, question->size);
    bool has_answer = is_answered;
    awaited = NULL;
    lvs_calls_make(held);
    return has_answer;
}

static const char *take_answer(const lvs_exchange *exchange)
{
    if (!awaited) return "no device waits for an answer";
    lvs_take_data(exchange, awaited);
    is_answered = true;
    return NULL;
}

static const lvs_request requests[] = {{"answer", take_answer, LVS_WHILE_RUNNING}, {0}};

LVS_FEATURE(questions) = {.requests = requests};
