/* Keil's compilers know these whether or not <intrins.h> is included. */
#include "../../common/lcdsim_core.h"
#include "../../libc/target/libc.h"

#define ROTATION(name, type, direction)                                                            \
    REPLACEABLE type name(type value, unsigned char count)                                         \
    {                                                                                              \
        enum { BITS = 8 * sizeof value };                                                          \
        unsigned left = (unsigned)((direction)*count) % BITS;                                      \
        __lcdsim_enter(CORE_CALLER, 3 + 3 * count * sizeof value);                                 \
        return (type)(value << left | value >> (BITS - left) % BITS);                              \
    }

ROTATION(_crol_, uint8_t, 1)
ROTATION(_cror_, uint8_t, -1)
ROTATION(_irol_, uint16_t, 1)
ROTATION(_iror_, uint16_t, -1)
ROTATION(_lrol_, uint32_t, 1)
ROTATION(_lror_, uint32_t, -1)

REPLACEABLE void _nop_(void)
{
    __lcdsim_enter(CORE_CALLER, 1);
}
