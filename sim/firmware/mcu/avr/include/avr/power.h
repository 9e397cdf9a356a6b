#pragma once

#include <avr/io.h>

#ifdef CLKPR
typedef enum {
    clock_div_1,
    clock_div_2,
    clock_div_4,
    clock_div_8,
    clock_div_16,
    clock_div_32,
    clock_div_64,
    clock_div_128,
    clock_div_256,
} clock_div_t;

#define clock_prescale_set(division) ((void)(CLKPR = _BV(CLKPCE), CLKPR = (division)))
#define clock_prescale_get() ((clock_div_t)(CLKPR & 0x0F))

#define __LCDSIM_POWER_ON(bits) ((void)(_SFR_MEM16(0x64) &= ~(bits)))
#define __LCDSIM_POWER_OFF(bits) ((void)(_SFR_MEM16(0x64) |= (bits)))

#define power_all_enable() __LCDSIM_POWER_ON(0x3FEF)
#define power_all_disable() __LCDSIM_POWER_OFF(0x3FEF)
#define power_adc_enable() __LCDSIM_POWER_ON(0x01)
#define power_adc_disable() __LCDSIM_POWER_OFF(0x01)
#define power_usart0_enable() __LCDSIM_POWER_ON(0x02)
#define power_usart0_disable() __LCDSIM_POWER_OFF(0x02)
#define power_spi_enable() __LCDSIM_POWER_ON(0x04)
#define power_spi_disable() __LCDSIM_POWER_OFF(0x04)
#define power_timer1_enable() __LCDSIM_POWER_ON(0x08)
#define power_timer1_disable() __LCDSIM_POWER_OFF(0x08)
#define power_timer0_enable() __LCDSIM_POWER_ON(0x20)
#define power_timer0_disable() __LCDSIM_POWER_OFF(0x20)
#define power_timer2_enable() __LCDSIM_POWER_ON(0x40)
#define power_timer2_disable() __LCDSIM_POWER_OFF(0x40)
#define power_twi_enable() __LCDSIM_POWER_ON(0x80)
#define power_twi_disable() __LCDSIM_POWER_OFF(0x80)
#endif

#ifdef PRR1
#define power_usart1_enable() __LCDSIM_POWER_ON(0x100)
#define power_usart1_disable() __LCDSIM_POWER_OFF(0x100)
#define power_usart2_enable() __LCDSIM_POWER_ON(0x200)
#define power_usart2_disable() __LCDSIM_POWER_OFF(0x200)
#define power_usart3_enable() __LCDSIM_POWER_ON(0x400)
#define power_usart3_disable() __LCDSIM_POWER_OFF(0x400)
#define power_timer3_enable() __LCDSIM_POWER_ON(0x800)
#define power_timer3_disable() __LCDSIM_POWER_OFF(0x800)
#define power_timer4_enable() __LCDSIM_POWER_ON(0x1000)
#define power_timer4_disable() __LCDSIM_POWER_OFF(0x1000)
#define power_timer5_enable() __LCDSIM_POWER_ON(0x2000)
#define power_timer5_disable() __LCDSIM_POWER_OFF(0x2000)
#endif
