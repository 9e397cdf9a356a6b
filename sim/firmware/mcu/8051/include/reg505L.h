/* Infineon's C505L: the core, without its display controller, ADC and timer 2. */
#pragma once

#include <lcdsim_8051/core.h>

__LCDSIM_SFR(WDTREL, 0x86)
__LCDSIM_SFR(XPAGE, 0x91)
__LCDSIM_SFR(DPSEL, 0x92)
__LCDSIM_SFR(IEN0, 0xA8)
__LCDSIM_SFR(SYSCON, 0xB1)
__LCDSIM_SFR(P4, 0xE8)
__LCDSIM_SFR(P5, 0xF8)
