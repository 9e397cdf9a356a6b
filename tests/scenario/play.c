#include "play.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void report(struct played *played)
{
    struct text text = {0};
    for (size_t i = 0; i < played->result.finding_count; i++)
        result_add_finding_text(&played->result.findings[i], &text);
    for (size_t i = 0; i < played->result.failure_count; i++)
        result_add_failure_text(&played->result.failures[i], &text);
    snprintf(played->report, sizeof played->report, "%s", text_string(&text));
    text_free(&text);
}

static void perform(const char *path, const struct run_options *options, struct played *played)
{
    struct error error;
    struct scenario *scenario = scenario_load(path, NULL, 0, &error);
    ck_assert_msg(scenario, "%s", error.message);
    struct run *run = run_create(scenario, options, &error);
    ck_assert_msg(run, "%s", error.message);
    run_perform(run);
    run_screen(run, 0, &played->screen);
    result_free(&played->result);
    run_judge(run, &played->result);
    report(played);
    run_destroy(run);
    scenario_free(scenario);
}

const struct played *play_with(const char *json, const char *main_c,
                               const struct run_options *options)
{
    static struct played played;
    char *quoted = string_copy(json);
    for (char *quote = quoted; (quote = strchr(quote, '\''));)
        *quote = '"';
    put_file("test.json", quoted);
    put_file("main.c", main_c ? main_c : "");
    free(quoted);

    perform("test.json", options, &played);
    return &played;
}

const struct played *play(const char *json)
{
    return play_with(json, NULL, &(struct run_options){0});
}

void assert_example(const struct example *example, const char *main_c)
{
    const struct played *played = play_with(example->json, main_c, &(struct run_options){0});
    if (example->failure) {
        ASSERT_HAS(played->report, example->failure);
        ck_assert_uint_eq(played->result.failure_count, 1);
    } else {
        ck_assert_str_eq(played->report, "");
    }
    ck_assert_int_eq(played->result.passed, !example->failure);
}
