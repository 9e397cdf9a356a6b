/* The XE167's ports. The addresses are lcdsim's own. */
#pragma once

#define __LCDSIM_PIN(port, index, pin, padded)                                                     \
    sbit port##_OUT_P##pin = 32 * index + pin;                                                     \
    sbit port##_IN_P##pin = 32 * index + 16 + pin;                                                 \
    sfr port##_IOCR##padded = 0x40 * index + 0x20 + 2 * pin;
#define __LCDSIM_PORT(port, index)                                                                 \
    sfr port##_OUT = 0x40 * index;                                                                 \
    sfr port##_IN = 0x40 * index + 2;                                                              \
    sfr port##_OMRL = 0x40 * index + 4;                                                            \
    sfr port##_OMRH = 0x40 * index + 6;                                                            \
    sfr port##_POCON = 0x40 * index + 8;
#define __LCDSIM_PORT_4(port, index)                                                               \
    __LCDSIM_PORT(port, index)                                                                     \
    __LCDSIM_PIN(port, index, 0, 00) __LCDSIM_PIN(port, index, 1, 01)                              \
        __LCDSIM_PIN(port, index, 2, 02) __LCDSIM_PIN(port, index, 3, 03)
#define __LCDSIM_PORT_5(port, index) __LCDSIM_PORT_4(port, index) __LCDSIM_PIN(port, index, 4, 04)
#define __LCDSIM_PORT_6(port, index) __LCDSIM_PORT_5(port, index) __LCDSIM_PIN(port, index, 5, 05)
#define __LCDSIM_PORT_7(port, index) __LCDSIM_PORT_6(port, index) __LCDSIM_PIN(port, index, 6, 06)
#define __LCDSIM_PORT_8(port, index) __LCDSIM_PORT_7(port, index) __LCDSIM_PIN(port, index, 7, 07)
#define __LCDSIM_PORT_13(port, index)                                                              \
    __LCDSIM_PORT_8(port, index)                                                                   \
    __LCDSIM_PIN(port, index, 8, 08) __LCDSIM_PIN(port, index, 9, 09)                              \
        __LCDSIM_PIN(port, index, 10, 10) __LCDSIM_PIN(port, index, 11, 11)                        \
            __LCDSIM_PIN(port, index, 12, 12)
#define __LCDSIM_PORT_16(port, index)                                                              \
    __LCDSIM_PORT_13(port, index)                                                                  \
    __LCDSIM_PIN(port, index, 13, 13) __LCDSIM_PIN(port, index, 14, 14)                            \
        __LCDSIM_PIN(port, index, 15, 15)

__LCDSIM_PORT_8(P0, 0)
__LCDSIM_PORT_8(P1, 1)
__LCDSIM_PORT_13(P2, 2)
__LCDSIM_PORT_8(P3, 3)
__LCDSIM_PORT_8(P4, 4)
__LCDSIM_PORT_16(P5, 5)
__LCDSIM_PORT_4(P6, 6)
__LCDSIM_PORT_5(P7, 7)
__LCDSIM_PORT_7(P8, 8)
__LCDSIM_PORT_8(P9, 9)
__LCDSIM_PORT_16(P10, 10)
__LCDSIM_PORT_6(P11, 11)
__LCDSIM_PORT_8(P15, 12)

/* Accepted, and without effect. */
sfr PSW = 0x1000;
sbit PSW_IEN = 0x800;
