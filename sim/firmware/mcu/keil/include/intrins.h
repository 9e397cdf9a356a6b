/* The intrinsic functions of Keil's C51 and C166. */
#pragma once

extern void _nop_(void);
extern unsigned char _crol_(unsigned char, unsigned char);
extern unsigned char _cror_(unsigned char, unsigned char);
extern unsigned int _irol_(unsigned int, unsigned char);
extern unsigned int _iror_(unsigned int, unsigned char);
extern unsigned long _lrol_(unsigned long, unsigned char);
extern unsigned long _lror_(unsigned long, unsigned char);

#define _testbit_(flag) ((flag) ? ((flag) = 0, 1) : 0)
