/* Keil's header for the 8051. */
#pragma once

#include <lcdsim_8051/core.h>

#define __REG51_H__
