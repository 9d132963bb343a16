/* The few things this firmware needs from its board. */
#ifndef BOARD_H
#define BOARD_H

#include <stddef.h>
#include <stdint.h>

/* NOLINTNEXTLINE(performance-no-int-to-ptr) */
#define REGISTER(address) (*(volatile uint32_t *)(address))

enum { CLOCK_HZ = 25000000 };

uint32_t board_millis(void);
void board_reboot(void);

void uart_start(uint32_t baud);
void uart_interrupt(void);
/* In the form that lvvsim_link takes: they move what they can and never wait. */
int uart_read(void *context, void *buffer, size_t size);
int uart_write(void *context, const void *data, size_t size);

void display_start(void);
void display_build_ui(void);
void display_run(void);

#endif
