/* SDCC's header for the 8051. */
#pragma once

#include <lcdsim_8051/core.h>
#include <lcdsim_8051/port_bits.h>

__LCDSIM_BIT(F1, 0xD1)

#define SI0_VECTOR 4

#define IDL 0x01
#define PD 0x02
#define GF0 0x04
#define GF1 0x08
#define SMOD 0x80
#define T0_M0 0x01
#define T0_M1 0x02
#define T0_CT 0x04
#define T0_GATE 0x08
#define T1_M0 0x10
#define T1_M1 0x20
#define T1_CT 0x40
#define T1_GATE 0x80
#define T0_MASK 0x0F
#define T1_MASK 0xF0
