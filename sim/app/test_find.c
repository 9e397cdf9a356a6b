/* Which scenarios `lcdsim test` runs. */
#include "app/test_case.h"
#include "support/files.h"

#include <errno.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

struct search {
    struct strings *found;
    struct strings seen; /* real paths, so that links neither loop nor repeat a scenario */
    char *out;           /* the real path of the output folder, if it exists */
    const char *filter;
    size_t filtered_out;
};

static bool matches(const char *filter, const char *path)
{
    return !filter || strstr(path, filter) || fnmatch(filter, path, 0) == 0 ||
           fnmatch(filter, path_name(path), 0) == 0;
}

static bool looks_like_scenario(const char *path)
{
    return path_has_extension(path, ".json") && fnmatch("*.schema.json", path, FNM_CASEFOLD) != 0;
}

static bool is_new(struct search *search, const char *path, bool named)
{
    char *real = realpath(path, NULL);
    /* A broken link goes on, to fail as a scenario that cannot be read. */
    if (!real)
        return true;
    bool is_out = search->out && strcmp(real, search->out) == 0;
    bool fresh = (named || !is_out) && !strings_contain(&search->seen, real);
    if (fresh)
        strings_add(&search->seen, real);
    free(real);
    return fresh;
}

static bool visit(struct search *search, const char *path, bool named, struct error *error)
{
    if (!folder_exists(path)) {
        if (named && !file_exists(path))
            return FAIL(error, "%s: cannot read: %s", path, strerror(errno));
        if (!named && !looks_like_scenario(path))
            return true;
        if (!matches(search->filter, path))
            search->filtered_out++;
        else if (is_new(search, path, named))
            strings_add(search->found, path);
        return true;
    }
    struct strings entries = {0};
    bool fine = !is_new(search, path, named) || folder_list(path, &entries, error);
    for (size_t i = 0; fine && i < entries.count; i++)
        fine = visit(search, entries.items[i], false, error);
    strings_free(&entries);
    return fine;
}

static bool find_paths(const struct request *request, struct strings *paths, struct error *error)
{
    if (request->operands.count == 0)
        return FAIL(error, "nothing to test: name scenarios or folders (see lcdsim test --help)");
    struct search search = {
        .found = paths, .out = realpath(request_out(request), NULL), .filter = request->filter};
    bool fine = true;
    for (size_t i = 0; fine && i < request->operands.count; i++)
        fine = visit(&search, request->operands.items[i], true, error);
    strings_free(&search.seen);
    free(search.out);
    if (!fine || paths->count > 0)
        return fine;
    if (search.filtered_out > 0)
        return FAIL(error, "no scenario found: --filter %s matches none of the %zu paths",
                    request->filter, search.filtered_out);
    return FAIL(error, "no scenario found: there is no .json file in %s%s",
                request->operands.items[0], request->operands.count > 1 ? " or the others" : "");
}

/* The number keeps scenarios of the same name apart. */
static char *image_prefix(const char *folder, const char *path, size_t number)
{
    const char *name = path_name(path);
    char *start = string_format("%zu-%.*s", number, (int)strcspn(name, "."), name);
    char *prefix = path_join(folder, start);
    free(start);
    return prefix;
}

bool test_suite_find(struct test_suite *suite, const struct request *request, struct error *error)
{
    *suite = (struct test_suite){0};
    if (!find_paths(request, &suite->paths, error))
        return false;
    strings_sort(&suite->paths);
    suite->count = suite->paths.count;
    suite->cases = allocate(suite->count, sizeof *suite->cases);
    for (size_t i = 0; i < suite->count; i++) {
        suite->cases[i].path = suite->paths.items[i];
        suite->cases[i].image_prefix =
            image_prefix(request_out(request), suite->paths.items[i], i + 1);
    }
    return true;
}

void test_suite_free(struct test_suite *suite)
{
    for (size_t i = 0; i < suite->count; i++) {
        struct test_case *test = &suite->cases[i];
        free(test->image_prefix);
        free(test->description);
        free(test->reason);
        text_free(&test->output);
        text_free(&test->notes);
        strings_free(&test->images);
    }
    free(suite->cases);
    strings_free(&suite->paths);
}
