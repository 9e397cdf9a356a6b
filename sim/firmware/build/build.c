#include "firmware/build/build.h"

#include "firmware/build/cache.h"
#include "firmware/build/messages.h"
#include "firmware/build/recipe.h"
#include "support/files.h"
#include "support/installation.h"
#include "support/process.h"

#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

static void add_if_present(struct strings *folders, char *folder)
{
    if (folder_exists(folder) && !strings_contain(folders, folder))
        strings_add(folders, folder);
    free(folder);
}

static void add_platform(struct recipe *recipe, const char *name)
{
    const char *sim = recipe->sim_folder;
    add_if_present(&recipe->header_folders, string_format("%s/firmware/mcu/%s/include", sim, name));
    add_if_present(&recipe->plain_folders, string_format("%s/firmware/mcu/%s/target", sim, name));
}

static bool find_platform(struct recipe *recipe, struct error *error)
{
    char *data = data_folder();
    recipe->sim_folder = path_join(data, "sim");
    free(data);
    for (const char *const *name = recipe->target->platforms; name && *name; name++)
        add_platform(recipe, *name);
    add_platform(recipe, "common");
    add_platform(recipe, "libc");
    add_if_present(&recipe->header_folders, path_join(recipe->sim_folder, "include"));
    return recipe->plain_folders.count > 0 ||
           FAIL(error, "%s/firmware/mcu: lcdsim's platform files are missing; install it again",
                recipe->sim_folder);
}

static uint32_t choose_dialects(const struct recipe *recipe)
{
    uint32_t dialects = recipe->target->dialects;
    bool sdcc = recipe->sources.has_sdcc_file && !recipe->sources.has_keil_file;
    return dialects & DIALECT_SDCC && sdcc ? DIALECT_SDCC : dialects;
}

static void choose_target_options(struct recipe *recipe)
{
    const struct target *target = recipe->target;
    struct strings *options = &recipe->target_options;
    options_add(options, target->char_is_unsigned ? "-funsigned-char" : "-fsigned-char");
    strings_add_owned(options, string_format("-D__LCDSIM_INT_BITS__=%d", target->int_bits));
    for (const char *const *macro = target->macros; macro && *macro; macro++)
        strings_add_owned(options, string_format("-D%s", *macro));
    if (recipe->dialects & DIALECT_C51)
        options_add(options, "-D__C51__=960");
    else if (recipe->dialects & DIALECT_C166)
        options_add(options, "-D__C166__=757");
    else if (recipe->dialects & DIALECT_SDCC)
        options_add(options,
                    "-U__C51__ -U__CX51__ -U__KEIL__ -D__SDCC=4_2_0 -DSDCC=420 -D__SDCC_mcs51");
}

static void choose_source_options(struct recipe *recipe, const struct firmware_spec *spec)
{
    const struct target *target = recipe->target;
    struct strings *options = &recipe->source_options;
    options_add(options, "-nostdinc -D__LCDSIM__ -Ulinux -U__linux -U__linux__ -Uunix -U__unix "
                         "-U__unix__");
    /* Drivers refuse an old avr-gcc, and clang calls itself gcc 4.2. */
    if (recipe->dialects & DIALECT_AVR)
        options_add(options,
                    "-U__clang__ -U__GNUC__ -U__GNUC_MINOR__ -D__GNUC__=7 -D__GNUC_MINOR__=3");
    else if (recipe->dialects)
        options_add(options, "-U__GNUC__ -U__clang__");
    /* Of two definitions, the later holds. */
    if (target->clock_macro)
        strings_add_owned(options,
                          string_format("-D%s=%uUL", target->clock_macro,
                                        spec->clock_hz ? spec->clock_hz : target->usual_clock_hz));
    for (const char *const *macro = target->part_macros; macro && *macro; macro++)
        strings_add_owned(options, string_format("-D%s", *macro));
    options_add_list(options, "-D", &spec->define);
    options_add_list(options, "-I", &recipe->sources.user_folders);
    options_add_list(options, "-I", &recipe->header_folders);
    options_add_list(options, "-I", &recipe->sources.own_folders);
    strings_add(options, "-include");
    strings_add_owned(options,
                      path_join(recipe->sim_folder, "firmware/mcu/common/lcdsim_target.h"));
}

static uint64_t tools_key(const struct recipe *recipe)
{
    uint64_t key = 1;
    const struct strings *command = &recipe->compiler.command;
    hash_strings(&key, command);
    for (size_t i = 0; i < command->count; i++) {
        char *program = program_find(command->items[i]);
        hash_stamps(&key, program ? program : "");
        free(program);
    }
    static const char *const folders[] = {"firmware/mcu", "include"};
    for (size_t i = 0; i < COUNT(folders); i++) {
        char *folder = path_join(recipe->sim_folder, folders[i]);
        hash_stamps(&key, folder);
        free(folder);
    }
    return key;
}

static uint64_t sources_key(const struct recipe *recipe)
{
    uint64_t key = recipe->tools_key;
    char *here = realpath(".", NULL); /* debug information records it */
    hash_string(&key, here ? here : "");
    free(here);
    hash_stamps(&key, "/proc/self/exe");
    hash_string(&key, recipe->target->name);
    hash_strings(&key, &recipe->plain_folders);
    hash_strings(&key, &recipe->target_options);
    hash_strings(&key, &recipe->source_options);
    for (size_t i = 0; i < recipe->sources.count; i++) {
        hash_string(&key, recipe->sources.files[i].is_unit ? "unit" : "included");
        hash_string(&key, text_string(&recipe->sources.files[i].copy));
    }
    return key;
}

static bool write_alias(const char *folder, const char *name, const char *text, struct error *error)
{
    char *path = path_join(folder, name);
    bool written = folder_create(folder, error) &&
                   (file_exists(path) || file_write(path, text, strlen(text), error));
    free(path);
    return written;
}

/* Those that the sources name are written into the cache, where the compiler looks last. */
static bool provide_aliases(struct recipe *recipe, struct error *error)
{
    const struct header_alias *alias = recipe->target->header_aliases;
    if (!alias)
        return true;
    const struct strings *names = &recipe->sources.included_names;
    char *folder = cache_path(recipe->cache, recipe->tools_key, ".headers");
    bool written = true;
    for (; alias->pattern; alias++)
        for (size_t i = 0; written && i < names->count; i++)
            if (fnmatch(alias->pattern, names->items[i], FNM_PATHNAME) == 0)
                written = write_alias(folder, names->items[i], alias->text, error);
    strings_add(&recipe->source_options, "-I");
    strings_add_owned(&recipe->source_options, folder);
    return written;
}

static bool prepare(struct recipe *recipe, const struct firmware_spec *spec, struct error *error)
{
    if (!find_platform(recipe, error) ||
        !sources_scan(&recipe->sources, spec, &recipe->header_folders, error) ||
        !compiler_find(&recipe->compiler, error))
        return false;
    recipe->dialects = choose_dialects(recipe);
    choose_target_options(recipe);
    choose_source_options(recipe, spec);
    recipe->tools_key = tools_key(recipe);
    recipe->cache = cache_folder(error);
    return recipe->cache != NULL && provide_aliases(recipe, error);
}

/* `#include MACRO` can reach files that the scan did not. A list of them is kept under the
 * sources' key, and their content is part of the object's name. */
static char *object_path(const struct recipe *recipe, uint64_t key, const struct strings *unscanned)
{
    for (size_t i = 0; i < unscanned->count; i++)
        hash_content(&key, unscanned->items[i]);
    return cache_path(recipe->cache, key, ".so");
}

static char *look_up(const struct recipe *recipe, uint64_t key, struct strings *unscanned)
{
    char *list_path = cache_path(recipe->cache, key, ".includes"), *path = NULL;
    struct text list = {0};
    struct error absent;
    if (file_read(list_path, SIZE_MAX / 2, &list, &absent)) {
        for (size_t at = 0; at < list.length; at += strlen(list.bytes + at) + 1)
            strings_add(unscanned, list.bytes + at);
        path = object_path(recipe, key, unscanned);
    }
    text_free(&list);
    free(list_path);
    if (path && file_exists(path))
        return path;
    strings_free(unscanned);
    free(path);
    return NULL;
}

static bool store(const struct recipe *recipe, uint64_t key, const char *product,
                  const struct strings *unscanned, struct error *error)
{
    struct text list = {0};
    for (size_t i = 0; i < unscanned->count; i++)
        text_add_bytes(&list, unscanned->items[i], strlen(unscanned->items[i]) + 1);
    char *path = object_path(recipe, key, unscanned);
    char *list_path = cache_path(recipe->cache, key, ".includes");
    bool stored = workshop_deliver(product, path, error) &&
                  file_write(list_path, list.bytes, list.length, error);
    free(list_path);
    free(path);
    text_free(&list);
    return stored;
}

static bool link_objects(const struct recipe *recipe, const struct strings *objects,
                         const char *product, struct error *error)
{
    char *platform = build_platform(recipe, error);
    if (!platform)
        return false;
    struct strings arguments = {0};
    options_add(&arguments, "-shared -nostdlib -Wl,-Bsymbolic,--no-undefined,-z,noexecstack "
                            "-Wl,--defsym=__lcdsim_main=main -o");
    strings_add(&arguments, product);
    options_add(&arguments, "-Wl,--gc-sections -T");
    strings_add_owned(&arguments, path_join(recipe->sim_folder, "firmware/mcu/libc/literals.ld"));
    options_add_list(&arguments, "", objects);
    strings_add_owned(&arguments, platform);
    options_add(&arguments, "-Wl,--as-needed -lm -lgcc");
    return compiler_run(&recipe->compiler, &arguments, error);
}

static bool build_in(struct recipe *recipe, uint64_t key, const char *folder,
                     struct strings *unscanned, struct error *error)
{
    struct strings objects = {0};
    char *product = path_join(folder, "firmware.so");
    bool built = compiler_identify(&recipe->compiler, error) &&
                 build_units(recipe, folder, &objects, unscanned, error) &&
                 link_objects(recipe, &objects, product, error) &&
                 store(recipe, key, product, unscanned, error);
    if (!built)
        explain_failure(&recipe->sources, recipe->target, error);
    strings_free(&objects);
    free(product);
    return built;
}

static char *find_or_build(struct recipe *recipe, struct strings *unscanned, struct error *error)
{
    uint64_t key = sources_key(recipe);
    char *path = look_up(recipe, key, unscanned);
    struct workshop workshop;
    if (path || !workshop_open(&workshop, recipe->cache, key, error))
        return path;
    path = look_up(recipe, key, unscanned);
    if (!path && build_in(recipe, key, workshop.folder, unscanned, error))
        path = object_path(recipe, key, unscanned);
    workshop_close(&workshop);
    return path;
}

static void list_inputs(const struct recipe *recipe, const struct strings *unscanned,
                        struct strings *inputs)
{
    for (size_t i = 0; i < recipe->sources.count; i++)
        strings_add(inputs, recipe->sources.files[i].path);
    for (size_t i = 0; i < unscanned->count; i++)
        if (strncmp(unscanned->items[i], recipe->sim_folder, strlen(recipe->sim_folder)) != 0 &&
            !strstr(unscanned->items[i], ".headers/"))
            strings_add(inputs, unscanned->items[i]);
}

char *firmware_build(const struct firmware_spec *spec, const struct target *target,
                     struct strings *inputs, struct error *error)
{
    struct recipe recipe = {.target = target};
    struct strings unscanned = {0};
    char *path = prepare(&recipe, spec, error) ? find_or_build(&recipe, &unscanned, error) : NULL;
    if (inputs)
        list_inputs(&recipe, &unscanned, inputs);
    strings_free(&unscanned);
    strings_free(&recipe.compiler.command);
    strings_free(&recipe.header_folders);
    strings_free(&recipe.plain_folders);
    strings_free(&recipe.target_options);
    strings_free(&recipe.source_options);
    sources_free(&recipe.sources);
    free(recipe.sim_folder);
    free(recipe.cache);
    return path;
}
