/* The code that is linked with every firmware: hooks, the vendor's library, the C library. */
#include "firmware/build/cache.h"
#include "firmware/build/recipe.h"
#include "support/files.h"

#include <stdlib.h>

static void add_options(const struct recipe *recipe, struct strings *arguments)
{
    options_add(arguments, "-O2 -fno-common -fno-omit-frame-pointer -U_FORTIFY_SOURCE");
    options_add_list(arguments, "", &recipe->target_options);
    strings_add_owned(arguments, string_format("-I%s", recipe->sim_folder));
    strings_add_owned(arguments, string_format("-I%s/firmware/mcu/common", recipe->sim_folder));
    options_add_list(arguments, "-idirafter", &recipe->header_folders);
}

static bool compile(const struct recipe *recipe, const char *source, const char *object,
                    struct error *error)
{
    struct strings arguments = {0};
    options_add_language(&arguments, &recipe->compiler, source_is_cpp(source));
    add_options(recipe, &arguments);
    /* A platform's classes call back into the firmware, so they are traced like it. No token pass
     * prices them, so they are timed by their blocks. */
    if (source_is_cpp(source)) {
        options_add_instrumentation(&arguments, &recipe->compiler, true);
        options_add(&arguments, "-g0 -nostdinc");
    }
    /* gcc would turn the loop in memset into a call of memset. */
    if (!recipe->compiler.is_clang)
        options_add(&arguments, "-fno-tree-loop-distribute-patterns");
    options_add(&arguments, "-c -o");
    strings_add(&arguments, object);
    strings_add(&arguments, source);
    return compiler_run(&recipe->compiler, &arguments, error);
}

static bool build_in(const struct recipe *recipe, const char *folder, const char *path,
                     struct error *error)
{
    struct strings files = {0}, link = {0};
    bool built = true;
    for (size_t i = 0; built && i < recipe->plain_folders.count; i++)
        built = folder_list(recipe->plain_folders.items[i], &files, error);
    char *product = path_join(folder, "platform.o");
    options_add(&link, "-r -nostdlib -o");
    strings_add(&link, product);
    for (size_t i = 0; built && i < files.count; i++) {
        if (!path_has_extension(files.items[i], ".c") && !source_is_cpp(files.items[i]))
            continue;
        strings_add_owned(&link, string_format("%s/%zu.o", folder, i));
        built = compile(recipe, files.items[i], link.items[link.count - 1], error);
    }
    built = built && compiler_run(&recipe->compiler, &link, error) &&
            workshop_deliver(product, path, error);
    free(product);
    strings_free(&link);
    strings_free(&files);
    return built;
}

char *build_platform(const struct recipe *recipe, struct error *error)
{
    struct strings options = {0};
    options_add_language(&options, &recipe->compiler, false);
    options_add_language(&options, &recipe->compiler, true);
    add_options(recipe, &options);
    uint64_t key = recipe->tools_key;
    hash_strings(&key, &options);
    hash_strings(&key, &recipe->plain_folders);
    strings_free(&options);

    char *path = cache_path(recipe->cache, key, ".o");
    struct workshop workshop;
    bool built = file_exists(path);
    if (!built && workshop_open(&workshop, recipe->cache, key, error)) {
        built = file_exists(path) || build_in(recipe, workshop.folder, path, error);
        workshop_close(&workshop);
    }
    if (built)
        return path;
    free(path);
    return NULL;
}
