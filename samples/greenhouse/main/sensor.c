/* A thermometer of the LM75's kind: its register 0 holds 256ths of a degree, high byte first. */
#include "driver/i2c_master.h"

#include "board.h"
#include "greenhouse.h"

enum { ADDRESS = 0x48, TEMPERATURE = 0, TIMEOUT_MS = 50 };

static i2c_master_dev_handle_t chip;

void sensor_start(void)
{
    const i2c_master_bus_config_t wires = {.sda_io_num = PIN_SDA, .scl_io_num = PIN_SCL};
    const i2c_device_config_t device = {.device_address = ADDRESS, .scl_speed_hz = 100000};
    i2c_master_bus_handle_t bus;
    ESP_ERROR_CHECK(i2c_new_master_bus(&wires, &bus));
    ESP_ERROR_CHECK(i2c_master_bus_add_device(bus, &device, &chip));
}

esp_err_t sensor_read(float *celsius)
{
    const uint8_t wanted = TEMPERATURE;
    uint8_t bytes[2] = {0};
    esp_err_t error = i2c_master_transmit_receive(chip, &wanted, 1, bytes, sizeof bytes, TIMEOUT_MS);
    *celsius = (float)(int16_t)(bytes[0] << 8 | bytes[1]) / 256;
    return error;
}
