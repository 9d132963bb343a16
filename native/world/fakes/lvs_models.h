/* How an SDK's layer puts a device behind a function that the build lacks:
 *
 *     LVS_TYPES("gpio_config_t");
 *
 *     LVS_MODEL(int, gpio_config, (const void *config))
 *     {
 *         uint64_t pins = lvs_get(config, "gpio_config_t.pin_bit_mask");
 *
 * The function stays a fake, which records its calls and can be steered. Until it is, the model runs.
 *
 * A model includes no header of the real SDK. It reads structs by the names of their members, which the link
 * takes from the firmware's debug information, so one model fits every version. */
#ifndef LVS_MODELS_H
#define LVS_MODELS_H

#include "../../base/lvs_libc.h"

#ifdef __cplusplus
extern "C" {
#define LVS_C_LINKAGE extern "C"
#else
#define LVS_C_LINKAGE extern
#endif

/* Models.cs reads these two sections. */
#define LVS_LISTED(section, text) __asm__(".pushsection " section ", \"a\"\n.asciz \"" text "\"\n.popsection")

/* The types, between spaces, whose members, sizes or enumerators this file asks for. An enumerator stands for
 * its whole enum. */
#define LVS_TYPES(names) LVS_LISTED(".lvs_types", names)

/* `name` is the symbol, so for C++ it is mangled. Another model may call it as lvs_model_NAME. */
#define LVS_MODEL(result, name, parameters)                                                                  \
    LVS_LISTED(".lvs_models", #name);                                                                        \
    LVS_C_LINKAGE result lvs_model_##name parameters;                                                        \
    result lvs_model_##name parameters

/* A path is a typedef and then members, as in "wifi_config_t.sta.ssid"; those of unnamed structs and unions
 * count as their parent's. The firmware lacks one that its SDK has not, or whose type it never uses. */
bool lvs_has(const char *path);
/* Of a type or a member. 0 if it is lacking. */
size_t lvs_size_of(const char *path);
/* A number, also in a bit field. 0 if it is lacking, or `object` is NULL. */
int64_t lvs_get(const void *object, const char *path);
void *lvs_get_pointer(const void *object, const char *path);
/* Where a member lies, or else NULL. */
void *lvs_member(const void *object, const char *path);
/* These do nothing where it is lacking. The last cuts the bytes to the member's size. */
void lvs_set(void *object, const char *path, int64_t value);
void lvs_set_pointer(void *object, const char *path, const void *pointer);
void lvs_set_bytes(void *object, const char *path, const void *bytes, size_t size);
/* An enumerator of a listed type, or of one of its members. */
int64_t lvs_constant(const char *name, int64_t if_lacking);

#ifdef __cplusplus
}
#endif

#endif
