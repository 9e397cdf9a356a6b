/* Keil's header for the 8052. */
#pragma once

#include <lcdsim_8051/core.h>
#include <lcdsim_8051/timer2.h>

#define __REG52_H__

__LCDSIM_BIT(T2, 0x90)
__LCDSIM_BIT(T2EX, 0x91)
