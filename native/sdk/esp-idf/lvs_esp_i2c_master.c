/* The new I2C driver, whose transfers all wait for their end. A device that a fake has made does nothing. */
#include "lvs_esp_drivers.h"

LVS_TYPES("i2c_master_bus_config_t i2c_device_config_t i2c_master_transmit_multi_buffer_info_t");

enum { ANY_PORT = -1, PROBE_HZ = 100000 };

typedef struct i2c_device {
    struct i2c_device *next;
    lvs_esp_i2c_port *port;
    unsigned address;
    uint32_t hz;
    bool ignores_nack;
} i2c_device;

/* The last serves the buses that a fake has made. */
static lvs_esp_i2c_port ports[LVS_I2C_PORTS + 1];
static i2c_device *devices;

lvs_esp_i2c_port *lvs_esp_i2c_port_at(int number)
{
    return number >= 0 && number < LVS_I2C_PORTS ? &ports[number] : NULL;
}

static esp_err_t refuse(esp_err_t code)
{
    return lvs_esp_refuse("i2c", code);
}

/* ---- Buses ---- */

static lvs_esp_i2c_port *port_of(const void *handle)
{
    lvs_esp_i2c_port *port = ports;
    while (port != handle && port < ports + LVS_I2C_PORTS) port++;
    return port;
}

LVS_MODEL(esp_err_t, i2c_new_master_bus, (const void *config, void **handle))
{
    int wanted = (int)lvs_get(config, "i2c_master_bus_config_t.i2c_port"), number = LVS_MAX(wanted, 0);
    while (wanted == ANY_PORT && number < LVS_I2C_PORTS - 1 && ports[number].is_installed) number++;
    if (!config || !handle || !lvs_esp_i2c_port_at(number)) return refuse(ESP_ERR_INVALID_ARG);
    if (ports[number].is_installed && refuse(ESP_FAIL))
        return wanted == ANY_PORT ? ESP_ERR_NOT_FOUND : ESP_ERR_INVALID_STATE;
    ports[number].is_installed = true;
    *handle = &ports[number];
    return ESP_OK;
}

LVS_MODEL(esp_err_t, i2c_master_get_bus_handle, (int number, void **handle))
{
    lvs_esp_i2c_port *port = lvs_esp_i2c_port_at(number);
    if (!port || !handle) return refuse(ESP_ERR_INVALID_ARG);
    if (!port->is_installed && refuse(ESP_FAIL)) return ESP_ERR_INVALID_STATE;
    *handle = port;
    return ESP_OK;
}

LVS_MODEL(esp_err_t, i2c_del_master_bus, (void *handle))
{
    const i2c_device *user = devices;
    while (user && user->port != handle) user = user->next;
    if (!handle) return refuse(ESP_ERR_INVALID_ARG);
    if (user && LVS_IDF_FROM(6, 0, 0)) return refuse(ESP_ERR_INVALID_STATE);
    port_of(handle)->is_installed = false;
    return ESP_OK;
}

LVS_MODEL(esp_err_t, i2c_master_probe, (void *handle, uint16_t address))
{
    if (!handle) return refuse(ESP_ERR_INVALID_ARG);
    lvs_i2c_bus *bus = &port_of(handle)->bus;
    bus->hz = PROBE_HZ;
    return lvs_i2c_run(bus, &(lvs_i2c_transfer){.address = address}) ? ESP_OK : ESP_ERR_NOT_FOUND;
}

/* ---- Devices ---- */

static i2c_device **link_to(const void *handle)
{
    i2c_device **link = &devices;
    while (*link && *link != handle) link = &(*link)->next;
    return link;
}

LVS_MODEL(esp_err_t, i2c_master_bus_add_device, (void *bus, const void *config, void **handle))
{
    uint32_t hz = (uint32_t)lvs_get(config, "i2c_device_config_t.scl_speed_hz");
    if (!handle || ((!bus || !hz) && refuse(ESP_FAIL))) return refuse(ESP_ERR_INVALID_ARG);
    i2c_device *device = lvs_device_alloc(sizeof *device);
    *device = (i2c_device){.next = devices,
                           .port = port_of(bus),
                           .address = (unsigned)lvs_get(config, "i2c_device_config_t.device_address"),
                           .hz = hz,
                           .ignores_nack = lvs_get(config, "i2c_device_config_t.flags.disable_ack_check")};
    *handle = devices = device;
    return ESP_OK;
}

LVS_MODEL(esp_err_t, i2c_master_bus_rm_device, (void *handle))
{
    i2c_device **link = link_to(handle), *device = *link;
    if (device) *link = device->next;
    lvs_device_free(device);
    return handle ? ESP_OK : refuse(ESP_ERR_INVALID_ARG);
}

LVS_MODEL(esp_err_t, i2c_master_device_change_address, (void *handle, uint16_t address))
{
    i2c_device *device = *link_to(handle);
    if (device) device->address = address;
    return handle ? ESP_OK : refuse(ESP_ERR_INVALID_ARG);
}

/* ---- Transfers. No chip stretches the clock, so their timeouts are left off. ---- */

static esp_err_t run(const void *handle, bool is_valid, lvs_i2c_transfer transfer)
{
    const i2c_device *device = *link_to(handle);
    if (!handle || !is_valid) return refuse(ESP_ERR_INVALID_ARG);
    if (!device) return ESP_OK;
    bool ignores_nack = device->ignores_nack;
    transfer.address = device->address;
    device->port->bus.hz = device->hz;
    return lvs_i2c_run(&device->port->bus, &transfer) || ignores_nack ? ESP_OK : LVS_I2C_NACK;
}

LVS_MODEL(esp_err_t, i2c_master_transmit, (void *handle, const uint8_t *bytes, size_t size))
{
    return run(handle, bytes && size, (lvs_i2c_transfer){.written = bytes, .write_size = size});
}

LVS_MODEL(esp_err_t, i2c_master_receive, (void *handle, uint8_t *into, size_t size))
{
    return run(handle, into && size, (lvs_i2c_transfer){.read = into, .read_size = size});
}

LVS_MODEL(esp_err_t, i2c_master_transmit_receive,
          (void *handle, const uint8_t *bytes, size_t write_size, uint8_t *into, size_t read_size))
{
    return run(handle, bytes && write_size && into && read_size,
               (lvs_i2c_transfer){0, bytes, write_size, into, read_size});
}

LVS_MODEL(esp_err_t, i2c_master_multi_buffer_transmit, (void *handle, const char *parts, size_t count))
{
    lvs_buffer whole = {0};
    for (size_t i = 0; parts && i < count; i++) {
        const char *part = parts + i * lvs_size_of("i2c_master_transmit_multi_buffer_info_t");
        lvs_buffer_add(&whole, lvs_get_pointer(part, "i2c_master_transmit_multi_buffer_info_t.write_buffer"),
                       (size_t)lvs_get(part, "i2c_master_transmit_multi_buffer_info_t.buffer_size"));
    }
    esp_err_t result =
        run(handle, parts, (lvs_i2c_transfer){.written = whole.bytes, .write_size = whole.size});
    lvs_buffer_free(&whole);
    return result;
}
