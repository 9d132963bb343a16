/* For builds without ESP-IDF's own headers: the certificates that a client trusts. TLS is skipped. */
#ifndef LVS_ESP_CRT_BUNDLE_H
#define LVS_ESP_CRT_BUNDLE_H

#include "esp_err.h"

#ifdef __cplusplus
extern "C" {
#endif

esp_err_t esp_crt_bundle_attach(void *configuration);

#ifdef __cplusplus
}
#endif

#endif
