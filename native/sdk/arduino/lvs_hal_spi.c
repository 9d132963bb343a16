/* What SPI stands on: the ESP32 core's spi calls, and those of standalone/SPI.h. A test sees each byte as the
 * firmware gave it, whatever the order of its bits. */
#include "lvs_core_version.h"

#include "../../kernel/lvs_interrupts.h"
#include "../../world/fakes/lvs_models.h"
#include "../../world/spi/lvs_spi.h"
#include "standalone/lvs_buses.h"

enum { IDLE_BYTE = 0xFF };

void lvs_spi_exchange(uint32_t hz, int select, const void *bytes, void *into, size_t size)
{
    lvs_device *chip = select < 0 ? lvs_spi_selected_by_pin() : lvs_device_numbered("spi", select);
    lvs_spi_run(&(lvs_spi_transfer){chip, hz, bytes, IDLE_BYTE, into, size});
    if (select >= 0) lvs_spi_deselect(chip);
    /* A loop may be waiting for the chip. */
    if (into) lvs_poll();
}

uint32_t lvs_spi_exchange_number(uint32_t hz, int select, bool is_high_first, uint32_t number, size_t size)
{
    uint8_t bytes[sizeof number] = {0};
    for (size_t i = 0; i < size; i++) bytes[is_high_first ? size - 1 - i : i] = (uint8_t)(number >> 8 * i);
    lvs_spi_exchange(hz, select, bytes, bytes, size);
    number = 0;
    for (size_t i = 0; i < size; i++) number |= (uint32_t)bytes[is_high_first ? size - 1 - i : i] << 8 * i;
    return number;
}

#ifdef LVS_LAYER_ESP_IDF

enum {
    BUSES = 4,
    CLOCK_HZ = 80000000,
    COUNT_SHIFT = 12,
    MAX_COUNT = 64,
    PRESCALER_SHIFT = 18,
    MAX_PRESCALER = 8192
};
#define UNDIVIDED 0x80000000U

typedef struct {
    /* Display libraries look for the address of the registers at the start, and find none. */
    void *unused[8];
    uint32_t divider;
    uint8_t data_mode, is_high_first;
    int select_pin;
    bool selects;
    /* Held from spiTransaction to spiEndTransaction. */
    lvs_mutex lock;
} spi_bus;

/* ---- The clock. A divider is the chip's register for it. ---- */

static uint32_t hz_of(uint32_t divider)
{
    if (divider & UNDIVIDED) return CLOCK_HZ;
    return CLOCK_HZ / ((divider >> PRESCALER_SHIFT) + 1) / ((divider >> COUNT_SHIFT) % MAX_COUNT + 1);
}

static uint32_t divider_for(uint32_t hz)
{
    if (hz >= CLOCK_HZ) return UNDIVIDED;
    uint32_t whole = LVS_MIN((CLOCK_HZ - 1) / LVS_MAX(hz, 1) + 1, MAX_COUNT * MAX_PRESCALER);
    uint32_t prescaler = (whole - 1) / MAX_COUNT + 1, count = (whole - 1) / prescaler + 1;
    return (prescaler - 1) << PRESCALER_SHIFT | (count - 1) << COUNT_SHIFT;
}

#if LVS_CORE_FROM(3, 3, 10)
#define CLOCK_PARAMETERS (spi_bus * bus __attribute__((unused)), uint32_t value)
#else
#define CLOCK_PARAMETERS (uint32_t value)
#endif

LVS_MODEL(uint32_t, spiFrequencyToClockDiv, CLOCK_PARAMETERS)
{
    return divider_for(value);
}

LVS_MODEL(uint32_t, spiClockDivToFrequency, CLOCK_PARAMETERS)
{
    return hz_of(value);
}

/* ---- Settings. Every call takes NULL for a bus that was not started. ---- */

#define SETTING_MODELS(name, type, member)                                                                   \
    LVS_MODEL(void, spiSet##name, (spi_bus * bus, type value))                                               \
    {                                                                                                        \
        if (bus) bus->member = value;                                                                        \
    }                                                                                                        \
    LVS_MODEL(type, spiGet##name, (spi_bus * bus))                                                           \
    {                                                                                                        \
        return bus ? bus->member : 0;                                                                        \
    }

SETTING_MODELS(ClockDiv, uint32_t, divider)
SETTING_MODELS(DataMode, uint8_t, data_mode)
SETTING_MODELS(BitOrder, uint8_t, is_high_first)

static spi_bus *configure(spi_bus *bus, uint32_t divider, uint8_t data_mode, uint8_t bit_order)
{
    lvs_model_spiSetClockDiv(bus, divider);
    lvs_model_spiSetDataMode(bus, data_mode);
    lvs_model_spiSetBitOrder(bus, bit_order);
    return bus;
}

LVS_MODEL(spi_bus *, spiStartBus, (uint8_t number, uint32_t divider, uint8_t data_mode, uint8_t bit_order))
{
    static spi_bus buses[BUSES];
    return configure(number < BUSES ? &buses[number] : NULL, divider, data_mode, bit_order);
}

/* From version 3 on, SPI.begin gives up unless these succeed. */
#define ATTACH_MODEL(name)                                                                                   \
    LVS_MODEL(bool, name, (spi_bus * bus))                                                                   \
    {                                                                                                        \
        return bus != NULL;                                                                                  \
    }

ATTACH_MODEL(spiAttachSCK)
ATTACH_MODEL(spiAttachMISO)
ATTACH_MODEL(spiAttachMOSI)

LVS_MODEL(bool, spiAttachSS, (spi_bus * bus, uint8_t line, int8_t pin))
{
    (void)line;
    if (bus) bus->select_pin = (int)pin;
    return bus != NULL;
}

LVS_MODEL(void, spiSSEnable, (spi_bus * bus))
{
    if (bus) bus->selects = true;
}

LVS_MODEL(void, spiSSDisable, (spi_bus * bus))
{
    if (bus) bus->selects = false;
}

LVS_MODEL(void, spiSimpleTransaction, (spi_bus * bus))
{
    if (bus && !lvs_in_interrupt()) lvs_mutex_lock(&bus->lock, true, LVS_FOREVER);
}

LVS_MODEL(void, spiTransaction, (spi_bus * bus, uint32_t divider, uint8_t data_mode, uint8_t bit_order))
{
    lvs_model_spiSimpleTransaction(bus);
    configure(bus, divider, data_mode, bit_order);
}

LVS_MODEL(void, spiEndTransaction, (spi_bus * bus))
{
    if (bus && lvs_mutex_owner(&bus->lock)) lvs_mutex_release(&bus->lock);
}

/* ---- Transfers. Those that end in NL are for use inside a transaction. ---- */

static int select_of(const spi_bus *bus)
{
    return bus->selects ? bus->select_pin : -1;
}

static uint32_t exchange_number(const spi_bus *bus, uint32_t number, size_t size)
{
    return bus ? lvs_spi_exchange_number(hz_of(bus->divider), select_of(bus), bus->is_high_first, number,
                                         size)
               : 0;
}

#define NUMBER_MODELS(ending, type)                                                                          \
    LVS_MODEL(type, spiTransfer##ending, (spi_bus * bus, type number))                                       \
    {                                                                                                        \
        return (type)exchange_number(bus, number, sizeof number);                                            \
    }                                                                                                        \
    LVS_MODEL(void, spiWrite##ending, (spi_bus * bus, type number))                                          \
    {                                                                                                        \
        exchange_number(bus, number, sizeof number);                                                         \
    }

NUMBER_MODELS(Byte, uint8_t)
NUMBER_MODELS(Word, uint16_t)
NUMBER_MODELS(Long, uint32_t)
NUMBER_MODELS(ByteNL, uint8_t)
NUMBER_MODELS(ShortNL, uint16_t)
NUMBER_MODELS(LongNL, uint32_t)

LVS_MODEL(void, spiTransferBytes, (spi_bus * bus, const void *bytes, void *into, uint32_t size))
{
    if (bus) lvs_spi_exchange(hz_of(bus->divider), select_of(bus), bytes, into, size);
}

LVS_MODEL(void, spiTransferBytesNL, (spi_bus * bus, const void *bytes, void *into, uint32_t size))
{
    lvs_model_spiTransferBytes(bus, bytes, into, size);
}

LVS_MODEL(void, spiWriteNL, (spi_bus * bus, const void *bytes, uint32_t size))
{
    lvs_model_spiTransferBytes(bus, bytes, NULL, size);
}

LVS_MODEL(void, spiTransferBits, (spi_bus * bus, uint32_t number, uint32_t *into, uint8_t bits))
{
    uint32_t mask = bits < 32 ? (1U << bits) - 1 : UINT32_MAX;
    uint32_t got = exchange_number(bus, number & mask, (LVS_MIN(bits, 32) + 7U) / 8);
    if (into) *into = got;
}

LVS_MODEL(void, spiTransferBitsNL, (spi_bus * bus, uint32_t number, uint32_t *into, uint8_t bits))
{
    lvs_model_spiTransferBits(bus, number, into, bits);
}

/* Each pixel of two bytes goes high byte first. They are not looked at unless a test would see them. */
LVS_MODEL(void, spiWritePixelsNL, (spi_bus * bus, const uint8_t *bytes, uint32_t size))
{
    if (!bus) return;
    const lvs_device *chip =
        bus->selects ? lvs_device_numbered("spi", bus->select_pin) : lvs_spi_selected_by_pin();
    if (!chip || !chip->is_set_up) return;
    uint8_t *swapped = lvs_device_alloc(size);
    for (uint32_t i = 0; i < size; i++) swapped[i] = bytes[bus->is_high_first && (i ^ 1) < size ? i ^ 1 : i];
    lvs_model_spiWriteNL(bus, swapped, size);
    lvs_device_free(swapped);
}

#endif
