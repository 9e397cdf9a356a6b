#include "bus/timing.h"

#define SLOW_THE_CLOCK "lower the I2C clock, or lengthen the delay at this edge"

const struct timing_facts timings[TIMING_COUNT] = {
    [T_CYC_E] = {"t_cyc_e", "the time from one rise of E to the next", RULE_ENABLE_CYCLE,
                 "wait after lowering E, between the two nibbles too"},
    [PW_EH] = {"pw_eh", "the pulse on E", RULE_ENABLE_PULSE,
               "wait 1 µs between raising and lowering E"},
    [T_AS] = {"t_as", "the time from setting RS and RW to raising E", RULE_SETUP_TIME,
              "set RS and RW first, and raise E in a later write"},
    [T_AH] = {"t_ah", "the time from lowering E to changing RS or RW", RULE_HOLD_TIME,
              "lower E in a write of its own, and change RS and RW after it"},
    [T_DSW] = {"t_dsw", "the time from setting the data to lowering E", RULE_SETUP_TIME,
               "set the data pins before raising E"},
    [T_H] = {"t_h", "the time from lowering E to changing the data", RULE_HOLD_TIME,
             "lower E in a write of its own, and change the data after it"},
    [T_DDR] = {"t_ddr", "the time from raising E to reading the data", RULE_READ_TOO_EARLY,
               "wait 1 µs between raising E and reading the pins"},
    [T_SCL] = {"t_scl", "the period of SCL", RULE_I2C_TIMING, "lower the I2C clock"},
    [T_LOW] = {"t_low", "the low time of SCL", RULE_I2C_TIMING, SLOW_THE_CLOCK},
    [T_HIGH] = {"t_high", "the high time of SCL", RULE_I2C_TIMING, SLOW_THE_CLOCK},
    [T_HD_STA] = {"t_hd_sta", "the time from START to lowering SCL", RULE_I2C_TIMING,
                  SLOW_THE_CLOCK},
    [T_SU_STA] = {"t_su_sta", "the time from raising SCL to a repeated START", RULE_I2C_TIMING,
                  SLOW_THE_CLOCK},
    [T_SU_DAT] = {"t_su_dat", "the time from setting SDA to raising SCL", RULE_I2C_TIMING,
                  "set SDA first, and raise SCL a little later"},
    [T_SU_STO] = {"t_su_sto", "the time from raising SCL to STOP", RULE_I2C_TIMING, SLOW_THE_CLOCK},
    [T_BUF] = {"t_buf", "the pause between STOP and START", RULE_I2C_TIMING,
               "wait after STOP before the next START"},
};

/* NXP UM10204, tables 10 and 11. */
const struct limits i2c_standard_mode = {
    .source = "Standard-mode I2C (100 kHz)",
    .least = {[T_SCL] = 10000,
              [T_LOW] = 4700,
              [T_HIGH] = 4000,
              [T_HD_STA] = 4000,
              [T_SU_STA] = 4700,
              [T_SU_DAT] = 250,
              [T_SU_STO] = 4000,
              [T_BUF] = 4700},
    .t_r = 1000,
};

const struct limits i2c_fast_mode = {
    .source = "Fast-mode I2C (400 kHz)",
    .least = {[T_SCL] = 2500,
              [T_LOW] = 1300,
              [T_HIGH] = 600,
              [T_HD_STA] = 600,
              [T_SU_STA] = 600,
              [T_SU_DAT] = 100,
              [T_SU_STO] = 600,
              [T_BUF] = 1300},
    .t_r = 300,
};

void margins_init(struct margins *margins, const struct limits *limits)
{
    margins->limits = limits;
    for (size_t i = 0; i < TIMING_COUNT; i++) {
        margins->shortest[i] = NEVER;
        margins->notable[i] = NEVER / 2; /* one that began LONG_AGO is longer */
    }
}

void timing_note(struct board *board, struct margins *margins, enum timing timing,
                 sim_time interval)
{
    const struct limits *limits = margins->limits;
    margins->shortest[timing] = MIN(margins->shortest[timing], interval);
    margins->notable[timing] = MAX(margins->shortest[timing], limits->least[timing]);
    if (interval + board->uncertainty >= limits->least[timing])
        return;
    const struct timing_facts *facts = &timings[timing];
    struct finding *finding = board_report(board, facts->rule, facts);
    if (!finding)
        return;
    FINDING_SAY(finding->summary, "%s was too short", facts->meaning);
    FINDING_SAY(finding->detail, "%s was %s; %s needs at least %s", facts->name,
                time_words(interval).text, limits->source, time_words(limits->least[timing]).text);
    FINDING_SAY(finding->cure, "%s", facts->cure);
}
