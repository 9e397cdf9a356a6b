#include "child.h"

#include <signal.h>
#include <stdlib.h>

#define TAKE_SCREEN "\033[?1049h"
#define GIVE_BACK_SCREEN "\033[?25h\033[?1049l"
#define SCENARIO(steps) "{\"display\": \"hd44780-16x2\", \"steps\": [{\"init\": true}, " steps "]}"

static const char hello[] = SCENARIO("{\"print\": \"H\"}");

static const struct {
    const char *keys;
    int signal, status;
} endings[] = {
    {"q", 0, 0},
    {"\033", 0, 0},
    {"\003", 0, 0},
    {"", SIGTERM, 128 + SIGTERM},
    {"", SIGHUP, 128 + SIGHUP},
};

START_TEST(the_terminal_is_restored_however_it_ends)
{
    struct child child;
    put_file("s.json", hello);
    START(&child, ON_A_TERMINAL, "run", "s.json", "--terminal");
    child_await(&child, TAKE_SCREEN);
    child_await(&child, "█▄▄▄█"); /* rows 2 and 3 of the datasheet's H */
    ck_assert(!child_terminal_is_cooked(&child));
    child_type(&child, endings[_i].keys);
    kill(child.id, endings[_i].signal);
    child_await(&child, GIVE_BACK_SCREEN);
    ck_assert_int_eq(child_wait(&child), endings[_i].status);
    ck_assert(child_terminal_is_cooked(&child));
    child_free(&child);
}

START_TEST(the_log_stays_on_the_ordinary_screen)
{
    struct child child;
    put_file("s.json", hello);
    START(&child, ON_A_TERMINAL, "run", "s.json", "--terminal", "--log", "--for", "50ms");
    child_await(&child, "'H' at DDRAM 00");
    child_await(&child, "passed after");
    ck_assert_int_eq(child_wait(&child), 0);
    ck_assert_ptr_null(strstr(child.output.bytes, TAKE_SCREEN));
    child_free(&child);
}

START_TEST(a_failure_is_counted_live_and_reported_at_the_end)
{
    struct child child;
    put_file("s.json", SCENARIO("{\"expect\": {\"contains\": \"absent\"}}"));
    START(&child, ON_A_TERMINAL, "run", "s.json", "--terminal");
    child_await(&child, "1 failure");
    child_type(&child, "q");
    child_await(&child, GIVE_BACK_SCREEN);
    child_await(&child, "FAILED");
    ck_assert_int_eq(child_wait(&child), 1);
    child_free(&child);
}

START_TEST(an_error_while_watching_shows_on_the_ordinary_screen)
{
    struct child child;
    put_file("s.json", hello);
    START(&child, ON_A_TERMINAL, "run", "s.json", "--terminal", "--watch");
    child_await(&child, "q quits");
    put_file("s.json", "{");
    child_await(&child, GIVE_BACK_SCREEN);
    child_await(&child, "lcdsim: s.json:1");
    put_file("s.json", hello);
    child_await(&child, TAKE_SCREEN);
    put_file("s.json", "{");
    child_await(&child, "waiting for a change");
    child_type(&child, "q");
    ck_assert_int_eq(child_wait(&child), 2);
    ck_assert(child_terminal_is_cooked(&child));
    child_free(&child);
}

START_TEST(without_a_terminal_it_prints_plain_frames_and_ends)
{
    put_file("s.json", hello);
    struct outcome outcome = LCDSIM("run", "s.json", "--terminal", "--for", "1s");
    ASSERT_STATUS(outcome, 0);
    ASSERT_HAS(outcome.out, "at 1.0");
    ck_assert_ptr_null(strchr(outcome.out, '\033'));
    outcome = LCDSIM("run", "s.json", "--terminal", "--json");
    ASSERT_STATUS(outcome, 2);
    ASSERT_HAS(outcome.err, "--json");
}

START_TEST(a_dead_screen_makes_no_noise)
{
    put_file("s.json", hello);
    setenv("DISPLAY", "no-such-screen", 1); /* without a number, so nothing is contacted */
    unsetenv("XDG_RUNTIME_DIR");
    struct outcome outcome = LCDSIM("run", "s.json");
    ASSERT_STATUS(outcome, 0);
    ck_assert_str_eq(outcome.err, "");
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_terminal_is_restored_however_it_ends, 0, COUNT(endings));
    tcase_add_test(tests, the_log_stays_on_the_ordinary_screen);
    tcase_add_test(tests, a_failure_is_counted_live_and_reported_at_the_end);
    tcase_add_test(tests, an_error_while_watching_shows_on_the_ordinary_screen);
    tcase_add_test(tests, without_a_terminal_it_prints_plain_frames_and_ends);
    tcase_add_test(tests, a_dead_screen_makes_no_noise);
}
