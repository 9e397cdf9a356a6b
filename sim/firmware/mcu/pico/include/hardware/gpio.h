#pragma once

#include <pico.h>

#define GPIO_IN 0
#define GPIO_OUT 1

typedef enum gpio_function {
    GPIO_FUNC_SPI = 1,
    GPIO_FUNC_UART = 2,
    GPIO_FUNC_I2C = 3,
    GPIO_FUNC_PWM = 4,
    GPIO_FUNC_SIO = 5,
    GPIO_FUNC_PIO0 = 6,
    GPIO_FUNC_PIO1 = 7,
    GPIO_FUNC_NULL = 0x1F,
} gpio_function_t;

enum gpio_irq_level {
    GPIO_IRQ_LEVEL_LOW = 1,
    GPIO_IRQ_LEVEL_HIGH = 2,
    GPIO_IRQ_EDGE_FALL = 4,
    GPIO_IRQ_EDGE_RISE = 8,
};

enum gpio_slew_rate { GPIO_SLEW_RATE_SLOW, GPIO_SLEW_RATE_FAST };

enum gpio_drive_strength {
    GPIO_DRIVE_STRENGTH_2MA,
    GPIO_DRIVE_STRENGTH_4MA,
    GPIO_DRIVE_STRENGTH_8MA,
    GPIO_DRIVE_STRENGTH_12MA,
};

typedef void (*gpio_irq_callback_t)(uint pin, uint32_t events);

#define gpio_set_slew_rate(pin, rate) ((void)(pin), (void)(rate))
#define gpio_set_drive_strength(pin, strength) ((void)(pin), (void)(strength))

__LCDSIM_BEGIN_C
void gpio_init(uint pin);
void gpio_init_mask(uint32_t mask);
void gpio_deinit(uint pin);
void gpio_set_function(uint pin, gpio_function_t function);
gpio_function_t gpio_get_function(uint pin);

void gpio_set_pulls(uint pin, bool up, bool down);
void gpio_pull_up(uint pin);
void gpio_pull_down(uint pin);
void gpio_disable_pulls(uint pin);

void gpio_set_dir(uint pin, bool out);
void gpio_set_dir_masked(uint32_t mask, uint32_t values);
void gpio_set_dir_out_masked(uint32_t mask);
void gpio_set_dir_in_masked(uint32_t mask);
void gpio_set_dir_all_bits(uint32_t values);
bool gpio_is_dir_out(uint pin);
uint gpio_get_dir(uint pin);

void gpio_put(uint pin, bool high);
void gpio_put_masked(uint32_t mask, uint32_t levels);
void gpio_put_all(uint32_t levels);
void gpio_set_mask(uint32_t mask);
void gpio_clr_mask(uint32_t mask);
void gpio_xor_mask(uint32_t mask);
bool gpio_get_out_level(uint pin);
bool gpio_get(uint pin);
uint32_t gpio_get_all(void);

void gpio_set_irq_enabled(uint pin, uint32_t events, bool enabled);
void gpio_set_irq_enabled_with_callback(uint pin, uint32_t events, bool enabled,
                                        gpio_irq_callback_t callback);
__LCDSIM_END_C
