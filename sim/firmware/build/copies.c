/* The copy of a user's file that the compiler reads: plain lines, each #include resolved. */
#include "firmware/build/libraries.h"
#include "firmware/build/sources.h"
#include "firmware/build/tokens.h"
#include "support/files.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { SOURCE_LIMIT = 16 << 20 };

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
            sources_add_path(sources, files.items[i]);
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
        char *target =
            of_platform ? string_copy(path) : source_copy_name(sources_add_file(sources, path));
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

bool sources_make_copy(struct sources *sources, size_t index, struct error *error)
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
