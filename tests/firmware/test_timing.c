/* What statements cost on the platforms that have prices. */
#include "socket.h"

#include "support/files.h"

#include <stdlib.h>
#include <string.h>

static struct socket mcu;

static const struct {
    const char *heading, *mcu, *fixture, *marker;
    double cycle_ns;
} platforms[] = {
    {"### 8051", "8051", "8051.c", "P1.0", 1000},
    {"### AVR", "atmega328p", "avr.c", "PB0", 62.5},
    {"### Arduino", "arduino", "arduino.cpp", "8", 62.5},
};

static const char *cell(const char *row, size_t column)
{
    while (column-- > 0)
        row = strchr(row + 1, '|');
    return row + 1;
}

/* The rows of the table under the heading, from the last, since the marker may start either way. */
static void expect_table(const char *page, const char *heading, double cycle_ns)
{
    const char *rule = strstr(strstr(page, heading), "\n|---"), *end = strstr(rule, "\n\n");
    size_t edge = mcu.edge_count;
    for (const char *row = end - 1; row > rule; row--) {
        if (*row != '\n')
            continue;
        ck_assert_uint_ge(edge, 2);
        edge -= 2;
        double cycles = (double)(mcu.edges[edge + 1] - mcu.edges[edge]) / cycle_ns;
        double exact = strtod(cell(row + 1, 1), NULL);
        char *verdict = NULL;
        double allowed = exact * strtod(cell(row + 1, 4), &verdict) / 100;
        bool is_known_miss = strncmp(verdict, "%, **missed**", strlen("%, **missed**")) == 0;
        ck_assert_msg(is_known_miss != (cycles >= exact - allowed && cycles <= exact + allowed),
                      "%.0f cycles for %.70s", cycles, row + 1);
    }
    ck_assert_uint_le(edge, 1);
}

/* The page's exact times are those of s51 and simavr. */
START_TEST(routines_are_as_accurate_as_the_manual_says)
{
    size_t index = (size_t)_i / 2;
    char *page = content_of(SOURCE_DIR "/docs/accuracy.md");
    char *include = string_format("#include \"" SOURCE_DIR "/tests/accuracy/fixtures/%s\"\n",
                                  platforms[index].fixture);
    const char *name = path_has_extension(platforms[index].fixture, ".c") ? "main.c" : "main.cpp";
    put_file(name, include);
    workbench_use_compiler(_i % 2);
    workbench.spec.worst_corner = true;
    socket_open_sources(&mcu, platforms[index].mcu, name);
    socket_record(&mcu, platforms[index].marker);
    socket_start(&mcu, (sim_time)(2e6 * platforms[index].cycle_ns));
    expect_table(page, platforms[index].heading, platforms[index].cycle_ns);
    socket_close(&mcu);
    free(page);
    free(include);
}

/* avr-gcc 5.4 -Os leaves nothing of the loops in lines 4 to 6, and keeps the others. */
START_TEST(an_empty_loop_is_reported_and_at_the_worst_corner_takes_no_time)
{
    workbench.spec.worst_corner = _i;
    socket_open(&mcu, "atmega328p",
                "#include <avr/io.h>\n"
                "typedef volatile unsigned slow; unsigned limit = 9, tens;\n"
                "void unused(void) { for (int i = 0; i < 9; i++); }\n"
                "void a(unsigned n) { while (n--) for (int j = 0; j < 100; j++) {} }\n"
                "void b(char i) { char j; do { j = 99; while (--j); } while (--i); }\n"
                "void c(void) { unsigned i = 0; while (i < limit) i++; }\n"
                "void kept(unsigned n) { for (slow i = 0; i < 9; i++);\n"
                "    for (int i = 0; i < 99; i++) asm volatile(\"\");\n"
                "    for (int i = 0; i < 9; i++) PINC;\n"
                "    for (int i = 0; i < PINC; i++);\n"
                "    for (int i = 0; i < 99 && !PINC; i++);\n"
                "    for (tens = 0; tens * tens < n; tens++);\n"
                "    for (unsigned i = 0; i <= n; i++); for (uint8_t i = 0; i < n; i++);\n"
                "    while (n >= 10) n -= 10, tens++; }\n"
                "int main(void) { DDRB = 1; PORTB = 1; a(5); a(5); b(9); c(); PORTB = 0;\n"
                "    kept(50); for (uint8_t i = 0; i < 300; i++); PORTB = 1; }\n");
    socket_record(&mcu, "PB0");
    socket_start(&mcu, MILLISECONDS(10));
    ck_assert_uint_eq(mcu.edge_count, 2);
    sim_time time = mcu.edges[1] - mcu.edges[0];
    ck_assert(_i ? time < MICROSECONDS(1) : time > MICROSECONDS(400));
    static const char *const lines[] = {"main.c:4", "main.c:5", "main.c:6"};
    ck_assert_uint_eq(mcu.board.findings.count, COUNT(lines));
    for (size_t i = 0; i < COUNT(lines); i++) {
        ck_assert_int_eq(mcu.board.findings.items[i].rule, RULE_NOT_MODELLED);
        socket_expect_place(&mcu, &mcu.board.findings.items[i].place, lines[i]);
    }
    socket_close(&mcu);
}

static const struct target priced = {.name = "priced", .int_bits = 16, .prices = &avr_gcc_prices};

#define AWKWARD_STATEMENTS                                                                         \
    "struct __attribute__((packed)) pair { int a : 3, b; } pair = {1, 2};\n"                       \
    "enum __attribute__((packed)) { ONE = 1 }; int (*choose(void))(void) { return 0; }\n"          \
    "int awkward(int n) { __label__ out; int sum = 0;\n"                                           \
    "    if (n) if (n > 9) sum += n; else sum += 2 * n; else sum += 100;\n"                        \
    "    do sum += n; while (0); do if (n) sum += n; else break; while (--n);\n"                   \
    "    switch (sum) case 12: again: sum += pair.a;\n"                                            \
    "    switch (n) { case ONE ? 0 : 1: sum++; __attribute__((fallthrough)); default: sum++; }\n"  \
    "    sum += ({ int t = sum; t - sum; }); if (sum < 0) goto again; else goto out;\n"            \
    "out:\n#pragma GCC unroll 2\n"                                                                 \
    "    for (n = sum; n < 20; n++) sum += 1; return sum; }\n"

START_TEST(hooks_leave_c_as_it_was)
{
    workbench_use_compiler(_i);
    workbench_check(&priced, AWKWARD_STATEMENTS
                    "struct pair *other = &(struct pair){3, 4};\n"
                    "old(a, b) char b; { return a * b; }\n"
                    "int main(void) { CHECK(awkward(1) == 20); CHECK(awkward(6) == 41);\n"
                    "    CHECK(old(other->a, (struct pair){1, 5}.b) == 15); return 0; }\n");
}

START_TEST(hooks_leave_cpp_as_it_was)
{
    workbench_use_compiler(_i);
    workbench_source(
        "main.cpp", AWKWARD_STATEMENTS
        "constexpr int twice(int n) { return n * 2; } int constexpr half(int n) { return n / 2; }\n"
        "static_assert(twice(half(6)) == 6); int (*none)(){}, braced{3};\n"
        "template <class T = int, int N = (1 > 0)> struct Box { T t; };\n"
        "template <> struct Box<void(int)> { int a; }; Box<int, sizeof(int)> box{4};\n"
        "namespace in { struct Base { int a, b; Base(int n) : a(n), b{n} { a *= n; }\n"
        "    Base &operator=(int n) { a = n * b; return *this; } }; }\n"
        "struct Last final : decltype(box) { int size() const { return t * 2; } };\n"
        "int main() { in::Base base(3), *p = &base; *p = 2; Box<> local{5};\n"
        "    constexpr auto square = [](int n) { return n * n; }; static_assert(square(3) == 9);\n"
        "    int list[] = {1, 2}, sum = 0; for (auto &item : list) sum += item;\n"
        "    if constexpr (true) sum += braced; else sum = 0;\n"
        "    if (int n = sum; n) sum += Last{box}.size() + local.t + p->a;\n"
        "    return sum + awkward(6); }\n");
    ck_assert_int_eq(workbench_run(&priced), 3 + 3 + 8 + 5 + 6 + 41);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, routines_are_as_accurate_as_the_manual_says, 0,
                        2 * COUNT(platforms));
    tcase_add_loop_test(tests, an_empty_loop_is_reported_and_at_the_worst_corner_takes_no_time, 0,
                        2);
    tcase_add_loop_test(tests, hooks_leave_c_as_it_was, 0, 2);
    tcase_add_loop_test(tests, hooks_leave_cpp_as_it_was, 0, 2);
}
