/* The parallel bus at its pins: edges, the nibble phase, contention and the timing limits. */
#include "bench.h"

#include <string.h>

enum { AMPLE_NS = 2000 };

static void nibbles(bool rs, const uint8_t *values, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        strobe(rs, (uint8_t)(values[i] << 4));
        pass(MILLISECONDS(5));
    }
}

static void raise_e(bool rs, bool rw, uint8_t byte)
{
    pass(AMPLE_NS);
    set_bus(rs, rw, byte);
    pass(AMPLE_NS);
    set_pin(PIN_E, true);
}

static void drop_e_after(sim_time time)
{
    pass(time);
    set_pin(PIN_E, false);
}

START_TEST(data_is_taken_as_e_falls)
{
    START(.size = "16x2");
    raise_e(true, false, 'a');
    pass(AMPLE_NS);
    set_bus(true, false, 'b');
    ck_assert_str_eq(row(0), "");
    drop_e_after(AMPLE_NS);
    ck_assert_str_eq(row(0), "b");
    ck_assert_str_eq(findings(), "");
}

START_TEST(rs_is_taken_as_e_rises)
{
    START(.size = "16x2");
    raise_e(true, false, 'a');
    pass(AMPLE_NS);
    set_pin(PIN_RS, false);
    drop_e_after(AMPLE_NS);
    ck_assert_str_eq(row(0), "a");
    ck_assert(reported(RULE_HOLD_TIME) || reported(RULE_SETUP_TIME));
}

START_TEST(changes_in_the_instant_of_an_edge_warn_but_do_not_corrupt)
{
    START(.size = "16x2");
    set_bus(false, false, 'a');
    pass(AMPLE_NS);
    net_mask rs_and_e = bench.nets[PIN_RS] | bench.nets[PIN_E];
    board_output(&bench.pins, rs_and_e, rs_and_e);
    pass(AMPLE_NS);
    board_output(&bench.pins, rs_and_e | bench.nets[PIN_D0], 0);
    ck_assert_str_eq(row(0), "a");
    ck_assert_str_eq(findings(), "setup-time hold-time");
}

START_TEST(the_display_drives_db_only_while_e_is_high)
{
    START(.size = "16x2");
    COMMAND(0x85);
    raise_e(false, true, 0);
    pass(AMPLE_NS);
    ck_assert_uint_eq(sample_bus(), 0x05);
    drop_e_after(0);
    pass(AMPLE_NS);
    ck_assert_uint_eq(sample_bus(), 0xFF);
    ck_assert_str_eq(findings(), "");
}

START_TEST(driving_db_against_a_read_is_contention)
{
    START(.size = "16x2");
    set_bus(false, false, 0xFF);
    set_pin(PIN_RW, true);
    pass(AMPLE_NS);
    set_pin(PIN_E, true);
    drop_e_after(AMPLE_NS);
    ck_assert_str_eq(findings(), "bus-contention");
}

START_TEST(turning_db_to_outputs_in_the_middle_of_a_read_is_contention)
{
    START(.size = "16x2");
    raise_e(false, true, 0);
    pass(AMPLE_NS);
    set_pin(PIN_D0, true);
    sample_bus();
    sample_bus();
    ck_assert_str_eq(findings(), "bus-contention");
    ck_assert_uint_eq(bench.board.findings.items[0].count, 1);
}

/* Drivers that poll the busy flag often write a 1 to DB7 alone. */
static const struct masked_read {
    bool rs;
    uint8_t low_bit, result;
    const char *findings;
} masked_reads[] = {{true, 0, 0x20, ""},
                    {true, 5, 0x00, "bus-contention"},
                    {false, 0, 0x80, ""},
                    {false, 7, 0x01, "bus-contention"}};

START_TEST(a_quasi_bidirectional_low_matters_only_if_it_hides_data_or_the_busy_flag)
{
    const struct masked_read *read = &masked_reads[_i];
    START(.size = "16x2");
    strobe(false, 0x81);
    pass(read->rs ? MICROSECONDS(50) : 0);
    set_bus(read->rs, true, 0);
    struct drive drive = bench.pins.drive;
    drive.pull_up = bench.nets[PIN_D0 + read->low_bit];
    drive.low |= drive.pull_up;
    board_drive(&bench.pins, drive);
    pass(AMPLE_NS);
    set_pin(PIN_E, true);
    pass(AMPLE_NS);
    ck_assert_uint_eq(sample_bus(), read->result);
    drop_e_after(0);
    ck_assert_str_eq(findings(), read->findings);
}

START_TEST(a_pulse_that_began_at_reset_is_quiet)
{
    START(.size = "16x2");
    bench.board.starting = true;
    board_output(&bench.pins, bench.pins.drive.low | bench.pins.drive.high, ~(net_mask)0);
    bench.board.starting = false;
    pass(AMPLE_NS);
    set_bus(false, false, 0x85);
    drop_e_after(1);
    pass(MICROSECONDS(50));
    ck_assert_uint_eq(read_status(), 0x05);
    ck_assert_str_eq(findings(), "");
}

START_TEST(open_rs_reads_high)
{
    POWER(.open_pins = 1U << PIN_RS);
    display_skip_power_up(bench.display);
    strobe(false, 0x38);
    ck_assert_uint_eq(screen()->cells[0][0].code, 0x38);
}

START_TEST(the_first_function_set_sees_open_db3_to_0_as_ones)
{
    POWER(.chip = _i ? "pcf2116" : "hd44780", .bus = BUS_PARALLEL4);
    pass(MILLISECONDS(15));
    nibbles(false, BYTES(0x2, 0x1, 0x0)); /* 2F, then one step back from 00 */
    ck_assert_uint_eq(screen()->address, _i ? 0x73 : 0x67);
}

START_TEST(three_3s_and_a_2_work_from_any_mode_and_phase)
{
    /* Eight bits; four bits in step; then four bits with each stray first nibble. */
    POWER(.bus = BUS_PARALLEL4);
    pass(MILLISECONDS(15));
    if (_i >= 1)
        nibbles(false, BYTES(0x2));
    if (_i >= 2)
        nibbles(false, BYTES((uint8_t)(_i - 2)));
    nibbles(false, BYTES(0x3, 0x3, 0x3, 0x2, 0x2, 0x8, 0x0, 0xC, 0x0, 0x1, 0x0, 0x6, 0xC, 0x1));
    nibbles(true, BYTES(0x6, 0xF, 0x6, 0xB));
    ck_assert_str_eq(row(1), " ok");
    ck_assert(!reported(RULE_WRITE_WHILE_BUSY));
}

START_TEST(four_bit_reads_come_high_nibble_first)
{
    START(.bus = BUS_PARALLEL4);
    COMMAND(0xC7);
    ck_assert_uint_eq(read_pulse(false), 0x40);
    ck_assert_uint_eq(read_pulse(false), 0x70);
    strobe(false, 0x00);
    strobe(false, 0x10);
    ck_assert_uint_eq(read_pulse(false), 0x80);
    ck_assert_uint_eq(read_pulse(false), 0x00);
    ck_assert_str_eq(findings(), "");
}

START_TEST(a_stray_pulse_pairs_later_nibbles_wrongly)
{
    START(.bus = BUS_PARALLEL4);
    if (_i)
        read_pulse(false);
    else
        nibbles(false, BYTES(0x4));
    nibbles(true, BYTES(0x1, 0x4, 0x2, 0x4, 0x3));
    ASSERT_HAS(row(0), _i ? "BC" : "ABC"); /* the second pulse's RS counts */
    ck_assert(reported(RULE_NIBBLE_DESYNC));
}

START_TEST(a_byte_half_sent_while_busy_is_lost_and_the_phase_kept)
{
    START(.bus = BUS_PARALLEL4);
    strobe(true, 0x60);
    sim_time fall = strobe(true, 0x10);
    strobe_at(fall + MICROSECONDS(36), true, 0x60);
    strobe_at(fall + MICROSECONDS(50), true, 0x20);
    nibbles(true, BYTES(0x6, 0x3));
    ck_assert_str_eq(row(0), "ac");
    ck_assert_str_eq(findings(), "write-while-busy");
}

static const struct column {
    const char *chip;
    uint32_t millivolts;
    sim_time least[T_DDR + 1]; /* tcycE, PWEH, tAS, tAH, tDSW, tH, tDDR */
} columns[] = {
    {"hd44780", 5000, {500, 230, 40, 10, 80, 10, 160}},
    {"hd44780", 4500, {500, 230, 40, 10, 80, 10, 160}},
    {"hd44780", 3300, {1000, 450, 60, 20, 195, 10, 360}},
    {"ks0066", 5000, {500, 230, 40, 10, 80, 10, 120}},
    {"ks0066", 3300, {1000, 450, 60, 20, 195, 10, 360}},
    {"st7066", 5000, {1200, 140, 0, 10, 40, 10, 100}},
    {"st7066", 3300, {1200, 460, 0, 10, 80, 10, 320}},
    {"splc780", 5000, {500, 230, 40, 10, 80, 10, 160}},
    {"splc780", 3300, {1000, 450, 60, 20, 195, 10, 360}},
    {"pcf2116", 5000, {500, 220, 50, 25, 60, 25, 150}},
    {"pcf2116", 3300, {500, 220, 50, 25, 60, 25, 150}},
};

/* Writes 41 with ample time for all but the given interval. */
static void write_with(enum timing timing, sim_time time)
{
    set_bus(false, false, timing == T_DSW ? 0x40 : 0x41);
    pass(AMPLE_NS);
    set_pin(PIN_RS, true);
    pass(timing == T_AS ? time : AMPLE_NS);
    set_pin(PIN_E, true);
    if (timing == T_DSW) {
        pass(AMPLE_NS);
        set_pin(PIN_D0, true);
    }
    drop_e_after(timing == PW_EH || timing == T_DSW ? time : AMPLE_NS);
    pass(timing == T_AH || timing == T_H ? time : AMPLE_NS);
    set_pin(timing == T_AH ? PIN_RS : PIN_D0, false);
    ck_assert_uint_eq(screen()->cells[0][0].code, 0x41);
}

static void read_with(enum timing timing, sim_time time)
{
    COMMAND(0x85);
    raise_e(false, true, 0);
    if (timing == T_CYC_E) {
        drop_e_after(time / 2);
        pass(time - time / 2);
        set_pin(PIN_E, true);
    }
    pass(timing == T_DDR ? time : AMPLE_NS);
    ck_assert_uint_eq(sample_bus(), 0x05);
    drop_e_after(AMPLE_NS);
}

START_TEST(each_limit_holds_to_the_nanosecond)
{
    static const char *const broken[] = {"enable-cycle",  "enable-pulse", "setup-time",
                                         "hold-time",     "setup-time",   "hold-time",
                                         "read-too-early"};
    const struct column *column = &columns[_i];
    for (enum timing timing = T_CYC_E; timing <= T_DDR; timing++) {
        sim_time least = column->least[timing];
        for (sim_time time = MAX(least - 1, 0); time <= least; time++) {
            START(.chip = column->chip, .millivolts = column->millivolts);
            (timing == T_CYC_E || timing == T_DDR ? read_with : write_with)(timing, time);
            ck_assert_msg(strcmp(findings(), time < least ? broken[timing] : "") == 0,
                          "%s of %ld ns gave \"%s\"", timings[timing].name, (long)time, findings());
            ck_assert_int_eq(bench.display->margins_parallel.shortest[timing], time);
        }
    }
}

START_TEST(an_undriven_data_pin_is_written_as_1_and_reported)
{
    START(.size = "16x2");
    raise_e(true, false, 'b');
    bench.pins.drive.low &= ~bench.nets[PIN_D0];
    board_drive(&bench.pins, bench.pins.drive);
    drop_e_after(AMPLE_NS);
    ck_assert_str_eq(row(0), "c");
    ck_assert_str_eq(findings(), "floating-input");
}

START_TEST(a_power_cut_ends_a_read_and_resets_the_nibble_phase)
{
    START(.bus = BUS_PARALLEL4);
    read_pulse(false);
    raise_e(false, true, 0);
    display_power_up(bench.display);
    drop_e_after(AMPLE_NS);
    ck_assert_uint_eq(sample_bus(), 0xF0);
    pass(MILLISECONDS(15));
    nibbles(false, BYTES(0x2, 0x8, 0x5));
    ck_assert_uint_eq(read_status(), 0x05);
}

START_TEST(a_busy_poll_that_leaves_e_high_can_go_on_to_write)
{
    START(.bus = BUS_PARALLEL4);
    read_pulse(false);
    raise_e(false, true, 0);
    pass(AMPLE_NS);
    set_bus(true, false, 0x40);
    drop_e_after(AMPLE_NS);
    strobe(true, 0x10);
    ck_assert_str_eq(row(0), "A");
    ck_assert(!reported(RULE_NIBBLE_DESYNC));
    ck_assert(reported(RULE_SETUP_TIME) || reported(RULE_HOLD_TIME));
}

START_TEST(a_long_read_pulse_may_begin_while_the_chip_is_busy)
{
    START(.bus = BUS_PARALLEL8);
    print("AB");
    strobe(false, 0x80);
    raise_e(true, true, 0);
    drop_e_after(MILLISECONDS(1));
    pass(MILLISECONDS(1));
    ck_assert_uint_eq(read_pulse(true), 'B');
    ck_assert_str_eq(findings(), "");
}

START_TEST(the_pulse_that_reset_levels_make_is_quiet)
{
    POWER(.bus = BUS_PARALLEL8);
    bench.board.starting = true;
    set_bus(false, false, 0xFF);
    set_pin(PIN_E, true);
    bench.board.starting = false;
    pass(MILLISECONDS(50));
    set_pin(PIN_E, false);
    strobe(false, 0x38);
    ck_assert_str_eq(findings(), "");
}

START_TEST(only_a_first_pulse_that_lasts_the_power_on_wait_costs_no_busy_time)
{
    POWER(.bus = BUS_PARALLEL8);
    pass(MILLISECONDS(15));
    for (size_t i = 0; i < 2; i++) {
        raise_e(false, false, 0x0F);
        drop_e_after(MILLISECONDS(15));
        strobe(false, 0x30);
        ck_assert_str_eq(findings(), i == 0 ? "" : "write-while-busy");
        pass(MILLISECONDS(1));
    }
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, only_a_first_pulse_that_lasts_the_power_on_wait_costs_no_busy_time);
    tcase_add_test(tests, the_pulse_that_reset_levels_make_is_quiet);
    tcase_add_test(tests, a_busy_poll_that_leaves_e_high_can_go_on_to_write);
    tcase_add_test(tests, a_long_read_pulse_may_begin_while_the_chip_is_busy);
    tcase_add_test(tests, data_is_taken_as_e_falls);
    tcase_add_test(tests, rs_is_taken_as_e_rises);
    tcase_add_test(tests, changes_in_the_instant_of_an_edge_warn_but_do_not_corrupt);
    tcase_add_test(tests, the_display_drives_db_only_while_e_is_high);
    tcase_add_test(tests, driving_db_against_a_read_is_contention);
    tcase_add_test(tests, turning_db_to_outputs_in_the_middle_of_a_read_is_contention);
    tcase_add_loop_test(tests,
                        a_quasi_bidirectional_low_matters_only_if_it_hides_data_or_the_busy_flag, 0,
                        COUNT(masked_reads));
    tcase_add_test(tests, a_pulse_that_began_at_reset_is_quiet);
    tcase_add_test(tests, open_rs_reads_high);
    tcase_add_loop_test(tests, the_first_function_set_sees_open_db3_to_0_as_ones, 0, 2);
    tcase_add_loop_test(tests, three_3s_and_a_2_work_from_any_mode_and_phase, 0, 18);
    tcase_add_test(tests, four_bit_reads_come_high_nibble_first);
    tcase_add_loop_test(tests, a_stray_pulse_pairs_later_nibbles_wrongly, 0, 2);
    tcase_add_test(tests, a_byte_half_sent_while_busy_is_lost_and_the_phase_kept);
    tcase_add_loop_test(tests, each_limit_holds_to_the_nanosecond, 0, COUNT(columns));
    tcase_add_test(tests, an_undriven_data_pin_is_written_as_1_and_reported);
    tcase_add_test(tests, a_power_cut_ends_a_read_and_resets_the_nibble_phase);
}
