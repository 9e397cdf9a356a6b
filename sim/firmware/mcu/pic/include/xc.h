/* XC8's main header, for the part that lcdsim was given. */
#pragma once

#define _XC_H_
#define _HTC_H_

#include <stdint.h>

/* The token pass reads `__lcdsim_sfr(NAME, ADDRESS, LAYOUT, ...)`. A layout names the bits from 0
 * up; NAME:N is a field of N bits, and 0 a gap. It gives NAME, NAMEbits, and the bare bit names,
 * which a layout that starts with a dot goes without. */
#include "lcdsim_pic/core.h"
#include "lcdsim_pic/ports.h"
#include "lcdsim_pic/serial.h"
#include "lcdsim_pic/timers.h"
#ifndef __LCDSIM_PIC_F62X
#include "lcdsim_pic/adc.h"
#endif

typedef signed long __int24, int24_t;
typedef unsigned long __uint24, uint24_t;

void __lcdsim_delay(unsigned long);
void __lcdsim_sleep(void);

#define _delay(cycles) __lcdsim_delay(cycles)
#define _delaywdt(cycles) _delay(cycles)
#define __delay_us(x) _delay((unsigned long)((x) * (_XTAL_FREQ / 4000000.0)))
#define __delay_ms(x) _delay((unsigned long)((x) * (_XTAL_FREQ / 4000.0)))
#define __delaywdt_us(x) __delay_us(x)
#define __delaywdt_ms(x) __delay_ms(x)

#define __nop() __lcdsim_nop()
#define _nop() __lcdsim_nop()
#define NOP() __lcdsim_nop()
#define CLRWDT() __lcdsim_nop()
#define SLEEP() __lcdsim_sleep()
#define ei() (INTCONbits.GIE = 1)
#define di() (INTCONbits.GIE = 0)

#ifdef _PIC18
#define Nop() NOP()
#define ClrWdt() CLRWDT()
#define Sleep() SLEEP()
#define WRITETIMER0(x) (TMR0 = (x))
#define WRITETIMER1(x) (TMR1 = (x))
#define READTIMER0() (TMR0)
#define READTIMER1() (TMR1)
#endif

#define __CONFIG(...)
#define __PROG_CONFIG(...)
#define __IDLOC(...)
#define __EEPROM_DATA(...)
