/* What the code that a target's compiler makes costs, in instruction cycles. */
#pragma once

#include "support/base.h"

enum work {
    WORK_MOVE,     /* into a local */
    WORK_MEMORY,   /* reading or writing a variable that is global, static or volatile */
    WORK_ELEMENT,  /* likewise by a variable index, or a pointer into a named memory space */
    WORK_POINTEE,  /* likewise through any other pointer */
    WORK_ARGUMENT, /* handing a function a parameter */
    WORK_STEP,     /* ++ -- */
    WORK_ADD,      /* + - & | ^ ~ */
    WORK_TEST,     /* against zero */
    WORK_COMPARE,
    WORK_SIGN,  /* what a signed < or > costs more */
    WORK_SHIFT, /* by one bit */
    WORK_SHIFT_BY_VARIABLE,
    WORK_MULTIPLY,
    WORK_DIVIDE,
    WORK_REMAINDER,
    WORK_CONVERT, /* to or from float */
    /* The step, test and jump of a loop that counts by one: */
    WORK_FIXED_TURN, /* a `for` between constants, whose body neither calls nor uses the counter */
    WORK_DOWN_TURN,  /* `while (--n)` */
    WORK_OTHER_TURN,
    WORK_KINDS
};

enum operand { OPERAND_8_BIT, OPERAND_16_BIT, OPERAND_32_BIT, OPERAND_FLOAT, OPERAND_KINDS };

struct prices {
    uint16_t work[WORK_KINDS][OPERAND_KINDS];
    uint8_t branch, jump, dispatch; /* the last is of a `switch` */
    uint8_t call;                   /* and its return */
    uint8_t save;                   /* each byte of a local that outlives a call */
    /* As avr-gcc does, the compiler saves locals once a function and not at each call, inlines,
     * works out a loop's limit once, unrolls short loops and deletes empty ones. */
    bool optimises;
    bool widens_division; /* a byte is divided by a constant as an int is */
};

extern const struct prices avr_gcc_prices, sdcc_prices;
