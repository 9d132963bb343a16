/* Single readings of the ADC and their calibration, in the old driver and the new. The converter is ideal. */
#include "lvs_esp_drivers.h"

LVS_TYPES("adc_oneshot_unit_init_cfg_t adc_oneshot_chan_cfg_t adc_cali_curve_fitting_config_t "
          "adc_cali_line_fitting_config_t esp_adc_cal_characteristics_t");

enum { FEWEST_BITS = 9, MOST_BITS = 13 };

/* Its address is the handle of a calibration. */
typedef struct {
    int attenuation, bits;
} conversion;

/* Its address is the new driver's handle. */
typedef struct {
    bool is_taken;
    conversion channels[LVS_ADC_CHANNELS];
} adc_unit;

static adc_unit units[LVS_ADC_UNITS];
static conversion calibrations[LVS_ADC_ATTENUATIONS][MOST_BITS + 1];

static esp_err_t bad_argument(void)
{
    return lvs_esp_refuse("pin", ESP_ERR_INVALID_ARG);
}

/* Any other number stands for the default. */
static int bits_from(int64_t bits)
{
    return bits >= FEWEST_BITS && bits <= lvs_esp_adc_bits() ? (int)bits : lvs_esp_adc_bits();
}

static bool is_attenuation(int64_t attenuation)
{
    return attenuation >= 0 && attenuation < LVS_ADC_ATTENUATIONS;
}

static esp_err_t attenuate(int unit, int channel, int64_t attenuation)
{
    int pin = lvs_esp_adc_pin(unit, channel);
    if (pin < 0 || !is_attenuation(attenuation)) return bad_argument();
    units[unit].channels[channel].attenuation = (int)attenuation;
    lvs_pin_settings *settings = lvs_pin_settings_of(pin);
    lvs_esp_set_pin_mode(settings, 0);
    settings->pulls_up = settings->pulls_down = false;
    lvs_pin_apply(pin);
    return ESP_OK;
}

static esp_err_t convert(int unit, int channel, int *reading)
{
    int pin = lvs_esp_adc_pin(unit, channel);
    if (pin < 0 || !reading) return bad_argument();
    const conversion *how = &units[unit].channels[channel];
    *reading = lvs_pin_convert(pin, lvs_esp_adc_full_mv(how->attenuation), bits_from(how->bits));
    return ESP_OK;
}

/* ---- The old driver ---- */

static int bits_of_width(int64_t width)
{
    return bits_from(LVS_IDF_FROM(5, 0, 0) ? width : width + FEWEST_BITS);
}

static void set_width(int unit, int width)
{
    for (int channel = 0; channel < LVS_ADC_CHANNELS; channel++)
        units[unit].channels[channel].bits = bits_of_width(width);
}

LVS_MODEL(esp_err_t, adc1_config_width, (int width))
{
    set_width(0, width);
    return ESP_OK;
}

LVS_MODEL(esp_err_t, adc1_config_channel_atten, (int channel, int attenuation))
{
    return attenuate(0, channel, attenuation);
}

LVS_MODEL(esp_err_t, adc2_config_channel_atten, (int channel, int attenuation))
{
    return attenuate(1, channel, attenuation);
}

LVS_MODEL(int, adc1_get_raw, (int channel))
{
    int reading = 0;
    return convert(0, channel, &reading) == ESP_OK ? reading : -1;
}

LVS_MODEL(esp_err_t, adc2_get_raw, (int channel, int width, int *reading))
{
    set_width(1, width);
    return convert(1, channel, reading);
}

/* The result says that the chip's own reference was used. */
LVS_MODEL(int, esp_adc_cal_characterize, (int unit, int attenuation, int width, uint32_t mv, void *found))
{
    lvs_set(found, "esp_adc_cal_characteristics_t.adc_num", unit);
    lvs_set(found, "esp_adc_cal_characteristics_t.atten", attenuation);
    lvs_set(found, "esp_adc_cal_characteristics_t.bit_width", width);
    lvs_set(found, "esp_adc_cal_characteristics_t.vref", mv);
    return 0;
}

LVS_MODEL(uint32_t, esp_adc_cal_raw_to_voltage, (uint32_t reading, const void *found))
{
    int attenuation = (int)lvs_get(found, "esp_adc_cal_characteristics_t.atten");
    int bits = bits_of_width(lvs_get(found, "esp_adc_cal_characteristics_t.bit_width"));
    return (uint32_t)lvs_esp_adc_millivolts((int)reading, attenuation, bits);
}

/* Units count from 1 in ESP-IDF 4. */
LVS_MODEL(esp_err_t, esp_adc_cal_get_voltage, (int channel, const void *found, uint32_t *mv))
{
    int unit = (int)lvs_get(found, "esp_adc_cal_characteristics_t.adc_num") - !LVS_IDF_FROM(5, 0, 0),
        reading = 0;
    if (!mv) return bad_argument();
    esp_err_t result = convert(unit, channel, &reading);
    *mv = lvs_model_esp_adc_cal_raw_to_voltage((uint32_t)reading, found);
    return result;
}

/* ---- The new driver. A handle that a fake has made has no unit, and reads nothing. ---- */

static int unit_of(const void *handle)
{
    for (int unit = 0; unit < LVS_ADC_UNITS; unit++) {
        if (handle == &units[unit]) return unit;
    }
    return -1;
}

LVS_MODEL(esp_err_t, adc_oneshot_new_unit, (const void *config, void **handle))
{
    int unit = (int)lvs_get(config, "adc_oneshot_unit_init_cfg_t.unit_id");
    if (!config || !handle || lvs_esp_adc_pin(unit, 0) < 0) return bad_argument();
    if (units[unit].is_taken && lvs_esp_refuse("pin", ESP_FAIL)) return ESP_ERR_NOT_FOUND;
    units[unit].is_taken = true;
    *handle = &units[unit];
    return ESP_OK;
}

LVS_MODEL(esp_err_t, adc_oneshot_del_unit, (void *handle))
{
    int unit = unit_of(handle);
    if (unit >= 0) units[unit].is_taken = false;
    return handle ? ESP_OK : bad_argument();
}

LVS_MODEL(esp_err_t, adc_oneshot_config_channel, (void *handle, int channel, const void *config))
{
    int unit = unit_of(handle);
    if (handle && unit < 0) return ESP_OK;
    if (!config || lvs_esp_adc_pin(unit, channel) < 0) return bad_argument();
    units[unit].channels[channel].bits = bits_from(lvs_get(config, "adc_oneshot_chan_cfg_t.bitwidth"));
    return attenuate(unit, channel, lvs_get(config, "adc_oneshot_chan_cfg_t.atten"));
}

LVS_MODEL(esp_err_t, adc_oneshot_read, (void *handle, int channel, int *reading))
{
    return handle && unit_of(handle) < 0 ? ESP_OK : convert(unit_of(handle), channel, reading);
}

LVS_MODEL(esp_err_t, adc_oneshot_io_to_channel, (int pin, int *unit, int *channel))
{
    int its_unit, its_channel;
    if (!lvs_esp_is_pin(pin) || !unit || !channel) return bad_argument();
    if (!lvs_esp_adc_channel(pin, &its_unit, &its_channel)) return lvs_esp_refuse("pin", ESP_ERR_NOT_FOUND);
    *unit = its_unit;
    *channel = its_channel;
    return ESP_OK;
}

LVS_MODEL(esp_err_t, adc_oneshot_channel_to_io, (int unit, int channel, int *pin))
{
    if (!pin || lvs_esp_adc_pin(unit, channel) < 0) return bad_argument();
    *pin = lvs_esp_adc_pin(unit, channel);
    return ESP_OK;
}

static esp_err_t calibrate(int64_t attenuation, int64_t width, void **handle)
{
    if (!handle || !is_attenuation(attenuation)) return bad_argument();
    conversion *how = &calibrations[attenuation][bits_from(width)];
    *how = (conversion){(int)attenuation, bits_from(width)};
    *handle = how;
    return ESP_OK;
}

LVS_MODEL(esp_err_t, adc_cali_create_scheme_curve_fitting, (const void *config, void **handle))
{
    return calibrate(lvs_get(config, "adc_cali_curve_fitting_config_t.atten"),
                     lvs_get(config, "adc_cali_curve_fitting_config_t.bitwidth"), handle);
}

LVS_MODEL(esp_err_t, adc_cali_create_scheme_line_fitting, (const void *config, void **handle))
{
    return calibrate(lvs_get(config, "adc_cali_line_fitting_config_t.atten"),
                     lvs_get(config, "adc_cali_line_fitting_config_t.bitwidth"), handle);
}

LVS_MODEL(esp_err_t, adc_cali_raw_to_voltage, (const conversion *how, int reading, int *mv))
{
    if (!how || !mv) return bad_argument();
    bool is_own = (uintptr_t)how - (uintptr_t)calibrations < sizeof calibrations;
    if (is_own) *mv = lvs_esp_adc_millivolts(reading, how->attenuation, how->bits);
    return ESP_OK;
}

LVS_MODEL(esp_err_t, adc_oneshot_get_calibrated_result,
          (void *handle, const conversion *how, int channel, int *mv))
{
    int reading = 0;
    esp_err_t result = lvs_model_adc_oneshot_read(handle, channel, &reading);
    return result == ESP_OK ? lvs_model_adc_cali_raw_to_voltage(how, reading, mv) : result;
}
