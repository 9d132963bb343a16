// The name that the ESP32 core's 3 gives to WiFiClient.h.
#include "WiFiClient.h"
