/* The new I2C driver on port 0 and the old one on port 1; on SPI a flash, a radio that a pin selects, and a
 * display. */
#include "parts.h"

#include <driver/i2c.h>
#include <driver/i2c_master.h>
#include <driver/spi_master.h>
#include <esp_timer.h>

enum { FLASH_SELECT = 5, RADIO_SELECT = 6, DISPLAY_SELECT = 7 };

extern uint8_t got[1024];
extern int64_t took_us;
static i2c_master_bus_handle_t bus;
static spi_device_handle_t flash, radio, display;
int frames_sent;

/* ---- I2C ---- */

esp_err_t ask(uint16_t address, const uint8_t *bytes, size_t size, size_t count)
{
    i2c_master_dev_handle_t chip;
    ESP_ERROR_CHECK(i2c_master_bus_add_device(
        bus, &(i2c_device_config_t){.device_address = address, .scl_speed_hz = 100000}, &chip));
    int64_t start = esp_timer_get_time();
    esp_err_t result = !count ? i2c_master_transmit(chip, bytes, size, -1)
                       : size ? i2c_master_transmit_receive(chip, bytes, size, got, count, -1)
                              : i2c_master_receive(chip, got, count, -1);
    took_us = esp_timer_get_time() - start;
    ESP_ERROR_CHECK(i2c_master_bus_rm_device(chip));
    return result;
}

esp_err_t ask_by_list(uint8_t address, const uint8_t *bytes, size_t size, size_t count)
{
    i2c_cmd_handle_t list = i2c_cmd_link_create();
    i2c_master_start(list);
    i2c_master_write_byte(list, (uint8_t)(address << 1 | I2C_MASTER_WRITE), true);
    i2c_master_write(list, bytes, size, true);
    if (count) {
        i2c_master_start(list);
        i2c_master_write_byte(list, (uint8_t)(address << 1 | I2C_MASTER_READ), true);
        if (count > 1) i2c_master_read(list, got, count - 1, I2C_MASTER_ACK);
        i2c_master_read_byte(list, got + count - 1, I2C_MASTER_NACK);
    }
    i2c_master_stop(list);
    esp_err_t result = i2c_master_cmd_begin(I2C_NUM_1, list, 10);
    i2c_cmd_link_delete(list);
    return result;
}

esp_err_t ask_by_helper(uint8_t address, const uint8_t *bytes, size_t size, size_t count)
{
    return count ? i2c_master_write_read_device(I2C_NUM_1, address, bytes, size, got, count, 10)
                 : i2c_master_write_to_device(I2C_NUM_1, address, bytes, size, 10);
}

esp_err_t remove_old_driver(void)
{
    return i2c_driver_delete(I2C_NUM_1);
}

esp_err_t probe(uint16_t address)
{
    return i2c_master_probe(bus, address, 10);
}

int scan(void)
{
    int count = 0;
    for (uint8_t address = 1; address < 127; address++) {
        if (probe(address) == ESP_OK) got[count++] = address;
    }
    return count;
}

/* ---- SPI ---- */

esp_err_t read_flash(uint32_t address, size_t count)
{
    int64_t start = esp_timer_get_time();
    esp_err_t result = spi_device_transmit(
        flash, &(spi_transaction_t){.cmd = 3, .addr = address, .rxlength = 8 * count, .rx_buffer = got});
    took_us = esp_timer_get_time() - start;
    return result;
}

static uint8_t swap_with_radio(uint8_t byte)
{
    spi_transaction_t transaction = {
        .flags = SPI_TRANS_USE_TXDATA | SPI_TRANS_USE_RXDATA, .length = 8, .tx_data = {byte}};
    ESP_ERROR_CHECK(spi_device_polling_transmit(radio, &transaction));
    return transaction.rx_data[0];
}

uint8_t read_radio(uint8_t number, bool selects)
{
    gpio_set_level((gpio_num_t)RADIO_SELECT, !selects);
    swap_with_radio(number);
    uint8_t value = swap_with_radio(0);
    gpio_set_level((gpio_num_t)RADIO_SELECT, 1);
    return value;
}

static void on_frame_sent(spi_transaction_t *transaction)
{
    (void)transaction;
    frames_sent++;
}

/* True if it gets its own transaction back. */
bool send_frame(void)
{
    static const uint8_t pixels[4000];
    spi_transaction_t sent = {.length = 8 * sizeof pixels, .tx_buffer = pixels}, *back = NULL;
    int64_t start = esp_timer_get_time();
    ESP_ERROR_CHECK(spi_device_queue_trans(display, &sent, portMAX_DELAY));
    ESP_ERROR_CHECK(spi_device_get_trans_result(display, &back, portMAX_DELAY));
    took_us = esp_timer_get_time() - start;
    return back == &sent;
}

static spi_device_handle_t add_device(spi_device_interface_config_t config)
{
    spi_device_handle_t device;
    config.clock_speed_hz = 1000000;
    config.queue_size = 1;
    ESP_ERROR_CHECK(spi_bus_add_device(SPI2_HOST, &config, &device));
    return device;
}

void start_chips(void)
{
    ESP_ERROR_CHECK(i2c_new_master_bus(&(i2c_master_bus_config_t){.i2c_port = 0}, &bus));
    ESP_ERROR_CHECK(
        i2c_param_config(I2C_NUM_1, &(i2c_config_t){.mode = I2C_MODE_MASTER, .master.clk_speed = 400000}));
    ESP_ERROR_CHECK(i2c_driver_install(I2C_NUM_1, I2C_MODE_MASTER, 0, 0, 0));
    ESP_ERROR_CHECK(ask(0x34, (const uint8_t[]){0x90, 0x01}, 2, 0));

    ESP_ERROR_CHECK(spi_bus_initialize(SPI2_HOST, &(spi_bus_config_t){0}, SPI_DMA_CH_AUTO));
    flash = add_device((spi_device_interface_config_t){
        .command_bits = 8, .address_bits = 24, .spics_io_num = FLASH_SELECT, .flags = SPI_DEVICE_HALFDUPLEX});
    radio = add_device((spi_device_interface_config_t){.spics_io_num = -1});
    display =
        add_device((spi_device_interface_config_t){.spics_io_num = DISPLAY_SELECT, .post_cb = on_frame_sent});
    gpio_set_level((gpio_num_t)RADIO_SELECT, 1);
    gpio_set_direction((gpio_num_t)RADIO_SELECT, GPIO_MODE_OUTPUT);
}
