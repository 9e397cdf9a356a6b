/* The few registers that sketches use beside the core: ports, SREG and the I2C clock. */
#pragma once

#include <stdint.h>

#define _BV(bit) (1 << (bit))
#define _SFR_BYTE(name) (name)
#define bit_is_set(name, bit) (_BV(bit) & (name))
#define bit_is_clear(name, bit) (!bit_is_set(name, bit))
#define E2END 0x3FF

#define PINB (__lcdsim_io[0x23])
#define DDRB (__lcdsim_io[0x24])
#define PORTB (__lcdsim_io[0x25])
#define PINC (__lcdsim_io[0x26])
#define DDRC (__lcdsim_io[0x27])
#define PORTC (__lcdsim_io[0x28])
#define PIND (__lcdsim_io[0x29])
#define DDRD (__lcdsim_io[0x2A])
#define PORTD (__lcdsim_io[0x2B])
#define SREG (__lcdsim_io[0x5F])
#define TWBR (__lcdsim_io[0xB8])
#define TWSR (__lcdsim_io[0xB9])

#define __LCDSIM_BITS(name)                                                                        \
    enum { name##0, name##1, name##2, name##3, name##4, name##5, name##6, name##7 }
__LCDSIM_BITS(PB);
__LCDSIM_BITS(PORTB);
__LCDSIM_BITS(DDB);
__LCDSIM_BITS(PINB);
__LCDSIM_BITS(PC);
__LCDSIM_BITS(PORTC);
__LCDSIM_BITS(DDC);
__LCDSIM_BITS(PINC);
__LCDSIM_BITS(PD);
__LCDSIM_BITS(PORTD);
__LCDSIM_BITS(DDD);
__LCDSIM_BITS(PIND);
