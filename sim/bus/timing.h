/* Datasheet limits on bus timing, and the check of an interval against one. */
#pragma once

#include "board/board.h"

enum timing {
    T_CYC_E,
    PW_EH,
    T_AS,
    T_AH,
    T_DSW,
    T_H,
    T_DDR,
    T_SCL, /* the period that the highest fSCL gives */
    T_LOW,
    T_HIGH,
    T_HD_STA,
    T_SU_STA,
    T_SU_DAT,
    T_SU_STO,
    T_BUF,
    TIMING_COUNT
};

struct timing_facts {
    const char *name; /* "t_as" */
    const char *meaning;
    enum rule rule;
    const char *cure;
};

extern const struct timing_facts timings[TIMING_COUNT];

/* The least that each interval may last, in nanoseconds. */
struct limits {
    const char *source; /* "the HD44780 at 5 V" */
    int32_t least[TIMING_COUNT];
    int32_t t_r; /* the longest rise of an I2C line */
};

extern const struct limits i2c_standard_mode, i2c_fast_mode;

struct margins {
    const struct limits *limits;
    sim_time shortest[TIMING_COUNT]; /* NEVER where the interval did not occur */
    sim_time notable[TIMING_COUNT];  /* an interval below this is a new shortest, or too short */
};

void margins_init(struct margins *margins, const struct limits *limits);
void timing_note(struct board *board, struct margins *margins, enum timing timing,
                 sim_time interval);

/* Checks the interval from `since` to now. */
static inline void timing_check(struct board *board, struct margins *margins, enum timing timing,
                                sim_time since)
{
    sim_time interval = board->now - since;
    if (__builtin_expect(interval < margins->notable[timing], false))
        timing_note(board, margins, timing, interval);
}
