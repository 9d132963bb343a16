/* The vector table, the C runtime's start and the millisecond tick. */
#include "board.h"

#define SYSTICK_CONTROL REGISTER(0xe000e010)
#define SYSTICK_RELOAD REGISTER(0xe000e014)
#define RESET_CONTROL REGISTER(0xe000ed0c)

extern uint32_t data_start[], data_end[], data_image[], bss_start[], bss_end[], stack_top[];
int main(void);

static volatile uint32_t millis;

uint32_t board_millis(void)
{
    return millis;
}

static void halt(void)
{
    for (;;) continue;
}

void board_reboot(void)
{
    RESET_CONTROL = 0x05fa0004;
    halt();
}

static void tick(void)
{
    millis++;
}

static void start(void)
{
    for (uint32_t *to = data_start, *from = data_image; to != data_end;) *to++ = *from++;
    for (uint32_t *to = bss_start; to != bss_end;) *to++ = 0;
    SYSTICK_RELOAD = CLOCK_HZ / 1000 - 1;
    SYSTICK_CONTROL = 7;
    main();
}

__attribute__((section(".vectors"), used)) static const struct {
    void *stack;
    void (*handlers[16])(void);
} vectors = {stack_top, {start, halt, halt, halt, halt, halt, [14] = tick, [15] = uart_interrupt}};
