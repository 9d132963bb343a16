/* /dev/i2c-N: plain reads and writes, lists of messages, and SMBus. */
#include "lvs_device_files.h"

#include "../../world/devices/lvs_buffer.h"
#include "../../world/i2c/lvs_i2c.h"

#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <string.h>

enum { MAX_ADDRESS = 0x7F, MAX_MESSAGE = 8192 };

static int run(lvs_i2c_transfer transfer)
{
    static lvs_i2c_bus bus;
    lvs_poll();
    return lvs_i2c_run(&bus, &transfer) ? 0 : lvs_error(ENXIO);
}

/* The address that I2C_SLAVE has chosen. */
static unsigned *address_of(const lvs_descriptor *descriptor)
{
    return descriptor->object;
}

static ssize_t read_bytes(lvs_descriptor *descriptor, void *buffer, size_t size)
{
    size = LVS_MIN(size, MAX_MESSAGE);
    return run((lvs_i2c_transfer){*address_of(descriptor), NULL, 0, buffer, size}) ? -1 : (ssize_t)size;
}

static ssize_t write_bytes(lvs_descriptor *descriptor, const void *bytes, size_t size)
{
    size = LVS_MIN(size, MAX_MESSAGE);
    return run((lvs_i2c_transfer){*address_of(descriptor), bytes, size, NULL, 0}) ? -1 : (ssize_t)size;
}

/* A write and the read of the same chip after it are one transfer. */
static int run_messages(const struct i2c_rdwr_ioctl_data *list)
{
    if (!list->msgs || !list->nmsgs || list->nmsgs > I2C_RDWR_IOCTL_MAX_MSGS) return lvs_error(EINVAL);
    for (const struct i2c_msg *next = list->msgs, *end = next + list->nmsgs; next < end;) {
        lvs_i2c_transfer transfer = {.address = next->addr};
        if (!(next->flags & I2C_M_RD)) {
            transfer.written = next->buf;
            transfer.write_size = next++->len;
        }
        if (next < end && (next->flags & I2C_M_RD) && next->addr == transfer.address) {
            transfer.read = next->buf;
            transfer.read_size = next++->len;
        }
        if (run(transfer)) return -1;
    }
    return (int)list->nmsgs;
}

/* Words go low byte first, as this computer keeps them. */
static int run_smbus(unsigned address, const struct i2c_smbus_ioctl_data *call)
{
    bool reads = call->read_write == I2C_SMBUS_READ;
    if (call->size == I2C_SMBUS_QUICK) return run((lvs_i2c_transfer){.address = address});
    if (call->size == I2C_SMBUS_BYTE && !reads)
        return run((lvs_i2c_transfer){address, &call->command, 1, NULL, 0});
    if (!call->data) return lvs_error(EINVAL);
    uint8_t *data = call->data->block;
    size_t size = call->size == I2C_SMBUS_WORD_DATA ? 2 : 1;
    switch (call->size) {
    case I2C_SMBUS_BYTE:
        return run((lvs_i2c_transfer){address, NULL, 0, data, 1});
    case I2C_SMBUS_BYTE_DATA:
    case I2C_SMBUS_WORD_DATA:
        break;
    case I2C_SMBUS_I2C_BLOCK_BROKEN:
    case I2C_SMBUS_I2C_BLOCK_DATA:
        if (reads && call->size == I2C_SMBUS_I2C_BLOCK_BROKEN) data[0] = I2C_SMBUS_BLOCK_MAX;
        size = *data++;
        break;
    default:
        return lvs_error(EOPNOTSUPP);
    }
    if (size > I2C_SMBUS_BLOCK_MAX) return lvs_error(EINVAL);
    if (reads) return run((lvs_i2c_transfer){address, &call->command, 1, data, size});
    uint8_t written[1 + I2C_SMBUS_BLOCK_MAX] = {call->command};
    memcpy(written + 1, data, size);
    return run((lvs_i2c_transfer){address, written, 1 + size, NULL, 0});
}

static int control(lvs_descriptor *descriptor, unsigned long request, void *argument)
{
    switch (request) {
    case I2C_SLAVE:
    case I2C_SLAVE_FORCE:
        if ((unsigned)(uintptr_t)argument > MAX_ADDRESS) return lvs_error(EINVAL);
        *address_of(descriptor) = (unsigned)(uintptr_t)argument;
        return 0;
    case I2C_FUNCS:
        *(unsigned long *)argument = I2C_FUNC_I2C | I2C_FUNC_SMBUS_QUICK | I2C_FUNC_SMBUS_BYTE |
                                     I2C_FUNC_SMBUS_BYTE_DATA | I2C_FUNC_SMBUS_WORD_DATA |
                                     I2C_FUNC_SMBUS_I2C_BLOCK;
        return 0;
    case I2C_RDWR:
        return run_messages(argument);
    case I2C_SMBUS:
        return run_smbus(*address_of(descriptor), argument);
    case I2C_RETRIES:
    case I2C_TIMEOUT:
        return 0;
    default:
        return lvs_error(ENOTTY);
    }
}

static int close_bus(lvs_descriptor *descriptor)
{
    lvs_device_free(descriptor->object);
    return 0;
}

int lvs_open_i2c_file(int flags)
{
    static const lvs_descriptor_kind kind = {read_bytes, write_bytes, NULL, control, close_bus};
    return lvs_descriptor_open(&kind, lvs_device_alloc(sizeof(unsigned)), flags);
}
