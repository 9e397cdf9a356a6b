/* Memory by address. External memory holds what is stored, and moves no pin. */
#pragma once

#define DBYTE (__lcdsim_io + 0x100)
#define XBYTE (__lcdsim_io + 0x10000)
#define PBYTE XBYTE
#define CBYTE XBYTE
#define DWORD ((volatile unsigned int *)DBYTE)
#define XWORD ((volatile unsigned int *)XBYTE)
#define PWORD XWORD
#define CWORD XWORD
