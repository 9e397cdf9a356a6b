/* PORT, LAT, TRIS and the choice of analog pins. */
#pragma once

#define __LCDSIM_EIGHT(p) p##0 p##1 p##2 p##3 p##4 p##5 p##6 p##7

#if defined _PIC18
#define __LCDSIM_PORT(x, n) \
    __lcdsim_sfr(PORT##x, n, __LCDSIM_EIGHT(R##x)); \
    __lcdsim_sfr(LAT##x, 0x09 + n, __LCDSIM_EIGHT(LAT##x), __LCDSIM_EIGHT(L##x)); \
    __lcdsim_sfr(TRIS##x, 0x12 + n, __LCDSIM_EIGHT(TRIS##x), __LCDSIM_EIGHT(R##x)); \
    __lcdsim_sfr(DDR##x, 0x12 + n, __LCDSIM_EIGHT(TRIS##x), __LCDSIM_EIGHT(R##x));
#elif defined _PIC14E
#define __LCDSIM_PORT(x, n) \
    __lcdsim_sfr(PORT##x, n, __LCDSIM_EIGHT(R##x)); \
    __lcdsim_sfr(TRIS##x, 0x80 + n, __LCDSIM_EIGHT(TRIS##x)); \
    __lcdsim_sfr(LAT##x, 0x100 + n, __LCDSIM_EIGHT(LAT##x));
#else
#define __LCDSIM_PORT(x, n) \
    __lcdsim_sfr(PORT##x, n, __LCDSIM_EIGHT(R##x)); \
    __lcdsim_sfr(TRIS##x, 0x80 + n, __LCDSIM_EIGHT(TRIS##x));
#endif

#if defined _PIC14E || defined __LCDSIM_PIC_K22
#define __LCDSIM_ANSEL(x, n) __lcdsim_sfr(ANSEL##x, 0x180 + n, __LCDSIM_EIGHT(ANS##x));
#else
#define __LCDSIM_ANSEL(x, n)
#endif

__LCDSIM_PORT(A, 0) __LCDSIM_ANSEL(A, 0)
__LCDSIM_PORT(B, 1) __LCDSIM_ANSEL(B, 1)
#if __LCDSIM_PIC_PINS >= 28
__LCDSIM_PORT(C, 2) __LCDSIM_ANSEL(C, 2)
#endif
#if __LCDSIM_PIC_PINS >= 40
__LCDSIM_PORT(D, 3) __LCDSIM_ANSEL(D, 3)
__LCDSIM_PORT(E, 4) __LCDSIM_ANSEL(E, 4)
#endif

#if defined __LCDSIM_PIC_F88X
__lcdsim_sfr(ANSEL, 0x2A, ANS0 ANS1 ANS2 ANS3 ANS4 ANS5 ANS6 ANS7);
__lcdsim_sfr(ANSELH, 0x2B, ANS8 ANS9 ANS10 ANS11 ANS12 ANS13);
#endif
#if defined _PIC14E || defined __LCDSIM_PIC_K22 || defined __LCDSIM_PIC_F88X
__lcdsim_sfr(WPUB, 0x25, WPUB0 WPUB1 WPUB2 WPUB3 WPUB4 WPUB5 WPUB6 WPUB7, WPUB:8);
#endif
#if defined __LCDSIM_PIC_K22 || defined __LCDSIM_PIC_F88X
__lcdsim_sfr(IOCB, 0x90, IOCB0 IOCB1 IOCB2 IOCB3 IOCB4 IOCB5 IOCB6 IOCB7);
#endif
#if defined _PIC14E
__lcdsim_sfr(WPUA, 0x91, WPUA0 WPUA1 WPUA2 WPUA3 WPUA4 WPUA5 WPUA6 WPUA7);
__lcdsim_sfr(WPUE, 0x92, 0 0 0 WPUE3);
__lcdsim_sfr(IOCBP, 0x93, IOCBP0 IOCBP1 IOCBP2 IOCBP3 IOCBP4 IOCBP5 IOCBP6 IOCBP7);
__lcdsim_sfr(IOCBN, 0x94, IOCBN0 IOCBN1 IOCBN2 IOCBN3 IOCBN4 IOCBN5 IOCBN6 IOCBN7);
__lcdsim_sfr(IOCBF, 0x95, IOCBF0 IOCBF1 IOCBF2 IOCBF3 IOCBF4 IOCBF5 IOCBF6 IOCBF7);
__lcdsim_sfr(APFCON, 0x96);
__lcdsim_sfr(APFCON0, 0x96);
__lcdsim_sfr(APFCON1, 0x97);
#endif
#if defined __LCDSIM_PIC_K22
__lcdsim_sfr(SLRCON, 0x98);
#endif
