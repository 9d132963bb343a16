/* All that firmware needs to be tested over a UART. */
#include "board.h"

#include "lvvsim_agent.h"

int main(void)
{
    uart_start(115200);
    display_start();

    lvvsim_init(&(lvvsim_link){.read = uart_read, .write = uart_write});
    lvvsim_on_reset(board_reboot);

    display_build_ui();
    for (;;) {
        display_run();
        lvvsim_poll();
        __asm__ volatile("wfi");
    }
}
