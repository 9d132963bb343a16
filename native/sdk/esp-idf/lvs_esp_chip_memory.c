/* What Arduino's object ESP says of the heap. */
#include "lvs_esp.h"

#include "../../world/fakes/lvs_models.h"
#include "fallback/esp_heap_caps.h"

#define FIGURE(method, function, caps)                                                                       \
    LVS_MODEL(uint32_t, method, (void *self))                                                                \
    {                                                                                                        \
        (void)self;                                                                                          \
        return (uint32_t)function(caps);                                                                     \
    }

FIGURE(_ZN8EspClass11getHeapSizeEv, heap_caps_get_total_size, MALLOC_CAP_INTERNAL)
FIGURE(_ZN8EspClass11getFreeHeapEv, heap_caps_get_free_size, MALLOC_CAP_INTERNAL)
FIGURE(_ZN8EspClass14getMinFreeHeapEv, heap_caps_get_minimum_free_size, MALLOC_CAP_INTERNAL)
FIGURE(_ZN8EspClass15getMaxAllocHeapEv, heap_caps_get_largest_free_block, MALLOC_CAP_INTERNAL)

FIGURE(_ZN8EspClass12getPsramSizeEv, heap_caps_get_total_size, MALLOC_CAP_SPIRAM)
FIGURE(_ZN8EspClass12getFreePsramEv, heap_caps_get_free_size, MALLOC_CAP_SPIRAM)
FIGURE(_ZN8EspClass15getMinFreePsramEv, heap_caps_get_minimum_free_size, MALLOC_CAP_SPIRAM)
FIGURE(_ZN8EspClass16getMaxAllocPsramEv, heap_caps_get_largest_free_block, MALLOC_CAP_SPIRAM)
