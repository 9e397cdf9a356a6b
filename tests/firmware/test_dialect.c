#include "workbench.h"

START_TEST(keil_registers_and_bits)
{
    workbench_use_compiler(_i);
    workbench_check(
        &keil_or_sdcc,
        "sfr P1 = 0x90; sfr P2 = 0xA0; sfr16 T2 = 0xCC;\n"
        "sbit RS = P1^1; sbit RW = 0x90^2; sbit E = 0x93; sbit P = (P2 ^ 7);\n"
        "extern bit RS;\n"
        "unsigned char bdata flags; sbit top = flags^7; sbit low = flags^0;\n"
        "unsigned int bdata word; sbit first = word^0;\n"
        "typedef bit BOOL;\n"
        "struct pair { char P, E; } pair;\n"
        "char code table[] = {1, 2}; char xdata * data cursor; char idata spot _at_ 0x30;\n"
        "static bit both(bit RS, bit RW) reentrant { return RS & RW; }\n"
        "void tick(void) interrupt 3 using 1 { P2 = 0x12; }\n"
        "int main(void) {\n"
        "    BOOL on = 4, other = 1;\n"
        "    P1 = 0x5A; T2 = 0x1234; RS = 0x80; RW = 1; RW = ~RW; E = ~(RS & RW); P = 1;\n"
        "    CHECK(on == 1 && ~on == 0 && ~other == 0 && ~both(1, 1) == 0);\n"
        "    { char E = 5, *P = &E; pair.E = *P; }\n"
        "    CHECK(pair.E == 5 && E == 1 && (unsigned char)~P1 == 0xA5);\n"
        "    top = 2; low = ~low; first = 1;\n"
        "    CHECK(flags == 0x81 && word == 0x100);\n"
        "    (P2) |= 3;\n"
        "}\n");
    const struct core *core = workbench.core;
    ck_assert_int_eq(core->io[0x90], 0x5A);
    ck_assert_int_eq(core->io[0xA0], 0x12);
    ck_assert_int_eq(core->latches[0xA0], 3);
    ck_assert_mem_eq(&core->io[0xCC], "\x34\x12", 2);
    ck_assert_mem_eq(&core->bits[0x90], "\0\1\0\1", 4);
    ck_assert_int_eq(core->bits[0xA7], 1);
}

START_TEST(sdcc_leaves_keils_words_free)
{
    workbench_use_compiler(_i);
    workbench_check(&keil_or_sdcc,
                    "__sfr __at(0x90) P1; __sbit __at 0x91 RS; volatile __at(0x90 + 2) __sbit RW;\n"
                    "__code const char code[] = \"x\"; __xdata __at(0x100) char data;\n"
                    "void tick(void) __interrupt(3) __using(1) { data = 7; }\n"
                    "int main(void) {\n"
                    "    __bit bit = 9;\n"
                    "    CHECK(bit == 1 && data == 7);\n"
                    "    __critical { P1 = code[0]; RS = RW = 1; }\n"
                    "    __asm\n"
                    "        nop ; it's idle\n"
                    "        NOP\n"
                    "        mov a, #5\n"
                    "    __endasm;\n"
                    "}\n");
    ck_assert_int_eq(workbench.core->io[0x90], 'x');
    ck_assert_mem_eq(&workbench.core->bits[0x90], "\0\1\1", 3);
    ck_assert_uint_eq(workbench.nops, 2);
    ck_assert_str_eq(text_string(&workbench.assembly), "mov a, #5|");
}

START_TEST(every_form_of_nop_counts)
{
    workbench_use_compiler(_i);
    workbench_check(&plain_32_bit, "int main(void) {\n"
                                   "    asm(\"nop\"); __asm__ __volatile__(\"nop\\n\\t\" \"nop\" "
                                   "::: \"memory\"); asm volatile(\"\" ::: \"memory\");\n"
                                   "    if (0) asm(\"nop\"); else asm(\"sei\");\n"
                                   "#pragma asm\n"
                                   "    NOP\n"
                                   "#pragma endasm\n"
                                   "}\n");
    ck_assert_uint_eq(workbench.nops, 4);
    ck_assert_str_eq(text_string(&workbench.assembly), "sei|");
}

START_TEST(each_turn_calls_the_hook_once)
{
    workbench_use_compiler(_i);
    workbench_check(&plain_32_bit, "int main(void) {\n"
                                   "    int n = 3;\n"
                                   "    while (n--);\n"
                                   "    for (n = 0; n < 20; n++) if (n) continue;\n"
                                   "    n = 100; do do n--; while (0); while (n);\n"
                                   "    n = 0; do { while (0) {} } while (++n < 1000);\n"
                                   "    n = 0;\n"
                                   "again:\n"
                                   "    if (++n <= 4000) goto again; else goto on;\n"
                                   "on:\n"
                                   "    n = 0; while (1) if (n++ == 2) break;\n"
                                   "    for (;;) if (n++ == 5) break;\n"
                                   "}\n");
    ck_assert_uint_eq(workbench.turns, 3 + 20 + 100 + 1000 + 4000 + 2 + 2);
    ck_assert_uint_eq(workbench.endless_turns, 4);
}

START_TEST(types_have_the_targets_widths)
{
    workbench_use_compiler(_i);
    workbench_check(
        &plain_16_bit,
        "#include <stdint.h>\n"
        "#include <limits.h>\n"
        "#include <stdarg.h>\n"
        "typedef unsigned int uint16_t; typedef unsigned long uint32_t; typedef struct { int a; } "
        "box;\n"
        "static counter; void later();\n"
        "wait(turns) { return sizeof turns; }\n"
        "old(a, b) char a; { return a + sizeof b; }\n"
        "quick(a, b) register int a; register b; { for (register i = 0;;) return sizeof a + sizeof "
        "b + sizeof i; }\n"
        "int mixed(unsigned char a, b, uint16_t);\n"
        "int mixed(unsigned char a, b, uint16_t c) { return sizeof b; }\n"
        "inline int twice(int n) { return 2 * n; }\n"
        "uint16_t silent(void) { twice(21); }\n"
        "box boxed(void) { box b = {4}; return b; }\n"
        "void later(unsigned int n) { counter = n; }\n"
        "long sum(int n, ...) { va_list v; va_start(v, n); return va_arg(v, int) + va_arg(v, "
        "long); }\n"
        "main() {\n"
        "    unsigned n = 65535; long unsigned int big = 0xFFFFFFFFUL; static local; int unset;\n"
        "    CHECK(++n == 0 && ++big == 0 && sizeof(1L) == 4 && sizeof(long long) == 8);\n"
        "    CHECK(sizeof counter == 2 && sizeof local == 2 && sizeof wait(1) == 2);\n"
        "    CHECK(wait(1) == 2 && old(1, 1) == 3 && mixed(0, 0, 0) == 2 && boxed().a == 4);\n"
        "    CHECK((char)200 == 200 && CHAR_MAX == 255 && INT_MAX == 32767 && F_CPU == 8000000);\n"
        "    CHECK(quick(0, 0) == 6);\n"
        "    later(9);\n"
        "    CHECK(unset == 0 && silent() == 0 && counter == 9 && sum(0, -1, 70000L) == 69999);\n"
        "    reset();\n"
        "    CHECK(next(counter) == 1);\n"
        "}\n"
        "void reset(void) { counter = 0; }\n"
        "int next(int n) { return n + 1; }\n");
}

START_TEST(printf_reads_the_targets_widths)
{
    workbench_use_compiler(_i);
    workbench_check(
        &keil_or_sdcc,
        "#include <stdio.h>\n"
        "#include <string.h>\n"
        "char out[80], *at = out;\n"
        "char putchar(char c) { return *at++ = c; }\n"
        "#define GIVES(text, ...) CHECK(sprintf(out, __VA_ARGS__) == strlen(text) && !strcmp(out, "
        "text))\n"
        "int main(void) {\n"
        "    printf(\"%d%%\", 50); puts(\"!\");\n"
        "    CHECK(!strcmp(out, \"50%!\\n\"));\n"
        "    GIVES(\"-25536 65535 ffff\", \"%d %u %x\", 40000, -1, -1);\n"
        "    GIVES(\"-70000 4294967295\", \"%ld %lu\", -70000L, -1L);\n"
        "    GIVES(\"-56 200 0A\", \"%bd %bu %02bX\", (char)200, (char)200, (char)10);\n"
        "    GIVES(\"-0042|  +7|ab  |007|x|0x1f\", \"%05d|%+*d|%-4.2s|%.3d|%c|%#x\", -42, 4, 7, "
        "\"abc\", 7, 'x', 31);\n"
        "    GIVES(\"23.5 -0.06 010.0 3\", \"%.1f %.2f %05.1f %.0f\", 23.46, -0.057, 9.99, 3.2);\n"
        "    GIVES(\"1.250e+03 0.001 1e+06 0.000000\", \"%.3e %g %g %f\", 1250.0, 0.001, 1e6, "
        "0.0);\n"
        "    CHECK(snprintf(out, 4, \"%s\", \"abcdef\") == 6 && !strcmp(out, \"abc\"));\n"
        "}\n");
}

START_TEST(the_c_library_works)
{
    workbench_check(
        &plain_32_bit,
        "#define __LCDSIM_HAS_ITOA__\n"
        "#include <assert.h>\n"
        "#include <ctype.h>\n"
        "#include <float.h>\n"
        "#include <inttypes.h>\n"
        "#include <math.h>\n"
        "#include <stdbool.h>\n"
        "#include <stddef.h>\n"
        "#include <stdlib.h>\n"
        "#include <string.h>\n"
        "int main(void) {\n"
        "    char s[20] = \"abcdef\", *end, *a = malloc(40000);\n"
        "    CHECK(!strcmp(memmove(s + 1, s, 3), \"abcef\") && strstr(s, \"ce\") == s + 3 && "
        "!strchr(s, 'z'));\n"
        "    CHECK(!strcmp(strncat(strcpy(s, \"a, b\"), \"cde\", 1), \"a, bc\") && strrchr(s, 'c') "
        "== s + 4);\n"
        "    CHECK(!strcmp(strtok(s, \", \"), \"a\") && !strcmp(strtok(NULL, \", \"), \"bc\") && "
        "!strtok(NULL, \",\"));\n"
        "    CHECK(atoi(\" -12x\") == -12 && strtol(\"0x1Fz\", &end, 0) == 31 && *end == 'z');\n"
        "    CHECK(atof(\"-1.25e2\") == -125 && sqrt(16) == 4 && powf(2, 3) == 8 && abs(-3) == "
        "3);\n"
        "    CHECK(!strcmp(itoa(-7, s, 10), \"-7\") && !strcmp(ultoa(255, s, 16), \"ff\"));\n"
        "    CHECK(!strcmp(dtostrf(2.5, 6, 2, s), \"  2.50\") && toupper('a') == 'A' && "
        "!isalpha('['));\n"
        "    CHECK(a && !malloc(40000));\n"
        "    free(a);\n"
        "    CHECK(calloc(2, 30000) == a);\n"
        "}\n");
}

START_TEST(what_keil_refuses_is_refused)
{
    workbench_source("main.c", "void main(void) {\n"
                               "char data = 1; }\n");
    workbench_expect_error(&keil_or_sdcc, "main.c:2: error: 'data' is a keyword");
    workbench_source("main.c", "sfr TMOD = 0x89;\n"
                               "sbit M0 = TMOD^0;\n");
    workbench_expect_error(&keil_or_sdcc, "main.c:2:");
    workbench_expect_error(&keil_or_sdcc, "not bit-addressable");
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, keil_registers_and_bits, 0, 2);
    tcase_add_loop_test(tests, sdcc_leaves_keils_words_free, 0, 2);
    tcase_add_loop_test(tests, every_form_of_nop_counts, 0, 2);
    tcase_add_loop_test(tests, each_turn_calls_the_hook_once, 0, 2);
    tcase_add_loop_test(tests, types_have_the_targets_widths, 0, 2);
    tcase_add_loop_test(tests, printf_reads_the_targets_widths, 0, 2);
    tcase_add_test(tests, the_c_library_works);
    tcase_add_test(tests, what_keil_refuses_is_refused);
}
