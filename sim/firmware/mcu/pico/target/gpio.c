/* Pins, and the PWM levels that can be routed to them. */
#include "sdk.h"

#include <hardware/gpio.h>
#include <hardware/pwm.h>

#define ALL_PINS ((1U << RP2040_PINS) - 1)

static uint32_t latch, outputs, pull_up, pull_down = ALL_PINS;
static uint32_t in_function[GPIO_FUNC_PIO1 + 1];
static uint32_t pwm_running, pwm_above_zero;
static gpio_irq_callback_t irq_callback;

/* Drivers mark an unused pin with a number such as 255, which the chip shifts out to nothing. */
static uint32_t mask_of(uint pin)
{
    return pin < RP2040_PINS ? 1U << pin : 0;
}

static void drive(void)
{
    uint32_t sio = in_function[GPIO_FUNC_SIO] & outputs, pwm = in_function[GPIO_FUNC_PWM];
    uint32_t high = (sio & latch) | (pwm & pwm_running & pwm_above_zero);
    CALLS->drive(MACHINE, (struct rp2040_pads){(sio | pwm) & ~high, high, pull_up, pull_down,
                                               in_function[GPIO_FUNC_I2C]});
}

static void store(uint32_t *bits, uint32_t mask, uint32_t values)
{
    *bits = (*bits & ~mask) | (values & mask);
}

static void change(uint32_t *bits, uint32_t mask, uint32_t values)
{
    store(bits, mask, values);
    drive();
}

static uint32_t all(bool set)
{
    return set ? ALL_PINS : 0;
}

static void select_function(uint32_t mask, gpio_function_t function)
{
    for (uint i = 0; i < count_of(in_function); i++)
        store(&in_function[i], mask, all(i == function));
    drive();
}

static void init(uint32_t mask)
{
    outputs &= ~mask;
    latch &= ~mask;
    select_function(mask & ALL_PINS, GPIO_FUNC_SIO);
}

static void pull(uint pin, bool up, bool down)
{
    store(&pull_up, mask_of(pin), all(up));
    change(&pull_down, mask_of(pin), all(down));
}

/* Sixteen channels, two to a slice, repeat along the pins. */
static uint32_t channel_pins(uint channel)
{
    return 0x10001U << channel % 16;
}

static uint32_t slice_pins(uint slice)
{
    return channel_pins(2 * slice) | channel_pins(2 * slice + 1);
}

HANDLER void __lcdsim_vector_13(void)
{
    for (uint pin = 0; pin < RP2040_PINS; pin++) {
        uint32_t events = CALLS->take_events(MACHINE, pin);
        if (events && irq_callback)
            irq_callback(pin, events);
    }
}

SDK gpio_function_t gpio_get_function(uint pin)
{
    for (uint i = 0; i < count_of(in_function); i++)
        if (in_function[i] & mask_of(pin))
            return (gpio_function_t)i;
    return GPIO_FUNC_NULL;
}

SDK void gpio_init(uint pin)
{
    CALLED();
    init(mask_of(pin));
}

SDK void gpio_init_mask(uint32_t mask)
{
    CALLED();
    init(mask);
}

SDK void gpio_deinit(uint pin)
{
    CALLED();
    select_function(mask_of(pin), GPIO_FUNC_NULL);
}

SDK void gpio_set_function(uint pin, gpio_function_t function)
{
    CALLED();
    select_function(mask_of(pin), function);
}

SDK void gpio_set_pulls(uint pin, bool up, bool down)
{
    CALLED();
    pull(pin, up, down);
}

SDK void gpio_pull_up(uint pin)
{
    CALLED();
    pull(pin, true, false);
}

SDK void gpio_pull_down(uint pin)
{
    CALLED();
    pull(pin, false, true);
}

SDK void gpio_disable_pulls(uint pin)
{
    CALLED();
    pull(pin, false, false);
}

SDK void gpio_set_dir(uint pin, bool out)
{
    INLINED();
    change(&outputs, mask_of(pin), all(out));
}

SDK void gpio_set_dir_masked(uint32_t mask, uint32_t values)
{
    INLINED();
    change(&outputs, mask, values);
}

SDK void gpio_set_dir_out_masked(uint32_t mask)
{
    INLINED();
    change(&outputs, mask, ALL_PINS);
}

SDK void gpio_set_dir_in_masked(uint32_t mask)
{
    INLINED();
    change(&outputs, mask, 0);
}

SDK void gpio_set_dir_all_bits(uint32_t values)
{
    INLINED();
    change(&outputs, ALL_PINS, values);
}

SDK bool gpio_is_dir_out(uint pin)
{
    return outputs & mask_of(pin);
}

SDK uint gpio_get_dir(uint pin)
{
    return outputs & mask_of(pin) ? GPIO_OUT : GPIO_IN;
}

SDK void gpio_put(uint pin, bool high)
{
    INLINED();
    change(&latch, mask_of(pin), all(high));
}

SDK void gpio_put_masked(uint32_t mask, uint32_t levels)
{
    INLINED();
    change(&latch, mask, levels);
}

SDK void gpio_put_all(uint32_t levels)
{
    INLINED();
    change(&latch, ALL_PINS, levels);
}

SDK void gpio_set_mask(uint32_t mask)
{
    INLINED();
    change(&latch, mask, ALL_PINS);
}

SDK void gpio_clr_mask(uint32_t mask)
{
    INLINED();
    change(&latch, mask, 0);
}

SDK void gpio_xor_mask(uint32_t mask)
{
    INLINED();
    change(&latch, mask, ~latch);
}

SDK bool gpio_get_out_level(uint pin)
{
    return latch & mask_of(pin);
}

SDK bool gpio_get(uint pin)
{
    INLINED();
    return CALLS->read(MACHINE, mask_of(pin));
}

SDK uint32_t gpio_get_all(void)
{
    INLINED();
    return (uint32_t)CALLS->read(MACHINE, ALL_PINS);
}

SDK void gpio_set_irq_enabled(uint pin, uint32_t events, bool enabled)
{
    CALLED();
    CALLS->watch(MACHINE, mask_of(pin), events, enabled);
}

SDK void gpio_set_irq_enabled_with_callback(uint pin, uint32_t events, bool enabled,
                                            gpio_irq_callback_t callback)
{
    CALLED();
    irq_callback = callback;
    CALLS->watch(MACHINE, mask_of(pin), events, enabled);
}

SDK void adc_gpio_init(uint pin)
{
    CALLED();
    select_function(mask_of(pin), GPIO_FUNC_NULL);
    pull(pin, false, false);
}

SDK uint pwm_gpio_to_slice_num(uint pin)
{
    return pin / 2 % 8;
}

SDK uint pwm_gpio_to_channel(uint pin)
{
    return pin % 2;
}

SDK pwm_config pwm_get_default_config(void)
{
    return (pwm_config){.div = 1 << 4, .top = UINT16_MAX};
}

SDK void pwm_init(uint slice, pwm_config *config, bool start)
{
    (void)config;
    CALLED();
    pwm_above_zero &= ~slice_pins(slice);
    change(&pwm_running, slice_pins(slice), all(start));
}

SDK void pwm_set_enabled(uint slice, bool enabled)
{
    INLINED();
    change(&pwm_running, slice_pins(slice), all(enabled));
}

SDK void pwm_set_chan_level(uint slice, uint channel, uint16_t level)
{
    INLINED();
    change(&pwm_above_zero, channel_pins(2 * slice + channel), all(level > 0));
}

SDK void pwm_set_gpio_level(uint pin, uint16_t level)
{
    INLINED();
    change(&pwm_above_zero, channel_pins(pin), all(level > 0));
}
