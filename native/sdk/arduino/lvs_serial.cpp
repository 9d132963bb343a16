// The serial ports.
#include "../posix/lvs_posix.h"

#include <HardwareSerial.h>

// Made first, because the app's own constructors may print.
LVS_API HardwareSerial Serial __attribute__((init_priority(101))) (0);
LVS_API HardwareSerial Serial1 __attribute__((init_priority(101))) (1);
LVS_API HardwareSerial Serial2 __attribute__((init_priority(101))) (2);

size_t HardwareSerial::write(const uint8_t *bytes, size_t size)
{
    if (is_console_) lvs_print(reinterpret_cast<const char *>(bytes), size);
    return size;
}

int HardwareSerial::available()
{
    lvs_poll();
    return 0;
}
