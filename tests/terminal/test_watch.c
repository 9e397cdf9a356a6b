#include "child.h"

#include <signal.h>
#include <sys/stat.h>

#define WAITING "waiting for a change"

static const char driver[] = EXAMPLE("8051-keil/lcd.c");

static void await_run(struct child *child, const char *text)
{
    child_await(child, text);
    child_await(child, WAITING);
}

static void stop(struct child *child, int status)
{
    kill(child->id, SIGINT);
    ck_assert_msg(child_wait(child) == status, "%.2000s", child->output.bytes + child->seen);
    child_free(child);
}

static void overwrite(const char *path, const char *content)
{
    FILE *file = fopen(path, "w");
    ck_assert_ptr_nonnull(file);
    fputs(content, file);
    fclose(file);
}

static size_t count_loaded_images(const struct child *child)
{
    char path[64], line[1024];
    size_t count = 0;
    snprintf(path, sizeof path, "/proc/%d/maps", (int)child->id);
    FILE *maps = fopen(path, "r");
    ck_assert_ptr_nonnull(maps);
    while (fgets(line, sizeof line, maps))
        count += strchr(line, '/') != NULL;
    fclose(maps);
    return count;
}

/* `put_file` saves by renaming. */
START_TEST(every_kind_of_edit_to_firmware_restarts_it)
{
    struct child child;
    ck_assert(mkdir("app", 0700) == 0 && mkdir("far", 0700) == 0);
    put_file("app/main.c", "#include \"lcd.h\"\n#include \"text.h\"\nconst char *text(void);\n"
                           "void main(void) { lcd_init(); lcd_print(TEXT); for (;;); }");
    START(&child, ON_A_PIPE, "run", "app", driver, "--watch", "--headless", "--for", "100ms",
          "--display", "hd44780-16x2", "--wire", "rs=P2.0,rw=P2.1,e=P2.2,db=P1");
    await_run(&child, "text.h: No such file");

    put_file("far/word.h", "#define TEXT \"one\"");
    put_file("app/text.h", "#include \"../far/word.h\"");
    await_run(&child, "│one ");
    size_t images = count_loaded_images(&child);
    overwrite("far/word.h", "#define TEXT \"two\"");
    await_run(&child, "│two ");
    put_file("far/word.h", "#define TEXT text()");
    await_run(&child, "lcdsim: ");
    put_file("app/more.c", "const char *text(void) { return \"three\"; }");
    await_run(&child, "│three ");
    ck_assert_uint_eq(count_loaded_images(&child), images);
    ck_assert_int_eq(remove("app/more.c"), 0);
    await_run(&child, "lcdsim: ");
    stop(&child, 2);
}

START_TEST(a_scenario_may_be_broken_at_first_and_vanish_later)
{
    struct child child;
    put_file("s.json", "{");
    START(&child, ON_A_PIPE, "run", "s.json", "--watch", "--json", "--screenshot", "s.png");
    await_run(&child, "s.json:1");
    put_file("s.json", "{\"display\": \"hd44780-16x2\"}");
    await_run(&child, "\"passed\":true");
    ck_assert(file_exists("s.png"));
    ck_assert_int_eq(rename("s.json", "s.json~"), 0);
    await_run(&child, "s.json");
    put_file("s.json",
             "{\"display\": \"hd44780-16x2\", \"steps\": [{\"expect\": {\"on\": true}}]}");
    await_run(&child, "\"passed\":false");
    stop(&child, 1);
}

START_TEST(a_source_that_a_scenario_lacks_is_noticed_when_it_comes)
{
    struct child child;
    put_file("s.json", "{\"display\": \"hd44780-16x2\", \"firmware\": {\"sources\": [\"new.c\"]}}");
    START(&child, ON_A_PIPE, "run", "s.json", "--watch");
    await_run(&child, "there is no file or folder");
    put_file("new.c", "");
    await_run(&child, "do not tell which MCU");
    stop(&child, 2);
}

START_TEST(a_long_run_is_cut_short_and_prints_no_result)
{
    struct child child;
    put_file("s.json", "{");
    START(&child, ON_A_PIPE, "run", "s.json", "--watch");
    await_run(&child, "s.json:1");
    put_file("s.json", "{\"display\": \"hd44780-16x2\", \"steps\": [{\"init\": true},"
                       "{\"repeat\": 1000000, \"steps\": [{\"print\": \"on and on and on\"}]}]}");
    child_await(&child, "restarting");
    put_file("s.json", "{\"display\": \"hd44780-20x4\"}");
    await_run(&child, "lcd: hd44780-20x4");
    ck_assert_ptr_null(strstr(child.output.bytes, "lcd: hd44780-16x2"));
    stop(&child, 0);
}

START_TEST(what_no_edit_can_mend_ends_at_once)
{
    struct outcome outcome = LCDSIM("run", "typo.json", "--watch");
    ASSERT_STATUS(outcome, 2);
    ASSERT_HAS(outcome.err, "typo.json");
    outcome = LCDSIM("run", driver, "--watch", "--display", "typo");
    ASSERT_STATUS(outcome, 2);
    ASSERT_HAS(outcome.err, "--display");
    outcome = LCDSIM("run", driver, "--watch", "--save", "s.json");
    ASSERT_STATUS(outcome, 2);
    ASSERT_HAS(outcome.err, "--save");
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, every_kind_of_edit_to_firmware_restarts_it);
    tcase_add_test(tests, a_scenario_may_be_broken_at_first_and_vanish_later);
    tcase_add_test(tests, a_source_that_a_scenario_lacks_is_noticed_when_it_comes);
    tcase_add_test(tests, a_long_run_is_cut_short_and_prints_no_result);
    tcase_add_test(tests, what_no_edit_can_mend_ends_at_once);
}
