/* Pins, for a board whose core does not declare them in a header of their own. These are modelled fakes. */
#ifndef LVS_LVS_PINS_H
#define LVS_LVS_PINS_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define LOW 0
#define HIGH 1
#ifdef LVS_LAYER_ESP_IDF
#define INPUT 0x01
#define OUTPUT 0x03
#define PULLUP 0x04
#define INPUT_PULLUP 0x05
#define PULLDOWN 0x08
#define INPUT_PULLDOWN 0x09
#define OPEN_DRAIN 0x10
#define OUTPUT_OPEN_DRAIN 0x13
#define ANALOG 0xC0
#define RISING 0x01
#define FALLING 0x02
#define CHANGE 0x03
#else
#define INPUT 0
#define OUTPUT 1
#define INPUT_PULLUP 2
#define INPUT_PULLDOWN 3
#define CHANGE 2
#define FALLING 3
#define RISING 4
#endif
#ifndef IRAM_ATTR
#define IRAM_ATTR
#endif

void pinMode(uint8_t pin, uint8_t mode);
void digitalWrite(uint8_t pin, uint8_t level);
int digitalRead(uint8_t pin);
int analogRead(uint8_t pin);
void analogWrite(uint8_t pin, int value);
void analogReadResolution(uint8_t bits);
void attachInterrupt(uint8_t pin, void (*handler)(void), int mode);
void detachInterrupt(uint8_t pin);

#ifdef __cplusplus
}
#endif

#endif
