/* Chips on SPI, each known by its select pin or its file. Traffic for one that no test has set up, as a
 * display's pixels are, takes no time, is not recorded, and reads as zeros. */
#ifndef LVS_SPI_H
#define LVS_SPI_H

#include "../devices/lvs_devices.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The most that a chip with a function of the test can be sent while it is selected. */
enum { LVS_MAX_SPI_SELECTION = 64 << 10 };

/* The chip that is set up and whose select pin the firmware holds low, or NULL. */
lvs_device *lvs_spi_selected_by_pin(void);
/* For a driver that selects the chip itself: what follows is a new command. */
void lvs_spi_deselect(lvs_device *chip);

/* `chip` may be NULL, and so may `received`. Without `sent` it sends `filler`. Both may be the same memory.
 */
typedef struct {
    lvs_device *chip;
    uint32_t hz;
    const uint8_t *sent;
    uint8_t filler;
    uint8_t *received;
    size_t size;
} lvs_spi_transfer;

/* Waits until it is over. Very short ones are waited for together. */
void lvs_spi_run(const lvs_spi_transfer *transfer);

#ifdef __cplusplus
}
#endif

#endif
