#include "support/files.h"
#include "workbench.h"

#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

static size_t compiler_runs(void)
{
    char *log = content_of("runs");
    size_t count = strlen(log);
    free(log);
    return count;
}

static void log_compiler_runs(void)
{
    put_file("logging-cc", "printf x >> runs; exec cc \"$@\"\n");
    setenv("LCDSIM_CC", "sh logging-cc", 1);
}

START_TEST(windows_habits_build)
{
    workbench_use_compiler(_i);
    put_file("my app/Main.C",
             "\xEF\xBB\xBF#include <LCD.H>\r\n#include \"..\\Lib\\Pins.h\"\r\n"
             "#include \"part.c\" // \xB3\xF5\xCA\xBC\r\n#include "
             "<STRING.H>\r\n/*\r\n#include \"other.c\" */\r\n"
             "int main(void) { shared = 1; return other() + part + PIN + (\"\xDF\"[0] == "
             "0xDF); }\r\n\x1A");
    put_file("my app/lcd.h", "#pragma once\nint shared;\nint other(void);");
    put_file("my app/part.c", "#ifndef PIN\n#error\n#endif\nint part = 20;");
    put_file("my app/other.c", "#include \"lcd.h\"\rint other(void) { return shared * 100; }");
    put_file("lib/pins.h", "#define PIN 2");
    strings_add(&workbench.spec.sources, "my app");
    ck_assert_int_eq(workbench_run(&plain_16_bit), 123);
    ck_assert(strings_contain(&workbench.inputs, "lib/pins.h"));
    ck_assert_uint_eq(workbench.inputs.count, 5);
}

START_TEST(names_and_literals_are_the_firmwares_own)
{
    workbench_use_compiler(_i);
    workbench_source("other.c", "char rand; int strlen(char *s) { return 77; }\n"
                                "int time(void) { return 5; }\n");
    workbench_check(&plain_16_bit, "extern char rand; int strlen(char *), time(void), write = 3;\n"
                                   "int main(void) {\n"
                                   "    char *text = \"0.0 V\";\n"
                                   "    text[0] = '5'; rand = 2;\n"
                                   "    CHECK(text[0] == '5' && strlen(text) == 77 && time() == 5 "
                                   "&& write == 3 && rand == 2);\n"
                                   "}\n");
}

START_TEST(cpp_units_link_with_c)
{
    workbench_use_compiler(_i);
    workbench_source("twice.cpp",
                     "#include <string.h>\n"
                     "struct T { int n; T() : n(0) { for (char c : \"ab\") n++; } } t;\n"
                     "extern \"C\" int count() { return t.n + strlen(\"a\"); }\n");
    workbench_source("main.c", "int main(void) { return count(); }\n");
    free(workbench_build(&plain_32_bit));
    ck_assert_uint_eq(workbench.inputs.count, 2);
}

START_TEST(errors_name_the_users_line)
{
    workbench_use_compiler(_i);
    put_file("lcd.h", "int a;\n"
                      "\n"
                      "int broken = nothing;\n");
    workbench_source("main.c", "#include \"lcd.h\"\n");
    workbench_expect_error(&plain_16_bit, "lcd.h:3: error:");
    workbench_expect_error(&plain_16_bit, "3 | int broken = nothing;");
    workbench_source("main.c", "int a;\n"
                               "#include <absent.h>\n");
    workbench_expect_error(&plain_16_bit, "main.c:2:");
    workbench_expect_error(&plain_16_bit, "stdint.h");
    workbench_source("main.c", "void main(void) {\n"
                               "sleep(1);\n"
                               "}\n");
    workbench_expect_error(&plain_16_bit,
                           "main.c:2: error: 'sleep' is used, but no source defines it");
    workbench_source("main.c", "int x;\nint main(void) { x = 1 }\n");
    workbench_expect_error(&plain_16_bit, "main.c:2: error: expected ';'");
    workbench_source("main.c", "void lcd(void) {}\n");
    workbench_expect_error(&plain_16_bit, "no source defines main()");
    workbench_source("second.c", "void main(void) {}\n");
    workbench_source("main.c", "void main(void) {}\n");
    workbench_expect_error(&plain_16_bit, "'main' is defined twice");
}

START_TEST(code_that_nothing_calls_may_lack_what_it_needs)
{
    workbench_source("main.c", "void Error_Handler(void);\n"
                               "void unused(void) { Error_Handler(); }\n"
                               "int main(void) { return 7; }\n");
    ck_assert_int_eq(workbench_run(&plain_16_bit), 7);
}

START_TEST(bad_arguments_are_explained)
{
    put_file("empty/notes.txt", "");
    strings_add(&workbench.spec.sources, "empty");
    workbench_expect_error(&plain_16_bit, "empty: there is no C or C++ source");
    workbench_source("main.c", "");
    setenv("LCDSIM_CC", "no-such-cc", 1);
    workbench_expect_error(&plain_16_bit, "cannot find the C compiler 'no-such-cc'");
    strings_add(&workbench.spec.sources, "absent.c");
    workbench_expect_error(&plain_16_bit, "absent.c: there is no such file");
}

START_TEST(the_cache_follows_every_input)
{
    workbench_source(
        "main.c", "#include \"a.h\"\n#define B \"b.h\"\n#include B\nmain() { return A + C + D; }");
    put_file("inc/a.h", "#define A 1");
    put_file("b.h", "#define C 10");
    strings_add(&workbench.spec.include, "inc");
    strings_add(&workbench.spec.define, "D=100");
    ck_assert_int_eq(workbench_run(&plain_16_bit), 111);
    put_file("inc/a.h", "#define A 2");
    ck_assert_int_eq(workbench_run(&plain_16_bit), 112);
    put_file("a.h", "#define A 3");
    ck_assert_int_eq(workbench_run(&plain_16_bit), 113);
    put_file("b.h", "#define C 20");
    ck_assert_int_eq(workbench_run(&plain_16_bit), 123);
    strings_add(&workbench.spec.define, "D=200");
    ck_assert_int_eq(workbench_run(&plain_16_bit), 223);
    ck_assert(strings_contain(&workbench.inputs, "./b.h") ||
              strings_contain(&workbench.inputs, "b.h"));
}

START_TEST(parallel_runs_compile_once_and_hits_never)
{
    log_compiler_runs();
    workbench_source("main.c", "main() { return 1; }");
    free(workbench_build(&plain_16_bit));
    size_t before = compiler_runs();
    free(workbench_build(&plain_16_bit));
    ck_assert_uint_eq(compiler_runs(), before);

    workbench_source("main.c", "main() { return 2; }");
    free(workbench_build(&plain_16_bit));
    size_t one_build = compiler_runs() - before;
    workbench_source("main.c", "main() { return 3; }");
    for (int i = 0; i < 3; i++)
        if (fork() == 0)
            _exit(firmware_build(&workbench.spec, &plain_16_bit, NULL, &workbench.error) == NULL);
    for (int status = 0; wait(&status) > 0;)
        ck_assert_int_eq(status, 0);
    ck_assert_uint_eq(compiler_runs(), before + 2 * one_build);
}

START_TEST(includes_are_listed_for_inference)
{
    workbench_source("main.c", "#include \"lcd.h\"\n// #include <xc.h>\n");
    put_file("lcd.h", "#include <AVR\\IO.h>\n");
    firmware_list_includes(&workbench.spec, &workbench.inputs);
    ck_assert_uint_eq(workbench.inputs.count, 2);
    ck_assert_str_eq(workbench.inputs.items[1], "avr/io.h");
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, windows_habits_build, 0, 2);
    tcase_add_loop_test(tests, names_and_literals_are_the_firmwares_own, 0, 2);
    tcase_add_loop_test(tests, cpp_units_link_with_c, 0, 2);
    tcase_add_loop_test(tests, errors_name_the_users_line, 0, 2);
    tcase_add_test(tests, code_that_nothing_calls_may_lack_what_it_needs);
    tcase_add_test(tests, bad_arguments_are_explained);
    tcase_add_test(tests, the_cache_follows_every_input);
    tcase_add_test(tests, parallel_runs_compile_once_and_hits_never);
    tcase_add_test(tests, includes_are_listed_for_inference);
}
