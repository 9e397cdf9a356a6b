/* Atmel's AT89C51 and AT89S51, for either compiler. */
#pragma once

#include <lcdsim_8051/core.h>
#include <lcdsim_8051/port_bits.h>

__LCDSIM_BIT(FL, 0xD1)

#define SIO_VECTOR 4

#define IDL_ 0x01
#define STOP_ 0x02
#define PD_ 0x02
#define GF0_ 0x04
#define GF1_ 0x08
#define SMOD_ 0x80
#define T0_M0_ 0x01
#define T0_M1_ 0x02
#define T0_CT_ 0x04
#define T0_GATE_ 0x08
#define T1_M0_ 0x10
#define T1_M1_ 0x20
#define T1_CT_ 0x40
#define T1_GATE_ 0x80
#define T0_MASK_ 0x0F
#define T1_MASK_ 0xF0
