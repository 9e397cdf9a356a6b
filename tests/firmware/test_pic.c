#include "socket.h"

#include <string.h>

/* A CHECK that fails prints its line. The fixture ends by printing "done". */
#define XC8                                                                                        \
    "#include <xc.h>\n#include <stdio.h>\n"                                                        \
    "#define CHECK(x) if (!(x)) printf(\"line %d\\n\", __LINE__)\n"                                \
    "#define DONE printf(\"done\\n\")\n"

static struct socket mcu;

static void expect_done(void)
{
    const char *log = text_string(&mcu.log);
    ck_assert_msg(strstr(log, "done") && !strstr(log, "line"), "%s%s", log, mcu.host->fault);
}

static const char *summary_of(enum rule rule)
{
    for (size_t i = 0; i < mcu.board.findings.count; i++)
        if (mcu.board.findings.items[i].rule == rule)
            return mcu.board.findings.items[i].summary;
    return "";
}

static unsigned samples;

static void count_sample(struct part *part)
{
    (void)part;
    samples++;
}

START_TEST(parts_and_pins_go_by_the_vendors_names)
{
    const struct mcu_model *pic = mcu_find("16F877A");
    ck_assert_ptr_eq(pic, mcu_find("PIC16F877A"));
    ck_assert_int_eq(mcu_find_pin(pic, "rd4"), mcu_find_port(pic, "PORTD") + 4);
    ck_assert_int_eq(mcu_find_pin(pic, "RA6"), -1);
    ck_assert_int_eq(mcu_find_pin(mcu_find("pic16f628a"), "RC0"), -1);
    workbench_source("main.c", "#include <xc.h>\n");
    ck_assert_ptr_eq(firmware_infer_mcu(&workbench.spec), pic);
    workbench_source("lcd.c", "#include <pic16f887.h>\n");
    ck_assert_ptr_eq(firmware_infer_mcu(&workbench.spec), mcu_find("pic16f887"));
}

START_TEST(the_dialect_and_every_view_of_a_register_agree)
{
    workbench_use_compiler(_i);
    socket_open(&mcu, "pic16f877a",
                XC8 "__CONFIG(XT & WDTDIS);\n#pragma config WDTE = OFF\n"
                    "static bit flag; persistent bank1 char P, LATD; __bit other;\n"
                    "static volatile bit PIN @ ((unsigned)&PORTD * 8 + 6);\n"
                    "char twice(char bit, char SEN) { return (bit) + SEN; }\n"
                    "void main(void) { volatile unsigned char *port = &PORTD; char two = 2;\n"
                    "  *(port + 0x80) = 0; CHECK(TRISD == 0 && !TRISD4);\n"
                    "  PORTD = 0x01; PORTDbits.RD4 = 1; RD5 = 1; *port |= 2; PIN = 1;\n"
                    "  CHECK(PORTD == 0x73 && PORTDbits.RD0 && RD1 && !RD2);\n"
                    "  RD4 = two; RD5 = ~RD5; (RD7) = two ? 3 : 0; CHECK(PORTD == 0xC3);\n"
                    "  two ? RD3 = 0 : RD3 = 1; CHECK(!RD3);\n"
                    "  flag = other = two; CHECK(!flag && !other && !(bit)two);\n"
                    "  OPTION_REGbits.PS = 2; CHECK(OPTION_REG == 0xFA && PS1 && !PS0);\n"
                    "  CHECK(sizeof(int) == 2 && (char)-1 == 255 && twice(2, 2) == 4);\n"
                    "  DONE; }\n");
    net_mask port = socket_wire_port(&mcu, "PORTD");
    socket_start(&mcu, MILLISECONDS(1));
    expect_done();
    ck_assert_uint_eq(socket_port(&mcu, port), 0xC3);
    socket_close(&mcu);
}

START_TEST(changing_a_pin_copies_the_inputs_to_the_latch_and_samples_nothing)
{
    workbench_use_compiler(_i);
    socket_open(&mcu, "pic18f4550",
                XC8 "#pragma config FOSC = HS, PBADEN = OFF\n"
                    "void main(void) { *(&PORTB + 0x12) = 0xF0;\n"
                    "  LATBbits.LATB0 = 1; CHECK(LATB == 0x01);\n"
                    "  PORTBbits.RB1 = 1; CHECK(*(&PORTB + 9) == 0xA3);\n"
                    "  PORTB |= 4; PORTB &= ~1; CHECK(LATB == 0xA6);\n"
                    "  CHECK(PORTBbits.RB7); DONE; }\n");
    net_mask port = socket_wire_port(&mcu, "PORTB");
    board_output(&mcu.probe, 0xF0 * port, 0xA0 * port);
    mcu.probe.on_sample = count_sample;
    samples = 0;
    socket_start(&mcu, MILLISECONDS(1));
    expect_done();
    ck_assert_uint_eq(samples, 1);
    socket_close(&mcu);
}

static const struct {
    const char *mcu, *source;
} analog_cases[] = {
#define ANALOG(mcu, cure)                                                                          \
    {                                                                                              \
        mcu, XC8 "void main(void) { TRISA = 0; PORTA = 1; RA1 = 1; " cure ";\n"                    \
                 "  CHECK(PORTA == 2); RA0 = 1; RA2 = 1; CHECK(PORTA == 7); DONE; }\n"             \
    }
    ANALOG("pic16f877a", "ADCON1 = 6"),  ANALOG("pic16f887", "ANSEL = 0"),
    ANALOG("pic16f628a", "CMCON = 7"),   ANALOG("pic16f1937", "ANSELA = 0"),
    ANALOG("pic18f452", "ADCON1 = 7"),   ANALOG("pic18f2520", "ADCON1bits.PCFG = 15"),
    ANALOG("pic18f45k22", "ANSELA = 0"),
};

START_TEST(an_analog_output_drops_when_its_neighbour_is_set)
{
    socket_open(&mcu, analog_cases[_i].mcu, analog_cases[_i].source);
    board_add_bias(&mcu.board, socket_wire(&mcu, "RA0"));
    socket_start(&mcu, MILLISECONDS(1));
    expect_done();
    ck_assert_str_eq(summary_of(RULE_ANALOG_PIN),
                     "RA0 is an analog pin, so a write to another pin pulled it low");
    socket_close(&mcu);
}

START_TEST(a_port_read_blames_an_analog_pin_only_when_the_display_answers_on_it)
{
    socket_open(&mcu, "pic16f877a", XC8 "void main(void) { while (!PORTA); }\n");
    net_mask data = socket_wire(&mcu, "RA1");
    board_add_bias(&mcu.board, data);
    socket_start(&mcu, MILLISECONDS(1));
    ck_assert_str_eq(summary_of(RULE_ANALOG_PIN), "");
    board_output(&mcu.probe, data, data);
    socket_run(&mcu, MILLISECONDS(1));
    ck_assert_str_eq(summary_of(RULE_ANALOG_PIN),
                     "RA1 is an analog pin, so it reads 0 while it is high");
    socket_close(&mcu);
}

/* The part runs at 20 MHz, so a delay worked out for 4 MHz is five times too short. */
START_TEST(delays_count_cycles_of_the_real_clock)
{
    socket_open(&mcu, "pic16f877a",
                XC8 "void main(void) { TRISB0 = 0; RB0 = 1; RB0 = 0; NOP(); CLRWDT(); _delay(7);\n"
                    "  enum { _XTAL_FREQ = 4000000 };\n"
                    "  RB0 = 1; __delay_ms(50000); RB0 = 0; __delay_us(100); RB0 = 1; }\n");
    socket_record(&mcu, "RB0");
    socket_start(&mcu, SECONDS(11));
    ck_assert_uint_eq(mcu.edge_count, 5);
    ck_assert_int_eq(mcu.edges[1] - mcu.edges[0], 200);
    ck_assert_int_eq(mcu.edges[2] - mcu.edges[1], 10 * (sim_time)200);
    ck_assert_int_eq(mcu.edges[3] - mcu.edges[2], SECONDS(10) + 200);
    ck_assert_int_eq(mcu.edges[4] - mcu.edges[3], MICROSECONDS(20) + 200);
    socket_close(&mcu);
}

START_TEST(without_a_clock_the_sources_state_it)
{
    socket_open(&mcu, "pic16f877a",
                XC8 "#define _XTAL_FREQ 4000000\n"
                    "void main(void) { TRISB0 = 0; RB0 = 1; __delay_ms(1); RB0 = 0; }\n");
    socket_record(&mcu, "RB0");
    socket_start(&mcu, MILLISECONDS(2));
    ck_assert_uint_eq(mcu.edge_count, 2);
    ck_assert_int_eq(mcu.edges[1] - mcu.edges[0], MICROSECONDS(1001));
    socket_close(&mcu);
}

/* At 8 MHz, timer 0 takes 65536 cycles, timer 1 twice as many, and timer 2 4 * 250 * 10. */
START_TEST(timers_interrupt_at_their_priority)
{
    socket_open(&mcu, "pic18f4520",
                XC8 "#define _XTAL_FREQ 8000000\nunsigned t0, t1, t2;\n"
                    "void __interrupt(high_priority) high(void) {\n"
                    "  if (TMR0IF) t0++, TMR0IF = 0; if (TMR1IF) t1++, TMR1IF = 0; }\n"
                    "void interrupt low_priority low(void) { t2++; PIR1bits.TMR2IF = 0; }\n"
                    "void main(void) { while (!OSCCONbits.IOFS);\n"
                    "  T0CON = 0x88; T1CON = 0x11; PR2 = 249; T2CON = 0x4D; IPEN = 1; TMR2IP = 0;\n"
                    "  TMR0IE = TMR1IE = TMR2IE = GIEL = GIEH = 1; __delay_ms(330); di();\n"
                    "  CHECK(t0 == 10); CHECK(t1 == 5); CHECK(t2 == 66); DONE; }\n");
    socket_start(&mcu, MILLISECONDS(400));
    expect_done();
    socket_close(&mcu);
}

START_TEST(the_second_mssp_clocks_the_bus_and_keeps_its_flags)
{
    socket_open(&mcu, "pic16f1827",
                XC8 "#define WAIT while (!SSP2IF); SSP2IF = 0\n"
                    "void main(void) { SSP2ADD = 19; SSP2CON1 = 0x28; SSP2CON2bits.SEN = 1;\n"
                    "  SSP2BUF = 0; CHECK(SSP2CON1bits.WCOL); WAIT;\n"
                    "  CHECK(!SSP2CON2 && SSP2STATbits.S && !SSP1IF);\n"
                    "  SSP2BUF = 0x4F; CHECK(SSP2STATbits.BF); while (SSP2STATbits.BF);\n"
                    "  CHECK(SSP2STATbits.R_nW); SSP2CON2bits.PEN = 1; WAIT;\n"
                    "  CHECK(SSP2CON2 == 0x40 && !SSP2STATbits.R_nW);\n"
                    "  SSP2CON2bits.RSEN = 1; WAIT; SSP2CON2bits.RCEN = 1; WAIT;\n"
                    "  CHECK(SSP2STATbits.BF && SSP2BUF == 0xFF && !SSP2STATbits.BF);\n"
                    "  SSP2CON2bits.ACKEN = 1; WAIT; SSP2CON2bits.PEN = 1; WAIT;\n"
                    "  CHECK(SSP2STATbits.P); DONE; }\n");
    socket_record(&mcu, "RB5");
    board_add_bias(&mcu.board, mcu.recorded | socket_wire(&mcu, "RB2"));
    mcu.edge_count = 0;
    socket_start(&mcu, MILLISECONDS(2));
    expect_done();
    ck_assert_uint_eq(mcu.edge_count, 40); /* two bytes, a repeated START, START and STOP */
    ck_assert_int_eq(mcu.edges[4] - mcu.edges[2], MICROSECONDS(10));
    socket_close(&mcu);
}

START_TEST(the_adc_and_the_transmitter_finish_but_reception_is_not_modelled)
{
    socket_open(&mcu, "pic16f887",
                XC8 "void putch(char c) { while (!TXIF); TXREG = c; }\n"
                    "void main(void) { SPBRG = 25; TXSTA = 0x24; SPEN = 1; while (!HTS);\n"
                    "  ADFM = ADON = 1; GO_nDONE = 1; CHECK(GO); while (ADCON0bits.GO);\n"
                    "  CHECK(ADIF && ADRESH == 2 && ADRESL == 0); DONE;\n"
                    "  TRISB0 = 0; while (!TRMT); RB0 = 1; while (!RCIF); }\n");
    socket_record(&mcu, "RB0");
    socket_start(&mcu, MILLISECONDS(200));
    expect_done();
    ck_assert_int_eq(mcu.edges[0] / MICROSECONDS(1040), 5); /* frames at 9615 baud */
    ck_assert_str_eq(summary_of(RULE_NOT_MODELLED), "UART reception is not modelled");
    socket_close(&mcu);
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, parts_and_pins_go_by_the_vendors_names);
    tcase_add_loop_test(tests, the_dialect_and_every_view_of_a_register_agree, 0, 2);
    tcase_add_loop_test(tests, changing_a_pin_copies_the_inputs_to_the_latch_and_samples_nothing, 0,
                        2);
    tcase_add_loop_test(tests, an_analog_output_drops_when_its_neighbour_is_set, 0,
                        COUNT(analog_cases));
    tcase_add_test(tests, a_port_read_blames_an_analog_pin_only_when_the_display_answers_on_it);
    tcase_add_test(tests, delays_count_cycles_of_the_real_clock);
    tcase_add_test(tests, without_a_clock_the_sources_state_it);
    tcase_add_test(tests, timers_interrupt_at_their_priority);
    tcase_add_test(tests, the_second_mssp_clocks_the_bus_and_keeps_its_flags);
    tcase_add_test(tests, the_adc_and_the_transmitter_finish_but_reception_is_not_modelled);
}
