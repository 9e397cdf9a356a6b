#include "reading.h"

#include <stdlib.h>
#include <string.h>

#define PATH "project/s.json"

static struct error error;
static struct scenario *latest;
static struct step_reader *reader;

static void make_project(void)
{
    put_file("project/src/timer.c", "");
}

static void forget(void)
{
    step_reader_close(reader);
    reader = NULL;
    scenario_free(latest);
    latest = NULL;
}

void use_project_folder(TCase *tests)
{
    tcase_add_checked_fixture(tests, make_project, forget);
}

static void load(const char *bytes, size_t length, const struct setting *flags)
{
    size_t count = 0;
    while (flags && flags[count].key)
        count++;
    if (bytes) {
        char *json = allocate(length, 1);
        for (size_t i = 0; i < length; i++)
            json[i] = (char)(bytes[i] == '`' ? '"' : bytes[i]);
        put_bytes(PATH, json, length);
        free(json);
    }
    forget();
    latest = scenario_load(bytes ? PATH : NULL, flags, count, &error);
}

static const struct scenario *outcome(void)
{
    ck_assert_msg(latest, "refused: %.1000s", error.message);
    return latest;
}

static void assert_words(const char *words)
{
    ck_assert_msg(!latest, "accepted, but wanted: %s", words);
    ASSERT_HAS(error.message, words);
}

const struct scenario *accepted_bytes(const char *bytes, size_t length)
{
    load(bytes, length, NULL);
    return outcome();
}

const struct scenario *accepted(const char *json, const struct setting *flags)
{
    load(json, json ? strlen(json) : 0, flags);
    return outcome();
}

void assert_refused_bytes(const char *bytes, size_t length, const char *words)
{
    load(bytes, length, NULL);
    assert_words(words);
}

void assert_refused(const char *json, const struct setting *flags, const char *words)
{
    load(json, json ? strlen(json) : 0, flags);
    assert_words(words);
}

const struct step *step_at(const struct scenario *scenario, size_t index)
{
    step_reader_close(reader);
    reader = step_reader_open(scenario);
    for (size_t i = 0; i < index; i++)
        step_reader_next(reader);
    const struct step *step = step_reader_next(reader);
    ck_assert_ptr_nonnull(step);
    return step;
}

void assert_bytes(struct bytes actual, const char *expected, size_t count)
{
    ck_assert_uint_eq(actual.count, count);
    ck_assert_mem_eq(actual.items, expected, count);
}
