/* The real header is written in the chip's assembly. */
#include <freertos/FreeRTOS.h>
