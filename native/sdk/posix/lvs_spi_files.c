/* /dev/spidevB.C. The chip is selected for one read, one write or one message. */
#include "lvs_device_files.h"

#include "../../world/spi/lvs_spi.h"

#include <linux/ioctl.h>
#include <linux/spi/spidev.h>
#include <string.h>

/* The driver's usual buffer, for each direction. */
enum { MAX_MESSAGE = 4096, USUAL_HZ = 1000000 };

typedef struct {
    lvs_device *chip;
    /* By the number of the request that sets each. */
    uint32_t settings[_IOC_NR(SPI_IOC_WR_MODE32) + 1];
} spi_file;

static void run(const spi_file *own, const struct spi_ioc_transfer *part)
{
    uint32_t hz = part->speed_hz ? part->speed_hz : own->settings[_IOC_NR(SPI_IOC_WR_MAX_SPEED_HZ)];
    lvs_spi_run(&(lvs_spi_transfer){own->chip, hz, (void *)(uintptr_t)part->tx_buf, 0,
                                    (void *)(uintptr_t)part->rx_buf, part->len});
}

/* `cs_change` deselects the chip between two parts, and keeps it selected after the last. */
static int run_message(const spi_file *own, const struct spi_ioc_transfer *parts, size_t count)
{
    size_t sent = 0, received = 0, total = 0;
    for (size_t i = 0; i < count; i++) {
        sent += parts[i].tx_buf ? parts[i].len : 0;
        received += parts[i].rx_buf ? parts[i].len : 0;
        total += parts[i].len;
    }
    if (sent > MAX_MESSAGE || received > MAX_MESSAGE || total > LVS_MAX_PAYLOAD) return lvs_error(EMSGSIZE);
    for (size_t i = 0; i < count; i++) {
        run(own, &parts[i]);
        bool is_last = i + 1 == count;
        if (is_last != (parts[i].cs_change != 0)) lvs_spi_deselect(own->chip);
    }
    lvs_poll();
    return (int)total;
}

static ssize_t read_bytes(lvs_descriptor *descriptor, void *buffer, size_t size)
{
    struct spi_ioc_transfer part = {.rx_buf = (uintptr_t)buffer, .len = (uint32_t)LVS_MIN(size, UINT32_MAX)};
    return run_message(descriptor->object, &part, 1);
}

static ssize_t write_bytes(lvs_descriptor *descriptor, const void *bytes, size_t size)
{
    struct spi_ioc_transfer part = {.tx_buf = (uintptr_t)bytes, .len = (uint32_t)LVS_MIN(size, UINT32_MAX)};
    return run_message(descriptor->object, &part, 1);
}

/* The settings are kept, and only the speed has an effect. */
static int control(lvs_descriptor *descriptor, unsigned long request, void *argument)
{
    spi_file *own = descriptor->object;
    size_t number = _IOC_NR(request), size = _IOC_SIZE(request);
    if (_IOC_TYPE(request) != SPI_IOC_MAGIC || number >= LVS_COUNT(own->settings)) return lvs_error(ENOTTY);
    if (!number) {
        bool is_whole = size % sizeof(struct spi_ioc_transfer) == 0;
        return is_whole ? run_message(own, argument, size / sizeof(struct spi_ioc_transfer))
                        : lvs_error(EINVAL);
    }
    if (size > sizeof own->settings[0]) return lvs_error(ENOTTY);
    if (number == _IOC_NR(SPI_IOC_WR_MODE32)) number = _IOC_NR(SPI_IOC_WR_MODE);
    if (_IOC_DIR(request) == _IOC_READ) {
        memcpy(argument, &own->settings[number], size);
    } else {
        memcpy(&own->settings[number], argument, size);
    }
    return 0;
}

static int close_chip(lvs_descriptor *descriptor)
{
    lvs_device_free(descriptor->object);
    return 0;
}

int lvs_open_spi_file(const char *path, int flags)
{
    static const lvs_descriptor_kind kind = {read_bytes, write_bytes, NULL, control, close_chip};
    spi_file *own = lvs_device_alloc(sizeof *own);
    own->chip = lvs_device_named("spi", path);
    own->settings[_IOC_NR(SPI_IOC_WR_BITS_PER_WORD)] = 8;
    own->settings[_IOC_NR(SPI_IOC_WR_MAX_SPEED_HZ)] = USUAL_HZ;
    return lvs_descriptor_open(&kind, own, flags);
}
