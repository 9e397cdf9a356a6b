/* Timers, and the CCP modules. */
#pragma once

#if defined _PIC18
#define TMR0 (*(volatile unsigned short *)&__lcdsim_io[0x40])
__lcdsim_sfr(TMR0L, 0x40);
__lcdsim_sfr(TMR0H, 0x41);
__lcdsim_sfr(T0CON, 0x22, T0PS:3 PSA T0SE T0CS T08BIT TMR0ON, T0PS0 T0PS1 T0PS2);
__lcdsim_sfr(T3CON, 0xB0, TMR3ON TMR3CS 0 0 T3CKPS:2);
__lcdsim_sfr(TMR3L, 0xB2);
__lcdsim_sfr(TMR3H, 0xB3);
#else
__lcdsim_sfr(TMR0, 0x40);
#endif
#define TMR1 (*(volatile unsigned short *)&__lcdsim_io[0x42])
__lcdsim_sfr(TMR1L, 0x42);
__lcdsim_sfr(TMR1H, 0x43);
#if defined _PIC14E || defined __LCDSIM_PIC_K22
__lcdsim_sfr(T1CON, 0x46, TMR1ON T1RD16 nT1SYNC T1OSCEN T1CKPS:2 TMR1CS:2, 0 RD16 T1SYNC T1SOSCEN T1CKPS0 T1CKPS1 TMR1CS0 TMR1CS1);
__lcdsim_sfr(T1GCON, 0xB1, 0:7 TMR1GE);
#else
__lcdsim_sfr(T1CON, 0x46, TMR1ON TMR1CS nT1SYNC T1OSCEN T1CKPS:2 T1RUN RD16, 0 0 T1SYNC 0 T1CKPS0 T1CKPS1);
#endif
__lcdsim_sfr(TMR2, 0x44);
__lcdsim_sfr(PR2, 0x45);
__lcdsim_sfr(T2CON, 0x47, T2CKPS:2 TMR2ON TOUTPS:4, T2CKPS0 T2CKPS1 0 TOUTPS0 TOUTPS1 TOUTPS2 TOUTPS3, 0:3 T2OUTPS:4, 0:3 T2OUTPS0 T2OUTPS1 T2OUTPS2 T2OUTPS3);

#define CCPR1 (*(volatile unsigned short *)&__lcdsim_io[0xB4])
__lcdsim_sfr(CCPR1L, 0xB4);
__lcdsim_sfr(CCPR1H, 0xB5);
__lcdsim_sfr(CCP1CON, 0xB6, CCP1M:4 DC1B:2 P1M:2, CCP1M0 CCP1M1 CCP1M2 CCP1M3 DC1B0 DC1B1, 0:4 CCP1Y CCP1X);
#define CCPR2 (*(volatile unsigned short *)&__lcdsim_io[0xB8])
__lcdsim_sfr(CCPR2L, 0xB8);
__lcdsim_sfr(CCPR2H, 0xB9);
__lcdsim_sfr(CCP2CON, 0xBA, CCP2M:4 DC2B:2 P2M:2, CCP2M0 CCP2M1 CCP2M2 CCP2M3 DC2B0 DC2B1, 0:4 CCP2Y CCP2X);
