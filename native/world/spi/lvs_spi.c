#include "lvs_spi.h"

#include "../../base/lvs_report.h"
#include "../../kernel/lvs_waiting.h"
#include "../checks/lvs_watchdog.h"
#include "../pins/lvs_pins.h"

#include <stdlib.h>
#include <string.h>

enum { USUAL_HZ = 1000000, SHORTEST_WAIT_NS = 100000 };

typedef struct chip_state {
    struct chip_state *next;
    lvs_device *device;
    int pin;
    /* Which of its pin's selections `command` belongs to. */
    uint32_t selection;
    lvs_buffer command;
    uint64_t owed_ns;
} chip_state;

static chip_state *state_of(lvs_device *chip)
{
    return lvs_device_state(chip, sizeof(chip_state));
}

/* ---- Selecting ---- */

static chip_state *chips_on_pins;

static void enlist(lvs_device *device)
{
    char *end;
    long pin = strtol(device->name, &end, 10);
    bool is_on_pin = strcmp(device->kind, "spi") == 0 && end != device->name && !*end;
    if (!is_on_pin || pin < 0 || pin >= LVS_MAX_PINS) return;
    chip_state *chip = state_of(device);
    chip->device = device;
    chip->pin = (int)pin;
    chip->next = chips_on_pins;
    chips_on_pins = chip;
}

/* A display may ask for each pixel, so no device is looked at twice. The nameless one ensures a place to
 * start. */
static void find_new_chips(void)
{
    static lvs_device *last_seen;
    if (!last_seen) {
        lvs_device_named("spi", "");
        last_seen = lvs_device_after("spi", NULL);
        enlist(last_seen);
    }
    for (; last_seen->next; last_seen = last_seen->next) enlist(last_seen->next);
}

lvs_device *lvs_spi_selected_by_pin(void)
{
    find_new_chips();
    for (chip_state *chip = chips_on_pins; chip; chip = chip->next) {
        uint32_t selection = chip->device->is_set_up ? lvs_pin_selection(chip->pin) : 0;
        if (!selection) continue;
        if (selection != chip->selection) lvs_spi_deselect(chip->device);
        chip->selection = selection;
        return chip->device;
    }
    return NULL;
}

void lvs_spi_deselect(lvs_device *chip)
{
    if (chip && chip->is_set_up) lvs_buffer_resize(&state_of(chip)->command, 0);
}

/* ---- Transfers ---- */

/* Adds the test's answer to `reply`, from the position at which `sent` stands in the command. */
static void ask_test(lvs_device *chip, const lvs_buffer *sent, lvs_buffer *reply)
{
    lvs_buffer *command = &state_of(chip)->command;
    size_t position = command->size;
    if (position + sent->size > LVS_MAX_SPI_SELECTION) {
        lvs_fail("the SPI chip %s was sent more than the %d bytes that its function can get in one selection",
                 chip->name, LVS_MAX_SPI_SELECTION);
    }
    lvs_buffer_add(command, sent->bytes, sent->size);
    lvs_buffer question = {0}, answer = {0};
    lvs_buffer_add_field(&question, command->bytes, command->size);
    if (lvs_device_ask(chip->answerer, &question, &answer)) lvs_buffer_take_field(&answer, reply);
    lvs_buffer_take(reply, NULL, position);
    lvs_buffer_free(&question);
    lvs_buffer_free(&answer);
}

static void take_time(chip_state *chip, const lvs_spi_transfer *transfer)
{
    chip->owed_ns += transfer->size * 8 * LVS_SECOND * 1000 / (transfer->hz ? transfer->hz : USUAL_HZ);
    if (chip->owed_ns < SHORTEST_WAIT_NS) return;
    lvs_time time = chip->owed_ns / 1000;
    chip->owed_ns %= 1000;
    /* Most drivers sleep until their transfer has ended. */
    lvs_watchdog_may_rest();
    lvs_spin(time);
}

void lvs_spi_run(const lvs_spi_transfer *transfer)
{
    lvs_device *chip = transfer->chip;
    if (!transfer->size) return;
    if (chip && transfer->received) lvs_device_use(chip);
    if (!chip || !chip->is_set_up) {
        if (transfer->received) memset(transfer->received, 0, transfer->size);
        return;
    }
    lvs_buffer sent = {0}, reply = {0};
    if (transfer->sent) {
        lvs_buffer_add(&sent, transfer->sent, transfer->size);
    } else {
        lvs_buffer_resize(&sent, transfer->size);
        memset(sent.bytes, transfer->filler, sent.size);
    }
    lvs_device_record(chip, sent.bytes, sent.size);
    if (chip->answerer >= 0) ask_test(chip, &sent, &reply);
    if (transfer->received) {
        memset(transfer->received, 0, transfer->size);
        lvs_buffer_take(&reply, transfer->received, transfer->size);
    }
    lvs_buffer_free(&sent);
    lvs_buffer_free(&reply);
    take_time(state_of(chip), transfer);
}
