/* Turns a user's sources into a shared object, through a cache. docs/dialects.md has the rules.
 *
 * The object holds the user's code, instrumented, and the plain code in mcu/libc/ and in the
 * target/ folder of `common` and of each platform. It needs no library, not even libc, and binds
 * every name inside itself. It exports __lcdsim_main, __lcdsim_vector_N and whatever the plain
 * code does not hide. */
#pragma once

#include "firmware/build/prices.h"
#include "firmware/firmware.h"

enum dialect {
    DIALECT_KEIL = 1 << 0, /* sfr, sbit, bit, interrupt N, using N, _at_, #pragma asm */
    DIALECT_C51 = 1 << 1,  /* code, data, idata, bdata, pdata, xdata, reentrant; printf's %bd */
    DIALECT_C166 = 1 << 2, /* near, far, huge, xhuge, sdata, bdata, idata */
    DIALECT_SDCC = 1 << 3, /* __sfr, __sbit, __bit, __at, __interrupt, __code, __asm ... __endasm */
    DIALECT_XC8 = 1 << 4,  /* __bit, __at, @, __interrupt(), and version 1's spellings */
    DIALECT_AVR = 1 << 5,  /* avr-gcc: __flash, __vector_N, registers by number, delay assembly */
};

/* Stands for a vendor's many headers that are all the same here. */
struct header_alias {
    const char *pattern, *text;
};

/* What the compiler must know of an MCU. Lists end with NULL, and may be NULL. */
struct target {
    const char *name;             /* for messages */
    const char *const *platforms; /* folders in mcu/, in include order; `common` is implied */
    const char *const *macros;    /* NAME or NAME=VALUE */
    const char *const
        *part_macros; /* likewise, but hidden from the plain code, which parts share */
    const struct header_alias *header_aliases;
    const char *clock_macro; /* receives the clock unless the user defines it; may be NULL */
    uint32_t usual_clock_hz; /* for when the spec gives none */
    uint8_t int_bits;        /* 16 or 32; long has 32 in both cases */
    bool char_is_unsigned;
    bool takes_sketches; /* and finds libraries, as the Arduino IDE does */
    /* With both Keil and SDCC set, sources that use SDCC's headers or keywords lose Keil's. */
    uint32_t dialects;
    const struct prices *prices; /* NULL where its compiler has not been measured */
};

/* Returns the path of the shared object, which the caller frees. On failure the error holds the
 * compiler's messages. Adds every file of the user's that was read to `inputs`, unless NULL. */
char *firmware_build(const struct firmware_spec *spec, const struct target *target,
                     struct strings *inputs, struct error *error);

/* Adds the names in the #include lines of the sources and of the user's headers that they reach,
 * in lower case and with forward slashes. Conditions are not evaluated. */
void firmware_list_includes(const struct firmware_spec *spec, struct strings *names);

/* The value that -D or the sources give the macro, in hertz; 0 if they give none. */
uint32_t firmware_stated_clock(const struct firmware_spec *spec, const char *macro);
