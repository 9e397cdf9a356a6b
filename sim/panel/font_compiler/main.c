/* Run by the build: turns the files in fonts/ into the C source of font_table. */
#include "panel/font_compiler/font_file.h"
#include "support/files.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static void add_glyphs(struct text *source, const struct font *font)
{
    text_add(source, ".dots = {\n");
    for (size_t code = 0; code < COUNT(font->dots); code++) {
        text_add(source, "{");
        for (size_t row = 0; row < TALL_CELL_HEIGHT; row++)
            text_printf(source, "%u,", font->dots[code][row]);
        text_add(source, "},\n");
    }
    text_add(source, "},\n.characters = {");
    for (size_t code = 0; code < COUNT(font->characters); code++)
        text_printf(source, "%" PRIu32 ",", font->characters[code]);
    text_add(source, "},\n");
}

static void add_aliases(struct text *source, const struct font_file *file)
{
    if (file->alias_count == 0)
        return;
    text_printf(source, ".alias_count = %zu,\n.aliases = (const struct font_alias[]){",
                file->alias_count);
    for (size_t i = 0; i < file->alias_count; i++)
        text_printf(source, "{%" PRIu32 ",%u},", file->aliases[i].character, file->aliases[i].code);
    text_add(source, "},\n");
}

static bool add_font(struct text *source, const char *path, struct error *error)
{
    const char *name = path_name(path);
    size_t length = strspn(name, "abcdefghijklmnopqrstuvwxyz0123456789-");
    if (strcmp(name + length, ".txt") != 0)
        return FAIL(error, "%s: name a font with small letters, digits and '-', then .txt", path);
    struct font_file file;
    if (!font_file_read(path, &file, error))
        return false;
    text_printf(source, "&(const struct font){\n.name = \"%.*s\",\n", (int)length, name);
    add_glyphs(source, &file.font);
    add_aliases(source, &file);
    text_add(source, "},\n");
    return true;
}

int main(int argc, char **argv)
{
    struct error error;
    struct text source = {0};
    bool ok = argc > 2 || FAIL(&error, "usage: %s OUTPUT.c FONT.txt...", argv[0]);
    text_add(&source, "/* Generated from fonts/. */\n#include \"panel/font_table.h\"\n\n"
                      "const struct font *const font_table[] = {\n");
    for (int i = 2; ok && i < argc; i++)
        ok = add_font(&source, argv[i], &error);
    text_add(&source, "NULL};\n");
    ok = ok && file_write(argv[1], source.bytes, source.length, &error);
    if (!ok)
        fprintf(stderr, "%s\n", error.message);
    text_free(&source);
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
