#pragma once

#include <hardware/gpio.h>

#define adc_select_input(input) ((void)(input))
#define adc_set_temp_sensor_enabled(enabled) ((void)(enabled))

__LCDSIM_BEGIN_C
void adc_init(void);
void adc_gpio_init(uint pin);
uint16_t adc_read(void);
__LCDSIM_END_C
