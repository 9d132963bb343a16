/* Arduino.h has all of it. */
#include "Arduino.h"
