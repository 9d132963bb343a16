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
/* While it is open there is no sandbox and no path is simulated, so that a tool in the app, such as gcov,
 * writes its files. It opens for good after the app's destructors. */
void lvs_box_set_open(bool is_now_open);
bool lvs_box_is_open(void);
/* Whether the firmware may reach this address outside: always without the sandbox, and else if the setting
 * `sandbox_allow` lists "host" or "host:port". Port 0 asks whether any port of the host is allowed. */
bool lvs_box_allows(const char *host, int port);
/* The setting `files`: a folder of the computer that stands for the firmware's "/". It may be empty. */
const char *lvs_box_seed_folder(void);

/* ---- lvs_box_folders.c: what the firmware sees of the computer's files ---- */

typedef enum { LVS_PATH_HIDDEN, LVS_PATH_EMPTY, LVS_PATH_READABLE } lvs_path_sight;

/* Where relative paths start. It is absolute, and has no slash at its end. */
const char *lvs_box_project_folder(void);
/* `path` has no dots or doubled slashes. An empty folder is there even if the computer lacks it. Without the
 * sandbox all is readable. */
lvs_path_sight lvs_box_sight(const char *path);
/* Those that are readable or empty, besides the ones above them. NULL past the last. */
const char *lvs_box_folder(size_t index);
/* True for the few devices that are opened for real, such as /dev/null. */
bool lvs_box_passes(const char *path);

#ifdef __cplusplus
}
#endif

#endif
