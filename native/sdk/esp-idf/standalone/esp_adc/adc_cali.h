/* For builds without ESP-IDF's own headers: the ADC's types, and its calibration. */
#ifndef LVS_ESP_ADC_ADC_CALI_H
#define LVS_ESP_ADC_ADC_CALI_H

#include <esp_err.h>

#ifdef __cplusplus
extern "C" {
#endif

#define ADC_CALI_SCHEME_CURVE_FITTING_SUPPORTED 1

/* clang-format off */
typedef enum {
    ADC_CHANNEL_0, ADC_CHANNEL_1, ADC_CHANNEL_2, ADC_CHANNEL_3, ADC_CHANNEL_4,
    ADC_CHANNEL_5, ADC_CHANNEL_6, ADC_CHANNEL_7, ADC_CHANNEL_8, ADC_CHANNEL_9
} adc_channel_t;
/* clang-format on */
typedef enum { ADC_UNIT_1, ADC_UNIT_2 } adc_unit_t;
typedef enum {
    ADC_ATTEN_DB_0,
    ADC_ATTEN_DB_2_5,
    ADC_ATTEN_DB_6,
    ADC_ATTEN_DB_12,
    ADC_ATTEN_DB_11 = 3
} adc_atten_t;
typedef enum {
    ADC_BITWIDTH_DEFAULT,
    ADC_BITWIDTH_9 = 9,
    ADC_BITWIDTH_10,
    ADC_BITWIDTH_11,
    ADC_BITWIDTH_12
} adc_bitwidth_t;
typedef struct adc_cali_scheme_t *adc_cali_handle_t;

esp_err_t adc_cali_raw_to_voltage(adc_cali_handle_t calibration, int reading, int *mv);

#ifdef __cplusplus
}
#endif

#endif
