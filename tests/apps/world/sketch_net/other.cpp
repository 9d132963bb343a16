// A second file, which shares the first one's WiFi.
#include <WiFi.h>

int strength()
{
    return WiFi.RSSI();
}
