// This file alone is compiled with the headers of core-2/.
#include "scenes.h"

#include <HardwareSerial.h>

SCENE(the_last_core_of_version_2_names_its_frames_and_pins)
{
    const SerialConfig frame = SERIAL_8E1;
    EXPECT_NUMBER(frame, 0x800001e);
    note("%d %d %d %d", RX1, TX1, RX2, TX2);
    EXPECT_NOTES("9 10 16 17");
}
