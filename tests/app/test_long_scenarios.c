/* Steps are read again as they run, from a copy of the file. */
#include "program.h"

#include <stdlib.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

static void put_scenario(const char *path, const char *head, size_t waits, const char *last_steps)
{
    FILE *file = fopen(path, "w");
    ck_assert_ptr_nonnull(file);
    fprintf(file, "{%s, \"steps\": [\n", head);
    for (size_t i = 0; i < waits; i++)
        fputs("{\"wait\": \"1ms\"},\n", file);
    fprintf(file, "%s]}", last_steps);
    ck_assert_int_eq(fclose(file), 0);
}

#define PLAIN "\"display\": \"16x2\""
#define GREETING "{\"init\": true}, {\"print\": \"Hi\"}"

static long peak_after(size_t waits)
{
    put_scenario("s.json", PLAIN, waits, GREETING);
    struct outcome outcome = LCDSIM("run", "s.json");
    ASSERT_STATUS(outcome, 0);
    ASSERT_HAS(outcome.out, "│Hi ");
    struct rusage usage;
    ck_assert_int_eq(getrusage(RUSAGE_CHILDREN, &usage), 0);
    return usage.ru_maxrss;
}

START_TEST(ten_times_the_steps_take_no_more_memory)
{
    /* AddressSanitizer would hold on to freed memory. */
    setenv("ASAN_OPTIONS", "quarantine_size_mb=0:thread_local_quarantine_size_kb=0", 1);
    long small = peak_after(3000);
    ck_assert_int_lt(peak_after(30000), small + small / 5);
}

START_TEST(a_late_mistake_is_refused_before_the_first_step)
{
    put_scenario("s.json", PLAIN, 3000, "{\"screenshot\": \"a.png\"}, {\"wait\": 5}");
    struct outcome outcome = LCDSIM("run", "s.json", "--update");
    ASSERT_STATUS(outcome, 2);
    ASSERT_HAS(outcome.err, "s.json:3002: steps[3001].wait");
    ck_assert(!file_exists("a.png"));
}

START_TEST(a_scenario_from_a_pipe_runs_and_is_saved)
{
    ck_assert_int_eq(mkfifo("s.json", 0600), 0);
    pid_t writer = fork();
    if (writer == 0) {
        put_scenario("s.json", PLAIN, 3000, GREETING);
        _exit(0);
    }
    struct outcome outcome = LCDSIM("run", "s.json", "--save", "saved.json");
    ASSERT_STATUS(outcome, 0);
    ck_assert_int_eq(waitpid(writer, NULL, 0), writer);
    outcome = LCDSIM("run", "saved.json");
    ASSERT_HAS(outcome.out, "│Hi ");
    ASSERT_HAS(outcome.out, "passed after 3.0");
}

START_TEST(what_is_saved_is_what_ran_though_the_file_changed)
{
    put_scenario("s.json",
                 "\"display\": {\"bus\": \"pcf8574\"}, \"program\": [\"cp\", \"next\", \"s.json\"]",
                 3000, "{\"expect\": {\"on\": false}}");
    put_file("next", "not a scenario");
    struct outcome outcome = LCDSIM("run", "s.json", "--save", "saved.json");
    ASSERT_STATUS(outcome, 0);
    ASSERT_HAS(outcome.out, "passed after 3.0");
    ck_assert_int_eq(LCDSIM("run", "s.json").status, 2);
    ASSERT_HAS(LCDSIM("run", "saved.json").out, "passed after 3.0");
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, ten_times_the_steps_take_no_more_memory);
    tcase_add_test(tests, a_late_mistake_is_refused_before_the_first_step);
    tcase_add_test(tests, a_scenario_from_a_pipe_runs_and_is_saved);
    tcase_add_test(tests, what_is_saved_is_what_ran_though_the_file_changed);
}
