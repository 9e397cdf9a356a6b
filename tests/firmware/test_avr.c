/* Figures are the datasheets'. At the usual 16 MHz a cycle is 62.5 ns. */
#include "socket.h"

#include <stdlib.h>
#include <string.h>

#define AVR                                                                                        \
    "#include <avr/interrupt.h>\n#include <stdio.h>\n#include <util/delay.h>\n"                    \
    "#define CHECK(x) if (!(x)) fputs(\"failed: \" #x, NULL)\n"

static struct socket mcu;

static void expect_interval(size_t from, sim_time time, sim_time slack)
{
    ck_assert_uint_gt(mcu.edge_count, from + 1);
    ck_assert_int_ge(mcu.edges[from + 1] - mcu.edges[from], time - slack);
    ck_assert_int_le(mcu.edges[from + 1] - mcu.edges[from], time + slack);
}

static void expect_log(const char *log)
{
    mcu.host->finish(mcu.host);
    ck_assert_str_eq(mcu.host->fault, "");
    ck_assert_str_eq(text_string(&mcu.log), log);
    socket_close(&mcu);
}

/* A store takes a cycle, and `sbi` or `cbi` two. */
START_TEST(stores_make_pulses_and_delays_are_exact)
{
    workbench_use_compiler(_i);
    socket_open(&mcu, "atmega328p",
                AVR "int main(void) { unsigned n = 100;\n"
                    "    *(&PORTB - 1) = 3; PORTB = 1; PORTB = 0; PORTB |= 1;\n"
                    "    PINB = 1; PINB = 1; PINB |= 2; PINB |= 1;\n"
                    "    _delay_us(0.45); PINB = 1; _delay_ms(3600000 / 16.0); PINB = 1;\n"
                    "    _delay_loop_1(0); PINB = 1; _delay_loop_2(1000); PINB = 1;\n"
                    "    asm volatile(\"rjmp 1f\\n 1: rjmp .+0\\n nop\"); PINB = 1;\n"
                    "    asm volatile(\"1: sbiw %0,1\\n\\tbrne 1b\" : \"=w\"(n) : \"0\"(n));\n"
                    "    PINB = 1; uint8_t a = 1; while (++a); PINB = 1;\n"
                    "    unsigned b = 1; while (b) b++; PINB = 1; }\n");
    socket_record(&mcu, "PB0");
    socket_start(&mcu, SECONDS(226));
    static const sim_time cycles[] = {1, 2, 1, 1, 4, 9, 3600000001, 769, 4001, 6, 400};
    for (size_t i = 0; i < COUNT(cycles); i++)
        expect_interval(i, cycles[i] * 125 / 2, 2);
    expect_interval(11, 255 * 250, 500);
    expect_interval(12, 65535 * 875 / 2, 500); /* sbiw, breq, adiw and rjmp */
    expect_log("");
}

START_TEST(registers_and_the_library_behave)
{
    workbench_use_compiler(_i);
    socket_open(
        &mcu, "atmega328p",
        AVR "#include <avr/eeprom.h>\n#include <avr/pgmspace.h>\n#include <avr/power.h>\n"
            "#include <avr/wdt.h>\n#include <stdlib.h>\n#include <util/atomic.h>\n"
            "#define BAUD 115200\n#include <util/setbaud.h>\n"
            "struct bits { uint8_t low : 1, rest : 6, high : 1; };\n"
            "const char one[] PROGMEM = \"one\"; PGM_P const table[] PROGMEM = {0, one};\n"
            "uint16_t EEMEM kept = 1234; volatile uint8_t changes;\n"
            "ISR(PCINT2_vect) { changes++; }\n"
            "int put(char c, FILE *f) { while (!(UCSR0A & _BV(UDRE0))); UDR0 = c; return 0; }\n"
            "int main(void) { volatile uint8_t *port = &PORTD; char text[8];\n"
            "    *port = 0x12; CHECK(port[-2] == 0x12); MCUCR = _BV(PUD); CHECK(PIND == 0);\n"
            "    *(volatile uint8_t *)0x2A = 0xFF; ((volatile struct bits *)&PORTD)->high = 1;\n"
            "    CHECK(DDRD == 0xFF && PIND == 0x92); CHECK((char)200 < 0 && sizeof(int) == 2);\n"
            "    CHECK(__GNUC__ == 7);\n"
            "    PCMSK2 = 1; PCICR = _BV(PCIE2); sei();\n"
            "    ATOMIC_BLOCK(ATOMIC_RESTORESTATE) { PIND = 1; _delay_us(9); CHECK(!changes); }\n"
            "    PIND = 2; _delay_us(9); CHECK(changes == 1);\n"
            "    PCMSK2 = 0; PORTD ^= 1; PCMSK2 = 1; _delay_us(9); CHECK(changes == 1);\n"
            "    PORTD ^= 1; _delay_us(9); CHECK(changes == 2);\n"
            "    strcpy_P(text, (PGM_P)pgm_read_word(&table[1])); CHECK(!strcmp_P(text, one));\n"
            "    CHECK(eeprom_read_byte((uint8_t *)99) == 0xFF);\n"
            "    eeprom_write_word(&kept, eeprom_read_word(&kept) + 1);\n"
            "    CHECK(!eeprom_is_ready()); eeprom_busy_wait();\n"
            "    TCCR1B = _BV(CS11); ADCSRA = 0xC7; while (ADCSRA & _BV(ADSC));\n"
            "    CHECK(TCNT1 / 4 == 25 * 128 / 8 / 4); CHECK(ADC == 512);\n"
            "    while (TCNT1 < 5000); loop_until_bit_is_set(TIFR1, TOV1); TIFR1 |= _BV(TOV1);\n"
            "    CHECK(TIFR1 == (_BV(OCF1A) | _BV(OCF1B))); CHECK(UBRR_VALUE == 16 && USE_2X);\n"
            "    wdt_enable(WDTO_1S); wdt_disable(); power_adc_disable();\n"
            "    UBRR0 = 103; UCSR0B = _BV(TXEN0); fdevopen(put, NULL);\n"
            "    printf_P(PSTR(\"%u %S\\n\"), eeprom_read_word(&kept), itoa(-1, text, 16));\n"
            "    UDR0 = '!'; }\n");
    socket_start(&mcu, SECONDS(1));
    socket_start(&mcu, SECONDS(1));
    expect_log("uart: 1235 ffff\nuart: 1236 ffff\n");
}

static const struct {
    const char *mcu, *pin, *vector, *setup;
    sim_time first, second; /* in microseconds */
} waves[] = {
    {"atmega16", "PB0", "TIMER0_COMP", "OCR0 = 249; TCCR0 = 0x0B; TIMSK = 2;", 1000, 1000},
    {"atmega32", "PB0", "TIMER2_OVF", "TCCR2 = 3; TIMSK = 0x40;", 512, 512},
    {"atmega32", "PD5", "INT0",
     "DDRD = 0x20; ICR1 = 999; OCR1A = 199; TCCR1A = 0x82; TCCR1B = 0x1A;", 100, 400},
    {"atmega2560", "PB0", "TIMER5_COMPC", "OCR5A = 999; TCCR5B = 0x0A; TIMSK5 = 8;", 500, 500},
    {"atmega328p", "PD6", "INT0", "DDRD = 0x40; OCR0A = 55; TCCR0A = 0x81; TCCR0B = 3;", 440, 1600},
    {"atmega328p", "PB1", "INT0", "DDRB = 2; OCR1A = 99; TCCR1A = 0x40; TCCR1B = 0x0A;", 50, 50},
    {"atmega328p", "PB0", "WDT", "WDTCSR = 0x40; SMCR = 4;", 16000, 16000},
};

START_TEST(timers_keep_their_period)
{
    char *source =
        string_format(AVR "#include <avr/sleep.h>\nISR(%s_vect) { PORTB ^= 1; }\n"
                          "int main(void) { DDRB = 1; %s sei(); for (;;) sleep_mode(); }",
                      waves[_i].vector, waves[_i].setup);
    socket_open(&mcu, waves[_i].mcu, source);
    free(source);
    socket_record(&mcu, waves[_i].pin);
    socket_start(&mcu, MILLISECONDS(100));
    expect_interval(2, MICROSECONDS(waves[_i].first), 500);
    expect_interval(3, MICROSECONDS(waves[_i].second), 500);
    expect_log("");
}

/* Nobody answers. Each byte is started by storing the same value in TWCR again. */
START_TEST(the_twi_reports_each_step_by_interrupt)
{
    socket_open(
        &mcu, "atmega16",
        AVR "#include <compat/twi.h>\n"
            "volatile uint8_t step; const uint8_t requests[] = {0, 0, 0x20, 0, 0x40, 0, 0x10};\n"
            "ISR(TWI_vect) { printf(\"%02X \", TW_STATUS); TWDR = step < 3 ? 0x4E : 0x4F;\n"
            "    TWCR = 0x85 | requests[step++]; }\n"
            "int main(void) { PORTC = 3; TWBR = 18; TWSR = 1; TWCR = 0xA5; sei();\n"
            "    while (step < 7); while (TWCR & _BV(TWSTO)); printf(\"%02X\", TW_STATUS); }\n");
    socket_record(&mcu, "PC0");
    socket_wire(&mcu, "PC1");
    socket_start(&mcu, MILLISECONDS(5));
    ck_assert_int_eq(mcu.edges[6] - mcu.edges[4], MICROSECONDS(10));
    expect_log("uart: 08 20 30 10 48 50 58 F8\n");
}

START_TEST(f_cpu_is_the_clock_unless_one_is_given)
{
    socket_open(&mcu, "atmega328p",
                "#define F_CPU (2 * 1000000UL)\n" AVR
                "int main(void) { DDRB = 1; PINB = 1; _delay_ms(1); PINB = 1; }\n");
    socket_record(&mcu, "PB0");
    socket_start(&mcu, MILLISECONDS(5));
    expect_interval(0, MILLISECONDS(1) + 500, 2);

    struct firmware_spec *spec = &workbench.spec;
    strings_add(&spec->sources, "main.c");
    spec->mcu = firmware_infer_mcu(spec);
    spec->clock_hz = 8000000;
    ck_assert_ptr_eq(spec->mcu, mcu.mcu);
    mcu.host->destroy(mcu.host);
    mcu.host = firmware_open(&mcu.board, spec, NULL, &workbench.error);
    mcu.edge_count = 0;
    socket_record(&mcu, "PB0");
    socket_start(&mcu, MILLISECONDS(5));
    expect_interval(0, MICROSECONDS(250) + 125, 2);
    expect_log("");
}

START_TEST(a_wait_for_a_button_ends_and_one_for_a_stopped_timer_hangs)
{
    socket_open(&mcu, "atmega328p",
                AVR "int main(void) { PORTD = 4; while (PIND & 4);\n"
                    "    while (!(TIFR0 & 1)); }\n");
    net_mask button = socket_wire(&mcu, "PD2");
    socket_start(&mcu, SECONDS(1));
    mcu.host->finish(mcu.host);
    ck_assert_str_eq(mcu.host->fault, "");
    board_open_drain(&mcu.probe, button, true);
    socket_run(&mcu, SECONDS(1));
    mcu.host->finish(mcu.host);
    ASSERT_HAS(mcu.host->fault, "waits for a flag");
    socket_expect_place(&mcu, &mcu.host->fault_place, "main.c:6");
    socket_close(&mcu);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, stores_make_pulses_and_delays_are_exact, 0, 2);
    tcase_add_loop_test(tests, registers_and_the_library_behave, 0, 2);
    tcase_add_loop_test(tests, timers_keep_their_period, 0, COUNT(waves));
    tcase_add_test(tests, the_twi_reports_each_step_by_interrupt);
    tcase_add_test(tests, f_cpu_is_the_clock_unless_one_is_given);
    tcase_add_test(tests, a_wait_for_a_button_ends_and_one_for_a_stopped_timer_hangs);
}
