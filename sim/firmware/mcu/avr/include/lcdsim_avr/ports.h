/* Ports A to D. */
#pragma once

#define PB0 0
#define PB1 1
#define PB2 2
#define PB3 3
#define PB4 4
#define PB5 5
#define PB6 6
#define PB7 7
#define PORTB0 0
#define PORTB1 1
#define PORTB2 2
#define PORTB3 3
#define PORTB4 4
#define PORTB5 5
#define PORTB6 6
#define PORTB7 7
#define DDB0 0
#define DDB1 1
#define DDB2 2
#define DDB3 3
#define DDB4 4
#define DDB5 5
#define DDB6 6
#define DDB7 7
#define PINB0 0
#define PINB1 1
#define PINB2 2
#define PINB3 3
#define PINB4 4
#define PINB5 5
#define PINB6 6
#define PINB7 7
#define PC0 0
#define PC1 1
#define PC2 2
#define PC3 3
#define PC4 4
#define PC5 5
#define PC6 6
#define PORTC0 0
#define PORTC1 1
#define PORTC2 2
#define PORTC3 3
#define PORTC4 4
#define PORTC5 5
#define PORTC6 6
#define DDC0 0
#define DDC1 1
#define DDC2 2
#define DDC3 3
#define DDC4 4
#define DDC5 5
#define DDC6 6
#define PINC0 0
#define PINC1 1
#define PINC2 2
#define PINC3 3
#define PINC4 4
#define PINC5 5
#define PINC6 6
#define PD0 0
#define PD1 1
#define PD2 2
#define PD3 3
#define PD4 4
#define PD5 5
#define PD6 6
#define PD7 7
#define PORTD0 0
#define PORTD1 1
#define PORTD2 2
#define PORTD3 3
#define PORTD4 4
#define PORTD5 5
#define PORTD6 6
#define PORTD7 7
#define DDD0 0
#define DDD1 1
#define DDD2 2
#define DDD3 3
#define DDD4 4
#define DDD5 5
#define DDD6 6
#define DDD7 7
#define PIND0 0
#define PIND1 1
#define PIND2 2
#define PIND3 3
#define PIND4 4
#define PIND5 5
#define PIND6 6
#define PIND7 7

#if __LCDSIM_MEGA16 || __LCDSIM_MEGA32 || __LCDSIM_MEGA2560
#define PA0 0
#define PA1 1
#define PA2 2
#define PA3 3
#define PA4 4
#define PA5 5
#define PA6 6
#define PA7 7
#define PORTA0 0
#define PORTA1 1
#define PORTA2 2
#define PORTA3 3
#define PORTA4 4
#define PORTA5 5
#define PORTA6 6
#define PORTA7 7
#define DDA0 0
#define DDA1 1
#define DDA2 2
#define DDA3 3
#define DDA4 4
#define DDA5 5
#define DDA6 6
#define DDA7 7
#define PINA0 0
#define PINA1 1
#define PINA2 2
#define PINA3 3
#define PINA4 4
#define PINA5 5
#define PINA6 6
#define PINA7 7
#define PC7 7
#define PORTC7 7
#define DDC7 7
#define PINC7 7
#endif

#if __LCDSIM_MEGA8 || __LCDSIM_MEGA16 || __LCDSIM_MEGA32
#define PINB __lcdsim_io[0x36]
#define DDRB __lcdsim_io[0x37]
#define PORTB __lcdsim_io[0x38]
#define PINC __lcdsim_io[0x33]
#define DDRC __lcdsim_io[0x34]
#define PORTC __lcdsim_io[0x35]
#define PIND __lcdsim_io[0x30]
#define DDRD __lcdsim_io[0x31]
#define PORTD __lcdsim_io[0x32]
#endif

#if __LCDSIM_MEGA16 || __LCDSIM_MEGA32
#define PINA __lcdsim_io[0x39]
#define DDRA __lcdsim_io[0x3A]
#define PORTA __lcdsim_io[0x3B]
#endif

#if __LCDSIM_MEGAX8 || __LCDSIM_MEGA2560
#define PINB __lcdsim_io[0x23]
#define DDRB __lcdsim_io[0x24]
#define PORTB __lcdsim_io[0x25]
#define PINC __lcdsim_io[0x26]
#define DDRC __lcdsim_io[0x27]
#define PORTC __lcdsim_io[0x28]
#define PIND __lcdsim_io[0x29]
#define DDRD __lcdsim_io[0x2A]
#define PORTD __lcdsim_io[0x2B]
#endif

#if __LCDSIM_MEGA2560
#define PINA __lcdsim_io[0x20]
#define DDRA __lcdsim_io[0x21]
#define PORTA __lcdsim_io[0x22]
#endif
