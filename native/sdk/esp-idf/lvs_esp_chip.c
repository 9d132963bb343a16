/* The pins and converters of each chip. */
#include "lvs_esp_drivers.h"

#define PINS(first, last) ((UINT64_MAX >> (63 - (last))) & (UINT64_MAX << (first)))

typedef struct {
    uint64_t pins, inputs_only;
    struct {
        int count, pins[LVS_ADC_CHANNELS];
    } adc[LVS_ADC_UNITS];
    int adc_bits, full_mv[LVS_ADC_ATTENUATIONS];
    int ledc_bits, ledc_channels;
} chip_facts;

/* clang-format off */
#define ADC_OF_S2_AND_S3 {{10, {1, 2, 3, 4, 5, 6, 7, 8, 9, 10}}, {10, {11, 12, 13, 14, 15, 16, 17, 18, 19, 20}}}
#define RANGE_TO_2500 {750, 1050, 1300, 2500}
#define RANGE_TO_3100 {950, 1250, 1750, 3100}
#define RANGE_TO_3300 {1000, 1300, 1900, 3300}

static const chip_facts chip =
#if defined(CONFIG_IDF_TARGET_ESP32)
    {PINS(0, 23) | PINS(25, 27) | PINS(32, 39), PINS(34, 39),
     {{8, {36, 37, 38, 39, 32, 33, 34, 35}}, {10, {4, 0, 2, 15, 13, 12, 14, 27, 25, 26}}}, 12, RANGE_TO_3100, 20, 16};
#elif defined(CONFIG_IDF_TARGET_ESP32S2)
    {PINS(0, 21) | PINS(26, 46), PINS(46, 46), ADC_OF_S2_AND_S3, 13, RANGE_TO_2500, 14, 8};
#elif defined(CONFIG_IDF_TARGET_ESP32S3)
    {PINS(0, 21) | PINS(26, 48), 0, ADC_OF_S2_AND_S3, 12, RANGE_TO_3100, 14, 8};
#elif defined(CONFIG_IDF_TARGET_ESP32C2)
    {PINS(0, 20), 0, {{5, {0, 1, 2, 3, 4}}}, 12, RANGE_TO_2500, 14, 6};
#elif defined(CONFIG_IDF_TARGET_ESP32C3)
    {PINS(0, 21), 0, {{5, {0, 1, 2, 3, 4}}, {1, {5}}}, 12, RANGE_TO_2500, 14, 6};
#elif defined(CONFIG_IDF_TARGET_ESP32C5)
    {PINS(0, 28), 0, {{6, {1, 2, 3, 4, 5, 6}}}, 12, RANGE_TO_3300, 20, 6};
#elif defined(CONFIG_IDF_TARGET_ESP32C6)
    {PINS(0, 30), 0, {{7, {0, 1, 2, 3, 4, 5, 6}}}, 12, RANGE_TO_3300, 20, 6};
#elif defined(CONFIG_IDF_TARGET_ESP32C61)
    {PINS(0, 29), 0, {{4, {1, 3, 4, 5}}}, 12, RANGE_TO_3300, 20, 6};
#elif defined(CONFIG_IDF_TARGET_ESP32H2)
    {PINS(0, 27), 0, {{5, {1, 2, 3, 4, 5}}}, 12, RANGE_TO_3300, 20, 6};
#elif defined(CONFIG_IDF_TARGET_ESP32P4)
    {PINS(0, 54), 0, {{8, {16, 17, 18, 19, 20, 21, 22, 23}}, {6, {49, 50, 51, 52, 53, 54}}}, 12, RANGE_TO_3300, 20, 8};
#else
    {PINS(0, 63), 0, ADC_OF_S2_AND_S3, 12, RANGE_TO_3100, 20, 16};
#endif
/* clang-format on */

bool lvs_esp_is_pin(int pin)
{
    return pin >= 0 && pin < 64 && (chip.pins >> pin & 1);
}

bool lvs_esp_can_output(int pin)
{
    return lvs_esp_is_pin(pin) && !(chip.inputs_only >> pin & 1);
}

int lvs_esp_adc_pin(int unit, int channel)
{
    bool exists = unit >= 0 && unit < LVS_ADC_UNITS && channel >= 0 && channel < chip.adc[unit].count;
    return exists ? chip.adc[unit].pins[channel] : -1;
}

bool lvs_esp_adc_channel(int pin, int *unit, int *channel)
{
    for (*unit = 0; *unit < LVS_ADC_UNITS; ++*unit) {
        for (*channel = 0; *channel < chip.adc[*unit].count; ++*channel) {
            if (chip.adc[*unit].pins[*channel] == pin) return true;
        }
    }
    return false;
}

int lvs_esp_adc_bits(void)
{
    return chip.adc_bits;
}

int lvs_esp_adc_full_mv(int attenuation)
{
    return chip.full_mv[(unsigned)attenuation % LVS_ADC_ATTENUATIONS];
}

int lvs_esp_adc_millivolts(int reading, int attenuation, int bits)
{
    int64_t highest = ((int64_t)1 << bits) - 1;
    return (int)(((int64_t)reading * lvs_esp_adc_full_mv(attenuation) + highest / 2) / highest);
}

int lvs_esp_ledc_max_bits(void)
{
    return chip.ledc_bits;
}

int lvs_esp_ledc_channel_count(void)
{
    return chip.ledc_channels;
}
