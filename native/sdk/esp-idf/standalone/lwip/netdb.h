/* For builds without ESP-IDF's own headers: the C library's calls that look hosts up. */
#include "sockets.h"

#include <netdb.h>
