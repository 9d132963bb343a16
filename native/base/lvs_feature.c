#include "lvs_feature.h"

/* The linker defines these for a section. */
extern const lvs_feature *first[] __asm__("__start_lvs_features") __attribute__((visibility("hidden")));
extern const lvs_feature *end[] __asm__("__stop_lvs_features") __attribute__((visibility("hidden")));

static bool booting;

const lvs_feature *lvs_feature_at(size_t index)
{
    size_t count = ((uintptr_t)end - (uintptr_t)first) / sizeof(const lvs_feature *);
    return index < count ? first[index] : NULL;
}

bool lvs_is_booting(void)
{
    return booting;
}

void lvs_set_booting(bool is_booting)
{
    booting = is_booting;
}
