/* Apart from the scenes, since the platform's headers choose the sizes of time_t and off_t. */
#include "../../../../native/world/files/lvs_files.h"

int mount_card(void);

int mount_card(void)
{
    return lvs_volume_mount("/card",
                            &(lvs_mount){.kind = LVS_FAT, .size = LVS_USUAL_PARTITION, .max_files = 4});
}
