/* Arduino's core on LvvSim's scheduler, written from its reference. What touches pins is only declared, and
 * so becomes a fake, most with a model behind it. */
#ifndef Arduino_h
#define Arduino_h

#include "../../posix/lvs_newlib.h"

#include <assert.h>
#include <ctype.h>
#include <math.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#include <time.h>

#include "pgmspace.h"
#include "stdlib_noniso.h"

#ifdef LVS_LAYER_ESP_IDF
#include <esp_log.h>
#include <freertos/FreeRTOS.h>
#include <sys/queue.h>
#endif

typedef uint8_t byte;
typedef bool boolean;
typedef unsigned word;

#define PI 3.14159265358979323846
#define HALF_PI (PI / 2)
#define TWO_PI (PI * 2)
#define DEG_TO_RAD (PI / 180)
#define RAD_TO_DEG (180 / PI)
#define EULER 2.71828182845904523536
#define LSBFIRST 0
#define MSBFIRST 1
#define NOT_A_PIN (-1)
#define NOT_AN_INTERRUPT (-1)

#define constrain(value, low, high) ((value) < (low) ? (low) : (value) > (high) ? (high) : (value))
#define _min(a, b) ((a) < (b) ? (a) : (b))
#define _max(a, b) ((a) > (b) ? (a) : (b))
#define radians(angle) ((angle)*DEG_TO_RAD)
#define degrees(angle) ((angle)*RAD_TO_DEG)
#define sq(value) ((value) * (value))
#define lowByte(value) ((uint8_t)((value)&0xff))
#define highByte(value) ((uint8_t)((value) >> 8))
#define bit(place) (1UL << (place))
#define _BV bit
#define bitRead(value, place) (((value) >> (place)) & 1)
#define bitSet(value, place) ((value) |= bit(place))
#define bitClear(value, place) ((value) &= ~bit(place))
#define bitToggle(value, place) ((value) ^= bit(place))
#define bitWrite(value, place, on) ((on) ? bitSet(value, place) : bitClear(value, place))

/* No other task runs between these. They do not nest. */
#ifdef LVS_LAYER_ESP_IDF
#define noInterrupts() portDISABLE_INTERRUPTS()
#define interrupts() portENABLE_INTERRUPTS()
#else
#define noInterrupts() lvs_arduino_hold_interrupts(true)
#define interrupts() lvs_arduino_hold_interrupts(false)
#endif
/* Some other cores leave these two names to the firmware. */
#if defined(LVS_LAYER_ESP_IDF) || !__has_include(<pins_arduino.h>)
#define cli() noInterrupts()
#define sei() interrupts()
#endif

#if __has_include(<esp32-hal.h>)
#include "lvs_esp32_core.h"
#elif defined(LVS_LAYER_ESP_IDF)
#include "lvs_esp32_stand_in.h"
#else
#include "lvs_binary.h"
#include "lvs_pins.h"
#endif

#ifdef LVS_LAYER_ESP_IDF
#include "lvs_esp32_names.h"
#endif

/* LVS_OR gives an argument a default in C++. */
#ifdef __cplusplus
#define LVS_OR(value) = (value)
extern "C" {
#else
#define LVS_OR(value)
#endif

unsigned long millis(void);
unsigned long micros(void);
void delay(uint32_t ms);
void delayMicroseconds(uint32_t microseconds);
void yield(void);
void lvs_arduino_hold_interrupts(bool holds);

unsigned long pulseIn(uint8_t pin, uint8_t level, unsigned long timeout LVS_OR(1000000));
unsigned long pulseInLong(uint8_t pin, uint8_t level, unsigned long timeout LVS_OR(1000000));

/* Not modelled. */
void shiftOut(uint8_t data_pin, uint8_t clock_pin, uint8_t order, uint8_t value);
uint8_t shiftIn(uint8_t data_pin, uint8_t clock_pin, uint8_t order);

#ifdef LVS_LAYER_ESP_IDF
bool getLocalTime(struct tm *parts, uint32_t ms LVS_OR(5000));
void configTime(long offset, int summer_offset, const char *server, const char *second LVS_OR(nullptr),
                const char *third LVS_OR(nullptr));
void configTzTime(const char *zone, const char *server, const char *second LVS_OR(nullptr),
                  const char *third LVS_OR(nullptr));
#endif
#undef LVS_OR

#ifdef __cplusplus
}

#include <algorithm>
#include <cmath>
#include <functional>

#include "HardwareSerial.h"
#include "WCharacter.h"

#if __has_include(<Esp.h>)
#include <Esp.h>
#elif defined(LVS_LAYER_ESP_IDF)
#include "lvs_esp32_chip.h"
#endif
#if __has_include(<freertos_stats.h>) && __has_include(<esp32-hal.h>)
#include <freertos_stats.h>
#endif

/* A core's Arduino.h brings its classes for networks in. */
#if __has_include(<IPAddress.h>) && __has_include(<Udp.h>) && __has_include(<Server.h>)
#include <Client.h>
#include <IPAddress.h>
#include <Server.h>
#include <Udp.h>
#endif

using std::abs;
using std::isinf;
using std::isnan;
using std::round;

/* Unlike std::min they take two types, because a board's uint32_t is an unsigned long and here it is not. */
using std::max;
using std::min;
/* lvs_usual.h gives those to std itself. */
#ifndef LVS_USUAL_H
template <class A, class B, class = typename std::enable_if<!std::is_same<A, B>::value>::type>
constexpr typename std::common_type<A, B>::type min(A a, B b)
{
    return b < a ? b : a;
}

template <class A, class B, class = typename std::enable_if<!std::is_same<A, B>::value>::type>
constexpr typename std::common_type<A, B>::type max(A a, B b)
{
    return a < b ? b : a;
}
#endif

long random(long limit);
long random(long low, long limit);
void randomSeed(unsigned long seed);
void useRealRandomGenerator(bool is_real);
long map(long value, long from_low, long from_high, long to_low, long to_high);

inline uint16_t makeWord(uint16_t value) { return value; }

inline uint16_t makeWord(uint8_t high, uint8_t low) { return static_cast<uint16_t>(high << 8 | low); }

#define word(...) makeWord(__VA_ARGS__)

void setup();
void loop();

/* Every task has a large stack here, whatever this says. */
size_t getArduinoLoopTaskStackSize();
#define SET_LOOP_TASK_STACK_SIZE(bytes)                                                                      \
    size_t getArduinoLoopTaskStackSize() { return (bytes); }

/* Not modelled. */
void tone(uint8_t pin, unsigned frequency, unsigned long ms = 0);
void noTone(uint8_t pin);
void setToneChannel(uint8_t channel = 0);
#endif

#ifndef digitalPinToInterrupt
#define digitalPinToInterrupt(pin) (pin)
#endif

#if __has_include(<pins_arduino.h>) && __has_include(<esp32-hal.h>)
#include <pins_arduino.h>
#endif

#endif
