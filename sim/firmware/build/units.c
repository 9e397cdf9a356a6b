/* Takes each of the user's units through the preprocessor, the token passes and the compiler. */
#include "firmware/build/recipe.h"
#include "firmware/build/rewrite/rewrite.h"
#include "support/files.h"

#include <stdlib.h>
#include <string.h>

enum { PREPROCESSED_LIMIT = 64 << 20 };

struct unit {
    char *copy;
    bool is_cpp, wanted, preprocessed;
    size_t library; /* until a header of it is reached; then 0 */
    struct text text;
    struct tokens tokens;
    char *failure; /* of the preprocessor, which matters only if the unit stays wanted */
};

static void preprocess(const struct recipe *recipe, struct unit *unit)
{
    struct strings arguments = {0};
    struct error error;
    char *output = string_format("%s.i", unit->copy);
    unit->preprocessed = true;
    options_add_language(&arguments, &recipe->compiler, unit->is_cpp);
    options_add_list(&arguments, "", &recipe->target_options);
    options_add_list(&arguments, "", &recipe->source_options);
    options_add(&arguments, unit->is_cpp ? "-E -x c++" : "-E -x c");
    strings_add(&arguments, unit->copy);
    strings_add(&arguments, "-o");
    strings_add(&arguments, output);
    if (!compiler_run(&recipe->compiler, &arguments, &error) ||
        !file_read(output, PREPROCESSED_LIMIT, &unit->text, &error))
        unit->failure = string_copy(error.message);
    tokens_read(&unit->tokens, text_string(&unit->text), true);
    free(output);
}

static bool compile(const struct recipe *recipe, struct unit *unit, struct strings *objects,
                    struct error *error)
{
    if (unit->failure)
        return FAIL(error, "%s", unit->failure);
    if (!rewrite_unit(&unit->tokens, recipe->target, recipe->dialects, unit->is_cpp, error))
        return false;
    struct text rewritten = {0};
    struct strings arguments = {0};
    tokens_write(&unit->tokens, &rewritten);
    char *input = string_format("%s.%s", unit->copy, unit->is_cpp ? "ii" : "i");
    strings_add_owned(objects, string_format("%s.o", unit->copy));
    options_add_language(&arguments, &recipe->compiler, unit->is_cpp);
    options_add_instrumentation(&arguments, &recipe->compiler, !recipe->target->prices);
    /* clang defines its macros even for preprocessed text. */
    options_add(&arguments, recipe->compiler.is_clang ? "-Xclang -undef" : "");
    options_add(&arguments, recipe->target->char_is_unsigned ? "-funsigned-char" : "-fsigned-char");
    options_add(&arguments, "-c -o");
    strings_add(&arguments, objects->items[objects->count - 1]);
    strings_add(&arguments, input);
    bool compiled = file_write(input, rewritten.bytes, rewritten.length, error) &&
                    compiler_run(&recipe->compiler, &arguments, error);
    strings_free(&arguments);
    text_free(&rewritten);
    free(input);
    return compiled;
}

static void reach_library(struct unit *units, size_t count, size_t library)
{
    for (size_t i = 0; i < count; i++)
        if (units[i].library == library)
            units[i].library = 0;
}

static struct unit *next_to_preprocess(struct unit *units, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (units[i].wanted && !units[i].library && !units[i].preprocessed)
            return &units[i];
    return NULL;
}

/* A unit that another includes is compiled as part of that one. */
static void note_includes(const struct unit *unit, struct unit *units, size_t count,
                          struct strings *unscanned)
{
    for (size_t i = 0; i < unit->tokens.entered.count; i++) {
        const char *path = unit->tokens.entered.items[i];
        bool scanned = false;
        for (size_t other = 0; other < count; other++)
            if (strcmp(path, units[other].copy) == 0) {
                scanned = true;
                units[other].wanted &= &units[other] == unit;
                reach_library(units, count, units[other].library);
            }
        if (!scanned && path[0] != '<' && !strings_contain(unscanned, path))
            strings_add(unscanned, path);
    }
}

bool build_units(const struct recipe *recipe, const char *folder, struct strings *objects,
                 struct strings *unscanned, struct error *error)
{
    size_t count = recipe->sources.count;
    struct unit *units = allocate(count, sizeof *units);
    bool built = true;
    for (size_t i = 0; built && i < count; i++) {
        const struct source *source = &recipe->sources.files[i];
        char *name = source_copy_name(i);
        units[i] = (struct unit){path_join(folder, name), source_is_cpp(source->path),
                                 .wanted = source->is_unit, .library = source->library};
        built = file_write(units[i].copy, source->copy.bytes, source->copy.length, error);
        free(name);
    }
    for (struct unit *unit; built && (unit = next_to_preprocess(units, count));) {
        preprocess(recipe, unit);
        note_includes(unit, units, count, unscanned);
    }
    for (size_t i = 0; i < count; i++) {
        bool needed = units[i].wanted && units[i].preprocessed;
        built = built && (!needed || compile(recipe, &units[i], objects, error));
        tokens_free(&units[i].tokens);
        text_free(&units[i].text);
        free(units[i].copy);
        free(units[i].failure);
    }
    free(units);
    return built;
}
