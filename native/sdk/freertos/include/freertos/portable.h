/* FreeRTOS.h has all of it. */
#include "FreeRTOS.h"
