/* Libraries for AVR name it so. */
#include "../pgmspace.h"
