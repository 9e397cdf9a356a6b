/* What holds on every platform: time, source lines, resets, crashes, hangs and idle loops. */
#include "socket.h"

#include <stdlib.h>
#include <string.h>

#define KEIL "#include <reg52.h>\n"

static struct socket mcu;

START_TEST(a_store_is_placed_by_its_line_and_callers)
{
    workbench_use_compiler(_i);
    socket_open(&mcu, "8051",
                KEIL "void pulse(void) {\n"
                     "    P1 = 0xFE;\n"
                     "    P1 = 0xFF;\n"
                     "}\n"
                     "void main(void) {\n"
                     "    pulse();\n"
                     "}\n");
    socket_record(&mcu, "P1.0");
    socket_start(&mcu, SECONDS(1));
    ck_assert_uint_eq(mcu.edge_count, 2);
    ck_assert_int_eq(mcu.edges[1] - mcu.edges[0], MICROSECONDS(1));
    socket_expect_place(&mcu, &mcu.first_place, "main.c:3 main.c:7");
    ck_assert_int_eq(mcu.board.now, SECONDS(1));
    socket_close(&mcu);
}

START_TEST(a_deep_stack_keeps_both_ends)
{
    socket_open(&mcu, "8051",
                KEIL "void dive(int n) { if (n)\n dive(n - 1);\n else P1 = 0; }\n"
                     "void main(void) { dive(40); }\n");
    socket_record(&mcu, "P1.0");
    socket_start(&mcu, SECONDS(1));
    ck_assert_uint_eq(mcu.first_place.depth, PLACE_DEPTH);
    uint32_t outermost = mcu.first_place.frames[PLACE_DEPTH - 1];
    socket_expect_place(&mcu, &(struct place){2, {mcu.first_place.frames[0], outermost}},
                        "main.c:4 main.c:5");
    socket_close(&mcu);
}

START_TEST(edges_do_not_depend_on_how_the_run_is_cut)
{
    static const char source[] = KEIL "void tick(void) interrupt 1 { P1 ^= 1; }\n"
                                      "void main(void) { TMOD = 2; TH0 = 7; IE = 0x82; TR0 = 1;\n"
                                      "    while (1); }\n";
    static struct socket cut;
    socket_open(&mcu, "8051", source);
    socket_open(&cut, "8051", source);
    socket_record(&mcu, "P1.0");
    socket_record(&cut, "P1.0");
    socket_start(&cut, 0);
    socket_start(&mcu, 12345 * 4000);
    for (int i = 0; i < 4000; i++)
        socket_run(&cut, 12345);
    ck_assert_uint_eq(mcu.edge_count, 198); /* 49.38 ms in periods of 249 µs */
    ck_assert_mem_eq(mcu.edges, cut.edges, sizeof mcu.edges);
    socket_close(&cut);
    socket_close(&mcu);
}

START_TEST(a_reset_gives_fresh_variables_and_runs_constructors_in_simulated_time)
{
    socket_open(&mcu, "8051",
                KEIL "char zeroed, set = 5;\n"
                     "__attribute__((constructor)) void early(void) { P2 = 0; }\n"
                     "void main(void) { char *s = \"\\x20\";\n"
                     "    P1 = ++zeroed + ++set + ++*s; while (1); }\n");
    net_mask port = socket_wire_port(&mcu, "P1");
    socket_record(&mcu, "P2.0");
    for (size_t round = 0; round < 2; round++) {
        sim_time start = mcu.board.now + MILLISECONDS(50);
        mcu.host->reset(mcu.host, MILLISECONDS(50));
        ck_assert_uint_eq(socket_port(&mcu, port), 0xFF);
        socket_run(&mcu, SECONDS(1));
        ck_assert_uint_eq(socket_port(&mcu, port), 1 + 6 + 0x21);
        ck_assert_uint_eq(mcu.edge_count, round + 1);
        ck_assert_int_gt(mcu.edges[round], start);
    }
    socket_close(&mcu);
}

static void ask_for_attention(struct part *part, net_mask changed)
{
    (void)changed;
    part->board->attention = !part->board->starting;
}

START_TEST(attention_ends_a_run_at_that_edge)
{
    socket_open(&mcu, "8051", KEIL "void main(void) { P1 = 0; P1 = 1; while (1); }\n");
    socket_record(&mcu, "P1.0");
    struct part watcher = {.on_change = ask_for_attention, .watch = mcu.recorded};
    board_attach(&mcu.board, &watcher);
    socket_start(&mcu, SECONDS(1));
    ck_assert_uint_eq(mcu.edge_count, 1);
    ck_assert_int_eq(mcu.board.now, mcu.edges[0]);
    socket_close(&mcu);
}

static const struct {
    const char *line_3, *fault;
} endings[] = {
    {"", NULL},
    {"while (1);", NULL},
    {"for (;;) if (!INT0) n++;", NULL},
    {"while (INT0);", NULL},
    {"end: goto end;", NULL},
    {"while (1) pause();", NULL},
    {"IE = 0x81; while (!n);", NULL},
    {"*p = 1;", "wrote through a null"},
    {"n = *p;", "read through a null"},
    {"table[20000000] = 1;", "wild pointer"},
    {"memset(p, 1, n + 9);", "wild pointer"},
    {"((void (*)(void))p)();", "wild pointer"},
    {"main();", "stack overflowed"},
    {"abort();", "aborted"},
    {"IE = 0x82; TF0 = 1; while (1);", "interrupt 1, which came and has no handler"},
    {"while (!TF0);", "waits for a flag"},
    {"SCON = 0x50; SBUF = 1; while (!TI);", "waits for a flag"},
    {"while (!n);", "no interrupt can come"},
    {"while (busy);", "line of the display"},
    {"do { e = 0; pause(); e = 1; } while (busy);", "polls the display"},
};

/* A year passes, so a loop that is not skipped ends the test by its time limit. */
START_TEST(firmware_ends_in_peace_or_with_a_fault_at_its_line)
{
    char *source = string_format(
        KEIL "void *memset(void *, int, unsigned); void abort(void); char n, *p, table[4]; "
             "sbit busy = P1^7; sbit e = P1^0; void pause(void) { int i = 300; while (i--); }\n"
             "void main(void) { %s }\n",
        endings[_i].line_3);
    socket_open(&mcu, "8051", source);
    free(source);
    board_add_bias(&mcu.board, socket_wire(&mcu, "P1.7") | socket_wire(&mcu, "P1.0"));
    socket_wire(&mcu, "P3.2");
    socket_start(&mcu, endings[_i].fault ? SECONDS(1) : SECONDS(365 * 86400));
    mcu.host->finish(mcu.host);
    if (endings[_i].fault) {
        ASSERT_HAS(mcu.host->fault, endings[_i].fault);
        mcu.host->fault_place.depth = 1;
        socket_expect_place(&mcu, &mcu.host->fault_place, "main.c:3");
    } else {
        ck_assert_str_eq(mcu.host->fault, "");
        ck_assert_int_eq(mcu.board.now, SECONDS(365 * 86400));
    }
    socket_close(&mcu);
}

START_TEST(a_wait_for_a_button_ends_when_it_is_pressed)
{
    socket_open(&mcu, "8051", KEIL "void main(void) { while (INT0); P1 = 0; }\n");
    socket_record(&mcu, "P1.0");
    net_mask button = socket_wire(&mcu, "P3.2");
    socket_start(&mcu, SECONDS(86400));
    ck_assert_uint_eq(mcu.edge_count, 0);
    board_open_drain(&mcu.probe, button, true);
    socket_run(&mcu, MICROSECONDS(20));
    ck_assert_uint_eq(mcu.edge_count, 1);
    socket_close(&mcu);
}

START_TEST(a_counter_in_a_register_variable_is_not_taken_for_idle)
{
    socket_open(&mcu, "8051", KEIL "void main(void) { register i = 5000; while (--i); P1 = 0; }\n");
    socket_record(&mcu, "P1.0");
    socket_start(&mcu, MILLISECONDS(51));
    ck_assert_uint_eq(mcu.edge_count, 1);
    socket_close(&mcu);
}

START_TEST(vendors_headers_leave_other_names_to_the_driver)
{
    socket_open(&mcu, "8051",
                "#include <reg51.h>\n"
                "typedef unsigned char bool, uint8_t; typedef unsigned int uint16_t;\n"
                "extern void _nop_(void); sbit P0_0 = P1^0; sbit T2 = P1^1;\n"
                "void main(void) { bool two = 2; P1 = 0; _nop_(); P0_0 = two == 2; T2 = 1; }\n");
    net_mask port = socket_wire_port(&mcu, "P1");
    socket_start(&mcu, MILLISECONDS(1));
    ck_assert_uint_eq(socket_port(&mcu, port), 3);
    socket_close(&mcu);
}

START_TEST(division_by_zero_carries_on)
{
    workbench_use_compiler(_i);
    socket_open(&mcu, "8051",
                KEIL "unsigned char a = 9, zero; long b = 7, none;\n"
                     "void main(void) { unsigned long local = 0;\n"
                     "    a = a / zero; b = b / none; b = b % local; P1 = 0x5A; }\n");
    net_mask port = socket_wire_port(&mcu, "P1");
    socket_start(&mcu, SECONDS(1));
    ck_assert_uint_eq(socket_port(&mcu, port), 0x5A);
    socket_close(&mcu);
}

START_TEST(pins_take_the_vendors_spellings)
{
    const struct mcu_model *mcs51 = mcu_find("8051"), *xe167 = mcu_find("XE167");
    static const char *const same[] = {"P2.6", "p2^6", "P2_6", "P26"};
    static const char *const wrong[] = {"P2", "P2.8", "P4.0", "P2.", "P2.06", "P2.6x", "6", ""};
    for (size_t i = 0; i < COUNT(same); i++)
        ck_assert_int_eq(mcu_find_pin(mcs51, same[i]), mcu_find_port(mcs51, "P2") + 6);
    for (size_t i = 0; i < COUNT(wrong); i++)
        ck_assert_int_eq(mcu_find_pin(mcs51, wrong[i]), -1);
    ck_assert_int_eq(mcu_find_pin(xe167, "P10"), -1);
    ck_assert_int_eq(mcu_find_pin(xe167, "P10.15"), mcu_find_port(xe167, "P10") + 15);
    ck_assert_int_eq(mcu_find_pin(mcu_find("generic"), "63"), 63);
    ck_assert_int_eq(mcu_find_pin(mcu_find("generic"), "64"), -1);
    ck_assert_ptr_null(mcu_find("z80"));
}

static const struct {
    const char *header, *mcu;
} headers[] = {
    {"reg51.h", "8051"},       {"REG52.H", "8051"},      {"regx52.h", "8051"},
    {"at89x51.h", "8051"},     {"reg505L.h", "8051"},    {"STC89C5xRC.H", "8051"},
    {"mcs51/8052.h", "8051"},  {"XE16xREGS.H", "xe167"}, {"lcdsim/gpio.h", "generic"},
    {"pico/stdlib.h", "pico"},
};

START_TEST(a_header_tells_the_platform_and_compiles)
{
    char *source =
        string_format("#include <%s>\nint main(void) { return 0; }\n", headers[_i].header);
    socket_open(&mcu, headers[_i].mcu, source);
    free(source);
    strings_add(&workbench.spec.sources, "main.c");
    ck_assert_ptr_eq(firmware_infer_mcu(&workbench.spec), mcu.mcu);
    socket_close(&mcu);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_store_is_placed_by_its_line_and_callers, 0, 2);
    tcase_add_test(tests, a_deep_stack_keeps_both_ends);
    tcase_add_test(tests, edges_do_not_depend_on_how_the_run_is_cut);
    tcase_add_test(tests, a_reset_gives_fresh_variables_and_runs_constructors_in_simulated_time);
    tcase_add_test(tests, attention_ends_a_run_at_that_edge);
    tcase_add_loop_test(tests, firmware_ends_in_peace_or_with_a_fault_at_its_line, 0,
                        COUNT(endings));
    tcase_add_test(tests, a_wait_for_a_button_ends_when_it_is_pressed);
    tcase_add_test(tests, a_counter_in_a_register_variable_is_not_taken_for_idle);
    tcase_add_test(tests, vendors_headers_leave_other_names_to_the_driver);
    tcase_add_loop_test(tests, division_by_zero_carries_on, 0, 2);
    tcase_add_test(tests, pins_take_the_vendors_spellings);
    tcase_add_loop_test(tests, a_header_tells_the_platform_and_compiles, 0, COUNT(headers));
}
