/* The only file that has the folder `supplicant` on its include path. */
#include <Arduino.h>
#include <endian.h>

uint16_t in_network_order(uint16_t port)
{
    return htobe16(port);
}
