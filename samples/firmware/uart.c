/* The CMSDK UART. Bytes are taken by an interrupt, because they keep coming while LVGL draws. */
#include "board.h"

#define DATA REGISTER(0x40004000)
#define STATE REGISTER(0x40004004)
#define CONTROL REGISTER(0x40004008)
#define INTERRUPT_CLEAR REGISTER(0x4000400c)
#define BAUD_DIVIDER REGISTER(0x40004010)
#define NVIC_ENABLE REGISTER(0xe000e100)

enum { TX_FULL = 1, RX_FULL = 2 };
enum { TX_ON = 1, RX_ON = 2, RX_INTERRUPT_ON = 8, RX_INTERRUPT = 2 };

/* Room for one whole request. If it overflows, the host sends the request again. */
static volatile uint8_t received[1024];
static volatile uint32_t written, taken;

void uart_start(uint32_t baud)
{
    BAUD_DIVIDER = CLOCK_HZ / baud;
    CONTROL = TX_ON | RX_ON | RX_INTERRUPT_ON;
    NVIC_ENABLE = 1;
    /* Drops a byte that came before the interrupt was on, which would block the next. */
    (void)DATA;
}

void uart_interrupt(void)
{
    INTERRUPT_CLEAR = RX_INTERRUPT;
    while (STATE & RX_FULL) {
        uint8_t byte = (uint8_t)DATA;
        if (written - taken < sizeof received) received[written++ % sizeof received] = byte;
    }
}

int uart_read(void *context, void *buffer, size_t size)
{
    size_t count = 0;
    (void)context;
    while (count < size && taken != written)
        ((uint8_t *)buffer)[count++] = received[taken++ % sizeof received];
    return (int)count;
}

int uart_write(void *context, const void *data, size_t size)
{
    size_t count = 0;
    (void)context;
    while (count < size && !(STATE & TX_FULL)) DATA = ((const uint8_t *)data)[count++];
    return (int)count;
}
