/* B0 to B11111111: every row of one to eight binary digits. */
#pragma once

#define __LCDSIM_B1(name, value) name = (value),
#define __LCDSIM_B2(name, value)                                                                   \
    name = (value), __LCDSIM_B1(name##0, 2 * (value)) __LCDSIM_B1(name##1, 2 * (value) + 1)
#define __LCDSIM_B3(name, value)                                                                   \
    name = (value), __LCDSIM_B2(name##0, 2 * (value)) __LCDSIM_B2(name##1, 2 * (value) + 1)
#define __LCDSIM_B4(name, value)                                                                   \
    name = (value), __LCDSIM_B3(name##0, 2 * (value)) __LCDSIM_B3(name##1, 2 * (value) + 1)
#define __LCDSIM_B5(name, value)                                                                   \
    name = (value), __LCDSIM_B4(name##0, 2 * (value)) __LCDSIM_B4(name##1, 2 * (value) + 1)
#define __LCDSIM_B6(name, value)                                                                   \
    name = (value), __LCDSIM_B5(name##0, 2 * (value)) __LCDSIM_B5(name##1, 2 * (value) + 1)
#define __LCDSIM_B7(name, value)                                                                   \
    name = (value), __LCDSIM_B6(name##0, 2 * (value)) __LCDSIM_B6(name##1, 2 * (value) + 1)
#define __LCDSIM_B8(name, value)                                                                   \
    name = (value), __LCDSIM_B7(name##0, 2 * (value)) __LCDSIM_B7(name##1, 2 * (value) + 1)

enum { __LCDSIM_B8(B0, 0) __LCDSIM_B8(B1, 1) };
