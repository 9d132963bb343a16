/* Who answers a transfer, and how long it takes. */
#include "lvs_i2c.h"

#include "../../kernel/lvs_waiting.h"
#include "lvs_i2c_registers.h"

#include <stdio.h>
#include <string.h>

enum { USUAL_HZ = 100000, FIRST_FREE_ADDRESS = 8, CLOCKS_OF_BYTE = 9, IDLE_BYTE = 0xFF };

/* ---- Addresses that nobody has set up ---- */

static lvs_device *find(unsigned address)
{
    char name[16];
    (void)LVS_LIBC(snprintf)(name, sizeof name, "%u", address);
    return lvs_device_find("i2c", name);
}

bool lvs_i2c_is_set_up(unsigned address)
{
    const lvs_device *device = find(address);
    return device && device->is_set_up;
}

static bool is_any_set_up(void)
{
    const lvs_device *device = lvs_device_after("i2c", NULL);
    while (device && !device->is_set_up) device = lvs_device_after("i2c", device);
    return device != NULL;
}

static bool is_part_of_scan(const lvs_i2c_transfer *transfer)
{
    static unsigned next_of_scan;
    bool is_probe = !transfer->write_size && transfer->read_size <= 1;
    if (!is_probe || (transfer->address > FIRST_FREE_ADDRESS && transfer->address != next_of_scan))
        return false;
    next_of_scan = transfer->address + 1;
    return true;
}

/* Only the first read is named, since a driver that polls would push all other requests out. */
static void note_unanswered(const lvs_device *device, unsigned address)
{
    if (device->is_used) return;
    char request[48], call[48];
    (void)LVS_LIBC(snprintf)(request, sizeof request, "a read of the I2C address 0x%02X", address);
    (void)LVS_LIBC(snprintf)(call, sizeof call, "i2c(0x%02X).set(register, value)", address);
    lvs_unanswered(request, call, NULL);
}

/* ---- Chips ---- */

static bool ask_test(const lvs_device *device, const lvs_i2c_chip *chip, const lvs_i2c_transfer *transfer)
{
    if (device->answerer < 0) return false;
    lvs_buffer question = {0}, count = {0}, answer = {0}, reply = {0};
    lvs_buffer_print(&count, "%zu", transfer->read_size);
    lvs_buffer_add_field(&question, chip->last_write.bytes, chip->last_write.size);
    lvs_buffer_add_field(&question, count.bytes, count.size);
    bool is_answered =
        lvs_device_ask(device->answerer, &question, &answer) && lvs_buffer_take_field(&answer, &reply);
    if (is_answered && transfer->read_size) {
        memset(transfer->read, IDLE_BYTE, transfer->read_size);
        lvs_buffer_take(&reply, transfer->read, transfer->read_size);
    }
    lvs_buffer_free(&question);
    lvs_buffer_free(&count);
    lvs_buffer_free(&answer);
    lvs_buffer_free(&reply);
    return is_answered;
}

static void record_write(lvs_device *device, lvs_i2c_chip *chip, const lvs_i2c_transfer *transfer)
{
    lvs_buffer field = {0};
    lvs_buffer_add_field(&field, transfer->written, transfer->write_size);
    lvs_device_record(device, field.bytes, field.size);
    lvs_buffer_free(&field);
    lvs_buffer_resize(&chip->last_write, 0);
    lvs_buffer_add(&chip->last_write, transfer->written, transfer->write_size);
}

/* A chip that is set up later has the registers that the firmware wrote as it started. */
static void exchange_with(lvs_device *device, const lvs_i2c_transfer *transfer)
{
    lvs_i2c_chip *chip = lvs_i2c_chip_of(device);
    if (transfer->write_size) record_write(device, chip, transfer);
    bool is_answered = ask_test(device, chip, transfer);
    if (transfer->write_size)
        lvs_i2c_map_write(&chip->map, transfer->written, transfer->write_size, !is_answered);
    if (!transfer->read_size) return;
    if (!device->is_set_up) {
        note_unanswered(device, transfer->address);
        memset(transfer->read, 0, transfer->read_size);
    } else if (!is_answered) {
        lvs_i2c_map_read(&chip->map, transfer->read, transfer->read_size);
    }
    lvs_device_use(device);
}

/* ---- The bus ---- */

static void occupy(lvs_i2c_bus *bus, size_t bytes, size_t starts)
{
    uint64_t hz = bus->hz ? bus->hz : USUAL_HZ;
    uint64_t clocks = (bytes + starts) * CLOCKS_OF_BYTE + starts + 1;
    bus->free_at = LVS_MAX(bus->free_at, lvs_now()) + (clocks * LVS_SECOND + hz - 1) / hz;
    lvs_sleep_until(bus->free_at);
}

bool lvs_i2c_run(lvs_i2c_bus *bus, const lvs_i2c_transfer *transfer)
{
    lvs_device *device = find(transfer->address);
    bool is_set_up = device && device->is_set_up, is_scan = is_part_of_scan(transfer);
    bool is_missing = is_set_up ? lvs_i2c_chip_of(device)->is_unplugged : is_scan && is_any_set_up();
    if (is_missing) {
        occupy(bus, 0, 1);
        return false;
    }
    size_t size = transfer->write_size + transfer->read_size;
    if (is_scan && !is_set_up) {
        if (size) transfer->read[0] = 0;
    } else if (size) {
        exchange_with(device ? device : lvs_device_numbered("i2c", (int)transfer->address), transfer);
    }
    if (is_set_up) occupy(bus, size, transfer->write_size && transfer->read_size ? 2 : 1);
    return true;
}

static const char *plug(const lvs_exchange *exchange)
{
    lvs_i2c_chip_of(lvs_device_requested(exchange, "i2c"))->is_unplugged =
        !exchange->number("present", 1, 0, 1);
    return NULL;
}

static const lvs_request requests[] = {{"i2c_plug", plug, LVS_BEFORE_START | LVS_WHILE_RUNNING}, {0}};

LVS_FEATURE(i2c) = {.requests = requests};
