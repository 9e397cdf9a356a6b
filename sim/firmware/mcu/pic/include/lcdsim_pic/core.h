/* Interrupts, the oscillator, and registers that only hold what is stored. */
#pragma once

#if defined _PIC18
__lcdsim_sfr(INTCON, 0x20, RBIF INT0IF TMR0IF RBIE INT0IE TMR0IE PEIE GIE, 0 INT0F T0IF 0 INT0E T0IE GIEL GIEH, 0:6 PEIE_GIEL GIE_GIEH);
__lcdsim_sfr(INTCON2, 0x21, RBIP 0 TMR0IP 0 INTEDG2 INTEDG1 INTEDG0 nRBPU, 0:7 RBPU, 0:7 NOT_RBPU);
__lcdsim_sfr(INTCON3, 0x23, INT1IF INT2IF 0 INT1IE INT2IE 0 INT1IP INT2IP);
__lcdsim_sfr(RCON, 0x24, nBOR nPOR nPD nTO nRI 0 SBOREN IPEN);
#else
#if defined _PIC14E
__lcdsim_sfr(INTCON, 0x20, IOCIF INTF TMR0IF IOCIE INTE TMR0IE PEIE GIE, 0 0 T0IF 0 0 T0IE);
__lcdsim_sfr(OPTION_REG, 0x21, PS:3 PSA TMR0SE TMR0CS INTEDG nWPUEN, PS0 PS1 PS2 0 T0SE T0CS);
__lcdsim_sfr(BORCON, 0x99, BORRDY 0:6 SBOREN);
#else
__lcdsim_sfr(INTCON, 0x20, RBIF INTF TMR0IF RBIE INTE TMR0IE PEIE GIE, 0 0 T0IF 0 0 T0IE);
__lcdsim_sfr(OPTION_REG, 0x21, PS:3 PSA T0SE T0CS INTEDG nRBPU, PS0 PS1 PS2);
#endif
__lcdsim_sfr(PCON, 0x9A, nBOR nPOR 0 OSCF);
#endif
__lcdsim_sfr(STATUS, 0x2C, C DC Z, CARRY 0 ZERO);

/* The flags, enables and priorities have one layout, and differ in the ending of their names. */
#if defined __LCDSIM_PIC_K22
#define __LCDSIM_SOURCES_1(x) \
    TMR1##x TMR2##x CCP1##x SSP1##x TX1##x RC1##x AD##x, 0:3 SSP##x TX##x RC##x
#define __LCDSIM_SOURCES_2(x) CCP2##x TMR3##x HLVD##x BCL1##x EE##x C2##x C1##x OSCF##x, 0:3 BCL##x
#elif defined __LCDSIM_PIC_F1827
#define __LCDSIM_SOURCES_1(x) TMR1##x TMR2##x CCP1##x SSP1##x TX##x RC##x AD##x TMR1G##x
#define __LCDSIM_SOURCES_2(x) CCP2##x 0 0 BCL1##x EE##x C1##x C2##x OSF##x
#elif defined __LCDSIM_PIC_F62X
#define __LCDSIM_SOURCES_1(x) TMR1##x TMR2##x CCP1##x 0 TX##x RC##x CM##x EE##x
#elif defined _PIC18
#define __LCDSIM_SOURCES_1(x) TMR1##x TMR2##x CCP1##x SSP##x TX##x RC##x AD##x
#define __LCDSIM_SOURCES_2(x) CCP2##x TMR3##x LVD##x BCL##x EE##x
#else
#define __LCDSIM_SOURCES_1(x) TMR1##x TMR2##x CCP1##x SSP##x TX##x RC##x AD##x
#define __LCDSIM_SOURCES_2(x) CCP2##x 0 0 BCL##x EE##x
#endif
__lcdsim_sfr(PIR1, 0x30, __LCDSIM_SOURCES_1(IF));
__lcdsim_sfr(PIE1, 0x34, __LCDSIM_SOURCES_1(IE));
#ifdef __LCDSIM_SOURCES_2
__lcdsim_sfr(PIR2, 0x31, __LCDSIM_SOURCES_2(IF));
__lcdsim_sfr(PIE2, 0x35, __LCDSIM_SOURCES_2(IE));
#endif
#if defined _PIC18
__lcdsim_sfr(IPR1, 0x38, __LCDSIM_SOURCES_1(IP));
__lcdsim_sfr(IPR2, 0x39, __LCDSIM_SOURCES_2(IP));
#endif
#if defined _PIC14E
__lcdsim_sfr(PIR3, 0x32);
__lcdsim_sfr(PIE3, 0x36);
#endif
#if defined __LCDSIM_PIC_K22
__lcdsim_sfr(PIR3, 0x32, TMR1GIF TMR3GIF TMR5GIF CTMUIF TX2IF RC2IF BCL2IF SSP2IF);
__lcdsim_sfr(PIE3, 0x36, TMR1GIE TMR3GIE TMR5GIE CTMUIE TX2IE RC2IE BCL2IE SSP2IE);
#if defined _PIC18
__lcdsim_sfr(IPR3, 0x3A, TMR1GIP TMR3GIP TMR5GIP CTMUIP TX2IP RC2IP BCL2IP SSP2IP);
#endif
#endif
#if defined __LCDSIM_PIC_F1827
__lcdsim_sfr(PIR4, 0x33, SSP2IF BCL2IF);
__lcdsim_sfr(PIE4, 0x37, SSP2IE BCL2IE);
#endif

#if defined _PIC14E
__lcdsim_sfr(OSCCON, 0x27, SCS:2 0 IRCF:4 SPLLEN, SCS0 SCS1 0 IRCF0 IRCF1 IRCF2 IRCF3);
__lcdsim_sfr(OSCSTAT, 0x28, HFIOFS LFIOFR MFIOFR HFIOFL HFIOFR OSTS PLLR T1OSCR);
#elif defined __LCDSIM_PIC_F88X
__lcdsim_sfr(OSCCON, 0x27, SCS LTS HTS OSTS IRCF:3, 0:4 IRCF0 IRCF1 IRCF2);
#elif defined _PIC18
__lcdsim_sfr(OSCCON, 0x27, SCS:2 IOFS OSTS IRCF:3 IDLEN, SCS0 SCS1 HFIOFS 0 IRCF0 IRCF1 IRCF2);
#endif
#if defined __LCDSIM_PIC_K22
__lcdsim_sfr(OSCCON2, 0x29, LFIOFS MFIOFS PRISD SOSCGO MFIOSEL 0 SOSCRUN PLLRDY);
#endif
#if defined _PIC18 || defined _PIC14E || defined __LCDSIM_PIC_F88X
__lcdsim_sfr(OSCTUNE, 0x9B, TUN:6 PLLEN INTSRC);
__lcdsim_sfr(WDTCON, 0x9C, SWDTEN WDTPS:5);
#endif

#if defined _PIC14E || defined __LCDSIM_PIC_K22 || defined __LCDSIM_PIC_F88X
__lcdsim_sfr(CM1CON0, 0x9D, 0:6 C1OUT C1ON);
__lcdsim_sfr(CM2CON0, 0x9E, 0:6 C2OUT C2ON);
__lcdsim_sfr(CM1CON1, 0x9F);
__lcdsim_sfr(CM2CON1, 0xA0);
#else
__lcdsim_sfr(CMCON, 0x26, CM:3 CIS C1INV C2INV C1OUT C2OUT, CM0 CM1 CM2);
#endif
#if defined __LCDSIM_PIC_F62X || defined __LCDSIM_PIC_F88X
__lcdsim_sfr(VRCON, 0xA1);
#elif defined _PIC14E
__lcdsim_sfr(FVRCON, 0xA4);
__lcdsim_sfr(DACCON0, 0xA5);
__lcdsim_sfr(DACCON1, 0xA6);
__lcdsim_sfr(CPSCON0, 0xA7);
__lcdsim_sfr(CPSCON1, 0xA8);
#elif !defined __LCDSIM_PIC_K22
__lcdsim_sfr(CVRCON, 0xA1);
#endif
#if defined __LCDSIM_PIC_F4550
__lcdsim_sfr(UCON, 0xA2, 0 SUSPND RESUME USBEN);
__lcdsim_sfr(UCFG, 0xA3, 0 0 FSEN UTRDIS UPUEN);
#endif
__lcdsim_sfr(EECON1, 0x58, RD WR WREN WRERR FREE 0 CFGS EEPGD);
__lcdsim_sfr(EECON2, 0x59);
__lcdsim_sfr(EEADR, 0x5A);
__lcdsim_sfr(EEDATA, 0x5B);
#if defined _PIC14E
__lcdsim_sfr(EEADRL, 0x5A);
__lcdsim_sfr(EEDATL, 0x5B);
#endif
#if defined __LCDSIM_PIC_F88X
__lcdsim_sfr(EEDAT, 0x5B);
#endif
