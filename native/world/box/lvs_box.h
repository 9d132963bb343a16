/* The sandbox's settings. It keeps a firmware from changing the computer by accident, and is no defence
 * against hostile code. */
#ifndef LVS_BOX_H
#define LVS_BOX_H

#include "../../base/lvs_libc.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The setting `sandbox`. */
bool lvs_is_sandboxed(void);
/* Whether the firmware may reach this address outside: always without the sandbox, and else if the setting
 * `sandbox_allow` lists "host" or "host:port". Port 0 asks whether any port of the host is allowed. */
bool lvs_box_allows(const char *host, int port);
/* The setting `files`: a folder of the computer that stands for the firmware's "/". It may be empty. */
const char *lvs_box_seed_folder(void);

#ifdef __cplusplus
}
#endif

#endif
