/* What Wire stands on: the ESP32 core's i2c calls, and the one call of standalone/Wire.h. */
#include "lvs_core_version.h"

#include "../../world/i2c/lvs_i2c.h"
#include "standalone/lvs_buses.h"

bool lvs_wire_transfer(uint32_t hz, uint16_t address, const uint8_t *bytes, size_t write_size, uint8_t *into,
                       size_t read_size)
{
    static lvs_i2c_bus bus;
    bus.hz = hz;
    lvs_poll();
    return lvs_i2c_run(&bus, &(lvs_i2c_transfer){address, bytes, write_size, into, read_size});
}

#ifdef LVS_LAYER_ESP_IDF

#include "../esp-idf/lvs_esp_drivers.h"

enum { USUAL_HZ = 100000, MAX_HZ = 1000000 };

/* From its version 3.2 on, with ESP-IDF 5.4, the core stands on the new driver, whose errors it passes on. */
#define HAS_NEW_DRIVER (LVS_CORE_FROM(3, 2, 0) && LVS_IDF_FROM(5, 4, 0))

/* The core's own record, which differs from the driver's where the firmware has installed that itself. */
static bool is_started[LVS_I2C_PORTS];

LVS_MODEL(bool, i2cIsInit, (uint8_t number))
{
    return number < LVS_I2C_PORTS && is_started[number];
}

/* NULL unless it is started. */
static lvs_esp_i2c_port *started_port(uint8_t number)
{
    return lvs_model_i2cIsInit(number) ? lvs_esp_i2c_port_at(number) : NULL;
}

LVS_MODEL(void *, i2cBusHandle, (uint8_t number))
{
    return started_port(number);
}

LVS_MODEL(esp_err_t, i2cSetClock, (uint8_t number, uint32_t hz))
{
    lvs_esp_i2c_port *port = started_port(number);
    if (!port) return ESP_FAIL;
    port->bus.hz = hz ? LVS_MIN(hz, MAX_HZ) : USUAL_HZ;
    return ESP_OK;
}

LVS_MODEL(esp_err_t, i2cGetClock, (uint8_t number, uint32_t *hz))
{
    const lvs_esp_i2c_port *port = started_port(number);
    if (!port) return ESP_FAIL;
    *hz = port->bus.hz;
    return ESP_OK;
}

LVS_MODEL(esp_err_t, i2cInit, (uint8_t number, int8_t sda, int8_t scl, uint32_t hz))
{
    (void)sda, (void)scl;
    lvs_esp_i2c_port *port = lvs_esp_i2c_port_at(number);
    if (!port) return ESP_ERR_INVALID_ARG;
    if (is_started[number]) return ESP_FAIL;
    is_started[number] = port->is_installed = true;
    return lvs_model_i2cSetClock(number, hz);
}

LVS_MODEL(esp_err_t, i2cDeinit, (uint8_t number))
{
    lvs_esp_i2c_port *port = started_port(number);
    if (!port) return ESP_FAIL;
    is_started[number] = port->is_installed = false;
    return ESP_OK;
}

/* ---- Transfers. No chip stretches the clock, so `ms` has no effect. ---- */

static esp_err_t run(uint8_t number, const lvs_i2c_transfer *transfer)
{
    lvs_esp_i2c_port *port = started_port(number);
    if (!port) return ESP_FAIL;
    if (lvs_i2c_run(&port->bus, transfer)) return ESP_OK;
    if (!HAS_NEW_DRIVER) return ESP_FAIL;
    return transfer->write_size || transfer->read_size ? LVS_I2C_NACK : ESP_ERR_NOT_FOUND;
}

LVS_MODEL(esp_err_t, i2cWrite, (uint8_t number, uint16_t address, const uint8_t *bytes, size_t size))
{
    return run(number, &(lvs_i2c_transfer){address, bytes, size, NULL, 0});
}

LVS_MODEL(esp_err_t, i2cWriteReadNonStop,
          (uint8_t number, uint16_t address, const uint8_t *bytes, size_t write_size, uint8_t *into,
           size_t read_size, uint32_t ms, size_t *count))
{
    (void)ms;
    esp_err_t result = read_size
                           ? run(number, &(lvs_i2c_transfer){address, bytes, write_size, into, read_size})
                           : ESP_ERR_INVALID_ARG;
    *count = result == ESP_OK ? read_size : 0;
    return result;
}

LVS_MODEL(esp_err_t, i2cRead,
          (uint8_t number, uint16_t address, uint8_t *into, size_t size, uint32_t ms, size_t *count))
{
    return lvs_model_i2cWriteReadNonStop(number, address, NULL, 0, into, size, ms, count);
}

#endif
