#include "program.h"

#include <stdlib.h>

static const char hello[] = EXAMPLE("steps/hello.json");

static const struct {
    const char *arguments[6];
    const char *complaint;
} mistakes[] = {
    {{NULL}, "Usage: lcdsim COMMAND"},
    {{"rnu"}, "the nearest is \"run\""},
    {{"main.c"}, "lcdsim run main.c"},
    {{"--verison"}, "--version"},
    {{"help", "lsit"}, "the nearest is \"list\""},
    {{"list"}, "displays, mcus"},
    {{"list", "chips"}, "displays, mcus"},
    {{"list", "mcus", "--json"}, "does not take --json"},
    {{"demo", "main.c"}, "demo takes no file"},
    {{"run"}, "nothing to run"},
    {{"run", "a.json", "b.json"}, "one scenario"},
    {{"run", "absent.json", "--json"}, "absent.json"},
    {{"run", "--", "--absent.json"}, "--absent.json: "},
    {{"run", "absent.c", "--mcu=8051", "--display=pcf2116", "--wire=scl=P1.0,sda=P1.1"},
     "absent.c"},
    {{"run", hello, "--headles"}, "unknown flag --headles; the nearest is --headless"},
    {{"run", hello, "-json"}, "unknown flag -json; the nearest is --json"},
    {{"run", hello, "--\033[2J"}, "--\\x1B[2J"},
    {{"run", hello, "--json=yes"}, "--json takes no value"},
    {{"run", hello, "--for"}, "--for needs a value"},
    {{"run", hello, "--screenshot", "--json"}, "--screenshot needs a value"},
    {{"run", hello, "--rom="}, "--rom needs a value"},
    {{"run", hello, "--for", "2"}, "--for: "},
    {{"run", hello, "--look", "shiny"}, "--look: expected flat|glass"},
    {{"run", hello, "--wire", "P2.6"}, "--wire: expected NAME=VALUE"},
    {{"run", hello, "--wire", "rs=,e=1"}, "--wire: expected NAME=VALUE"},
    {{"run", hello, "--wire", "=1"}, "--wire: expected NAME=VALUE"},
    {{"run", hello, "--display", "hd44870-16x2"}, "hd44780"},
    {{"run", hello, "--allow", "write-while-bussy"}, "write-while-busy"},
};

START_TEST(a_mistake_is_named_and_exits_with_2)
{
    struct outcome outcome = program_run(NULL, mistakes[_i].arguments);
    ASSERT_STATUS(outcome, 2);
    ASSERT_HAS(outcome.err, mistakes[_i].complaint);
    ck_assert_str_eq(outcome.out, "");
}

static const struct {
    const char *arguments[3];
    const char *answer;
} questions[] = {
    {{"--version"}, "lcdsim 0."},
    {{"--help"}, "  demo "},
    {{"help", "run"}, "  --wire PIN=TO"},
    {{"run", "--help"}, "  --screenshot FILE.png"},
    {{"demo", "-h"}, "Usage: lcdsim demo"},
    {{"list", "--help"}, "displays|mcus"},
    {{"list", "displays"}, "addresses 0x27, or any of 0x20-0x27 and 0x38-0x3F\n"},
    {{"list", "displays"}, "addresses 0x3A, or any of 0x3A-0x3B\n  ROMs      C A\n  caveats "},
    {{"list", "displays"}, "pcf2116\n"},
    {{"list", "mcus"}, "  8051         pins P0.0"},
};

START_TEST(a_question_is_answered_on_standard_output)
{
    struct outcome outcome = program_run(NULL, questions[_i].arguments);
    ASSERT_STATUS(outcome, 0);
    ASSERT_HAS(outcome.out, questions[_i].answer);
    ck_assert_str_eq(outcome.err, "");
}

START_TEST(the_manual_has_every_flag_of_the_help)
{
    char *manual = content_of(SOURCE_DIR "/docs/command-line.md");
    size_t count = 0;
    for (const char *at = LCDSIM("run", "--help").out; (at = strstr(at, "\n  -")); count++) {
        at += strlen("\n  ");
        char quoted[64];
        snprintf(quoted, sizeof quoted, "`%.*s", (int)strcspn(at, " "), at);
        ASSERT_HAS(manual, quoted);
    }
    ck_assert_uint_gt(count, 20);
    free(manual);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_mistake_is_named_and_exits_with_2, 0, COUNT(mistakes));
    tcase_add_loop_test(tests, a_question_is_answered_on_standard_output, 0, COUNT(questions));
    tcase_add_test(tests, the_manual_has_every_flag_of_the_help);
}
