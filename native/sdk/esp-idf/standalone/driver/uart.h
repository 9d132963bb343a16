/* For builds without ESP-IDF's own headers: serial ports. */
#ifndef LVS_DRIVER_UART_H
#define LVS_DRIVER_UART_H

#include <esp_err.h>
#include <freertos/FreeRTOS.h>

#ifdef __cplusplus
extern "C" {
#endif

#define UART_PIN_NO_CHANGE (-1)

typedef enum { UART_NUM_0, UART_NUM_1, UART_NUM_2, UART_NUM_MAX } uart_port_t;
typedef enum { UART_DATA_5_BITS, UART_DATA_6_BITS, UART_DATA_7_BITS, UART_DATA_8_BITS } uart_word_length_t;
typedef enum { UART_PARITY_DISABLE, UART_PARITY_EVEN = 2, UART_PARITY_ODD } uart_parity_t;
typedef enum { UART_STOP_BITS_1 = 1, UART_STOP_BITS_1_5, UART_STOP_BITS_2 } uart_stop_bits_t;
typedef enum { UART_HW_FLOWCTRL_DISABLE } uart_hw_flowcontrol_t;
typedef enum { UART_SCLK_DEFAULT } uart_sclk_t;
typedef enum {
    UART_DATA,
    UART_BREAK,
    UART_BUFFER_FULL,
    UART_FIFO_OVF,
    UART_FRAME_ERR,
    UART_PARITY_ERR,
    UART_DATA_BREAK,
    UART_PATTERN_DET,
    UART_EVENT_MAX
} uart_event_type_t;

typedef struct {
    int baud_rate;
    uart_word_length_t data_bits;
    uart_parity_t parity;
    uart_stop_bits_t stop_bits;
    uart_hw_flowcontrol_t flow_ctrl;
    uint8_t rx_flow_ctrl_thresh;
    uart_sclk_t source_clk;
} uart_config_t;

typedef struct {
    uart_event_type_t type;
    size_t size;
    bool timeout_flag;
} uart_event_t;

esp_err_t uart_param_config(uart_port_t port, const uart_config_t *config);
esp_err_t uart_set_baudrate(uart_port_t port, uint32_t baud);
esp_err_t uart_get_baudrate(uart_port_t port, uint32_t *baud);
esp_err_t uart_set_rx_timeout(uart_port_t port, uint8_t characters);
esp_err_t uart_set_rx_full_threshold(uart_port_t port, int size);
esp_err_t uart_driver_install(uart_port_t port, int rx_size, int tx_size, int event_count,
                              QueueHandle_t *events, int flags);
esp_err_t uart_driver_delete(uart_port_t port);
bool uart_is_driver_installed(uart_port_t port);
int uart_read_bytes(uart_port_t port, void *into, uint32_t size, TickType_t ticks);
esp_err_t uart_get_buffered_data_len(uart_port_t port, size_t *size);
esp_err_t uart_flush(uart_port_t port);
esp_err_t uart_flush_input(uart_port_t port);
int uart_write_bytes(uart_port_t port, const void *bytes, size_t size);
esp_err_t uart_wait_tx_done(uart_port_t port, TickType_t ticks);
esp_err_t uart_enable_pattern_det_baud_intr(uart_port_t port, char byte, uint8_t length, int gap,
                                            int idle_after, int idle_before);
esp_err_t uart_disable_pattern_det_intr(uart_port_t port);
esp_err_t uart_pattern_queue_reset(uart_port_t port, int length);
int uart_pattern_get_pos(uart_port_t port);
int uart_pattern_pop_pos(uart_port_t port);

/* Not modelled. */
esp_err_t uart_set_pin(uart_port_t port, int tx, int rx, int rts, int cts);

#ifdef __cplusplus
}
#endif

#endif
