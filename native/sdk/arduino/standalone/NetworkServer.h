// The name that the ESP32 core's 3 gives to WiFiServer.h.
#include "WiFiServer.h"
