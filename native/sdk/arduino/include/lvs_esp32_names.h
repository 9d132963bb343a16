/* What the ESP32 core's Arduino.h has beyond Arduino's reference. */
#ifndef LVS_ESP32_NAMES_H
#define LVS_ESP32_NAMES_H

#define SERIAL 0x0
#define DISPLAY 0x1
#define DEFAULT 1
#define EXTERNAL 0
#define ONLOW 0x04
#define ONHIGH 0x05
#define ONLOW_WE 0x0C
#define ONHIGH_WE 0x0D

#ifndef __STRINGIFY
#define __STRINGIFY(text) #text
#endif
#define _abs(value) ((value) > 0 ? (value) : -(value))
#define _round(value) ((long)((value) >= 0 ? (value) + 0.5 : (value)-0.5))
#define _NOP() ((void)0)
#define clockCyclesPerMicrosecond() ((long)getCpuFrequencyMhz())
#define clockCyclesToMicroseconds(cycles) ((cycles) / clockCyclesPerMicrosecond())
#define microsecondsToClockCycles(time) ((time)*clockCyclesPerMicrosecond())

#ifdef __cplusplus
uint64_t getArduinoSetupWaitTime_ms();
#define SET_TIME_BEFORE_STARTING_SKETCH_MS(ms)                                                               \
    uint64_t getArduinoSetupWaitTime_ms() { return (ms); }

/* Settings of the chip's start, which mean nothing here. */
#define ENABLE_CHIP_DEBUG_REPORT
#define BYPASS_SPIRAM_TEST(bypasses)
#define SET_USB_MIDI_DEVICE_NAME(name)

/* Not modelled. */
extern "C" void initArduino(void);
#else
void initArduino(void);
#endif

#endif
