/* The ADC. */
#pragma once

#define ADRES (*(volatile unsigned short *)&__lcdsim_io[0x48])
__lcdsim_sfr(ADRESL, 0x48);
__lcdsim_sfr(ADRESH, 0x49);

#if defined __LCDSIM_PIC_F87X || defined __LCDSIM_PIC_F452
__lcdsim_sfr(ADCON0, 0x4A, ADON 0 GO_nDONE CHS:3 ADCS:2, 0 0 GO CHS0 CHS1 CHS2 ADCS0 ADCS1, 0 0 GO_DONE, 0 0 nDONE);
__lcdsim_sfr(ADCON1, 0x4B, PCFG:4 0 0 ADCS2 ADFM, PCFG0 PCFG1 PCFG2 PCFG3);
#else
#if defined __LCDSIM_PIC_F88X
__lcdsim_sfr(ADCON0, 0x4A, ADON GO_nDONE CHS:4 ADCS:2, 0 GO CHS0 CHS1 CHS2 CHS3 ADCS0 ADCS1, 0 GO_DONE, 0 nDONE);
#else
__lcdsim_sfr(ADCON0, 0x4A, ADON GO_nDONE CHS:5, 0 GO CHS0 CHS1 CHS2 CHS3 CHS4, 0 GO_DONE, 0 nDONE, 0 DONE, 0 ADGO, 0 GODONE);
#endif
#endif

#if defined __LCDSIM_PIC_F88X
__lcdsim_sfr(ADCON1, 0x4B, 0:4 VCFG0 VCFG1 0 ADFM);
#elif defined _PIC14E
__lcdsim_sfr(ADCON1, 0x4B, ADPREF:2 ADNREF 0 ADCS:3 ADFM, ADPREF0 ADPREF1 0 0 ADCS0 ADCS1 ADCS2);
#elif defined __LCDSIM_PIC_K22
__lcdsim_sfr(ADCON1, 0x4B, NVCFG:2 PVCFG:2 0:3 TRIGSEL, NVCFG0 NVCFG1 PVCFG0 PVCFG1);
#elif defined __LCDSIM_PIC_F4520 || defined __LCDSIM_PIC_F4550
__lcdsim_sfr(ADCON1, 0x4B, PCFG:4 VCFG:2, PCFG0 PCFG1 PCFG2 PCFG3 VCFG0 VCFG1);
#endif
#if defined __LCDSIM_PIC_F4520 || defined __LCDSIM_PIC_F4550 || defined __LCDSIM_PIC_K22
__lcdsim_sfr(ADCON2, 0x4C, ADCS:3 ACQT:3 0 ADFM, ADCS0 ADCS1 ADCS2 ACQT0 ACQT1 ACQT2);
#endif
