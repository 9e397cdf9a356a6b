#include "firmware/build/sources.h"

#include "firmware/build/libraries.h"
#include "firmware/mcu.h"
#include "support/files.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

char *source_copy_name(size_t index)
{
    return string_format("lcdsim-source-%zu", index);
}

bool source_is_sketch(const char *path)
{
    return path_has_extension(path, ".ino") || path_has_extension(path, ".pde");
}

bool source_is_cpp(const char *path)
{
    return path_has_extension(path, ".cpp") || path_has_extension(path, ".cc") ||
           path_has_extension(path, ".cxx") || source_is_sketch(path);
}

static bool is_compilable(const char *path)
{
    return path_has_extension(path, ".c") || source_is_cpp(path);
}

/* One spelling for each file, however it was reached. */
static char *usual_path(const char *path)
{
    char *folder = path_folder(path), *real = realpath(folder, NULL);
    char *full = real ? path_join(real, path_name(path)) : string_copy(path);
    const char *end = path_from_here(full);
    char *usual = string_copy(*end ? end : ".");
    free(folder);
    free(real);
    free(full);
    return usual;
}

size_t sources_add_file(struct sources *sources, const char *path)
{
    char *usual = usual_path(path);
    for (size_t i = 0; i < sources->count; i++)
        if (strcmp(sources->files[i].path, usual) == 0) {
            free(usual);
            return i;
        }
    sources->files = reallocate(sources->files, sources->count + 1, sizeof(struct source));
    sources->files[sources->count] = (struct source){.path = usual};
    return sources->count++;
}

static void add_own_folder(struct sources *sources, const char *path)
{
    char *usual = usual_path(path), *folder = path_folder(usual);
    if (!strings_contain(&sources->own_folders, folder))
        strings_add(&sources->own_folders, folder);
    free(folder);
    free(usual);
}

void sources_add_path(struct sources *sources, const char *path)
{
    add_own_folder(sources, path);
    if (is_compilable(path)) {
        size_t index = sources_add_file(sources, path);
        sources->files[index].is_unit = true;
    }
}

static bool is_code_folder(const char *path)
{
    const char *name = path_name(path);
    return folder_exists(path) &&
           (!strcasecmp(name, "src") || !strcasecmp(name, "inc") || !strcasecmp(name, "include"));
}

static bool add_folder(struct sources *sources, const char *folder, bool descend,
                       struct error *error)
{
    struct strings entries = {0};
    bool listed = folder_list(folder, &entries, error);
    for (size_t i = 0; listed && i < entries.count; i++) {
        if (file_exists(entries.items[i]))
            sources_add_path(sources, entries.items[i]);
        else if (descend && is_code_folder(entries.items[i]))
            listed = add_folder(sources, entries.items[i], false, error);
    }
    strings_free(&entries);
    return listed;
}

static bool has_sketch(const struct sources *sources)
{
    for (size_t i = 0; i < sources->count; i++)
        if (source_is_sketch(sources->files[i].path))
            return true;
    return false;
}

/* A library's folder may hold an example, which is not the sketch. */
static bool add_arduino_folder(struct sources *sources, const char *folder, bool with_tabs,
                               struct error *error)
{
    struct strings files = {0};
    bool listed = library_list(folder, &files, error);
    for (size_t i = 0; i < files.count; i++)
        if (with_tabs || !source_is_sketch(files.items[i]))
            sources_add_path(sources, files.items[i]);
    strings_free(&files);
    strings_add(&sources->shelves, folder);
    strings_add_owned(&sources->shelves, path_join(folder, "libraries"));
    strings_add_owned(&sources->shelves, path_join(folder, "lib"));
    return listed;
}

static bool add_sketch(struct sources *sources, const char *path, struct error *error)
{
    sources_add_path(sources, path);
    char *folder = path_folder(path);
    bool added = !sketch_is_main_tab(path) || add_arduino_folder(sources, folder, true, error);
    free(folder);
    return added;
}

static bool add_argument(struct sources *sources, const char *path, struct error *error)
{
    if (folder_exists(path) && sources->finds_libraries)
        return add_arduino_folder(sources, path, !has_sketch(sources), error);
    if (folder_exists(path))
        return add_folder(sources, path, true, error);
    if (!file_exists(path))
        return FAIL(error, "%s: there is no such file or folder", path);
    if (!is_compilable(path) && !path_has_extension(path, ".h"))
        return FAIL(
            error, "%s: only C (.c) and C++ (.cpp) sources and sketches (.ino) can be built", path);
    sources_add_path(sources, path);
    return true;
}

static bool add_arguments(struct sources *sources, const struct firmware_spec *spec,
                          struct error *error)
{
    sources->finds_libraries = spec->mcu && spec->mcu->target.takes_sketches;
    for (size_t i = 0; i < spec->sources.count; i++) {
        const char *path = spec->sources.items[i];
        if (source_is_sketch(path) && file_exists(path) && !add_sketch(sources, path, error))
            return false;
    }
    for (size_t i = 0; i < spec->sources.count; i++)
        if (!add_argument(sources, spec->sources.items[i], error))
            return false;
    if (sources->count == 0)
        return FAIL(error, "%s: there is no C or C++ source to build",
                    spec->sources.count ? spec->sources.items[0] : "firmware");
    if (spec->mcu && !sources->finds_libraries && has_sketch(sources))
        return FAIL(error, "a sketch needs the mcu arduino, not %s", mcu_name(spec->mcu));
    return true;
}

/* The tabs make one unit: the main one, or the first that was named, then the others. */
static void join_tabs(struct sources *sources)
{
    struct source *main_tab = NULL, *end = sources->files + sources->count;
    for (struct source *tab = sources->files; tab < end; tab++)
        if (tab->is_unit && source_is_sketch(tab->path) &&
            (!main_tab || sketch_is_main_tab(tab->path)))
            main_tab = tab;
    for (struct source *tab = sources->files; main_tab && tab < end; tab++) {
        if (tab == main_tab || !tab->is_unit || !source_is_sketch(tab->path))
            continue;
        char *name = source_copy_name((size_t)(tab - sources->files));
        text_printf(&main_tab->copy, "#include \"%s\"\n", name);
        tab->is_unit = false;
        free(name);
    }
}

/* Which library a header belongs to shows in its folder, however the header was reached.
 * The files that were named come first; they may be a library's example. */
static void assign_libraries(struct sources *sources, size_t named)
{
    for (size_t i = 0; i < sources->libraries.count; i++) {
        char *inside = path_join(sources->libraries.items[i], "-"), *prefix = usual_path(inside);
        for (size_t file = named; file < sources->count; file++)
            if (strncmp(sources->files[file].path, prefix, strlen(prefix) - 1) == 0)
                sources->files[file].library = i + 1;
        free(inside);
        free(prefix);
    }
}

bool sources_scan(struct sources *sources, const struct firmware_spec *spec,
                  const struct strings *platform_folders, struct error *error)
{
    *sources = (struct sources){.platform_folders = platform_folders};
    for (size_t i = 0; i < spec->include.count; i++) {
        if (!folder_exists(spec->include.items[i]))
            return FAIL(error, "%s: there is no such include folder", spec->include.items[i]);
        strings_add_owned(&sources->user_folders, usual_path(spec->include.items[i]));
    }
    if (!add_arguments(sources, spec, error))
        return false;
    for (size_t i = 0; i < spec->include.count; i++)
        strings_add(&sources->shelves, spec->include.items[i]);
    library_add_user_shelves(&sources->shelves);
    size_t named = sources->count;
    for (size_t i = 0; i < sources->count; i++)
        if (!sources_make_copy(sources, i, error))
            return false;
    join_tabs(sources);
    assign_libraries(sources, named);
    return true;
}

void sources_preview(struct sources *sources, const struct firmware_spec *spec)
{
    static const struct strings no_platform;
    struct error left_to_the_build;
    sources_scan(sources, spec, &no_platform, &left_to_the_build);
}

void sources_free(struct sources *sources)
{
    for (size_t i = 0; i < sources->count; i++) {
        free(sources->files[i].path);
        text_free(&sources->files[i].copy);
    }
    free(sources->files);
    strings_free(&sources->user_folders);
    strings_free(&sources->own_folders);
    strings_free(&sources->included_names);
    strings_free(&sources->shelves);
    strings_free(&sources->libraries);
}

bool firmware_check_sources(const struct firmware_spec *spec, struct error *error)
{
    struct sources sources = {0};
    bool ok = add_arguments(&sources, spec, error);
    sources_free(&sources);
    return ok;
}

void firmware_list_includes(const struct firmware_spec *spec, struct strings *names)
{
    struct sources sources;
    sources_preview(&sources, spec);
    for (size_t i = 0; i < sources.included_names.count; i++)
        if (!strings_contain(names, sources.included_names.items[i]))
            strings_add(names, sources.included_names.items[i]);
    sources_free(&sources);
}
