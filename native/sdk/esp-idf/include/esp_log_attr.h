/* A part of esp_log.h. */
#include "esp_log.h"
