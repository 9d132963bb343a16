/* For builds without ESP-IDF's own headers: making a calibration. */
#ifndef LVS_ESP_ADC_ADC_CALI_SCHEME_H
#define LVS_ESP_ADC_ADC_CALI_SCHEME_H

#include "adc_cali.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
    adc_unit_t unit_id;
    adc_channel_t chan;
    adc_atten_t atten;
    adc_bitwidth_t bitwidth;
} adc_cali_curve_fitting_config_t;

esp_err_t adc_cali_create_scheme_curve_fitting(const adc_cali_curve_fitting_config_t *config,
                                               adc_cali_handle_t *calibration);

/* Not modelled. */
esp_err_t adc_cali_delete_scheme_curve_fitting(adc_cali_handle_t calibration);

#ifdef __cplusplus
}
#endif

#endif
