#include "program.h"
#include "support/process.h"

#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#define SHOWS(text)                                                                                \
    "\"display\": \"hd44780-16x2\", \"steps\": [{\"init\": true}, {\"print\": \"<&]]>\"},"         \
    "{\"expect\": {\"text\": [\"" text "\", \"\"]}}]}"

static const char passing[] = "{" SHOWS("<&]]>"), failing[] = "{" SHOWS("other");

static void make_folder(const char *path)
{
    ck_assert_int_eq(mkdir(path, 0700), 0);
}

static void assert_ends(struct outcome outcome, int status, const char *last_line)
{
    ASSERT_STATUS(outcome, status);
    const char *start = memrchr(outcome.out, '\n', strlen(outcome.out) - 1);
    ck_assert_str_eq(start ? start + 1 : outcome.out, last_line);
}

/* xmllint refuses a file that is not well-formed. */
static void assert_xml_has(char *path, char *query, const char *part)
{
    struct text answer = {0};
    struct error error = {0};
    int status = process_run((char *[]){"xmllint", "--xpath", query, path, NULL}, &answer, &error);
    ck_assert_msg(status == 0, "%s%.2000s", error.message, text_string(&answer));
    ASSERT_HAS(text_string(&answer), part);
    text_free(&answer);
}

static void use_compiler(const char *script)
{
    put_file("compiler", script);
    ck_assert_int_eq(chmod("compiler", 0700), 0);
    setenv("LCDSIM_CC", "./compiler", 1);
    setenv("LCDSIM_CACHE", "cache", 1);
}

static void put_firmware_scenario(const char *path)
{
    put_file("main.c", "#include <reg51.h>\nvoid main(void) { for (;;) {} }\n");
    put_file(path, "{\"display\": {\"controller\": \"hd44780\", \"size\": \"16x2\", \"wiring\":"
                   "{\"rs\": \"P2.0\", \"e\": \"P2.2\", \"db\": \"P1\"}}, \"firmware\":"
                   "{\"mcu\": \"8051\", \"clock\": \"1MHz\", \"sources\": [\"main.c\"]}}");
}

START_TEST(the_search_takes_each_scenario_once_and_nothing_else)
{
    make_folder("deep");
    make_folder(".hidden");
    make_folder("lcdsim-out");
    put_file("a.json", passing);
    put_file("deep/b.JSON", passing);
    put_file(".hidden/c.json", failing);
    put_file("lcdsim-out/d.json", failing);
    put_file("e.schema.json", failing);
    ck_assert_int_eq(symlink("..", "deep/loop"), 0);
    assert_ends(LCDSIM("test", ".", "./a.json"), 0, "2 passed, 0 failed\n");
    assert_ends(LCDSIM("test", ".", "e.schema.json", "lcdsim-out/d.json"), 1,
                "2 passed, 2 failed\n");
    assert_ends(LCDSIM("test", ".", "--filter", "eep/"), 0, "1 passed, 0 failed\n");
    assert_ends(LCDSIM("test", ".", "--filter", "b.*"), 0, "1 passed, 0 failed\n");
}

static const struct {
    const char *arguments[5];
    const char *complaint;
} mistakes[] = {
    {{"test"}, "nothing to test"},
    {{"test", "."}, "no scenario found"},
    {{"test", "absent"}, "absent: cannot read"},
    {{"test", EXAMPLE("steps"), "--filter=absent"}, "matches none"},
    {{"test", ".", "-j0"}, "from 1 to"},
    {{"test", ".", "--timeout=0s"}, "above zero"},
    {{"test", EXAMPLE("steps/hello.json"), "--junit=/dev/full"}, "cannot write"},
};

START_TEST(a_mistake_exits_with_2)
{
    struct outcome outcome = program_run(NULL, mistakes[_i].arguments);
    ASSERT_STATUS(outcome, 2);
    ASSERT_HAS(outcome.err, mistakes[_i].complaint);
}

START_TEST(a_bad_file_fails_alone_and_failures_come_in_path_order)
{
    put_file("a.json", "{");
    put_file("b.json", passing);
    put_file("c.json", failing);
    struct outcome outcome = LCDSIM("test", "c.json", "b.json", "a.json", "--junit", "new/r.xml");
    assert_ends(outcome, 2, "1 passed, 2 failed\n");
    ASSERT_HAS(outcome.out, "FAILED a.json");
    ASSERT_HAS(strstr(outcome.out, "FAILED a.json"), "FAILED c.json");
    assert_xml_has("new/r.xml", "string(//error/../@name)", "a.json");
    assert_xml_has("new/r.xml", "string(//failure/../@name)", "c.json");
    assert_xml_has("new/r.xml", "concat(//@tests, //@failures, //@errors)", "311");
}

START_TEST(odd_text_stays_text)
{
    put_file("<\"&\033\xff.json",
             "{\"description\": \"<b>&]]>\\u001b[2J\\u0001\\uffff\"," SHOWS("x"));
    struct outcome outcome = LCDSIM("test", ".", "--junit", "r.xml");
    assert_ends(outcome, 1, "0 passed, 1 failed\n");
    ck_assert_ptr_null(strpbrk(outcome.out, "\033\001\xff"));
    ck_assert_ptr_null(strpbrk(outcome.err, "\033\001\xff"));
    assert_xml_has("r.xml", "string(//@file)", "<\"&\\x1B\\xFF.json");
    char *const pages[] = {"r.xml", "lcdsim-out/index.html"};
    for (size_t i = 0; i < COUNT(pages); i++) {
        assert_xml_has(pages[i], "string(/)", "<b>&]]>\\x1B[2J\\x01");
        assert_xml_has(pages[i], "string(/)", "│<&]]>");
    }
}

START_TEST(a_green_run_leaves_no_stale_page)
{
    put_file("a.json", failing);
    ASSERT_HAS(LCDSIM("test", ".").out, "lcdsim-out/index.html");
    ck_assert(file_exists("lcdsim-out/index.html"));
    put_file("a.json", passing);
    assert_ends(LCDSIM("test", "."), 0, "1 passed, 0 failed\n");
    ck_assert(!file_exists("lcdsim-out/index.html"));
    assert_ends(LCDSIM("test", ".", "--out", "asked"), 0, "1 passed, 0 failed\n");
    assert_xml_has("asked/index.html", "string(//h1)", "1 passed, 0 failed");
}

START_TEST(a_crash_fails_one_scenario)
{
    use_compiler("#!/bin/sh\nkill -KILL $PPID\n");
    put_firmware_scenario("a.json");
    put_file("b.json", passing);
    struct outcome outcome = LCDSIM("test", "a.json", "b.json", "-j1");
    assert_ends(outcome, 1, "1 passed, 1 failed\n");
    ASSERT_HAS(outcome.out, "ended by a signal");
}

/* The compiler inherits a pipe, which reads as ended once no process has it open. */
START_TEST(a_timeout_ends_the_compiler_too)
{
    use_compiler("#!/bin/sh\nsleep 600\n");
    put_firmware_scenario("a.json");
    int ends[2];
    ck_assert_int_eq(pipe(ends), 0);
    struct outcome outcome = LCDSIM("test", "a.json", "--timeout", "500ms");
    assert_ends(outcome, 1, "0 passed, 1 failed\n");
    ASSERT_HAS(outcome.out, "timed out");
    close(ends[1]);
    char byte = 0;
    ck_assert_int_eq(read(ends[0], &byte, 1), 0);
}

START_TEST(shared_firmware_is_compiled_once)
{
    use_compiler("#!/bin/sh\ncase \"$*\" in *-shared*) echo >>calls;; esac\nexec cc \"$@\"\n");
    put_firmware_scenario("a.json");
    put_firmware_scenario("b.json");
    put_firmware_scenario("c.json");
    assert_ends(LCDSIM("test", "a.json", "b.json", "c.json", "-j3"), 0, "3 passed, 0 failed\n");
    struct stat calls;
    ck_assert_int_eq(stat("calls", &calls), 0);
    ck_assert_int_eq(calls.st_size, 1);
}

START_TEST(the_page_holds_the_images_of_a_mismatch)
{
    put_file("a.json", "{\"display\": \"hd44780-16x2\", \"steps\": [{\"init\": true},"
                       "{\"screenshot\": \"a.png\"}]}");
    ASSERT_HAS(LCDSIM("test", ".", "--update").out, "a.json: wrote 1 golden image\n");
    put_file("a.json", "{\"display\": \"hd44780-16x2\", \"steps\": [{\"init\": true},"
                       "{\"print\": \".\"}, {\"screenshot\": \"a.png\"}]}");
    assert_ends(LCDSIM("test", "."), 1, "0 passed, 1 failed\n");
    assert_xml_has("lcdsim-out/index.html", "string(//img[@alt='Difference']/@src)",
                   "data:image/png;base64,iVBORw0KGgo");
    assert_xml_has("lcdsim-out/index.html", "count(//img)", "3");
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_search_takes_each_scenario_once_and_nothing_else);
    tcase_add_loop_test(tests, a_mistake_exits_with_2, 0, COUNT(mistakes));
    tcase_add_test(tests, a_bad_file_fails_alone_and_failures_come_in_path_order);
    tcase_add_test(tests, odd_text_stays_text);
    tcase_add_test(tests, a_green_run_leaves_no_stale_page);
    tcase_add_test(tests, a_crash_fails_one_scenario);
    tcase_add_test(tests, a_timeout_ends_the_compiler_too);
    tcase_add_test(tests, shared_firmware_is_compiled_once);
    tcase_add_test(tests, the_page_holds_the_images_of_a_mismatch);
}
