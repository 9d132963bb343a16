// The name that the ESP32 core's 3 gives to WiFiClientSecure.h.
#include "WiFiClientSecure.h"
