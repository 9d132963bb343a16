/* The SPI master. A queued transaction is run at once, and only its result waits. A device whose chip no test
 * has set up refuses nothing and calls no callback, and one that a fake has made does nothing. */
#include "lvs_esp_drivers.h"

#include "../../world/spi/lvs_spi.h"

#include <string.h>

LVS_TYPES("spi_bus_config_t spi_device_interface_config_t spi_transaction_t spi_transaction_ext_t");

enum { HOSTS = 3, HALF_DUPLEX = 1 << 4, MAX_RESULTS = 1024, MAX_WITHOUT_DMA = 64, DMA_BLOCK = 4092 };
enum {
    USES_RX_DATA = 1 << 2,
    USES_TX_DATA = 1 << 3,
    OWN_COMMAND_BITS = 1 << 5,
    OWN_ADDRESS_BITS = 1 << 6,
    OWN_DUMMY_BITS = 1 << 7,
    STAYS_SELECTED = 1 << 8
};

typedef struct spi_device {
    struct spi_device *next;
    int host;
    bool has_bus;
    /* NULL if the firmware selects it by a pin. */
    lvs_device *chip;
    uint32_t hz, flags;
    unsigned command_bits, address_bits, dummy_bits;
    void (*before)(void *transaction), (*after)(void *transaction);
    /* The addresses of the queued transactions that have not been fetched. */
    lvs_buffer results;
} spi_device;

/* 0 where the bus was not made here, but perhaps by a fake. */
static size_t max_sizes[HOSTS];
/* Held for a transaction, or for as long as a device has acquired the bus. */
static lvs_mutex locks[HOSTS];
static spi_device *devices;

static spi_device **link_to(const void *handle)
{
    spi_device **link = &devices;
    while (*link && *link != handle) link = &(*link)->next;
    return link;
}

static esp_err_t refuse(esp_err_t code)
{
    return lvs_esp_refuse("spi", code);
}

static bool is_live(const spi_device *device)
{
    return device->chip ? device->chip->is_set_up : refuse(ESP_FAIL) != ESP_OK;
}

/* ---- Buses and devices ---- */

LVS_MODEL(esp_err_t, spi_bus_initialize, (unsigned host, const void *config, int dma))
{
    if (host >= HOSTS || !config) return refuse(ESP_ERR_INVALID_ARG);
    if (max_sizes[host]) return refuse(ESP_ERR_INVALID_STATE);
    size_t wanted = (size_t)LVS_MAX(lvs_get(config, "spi_bus_config_t.max_transfer_sz"), 1);
    max_sizes[host] = dma ? (wanted + DMA_BLOCK - 1) / DMA_BLOCK * DMA_BLOCK : MAX_WITHOUT_DMA;
    return ESP_OK;
}

LVS_MODEL(esp_err_t, spi_bus_free, (unsigned host))
{
    if (host >= HOSTS) return refuse(ESP_ERR_INVALID_ARG);
    max_sizes[host] = 0;
    return ESP_OK;
}

static void take_callback(void (**callback)(void *), const void *member)
{
    if (member) memcpy((void *)callback, member, sizeof *callback);
}

LVS_MODEL(esp_err_t, spi_bus_add_device, (unsigned host, const void *config, void **handle))
{
    if (host >= HOSTS || !config || !handle) return refuse(ESP_ERR_INVALID_ARG);
    int select = (int)lvs_get(config, "spi_device_interface_config_t.spics_io_num");
    spi_device *device = lvs_device_alloc(sizeof *device);
    *device =
        (spi_device){.next = devices,
                     .host = (int)host,
                     .chip = select < 0 ? NULL : lvs_device_numbered("spi", select),
                     .hz = (uint32_t)lvs_get(config, "spi_device_interface_config_t.clock_speed_hz"),
                     .flags = (uint32_t)lvs_get(config, "spi_device_interface_config_t.flags"),
                     .command_bits = (unsigned)lvs_get(config, "spi_device_interface_config_t.command_bits"),
                     .address_bits = (unsigned)lvs_get(config, "spi_device_interface_config_t.address_bits"),
                     .dummy_bits = (unsigned)lvs_get(config, "spi_device_interface_config_t.dummy_bits")};
    take_callback(&device->before, lvs_member(config, "spi_device_interface_config_t.pre_cb"));
    take_callback(&device->after, lvs_member(config, "spi_device_interface_config_t.post_cb"));
    *handle = devices = device;
    return ESP_OK;
}

LVS_MODEL(esp_err_t, spi_bus_remove_device, (void *handle))
{
    spi_device **link = link_to(handle), *device = *link;
    if (!device) return handle ? ESP_OK : refuse(ESP_ERR_INVALID_ARG);
    if (device->results.size && is_live(device)) return ESP_ERR_INVALID_STATE;
    *link = device->next;
    lvs_buffer_free(&device->results);
    lvs_device_free(device);
    return ESP_OK;
}

LVS_MODEL(esp_err_t, spi_device_acquire_bus, (void *handle))
{
    spi_device *device = *link_to(handle);
    if (device && is_live(device) && !device->has_bus)
        device->has_bus = lvs_mutex_lock(&locks[device->host], true, LVS_FOREVER);
    return ESP_OK;
}

/* Any task may release it. */
LVS_MODEL(void, spi_device_release_bus, (void *handle))
{
    spi_device *device = *link_to(handle);
    if (!device || !device->has_bus) return;
    device->has_bus = false;
    lvs_mutex_release(&locks[device->host]);
}

/* ---- One transaction ---- */

/* Its data, and how many bytes of each kind. */
typedef struct {
    const uint8_t *sent;
    uint8_t *received;
    size_t send_size, receive_size;
} payload;

static payload payload_of(const spi_device *device, void *transaction, uint32_t flags)
{
    size_t send_bits = (size_t)lvs_get(transaction, "spi_transaction_t.length");
    size_t receive_bits = (size_t)lvs_get(transaction, "spi_transaction_t.rxlength");
    if (!receive_bits && !(device->flags & HALF_DUPLEX)) {
        receive_bits = send_bits;
        if (is_live(device)) lvs_set(transaction, "spi_transaction_t.rxlength", (int64_t)receive_bits);
    }
    return (payload){flags & USES_TX_DATA ? lvs_member(transaction, "spi_transaction_t.tx_data")
                                          : lvs_get_pointer(transaction, "spi_transaction_t.tx_buffer"),
                     flags & USES_RX_DATA ? lvs_member(transaction, "spi_transaction_t.rx_data")
                                          : lvs_get_pointer(transaction, "spi_transaction_t.rx_buffer"),
                     (send_bits + 7) / 8, (receive_bits + 7) / 8};
}

static bool is_valid(const spi_device *device, const payload *data, uint32_t flags)
{
    size_t limit = max_sizes[device->host] ? max_sizes[device->host] : SIZE_MAX;
    size_t send_limit = flags & USES_TX_DATA ? sizeof(uint32_t) : limit;
    size_t receive_limit = flags & USES_RX_DATA ? sizeof(uint32_t) : limit;
    bool reads_beyond = !(device->flags & HALF_DUPLEX) && data->receive_size > data->send_size;
    return data->send_size <= send_limit && data->receive_size <= receive_limit && !reads_beyond;
}

/* A field that is no whole number of bytes long is filled up with zeros in front. */
static void add_field(lvs_buffer *bytes, uint64_t value, unsigned bits)
{
    if (bits < 64) value &= ((uint64_t)1 << bits) - 1;
    for (unsigned left = (bits + 7) / 8; left; left--)
        lvs_buffer_add(bytes, &(uint8_t){left > sizeof value ? 0 : (uint8_t)(value >> (8 * (left - 1)))}, 1);
}

static void add_head(lvs_buffer *bytes, const spi_device *device, const void *transaction, uint32_t flags)
{
#define BITS(flag, member)                                                                                   \
    (flags & (flag) ? (unsigned)lvs_get(transaction, "spi_transaction_ext_t." #member) : device->member)
    add_field(bytes, (uint64_t)lvs_get(transaction, "spi_transaction_t.cmd"),
              BITS(OWN_COMMAND_BITS, command_bits));
    add_field(bytes, (uint64_t)lvs_get(transaction, "spi_transaction_t.addr"),
              BITS(OWN_ADDRESS_BITS, address_bits));
    add_field(bytes, 0, BITS(OWN_DUMMY_BITS, dummy_bits));
#undef BITS
}

/* The test's function gets all phases in one piece. */
static void exchange(const spi_device *device, lvs_device *chip, const void *transaction, const payload *data)
{
    uint32_t flags = (uint32_t)lvs_get(transaction, "spi_transaction_t.flags");
    size_t receive_size = data->received ? data->receive_size : 0;
    lvs_buffer bytes = {0};
    add_head(&bytes, device, transaction, flags);
    size_t head_size = bytes.size;
    if (data->sent) lvs_buffer_add(&bytes, data->sent, data->send_size);
    size_t reply_start = device->flags & HALF_DUPLEX ? bytes.size : head_size;
    lvs_buffer_resize(&bytes,
                      device->flags & HALF_DUPLEX ? reply_start + receive_size : head_size + data->send_size);
    lvs_spi_run(&(lvs_spi_transfer){chip, device->hz, bytes.bytes, 0, bytes.bytes, bytes.size});
    if (receive_size) memcpy(data->received, bytes.bytes + reply_start, receive_size);
    if (!(flags & STAYS_SELECTED)) lvs_spi_deselect(device->chip);
    lvs_buffer_free(&bytes);
}

LVS_MODEL(esp_err_t, spi_device_transmit, (void *handle, void *transaction))
{
    const spi_device *device = *link_to(handle);
    if (!device || !transaction) return handle && transaction ? ESP_OK : refuse(ESP_ERR_INVALID_ARG);
    uint32_t flags = (uint32_t)lvs_get(transaction, "spi_transaction_t.flags");
    payload data = payload_of(device, transaction, flags);
    bool calls_back = is_live(device);
    if (!is_valid(device, &data, flags)) return calls_back ? ESP_ERR_INVALID_ARG : ESP_OK;
    if (calls_back) lvs_mutex_lock(&locks[device->host], true, LVS_FOREVER);
    if (calls_back && device->before) device->before(transaction);
    lvs_device *chip = device->chip ? device->chip : lvs_spi_selected_by_pin();
    if (chip && chip->is_set_up) {
        exchange(device, chip, transaction, &data);
    } else {
        lvs_spi_run(&(lvs_spi_transfer){.chip = chip, .received = data.received, .size = data.receive_size});
    }
    if (calls_back && device->after) device->after(transaction);
    if (calls_back) lvs_mutex_unlock(&locks[device->host]);
    return ESP_OK;
}

LVS_MODEL(esp_err_t, spi_device_polling_transmit, (void *handle, void *transaction))
{
    return lvs_model_spi_device_transmit(handle, transaction);
}

LVS_MODEL(esp_err_t, spi_device_polling_start, (void *handle, void *transaction))
{
    return lvs_model_spi_device_transmit(handle, transaction);
}

/* ---- The queue ---- */

LVS_MODEL(esp_err_t, spi_device_queue_trans, (void *handle, void *transaction))
{
    esp_err_t result = lvs_model_spi_device_transmit(handle, transaction);
    spi_device *device = *link_to(handle);
    if (!device || result != ESP_OK) return result;
    /* Some drivers never fetch a result. */
    if (device->results.size < MAX_RESULTS * sizeof transaction)
        lvs_buffer_add(&device->results, (void *)&transaction, sizeof transaction);
    if (is_live(device)) lvs_wake(device);
    return ESP_OK;
}

LVS_MODEL(esp_err_t, spi_device_get_trans_result, (void *handle, void **transaction, TickType_t ticks))
{
    spi_device *device = *link_to(handle);
    if (!device) return handle ? ESP_OK : refuse(ESP_ERR_INVALID_ARG);
    lvs_time deadline = lvs_after_ticks(ticks);
    while (!device->results.size && is_live(device)) {
        if (!lvs_wait(device, "an SPI transaction", deadline)) return ESP_ERR_TIMEOUT;
    }
    lvs_buffer_take(&device->results, (void *)transaction, sizeof *transaction);
    return ESP_OK;
}
