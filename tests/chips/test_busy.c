/* Execution times, half a percent inside and outside the datasheets' rounded figures. */
#include "bench.h"

static const struct speed {
    const char *chip;
    uint32_t hertz; /* 0: the typical clock */
    sim_time clear, home, instruction, data;
} speeds[] = {
    {"hd44780", 0, 1520000, 1520000, 37000, 37000},
    {"hd44780", 190000, 2160000, 2160000, 52600, 52600},
    {"hd44780", 350000, 1170000, 1170000, 28600, 28600},
    {"ks0066", 0, 1530000, 1530000, 39000, 43000},
    {"st7066", 0, 1520000, 1520000, 37000, 37000},
    {"splc780", 0, 1520000, 1520000, 38000, 38000},
    {"pcf2116", 0, 1100000, 20000, 20000, 20000},
    {"pcf2116", 90000, 1830000, 33300, 33300, 33300},
    {"pcf2116", 225000, 733000, 13300, 13300, 13300},
    {"pcf2114", 0, 1100000, 20000, 20000, 20000},
};

enum { WRITE = 0x100, READ = 0x200 };

static sim_time begin(const struct speed *speed, uint16_t operation)
{
    START(.chip = speed->chip, .hertz = speed->hertz);
    COMMAND(0x80);
    sim_time fall = bench.board.now + MICROSECONDS(10);
    if (operation == READ)
        read_pulse_at(fall, true);
    else
        strobe_at(fall, operation & WRITE, (uint8_t)operation);
    return fall;
}

static void check_time(const struct speed *speed, uint16_t operation, sim_time time)
{
    for (int busy = 0; busy <= 1; busy++) {
        sim_time gap = busy ? time - time / 200 : time + time / 200;
        bool flag = read_pulse_at(begin(speed, operation) + gap, false) & 0x80;
        ck_assert_msg(flag == busy, "BF is %d, %ld ns after %02X", flag, (long)gap, operation);
        ck_assert_str_eq(findings(), "");

        strobe_at(begin(speed, operation) + gap, false, 0x8B);
        pass(MILLISECONDS(3));
        ck_assert_int_eq(read_pulse(false) != 0x0B, busy);
        ck_assert_str_eq(findings(), busy ? "write-while-busy" : "");
    }
}

START_TEST(each_instruction_takes_its_time)
{
    const struct speed *speed = &speeds[_i];
    static const uint8_t ordinary[] = {0x06, 0x0C, 0x14, 0x18, 0x38, 0x40, 0x81};
    check_time(speed, 0x01, speed->clear);
    check_time(speed, 0x02, speed->home);
    for (size_t i = 0; i < COUNT(ordinary); i++)
        check_time(speed, ordinary[i], speed->instruction);
    check_time(speed, WRITE | 'A', speed->data);
    check_time(speed, READ, speed->data);
}

START_TEST(code_00_and_status_reads_take_no_time)
{
    begin(&speeds[_i], 0x00);
    ck_assert_uint_eq(read_pulse(false), 0x00);
    ck_assert_uint_eq(read_pulse(false), 0x00);
}

START_TEST(power_up_is_busy)
{
    const char *chip = _i ? "pcf2116" : "hd44780";
    sim_time time = _i ? MILLISECONDS(2) : MILLISECONDS(10);
    POWER(.chip = chip);
    ck_assert_uint_eq(read_pulse(false), 0x80);
    strobe_at(time - 1, false, 0x0C);
    ck_assert(!screen()->on);
    ck_assert_str_eq(findings(), "write-while-busy");
    POWER(.chip = chip);
    strobe_at(time + 1, false, 0x0C);
    ck_assert(screen()->on);
    ck_assert_str_eq(findings(), "");
}

START_TEST(a_lost_byte_neither_lands_nor_prolongs_the_wait)
{
    sim_time fall = begin(&speeds[0], WRITE | 'a');
    strobe_at(fall + MICROSECONDS(30), true, 'b');
    strobe_at(fall + MICROSECONDS(38), true, 'c');
    ck_assert_str_eq(row(0), "ac");
    ck_assert_uint_eq(bench.board.findings.count, 1);
    ck_assert_int_eq(bench.board.findings.items[0].time, fall + MICROSECONDS(30));
}

START_TEST(a_data_read_while_busy_is_dropped)
{
    begin(&speeds[0], 0x85);
    read_pulse(true);
    pass(MICROSECONDS(100));
    ck_assert_uint_eq(read_pulse(false), 0x05);
    ck_assert(reported(RULE_WRITE_WHILE_BUSY));
}

START_TEST(the_busy_flag_falls_while_e_stays_high)
{
    sim_time fall = begin(&speeds[0], 0x85);
    set_bus(false, true, 0);
    pass(100);
    set_pin(PIN_E, true);
    pass(fall + 36900 - bench.board.now);
    ck_assert_uint_eq(sample_bus(), 0x85);
    pass(300);
    ck_assert_uint_eq(sample_bus(), 0x05);
}

START_TEST(a_fixed_gap_can_be_too_short_for_a_slow_part)
{
    START(.hertz = _i ? 190000 : 270000);
    bench.master.gap = MICROSECONDS(38);
    print("abcd");
    ck_assert_str_eq(row(0), _i ? "ac" : "abcd");
}

START_TEST(the_master_is_legal_for_every_chip_bus_supply_and_clock)
{
    const struct chip *chip = chip_at((size_t)_i);
    if (chip->smart) /* it takes no instructions */
        return;
    for (enum display_bus bus = 0; bus < BUS_COUNT; bus++) {
        for (int corner = 0; corner < 4 && (chip->buses & BUS_BIT(bus)); corner++) {
            START(.chip = chip->name, .bus = bus, .millivolts = corner & 1 ? 3300 : 5000,
                  .hertz = corner & 2 ? chip->slowest_hz : chip->fastest_hz);
            COMMAND(0x01, 0x02, 0x81);
            print("ok");
            /* Clear fills the PCF2119's set R with triangles. */
            ck_assert_str_eq(row(0), chip == chip_find("pcf2119") ? "▶ok▶▶▶▶▶▶▶▶▶▶▶▶▶" : " ok");
            ck_assert_str_eq(findings(), "");
        }
    }
}

START_TEST(a_loss_names_the_byte_the_cause_and_the_wait)
{
    strobe_at(begin(&speeds[0], 0x01) + MILLISECONDS(1), true, 'H');
    ck_assert_str_eq(findings(), "write-while-busy");
    const struct finding *finding = &bench.board.findings.items[0];
    ck_assert_str_eq(finding->summary, "'H' was lost: the display was still busy");
    ck_assert_str_eq(finding->detail,
                     "1.00 ms after Clear Display" CAUSE_MARK ", which takes 1.52 ms");
    ck_assert_str_eq(finding->cure,
                     "wait 2.16 ms to cover the slowest part, or poll the busy flag");
}

START_TEST(the_tightest_wait_gives_the_slowest_clock_that_works)
{
    strobe_at(begin(&speeds[0], 0x81) + MICROSECONDS(40), true, 'a');
    ck_assert_double_eq_tol(bench.display->controllers[0].slowest_working_hz, 250000, 1);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_instruction_takes_its_time, 0, COUNT(speeds));
    tcase_add_loop_test(tests, code_00_and_status_reads_take_no_time, 0, COUNT(speeds));
    tcase_add_loop_test(tests, power_up_is_busy, 0, 2);
    tcase_add_test(tests, a_lost_byte_neither_lands_nor_prolongs_the_wait);
    tcase_add_test(tests, a_data_read_while_busy_is_dropped);
    tcase_add_test(tests, the_busy_flag_falls_while_e_stays_high);
    tcase_add_loop_test(tests, a_fixed_gap_can_be_too_short_for_a_slow_part, 0, 2);
    tcase_add_loop_test(tests, the_master_is_legal_for_every_chip_bus_supply_and_clock, 0,
                        (int)chip_count());
    tcase_add_test(tests, a_loss_names_the_byte_the_cause_and_the_wait);
    tcase_add_test(tests, the_tightest_wait_gives_the_slowest_clock_that_works);
}
