/* One list of registers serves both compilers. */
#pragma once

#ifdef __SDCC
#define __LCDSIM_SFR(name, address) __sfr __at(address) name;
#define __LCDSIM_BIT(name, address) __sbit __at(address) name;
#else
#define __LCDSIM_SFR(name, address) sfr name = address;
#define __LCDSIM_BIT(name, address) sbit name = address;
#endif

#define __LCDSIM_BITS(prefix, address)                                                             \
    __LCDSIM_BIT(prefix##0, address + 0)                                                           \
    __LCDSIM_BIT(prefix##1, address + 1) __LCDSIM_BIT(prefix##2, address + 2)                      \
        __LCDSIM_BIT(prefix##3, address + 3) __LCDSIM_BIT(prefix##4, address + 4)                  \
            __LCDSIM_BIT(prefix##5, address + 5) __LCDSIM_BIT(prefix##6, address + 6)              \
                __LCDSIM_BIT(prefix##7, address + 7)
