#include "reading.h"

#include "support/files.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define PATH "project/s.json"

static struct error error;
static struct scenario *latest;
static struct step_reader *reader;
static char *scratch;

static void enter(void)
{
    scratch = string_copy("/tmp/lcdsim-read-XXXXXX");
    ck_assert_ptr_nonnull(mkdtemp(scratch));
    ck_assert_int_eq(chdir(scratch), 0);
    ck_assert(folder_create("project/src", &error));
    ck_assert(file_write("project/src/timer.c", "", 0, &error));
}

static void forget(void)
{
    step_reader_close(reader);
    reader = NULL;
    scenario_free(latest);
    latest = NULL;
}

static void leave(void)
{
    const char *const made[] = {PATH, "project/src/timer.c", "project/src", "project", scratch};
    for (size_t i = 0; i < COUNT(made); i++)
        remove(made[i]);
    free(scratch);
    forget();
}

void use_project_folder(TCase *tests)
{
    tcase_add_checked_fixture(tests, enter, leave);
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
        ck_assert(file_write(PATH, json, length, &error));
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
    ck_assert_msg(strstr(error.message, words), "wanted \"%s\" in: %.1000s", words, error.message);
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
