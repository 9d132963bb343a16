/* ESP-IDF 4's name for a part of this header. */
#include <esp_cpu.h>
