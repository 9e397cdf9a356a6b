#pragma once

#include <pico.h>

/* Enough for a backlight: a pin is high while its slice runs with a level above 0. */
enum pwm_chan { PWM_CHAN_A, PWM_CHAN_B };

typedef struct {
    uint32_t csr, div, top;
} pwm_config;

#define pwm_config_set_wrap(config, wrap) ((void)((config)->top = (wrap)))
#define pwm_config_set_clkdiv(config, divider) ((void)(config), (void)(divider))
#define pwm_config_set_clkdiv_int(config, divider) ((void)(config), (void)(divider))
#define pwm_set_wrap(slice, wrap) ((void)(slice), (void)(wrap))
#define pwm_set_clkdiv(slice, divider) ((void)(slice), (void)(divider))
#define pwm_set_clkdiv_int_frac(slice, whole, fraction) ((void)(slice), (void)(whole))
#define pwm_set_phase_correct(slice, enabled) ((void)(slice), (void)(enabled))

__LCDSIM_BEGIN_C
uint pwm_gpio_to_slice_num(uint pin);
uint pwm_gpio_to_channel(uint pin);
pwm_config pwm_get_default_config(void);
void pwm_init(uint slice, pwm_config *config, bool start);
void pwm_set_enabled(uint slice, bool enabled);
void pwm_set_chan_level(uint slice, uint channel, uint16_t level);
void pwm_set_gpio_level(uint pin, uint16_t level);
__LCDSIM_END_C
