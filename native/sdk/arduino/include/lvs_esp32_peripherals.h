/* The ESP32's common peripherals, for builds without its core's own headers. These become fakes, and
 * those for interrupts, the ADC and ledc have models behind them. */
#ifndef LVS_ESP32_PERIPHERALS_H
#define LVS_ESP32_PERIPHERALS_H

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

void attachInterruptArg(uint8_t pin, void (*handler)(void *), void *argument, int mode);
void enableInterrupt(uint8_t pin);
void disableInterrupt(uint8_t pin);
void rgbLedWrite(uint8_t pin, uint8_t red, uint8_t green, uint8_t blue);
void neopixelWrite(uint8_t pin, uint8_t red, uint8_t green, uint8_t blue);
uint32_t touchRead(uint8_t pin);
float temperatureRead(void);

typedef enum { ADC_0db, ADC_2_5db, ADC_6db, ADC_11db } adc_attenuation_t;

uint32_t analogReadMilliVolts(uint8_t pin);
void analogSetAttenuation(adc_attenuation_t attenuation);
void analogSetPinAttenuation(uint8_t pin, adc_attenuation_t attenuation);
void analogWriteFrequency(uint8_t pin, uint32_t frequency);
void analogWriteResolution(uint8_t pin, uint8_t bits);
bool dacWrite(uint8_t pin, uint8_t value);
bool dacDisable(uint8_t pin);

bool ledcAttach(uint8_t pin, uint32_t frequency, uint8_t bits);
bool ledcAttachChannel(uint8_t pin, uint32_t frequency, uint8_t bits, uint8_t channel);
bool ledcDetach(uint8_t pin);
bool ledcWrite(uint8_t pin, uint32_t duty);
bool ledcWriteChannel(uint8_t channel, uint32_t duty);
uint32_t ledcWriteTone(uint8_t pin, uint32_t frequency);
uint32_t ledcRead(uint8_t pin);
uint32_t ledcReadFreq(uint8_t pin);
uint32_t ledcChangeFrequency(uint8_t pin, uint32_t frequency, uint8_t bits);
bool ledcOutputInvert(uint8_t pin, bool inverts);
bool ledcFade(uint8_t pin, uint32_t from_duty, uint32_t to_duty, int ms);

typedef struct timer_struct_t hw_timer_t;

hw_timer_t *timerBegin(uint32_t frequency);
void timerEnd(hw_timer_t *timer);
void timerStart(hw_timer_t *timer);
void timerStop(hw_timer_t *timer);
void timerRestart(hw_timer_t *timer);
void timerWrite(hw_timer_t *timer, uint64_t count);
uint64_t timerRead(hw_timer_t *timer);
void timerAttachInterrupt(hw_timer_t *timer, void (*handler)(void));
void timerAttachInterruptArg(hw_timer_t *timer, void (*handler)(void *), void *argument);
void timerDetachInterrupt(hw_timer_t *timer);
void timerAlarm(hw_timer_t *timer, uint64_t count, bool repeats, uint64_t times);

bool setCpuFrequencyMhz(uint32_t mhz);
uint32_t getCpuFrequencyMhz(void);
uint32_t getXtalFrequencyMhz(void);
uint32_t getApbFrequency(void);

void enableLoopWDT(void);
void disableLoopWDT(void);
void feedLoopWDT(void);
void enableCore0WDT(void);
bool disableCore0WDT(void);
void enableCore1WDT(void);
bool disableCore1WDT(void);

/* The names and forms of version 2. */
uint32_t ledcSetup(uint8_t channel, uint32_t frequency, uint8_t bits);
void ledcAttachPin(uint8_t pin, uint8_t channel);
void ledcDetachPin(uint8_t pin);
void timerAlarmWrite(hw_timer_t *timer, uint64_t count, bool repeats);
void timerAlarmEnable(hw_timer_t *timer);
void timerAlarmDisable(hw_timer_t *timer);

#ifdef __cplusplus
}

hw_timer_t *timerBegin(uint8_t number, uint16_t divider, bool counts_up);
void timerAttachInterrupt(hw_timer_t *timer, void (*handler)(), bool on_edge);
#endif

#endif
