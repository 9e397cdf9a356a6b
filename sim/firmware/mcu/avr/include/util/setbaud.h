/* Included once for each value of BAUD. Double speed is taken where the normal one is too far off.
 */
#ifndef BAUD_TOL
#define BAUD_TOL 2
#endif

#undef USE_2X
#define __LCDSIM_DIVISOR(clocks) (((F_CPU) + (clocks) / 2 * (BAUD)) / ((clocks) * (BAUD)))
#define __LCDSIM_IDEAL_HERTZ (16 * __LCDSIM_DIVISOR(16) * (BAUD))
#if 100 * (F_CPU) > (100 + (BAUD_TOL)) * __LCDSIM_IDEAL_HERTZ ||                                   \
    100 * (F_CPU) < (100 - (BAUD_TOL)) * __LCDSIM_IDEAL_HERTZ
#define USE_2X 1
#else
#define USE_2X 0
#endif

#define UBRR_VALUE (__LCDSIM_DIVISOR(USE_2X ? 8 : 16) - 1)
#define UBRRL_VALUE (UBRR_VALUE & 0xFF)
#define UBRRH_VALUE (UBRR_VALUE >> 8)
