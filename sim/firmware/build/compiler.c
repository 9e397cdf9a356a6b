#include "firmware/build/compiler.h"

#include "support/process.h"

#include <stdlib.h>
#include <string.h>

void options_add(struct strings *arguments, const char *options)
{
    for (options += strspn(options, " "); *options; options += strspn(options, " ")) {
        size_t length = strcspn(options, " ");
        strings_add_owned(arguments, string_format("%.*s", (int)length, options));
        options += length;
    }
}

void options_add_list(struct strings *arguments, const char *prefix, const struct strings *list)
{
    for (size_t i = 0; i < list->count; i++) {
        options_add(arguments, prefix);
        strings_add(arguments, list->items[i]);
    }
}

bool compiler_find(struct compiler *compiler, struct error *error)
{
    const char *name = getenv("LCDSIM_CC");
    name = name && *name ? name : getenv("CC");
    name = name && *name ? name : "cc";
    char *path = program_find(name);
    if (path) {
        strings_add_owned(&compiler->command, path);
        return true;
    }
    options_add(&compiler->command, name); /* such as "ccache gcc" */
    path = compiler->command.count > 0 ? program_find(compiler->command.items[0]) : NULL;
    if (!path)
        return FAIL(error,
                    "cannot find the C compiler '%s': install gcc or clang, or name one in "
                    "LCDSIM_CC",
                    name);
    free(path);
    return true;
}

static bool run(const struct compiler *compiler, struct strings *arguments, struct text *output,
                struct error *error)
{
    struct strings command = {0};
    options_add_list(&command, "", &compiler->command);
    options_add_list(&command, "", arguments);
    int status = process_run(command.items, output, error);
    if (status > 0 && output->length > 0)
        error_set(error, "%s", text_string(output));
    else if (status > 0)
        error_set(error, "the compiler failed with status %d", status);
    strings_free(&command);
    strings_free(arguments);
    return status == 0;
}

bool compiler_run(const struct compiler *compiler, struct strings *arguments, struct error *error)
{
    struct text output = {0};
    bool succeeded = run(compiler, arguments, &output, error);
    text_free(&output);
    return succeeded;
}

static long macro_value(const struct text *macros, const char *definition)
{
    const char *found = strstr(text_string(macros), definition);
    return found ? strtol(found + strlen(definition), NULL, 10) : 0;
}

bool compiler_identify(struct compiler *compiler, struct error *error)
{
    struct strings arguments = {0};
    struct text macros = {0};
    options_add(&arguments, "-dM -E -x c /dev/null");
    bool ran = run(compiler, &arguments, &macros, error);
    long clang = macro_value(&macros, "#define __clang_major__ ");
    compiler->is_clang = clang > 0;
    compiler->version = clang > 0 ? clang : macro_value(&macros, "#define __GNUC__ ");
    text_free(&macros);
    return ran && (compiler->version > 0 ||
                   FAIL(error, "%s is neither gcc nor clang; name one of them in LCDSIM_CC",
                        compiler->command.items[0]));
}

void options_add_language(struct strings *arguments, const struct compiler *compiler, bool is_cpp)
{
    options_add(arguments, "-w -fPIC -fno-builtin -fwrapv -fno-strict-aliasing "
                           "-fno-stack-protector -fno-show-column");
    options_add(arguments, compiler->is_clang ? "-fno-caret-diagnostics -ferror-limit=10"
                                              : "-fno-diagnostics-show-caret -fmax-errors=10");
    if (is_cpp) {
        options_add(arguments, "-std=gnu++17 -fpermissive -fno-exceptions -fno-rtti "
                               "-fno-threadsafe-statics -fno-use-cxa-atexit -Wno-narrowing");
        options_add(arguments, compiler->is_clang        ? "-fno-strict-return"
                               : compiler->version >= 13 ? "-fno-unreachable-traps"
                                                         : "");
        return;
    }
    /* Vendors' compilers accept all this, which newer host compilers refuse. */
    options_add(arguments, "-std=gnu11 -ffreestanding -fcommon -Wno-implicit-int "
                           "-Wno-implicit-function-declaration -Wno-int-conversion "
                           "-Wno-incompatible-pointer-types -Wno-return-type");
    if (!compiler->is_clang && compiler->version >= 14)
        options_add(arguments, "-fpermissive");
}

void options_add_instrumentation(struct strings *arguments, const struct compiler *compiler,
                                 bool of_blocks)
{
    options_add(arguments, "-O0 -gdwarf-4 -fno-omit-frame-pointer -fsanitize=thread "
                           "-ffunction-sections -fdata-sections");
    if (of_blocks)
        options_add(arguments, compiler->is_clang ? "-fsanitize-coverage=trace-pc,no-prune"
                                                  : "-fsanitize-coverage=trace-pc");
    if (compiler->is_clang)
        options_add(arguments, "-mllvm -tsan-instrument-read-before-write");
    if (compiler->is_clang || compiler->version >= 12)
        options_add(arguments, "-ftrivial-auto-var-init=zero");
    if (compiler->is_clang && compiler->version < 16)
        options_add(arguments, "-enable-trivial-auto-var-init-zero-knowing-it-will-be-removed-"
                               "from-clang");
}
