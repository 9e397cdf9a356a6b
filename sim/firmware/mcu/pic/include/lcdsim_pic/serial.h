/* The UART and the MSSP. */
#pragma once

#define __LCDSIM_UART(n) \
    __lcdsim_sfr(TXREG##n, 0x50); \
    __lcdsim_sfr(TXSTA##n, 0x51, TX9D TRMT BRGH SENDB SYNC TXEN TX9 CSRC); \
    __lcdsim_sfr(RCSTA##n, 0x52, RX9D OERR FERR ADDEN CREN SREN RX9 SPEN); \
    __lcdsim_sfr(RCREG##n, 0x53); \
    __lcdsim_sfr(SPBRG##n, 0x54);
#define __LCDSIM_BAUD(control, high) \
    __lcdsim_sfr(high, 0x55); \
    __lcdsim_sfr(control, 0x56, ABDEN WUE 0 BRG16 SCKP 0 RCIDL ABDOVF);

/* With two MSSPs, a bare SEN would be ambiguous. */
#if defined __LCDSIM_PIC_F1827 || defined __LCDSIM_PIC_K22
#define __LCDSIM_BITS(names) . names
#else
#define __LCDSIM_BITS(names) names
#endif
#define __LCDSIM_MSSP_MODE(name, at) \
    __lcdsim_sfr(name, at + 3, __LCDSIM_BITS(SSPM:4 CKP SSPEN SSPOV WCOL), \
                 __LCDSIM_BITS(SSPM0 SSPM1 SSPM2 SSPM3));
#define __LCDSIM_MSSP(ssp, at) \
    __lcdsim_sfr(ssp##BUF, at); \
    __lcdsim_sfr(ssp##ADD, at + 1); \
    __lcdsim_sfr(ssp##STAT, at + 2, __LCDSIM_BITS(BF UA R_nW S P D_nA CKE SMP), 0 0 R, \
                 __LCDSIM_BITS(0 0 R_W 0 0 D_A), . 0 0 R_NOT_W, __LCDSIM_BITS(0 0 READ_WRITE)); \
    __LCDSIM_MSSP_MODE(ssp##CON1, at) \
    __lcdsim_sfr(ssp##CON2, at + 4, __LCDSIM_BITS(SEN RSEN PEN RCEN ACKEN ACKDT ACKSTAT GCEN));
#define __LCDSIM_MSSP_EXTRAS(ssp, at) \
    __lcdsim_sfr(ssp##CON3, at + 5, __LCDSIM_BITS(DHEN AHEN SBCDE SDAHT BOEN SCIE PCIE ACKTIM)); \
    __lcdsim_sfr(ssp##MSK, at + 6);

__LCDSIM_UART()
#if defined __LCDSIM_PIC_K22
__LCDSIM_UART(1) __LCDSIM_BAUD(BAUDCON1, SPBRGH1)
#endif
#if defined _PIC14E
__lcdsim_sfr(SPBRGL, 0x54);
#endif
#if defined __LCDSIM_PIC_F88X
__LCDSIM_BAUD(BAUDCTL, SPBRGH)
#elif defined _PIC14E || defined __LCDSIM_PIC_K22 || defined __LCDSIM_PIC_F4520 || defined __LCDSIM_PIC_F4550
__LCDSIM_BAUD(BAUDCON, SPBRGH)
#endif

#if !defined __LCDSIM_PIC_F62X
__LCDSIM_MSSP(SSP, 0x60)
#if !defined _PIC18
__LCDSIM_MSSP_MODE(SSPCON, 0x60)
#endif
#endif
#if defined _PIC14E || defined __LCDSIM_PIC_K22
__LCDSIM_MSSP_EXTRAS(SSP, 0x60)
#endif
#if defined __LCDSIM_PIC_F1827 || defined __LCDSIM_PIC_K22
__LCDSIM_MSSP(SSP1, 0x60) __LCDSIM_MSSP_EXTRAS(SSP1, 0x60)
__LCDSIM_MSSP(SSP2, 0x68) __LCDSIM_MSSP_EXTRAS(SSP2, 0x68)
#endif
