#include "firmware/build/sources.h"

#include "firmware/build/libraries.h"
#include "firmware/build/tokens.h"
#include "firmware/mcu.h"
#include "support/files.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { SOURCE_LIMIT = 16 << 20 };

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
    char *folder = path_folder(path), *real = realpath(folder, NULL), *here = realpath(".", NULL);
    char *full = real ? path_join(real, path_name(path)) : string_copy(path);
    size_t length = here ? strlen(here) : 0;
    bool inside = length > 1 && strncmp(full, here, length) == 0 && full[length] == '/';
    char *usual = string_copy(!inside ? full : full[length + 1] ? full + length + 1 : ".");
    free(folder);
    free(real);
    free(here);
    free(full);
    return usual;
}

static size_t add_file(struct sources *sources, const char *path)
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

static void add_path(struct sources *sources, const char *path)
{
    add_own_folder(sources, path);
    if (is_compilable(path)) {
        size_t index = add_file(sources, path);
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
            add_path(sources, entries.items[i]);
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
            add_path(sources, files.items[i]);
    strings_free(&files);
    strings_add(&sources->shelves, folder);
    strings_add_owned(&sources->shelves, path_join(folder, "libraries"));
    strings_add_owned(&sources->shelves, path_join(folder, "lib"));
    return listed;
}

static bool add_sketch(struct sources *sources, const char *path, struct error *error)
{
    add_path(sources, path);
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
    add_path(sources, path);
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

/* Follows the name from the folder, taking each part in any letter case. */
static char *find_in_any_case(const char *folder, const char *name)
{
    size_t length = strcspn(name, "/");
    char *part = string_format("%.*s", (int)length, name), *path = path_join(folder, part);
    struct strings entries = {0};
    struct error ignored;
    if (!file_exists(path) && !folder_exists(path))
        folder_list(folder, &entries, &ignored);
    const char *match = path;
    for (size_t i = entries.count; i-- > 0;)
        if (strcasecmp(path_name(entries.items[i]), part) == 0)
            match = entries.items[i];
    char *found = name[length]         ? find_in_any_case(match, name + length + 1)
                  : file_exists(match) ? string_copy(match)
                                       : NULL;
    strings_free(&entries);
    free(part);
    free(path);
    return found;
}

static char *find_in(const struct strings *folders, const char *name, bool exact)
{
    for (size_t i = 0; i < folders->count; i++) {
        const char *folder = folders->items[i];
        char *path = exact ? path_join(folder, name) : find_in_any_case(folder, name);
        if (path && file_exists(path))
            return path;
        free(path);
    }
    return NULL;
}

static char *find_header(const struct sources *sources, const char *includer, const char *name,
                         bool quoted, bool *of_platform)
{
    struct strings beside = {0}, none = {0};
    strings_add_owned(&beside, path_folder(includer));
    const struct strings *order[] = {quoted ? &beside : &none, &sources->user_folders,
                                     sources->platform_folders, &beside, &sources->own_folders};
    char *path = NULL;
    for (size_t i = 0; !path && i < 2 * COUNT(order); i++) {
        path = find_in(order[i % COUNT(order)], name, i < COUNT(order));
        *of_platform = order[i % COUNT(order)] == sources->platform_folders;
    }
    strings_free(&beside);
    return path;
}

/* Takes in the library that has the header. Its units are built only if the header is reached. */
static char *find_in_libraries(struct sources *sources, const char *name)
{
    char *library = library_find(&sources->shelves, name);
    if (!library)
        return NULL;
    char *folder = library_header_folder(library), *path = path_join(folder, name);
    struct strings files = {0};
    struct error ignored; /* the linker will tell what is missing */
    if (!strings_contain(&sources->libraries, library)) {
        strings_add(&sources->libraries, library);
        library_list(library, &files, &ignored);
    }
    for (size_t i = 0; i < files.count; i++)
        if (!source_is_sketch(files.items[i]))
            add_path(sources, files.items[i]);
    strings_free(&files);
    free(library);
    free(folder);
    return path;
}

static char *find_arduino_header(struct sources *sources, const char *includer, const char *name,
                                 bool *of_platform)
{
    /* Old libraries reach their neighbours as <../Wire/Wire.h>. */
    const char *plain = strncmp(name, "../", 3) == 0 ? path_name(name) : name;
    char *path = plain != name ? find_header(sources, includer, plain, false, of_platform) : NULL;
    *of_platform &= path != NULL;
    return path ? path : find_in_libraries(sources, plain);
}

static char *header_name(const struct token *header)
{
    struct text name = {0};
    for (const char *at = header->text + 1; at[0] && at[1]; at++)
        if (*at != '\\' || at[1] != '\\')
            text_add_bytes(&name, *at == '\\' ? "/" : at, 1);
    return name.length > 0 ? text_take(&name) : string_copy("");
}

/* Returns the name in lower case. */
static const char *resolve_include(struct sources *sources, size_t includer, struct token *header)
{
    bool of_platform = false;
    char *name = header_name(header);
    char *path = find_header(sources, sources->files[includer].path, name, header->text[0] == '"',
                             &of_platform);
    if (!path && sources->finds_libraries)
        path = find_arduino_header(sources, sources->files[includer].path, name, &of_platform);
    if (path) {
        char *target = of_platform ? string_copy(path) : source_copy_name(add_file(sources, path));
        char *quoted = string_format("\"%s\"", target);
        token_set(header, quoted);
        free(quoted);
        free(target);
    }
    free(path);
    for (char *at = name; *at; at++)
        *at = (char)tolower((unsigned char)*at);
    strings_add_owned(&sources->included_names, name);
    return name;
}

static bool is_sdcc_header(const char *name)
{
    static const char *const starts[] = {"8051.",  "8052.", "mcs51/", "at89x5",
                                         "at89c5", "at89s", "stc12.", "stc89."};
    for (size_t i = 0; i < COUNT(starts); i++)
        if (strncmp(name, starts[i], strlen(starts[i])) == 0)
            return true;
    return false;
}

/* #pragma asm and #asm, which the preprocessor would drop or refuse, take SDCC's form. */
static void mark_assembly(struct token *hash)
{
    struct token *word = hash + 1 + (strcasecmp(hash[1].text, "pragma") == 0);
    bool opens = strcasecmp(word->text, "asm") == 0;
    if (word->starts_line || (!opens && strcasecmp(word->text, "endasm") != 0))
        return;
    tokens_drop(hash, word);
    token_set(word, opens ? "__asm" : "__endasm;");
}

static void edit(struct sources *sources, size_t index, struct tokens *tokens)
{
    bool keil = false, sdcc = false;
    for (struct token *token = tokens->first; token->kind != TOKEN_END; token++) {
        if (token->kind == TOKEN_HEADER) {
            const char *name = resolve_include(sources, index, token);
            sdcc |= is_sdcc_header(name);
            keil |= strcmp(name, "intrins.h") == 0;
        } else if (token->starts_line && token_is(token, "#")) {
            mark_assembly(token);
        } else if (token->kind == TOKEN_WORD) {
            keil |= token_in(token, "sbit sfr interrupt");
            sdcc |= token_in(token, "__sbit __sfr __bit __at __code __xdata __interrupt __endasm");
        }
    }
    /* Keil's words settle it, unless the file has SDCC's as well and so suits both. */
    sources->has_keil_file |= keil && !sdcc;
    sources->has_sdcc_file |= sdcc && !keil;
}

/* Drops a byte order mark and DOS's end-of-file mark, and ends every line with a newline. */
static void add_plain_lines(struct text *plain, const char *at)
{
    at += strncmp(at, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
    while (*at && *at != '\x1A') {
        size_t length = strcspn(at, "\r\x1A");
        text_add_bytes(plain, at, length);
        at += length;
        if (*at == '\r' && *++at != '\n')
            text_add(plain, "\n");
    }
    text_add(plain, "\n");
}

static bool scan_file(struct sources *sources, size_t index, struct error *error)
{
    const char *path = sources->files[index].path;
    struct text raw = {0}, plain = {0};
    if (!file_read(path, SOURCE_LIMIT, &raw, error))
        return false;
    bool is_text = raw.length < 4 || !memchr(raw.bytes, 0, 4);
    if (source_is_sketch(path))
        text_add(&plain, "#include <Arduino.h>\n");
    text_add(&plain, "#line 1 \"");
    for (const char *at = path; *at; at++)
        text_printf(&plain, strchr("\"\\\n", *at) ? "\\%03o" : "%c", *at);
    text_add(&plain, "\"\n");
    add_plain_lines(&plain, text_string(&raw));
    struct tokens tokens;
    tokens_read(&tokens, text_string(&plain), false);
    edit(sources, index, &tokens);
    tokens_write(&tokens, &sources->files[index].copy);
    tokens_free(&tokens);
    text_free(&plain);
    text_free(&raw);
    return is_text || FAIL(error, "%s: the file is binary or UTF-16; save it as UTF-8", path);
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
        if (!scan_file(sources, i, error))
            return false;
    join_tabs(sources);
    assign_libraries(sources, named);
    return true;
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
    struct strings no_platform = {0};
    struct error left_to_the_build;
    sources_scan(&sources, spec, &no_platform, &left_to_the_build);
    for (size_t i = 0; i < sources.included_names.count; i++)
        if (!strings_contain(names, sources.included_names.items[i]))
            strings_add(names, sources.included_names.items[i]);
    sources_free(&sources);
}
