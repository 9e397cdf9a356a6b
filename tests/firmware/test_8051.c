/* At 12 MHz a machine cycle is 1 µs. */
#include "socket.h"

#include <stdlib.h>
#include <string.h>

#define KEIL "#include <reg52.h>\n#include <intrins.h>\n"

static struct socket mcu;

static void expect_interval(size_t from, size_t to, sim_time microseconds, sim_time slack)
{
    ck_assert_uint_gt(mcu.edge_count, to);
    ck_assert_int_ge(mcu.edges[to] - mcu.edges[from], MICROSECONDS(microseconds - slack));
    ck_assert_int_le(mcu.edges[to] - mcu.edges[from], MICROSECONDS(microseconds + slack));
}

/* Infineon's AP2427 gives ten cycles a turn for this loop under Keil C51. */
START_TEST(a_counting_loop_takes_ten_cycles_a_turn_and_a_nop_one)
{
    workbench_use_compiler(_i);
    socket_open(&mcu, "8051",
                KEIL "void wait(n) { while (n--); }\n"
                     "void main(void) { P1 = 0; wait(65535); P1 = 1;\n"
                     "    _nop_(); _nop_(); _nop_(); P1 = 0; }\n");
    socket_record(&mcu, "P1.0");
    socket_start(&mcu, SECONDS(1));
    expect_interval(0, 1, 655350, 26); /* what the call and the last test take on s51 */
    expect_interval(1, 2, 4, 0);
    socket_close(&mcu);
}

START_TEST(a_read_gives_the_pins_and_a_modification_the_latch)
{
    socket_open(&mcu, "8051",
                KEIL "sbit other = P0^6;\n"
                     "void main(void) { P0 &= 0x7F; other = 0; P1 = P0; }\n");
    net_mask p0 = socket_wire_port(&mcu, "P0"), p1 = socket_wire_port(&mcu, "P1");
    board_open_drain(&mcu.probe, p0, true);
    socket_start(&mcu, MILLISECONDS(1));
    ck_assert_uint_eq(socket_port(&mcu, p1), 0x3E);
    board_open_drain(&mcu.probe, p0, false);
    ck_assert_uint_eq(socket_port(&mcu, p0), 0x3F);
    socket_close(&mcu);
}

static const struct {
    const char *setup;
    int vector;
    sim_time period;
} timers[] = {
    {"TMOD = 0x00; TR0 = 1;", 1, 8192},
    {"TMOD = 0x01; TR0 = 1;", 1, 65536},
    {"TMOD = 0x02; TH0 = 56; TR0 = 1;", 1, 200},
    {"TMOD = 0x03; TR0 = 1;", 1, 256},
    {"TMOD = 0x03; TR1 = 1;", 3, 256},
    {"TMOD = 0x10; TR1 = 1;", 3, 65536},
    {"TMOD = 0x20; TH1 = 156; TR1 = 1;", 3, 100},
    {"RCAP2H = 0xFC; RCAP2L = 0x18; TR2 = 1;", 5, 1000},
};

START_TEST(timers_interrupt_at_their_period)
{
    char *source = string_format(KEIL "void tick(void) interrupt %d { TF2 = 0; P1 ^= 1; }\n"
                                      "void main(void) { %s IE = 0xAA; while (1); }\n",
                                 timers[_i].vector, timers[_i].setup);
    socket_open(&mcu, "8051", source);
    free(source);
    socket_record(&mcu, "P1.0");
    socket_start(&mcu, SECONDS(1));
    expect_interval(0, 10, 10 * timers[_i].period, 3);
    socket_close(&mcu);
}

START_TEST(a_polled_timer_overflows_after_its_count)
{
    socket_open(&mcu, "8051",
                KEIL "void main(void) { TMOD = 1; TH0 = 0x3C; TL0 = 0xB0;\n"
                     "    P1 = 0; TR0 = 1; while (!TF0); P1 = 1;\n"
                     "    while (TH0 < 4); P1 = 0; }\n");
    socket_record(&mcu, "P1.0");
    socket_start(&mcu, SECONDS(1));
    expect_interval(0, 1, 50000, 15);
    expect_interval(0, 2, 50000 + 0x400, 15);
    socket_close(&mcu);
}

static void pulse_low(net_mask net, sim_time duration)
{
    board_open_drain(&mcu.probe, net, true);
    socket_run(&mcu, duration);
    board_open_drain(&mcu.probe, net, false);
    socket_run(&mcu, duration);
}

START_TEST(timers_count_edges_and_obey_their_gate)
{
    socket_open(&mcu, "8051",
                KEIL "void main(void) { TMOD = 0x59; while (INT0); TCON = 0x50;\n"
                     "    while (1) { P1 = TL0; P2 = TL1; } }\n");
    net_mask p1 = socket_wire_port(&mcu, "P1"), p2 = socket_wire_port(&mcu, "P2");
    net_mask gate = socket_wire(&mcu, "P3.2"), input = socket_wire(&mcu, "P3.5");
    socket_start(&mcu, MILLISECONDS(1));
    pulse_low(gate, MICROSECONDS(100));
    board_open_drain(&mcu.probe, gate, true);
    for (int i = 0; i < 3; i++)
        pulse_low(input, MILLISECONDS(1));
    ck_assert_uint_eq(socket_port(&mcu, p1), 100);
    ck_assert_uint_eq(socket_port(&mcu, p2), 3);
    socket_close(&mcu);
}

START_TEST(an_edge_interrupts_once_and_a_level_while_it_lasts)
{
    socket_open(&mcu, "8051",
                KEIL "void edge(void) interrupt 0 { P1 ^= 1; }\n"
                     "void level(void) interrupt 2 { P1 ^= 1; }\n"
                     "void main(void) { IT0 = 1; IE = 0x85; while (1); }\n");
    socket_record(&mcu, "P1.0");
    net_mask int0 = socket_wire(&mcu, "P3.2"), int1 = socket_wire(&mcu, "P3.3");
    socket_start(&mcu, SECONDS(1));
    pulse_low(int0, MILLISECONDS(1));
    ck_assert_uint_eq(mcu.edge_count, 1);
    socket_expect_place(&mcu, &mcu.first_place, "main.c:3");
    pulse_low(int1, MILLISECONDS(1));
    size_t count = mcu.edge_count;
    ck_assert_uint_gt(count, 20);
    socket_run(&mcu, SECONDS(1));
    ck_assert_uint_eq(mcu.edge_count, count);
    socket_close(&mcu);
}

START_TEST(only_a_higher_priority_interrupts_a_handler)
{
    char *source = string_format(
        KEIL "char order;\n"
             "void b(void) interrupt 3 { order = order * 4 + 2; }\n"
             "void a(void) interrupt 1 { TF1 = 1; _nop_(); order = order * 4 + 1; }\n"
             "void main(void) { PT1 = %d; IE = 0x8A; TF0 = 1; while (1) P1 = order; }\n",
        _i);
    socket_open(&mcu, "8051", source);
    free(source);
    net_mask p1 = socket_wire_port(&mcu, "P1");
    socket_start(&mcu, MILLISECONDS(1));
    ck_assert_uint_eq(socket_port(&mcu, p1), _i ? 2 * 4 + 1 : 1 * 4 + 2);
    socket_close(&mcu);
}

START_TEST(the_uart_sends_to_the_log_at_its_baud_rate)
{
    socket_open(&mcu, "8051",
                KEIL "#include <stdio.h>\n"
                     "void send(char c) { SBUF = c; while (!TI); TI = 0; }\n"
                     "void main(void) { SCON = 0x50; TMOD = 0x20; TH1 = 0xF3; TR1 = 1;\n"
                     "    P1 = 0; send('A'); P1 = 1; send(27); printf(\"%d\\r\\nend\", 42); }\n");
    socket_record(&mcu, "P1.0");
    socket_start(&mcu, SECONDS(1));
    mcu.host->finish(mcu.host);
    expect_interval(0, 1, 10 * 32 * 13, 25);
    ck_assert_str_eq(text_string(&mcu.log), "uart: A\\x1B42\nuart: end\n");
    socket_close(&mcu);
}

static const struct {
    const char *code, *named;
} gaps[] = {
    {"while (!RI);", "UART reception"},      {"while (!(ADC_CONTR & 0x10));", "ADC"},
    {"XBYTE[0x8000] = 1;", "external bus"},  {"INT0 = CY;", "CY"},
    {"__asm__(\"mov a, #1\");", "assembly"},
};

START_TEST(what_is_not_modelled_is_named)
{
    char *source = string_format(KEIL "#include <absacc.h>\nsfr ADC_CONTR = 0xBC;\n"
                                      "void main(void) { %s }\n",
                                 gaps[_i].code);
    socket_open(&mcu, "8051", source);
    free(source);
    socket_start(&mcu, SECONDS(1));
    ck_assert_uint_eq(mcu.board.findings.count, 1);
    const struct finding *finding = &mcu.board.findings.items[0];
    ck_assert_int_eq(finding->rule, RULE_NOT_MODELLED);
    ASSERT_HAS(finding->summary, gaps[_i].named);
    socket_expect_place(&mcu, &finding->place, "main.c:5");
    socket_close(&mcu);
}

START_TEST(rotations_wrap_at_the_targets_widths)
{
    socket_open(&mcu, "8051",
                KEIL "void main(void) { P1 = _crol_(0x81, 1); P2 = _iror_(3, 9); }\n");
    net_mask p1 = socket_wire_port(&mcu, "P1"), p2 = socket_wire_port(&mcu, "P2");
    socket_start(&mcu, MILLISECONDS(1));
    ck_assert_uint_eq(socket_port(&mcu, p1), 0x03);
    ck_assert_uint_eq(socket_port(&mcu, p2), 0x80);
    socket_close(&mcu);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_counting_loop_takes_ten_cycles_a_turn_and_a_nop_one, 0, 2);
    tcase_add_test(tests, a_read_gives_the_pins_and_a_modification_the_latch);
    tcase_add_loop_test(tests, timers_interrupt_at_their_period, 0, COUNT(timers));
    tcase_add_test(tests, a_polled_timer_overflows_after_its_count);
    tcase_add_test(tests, timers_count_edges_and_obey_their_gate);
    tcase_add_test(tests, an_edge_interrupts_once_and_a_level_while_it_lasts);
    tcase_add_loop_test(tests, only_a_higher_priority_interrupts_a_handler, 0, 2);
    tcase_add_test(tests, the_uart_sends_to_the_log_at_its_baud_rate);
    tcase_add_loop_test(tests, what_is_not_modelled_is_named, 0, COUNT(gaps));
    tcase_add_test(tests, rotations_wrap_at_the_targets_widths);
}
