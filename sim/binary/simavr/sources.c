#include "binary/simavr/sources.h"

#include "support/process.h"

#include <stdlib.h>
#include <string.h>

static bool is_users_line(const char *line)
{
    const char *colon = strrchr(line, ':');
    return colon && strtol(colon + 1, NULL, 10) > 0 && line[0] != '?' &&
           !strstr(line, "addr2line:") && !strstr(line, "/avr/include/") &&
           !strstr(line, "/libgcc/") && !strstr(line, "/avr-libc");
}

/* Drops the working folder from the front, and a discriminator from the end. */
static char *shorten(const char *line)
{
    char *folder = realpath(".", NULL);
    size_t length = folder ? strlen(folder) : 0;
    if (folder && strncmp(line, folder, length) == 0 && line[length] == '/')
        line += length + 1;
    free(folder);
    const char *colon = strrchr(line, ':');
    return string_format("%.*s:%ld", (int)(colon - line), line, strtol(colon + 1, NULL, 10));
}

/* Only the AVR's own tool reads stabs, which is what Debian's avr-gcc makes of -g. */
static struct strings look_up(const char *program, uint32_t address)
{
    char *tool = program_find("avr-addr2line");
    struct strings command = {0}, lines = {0};
    strings_add_owned(&command, tool ? tool : string_copy("addr2line"));
    strings_add(&command, "--inlines");
    strings_add_owned(&command, string_format("--exe=%s", program));
    strings_add_owned(&command, string_format("%x", address));
    struct text output = {0};
    struct error ignored;
    for (char *rest = process_run(command.items, &output, &ignored) ? NULL : output.bytes; rest;) {
        const char *line = strsep(&rest, "\n");
        if (is_users_line(line))
            strings_add_owned(&lines, shorten(line));
    }
    text_free(&output);
    strings_free(&command);
    return lines;
}

static const struct strings *lines_at(struct sources *sources, uint32_t address)
{
    for (size_t i = 0; i < sources->count; i++)
        if (sources->known[i].address == address)
            return &sources->known[i].lines;
    sources->known = reallocate(sources->known, sources->count + 1, sizeof *sources->known);
    sources->known[sources->count] = (struct source){address, look_up(sources->program, address)};
    return &sources->known[sources->count++].lines;
}

void sources_describe(struct sources *sources, const struct place *place, struct strings *stack)
{
    for (uint32_t i = 0; i < place->depth; i++) {
        const struct strings *lines = lines_at(sources, place->frames[i]);
        for (size_t k = 0; k < lines->count; k++)
            strings_add(stack, lines->items[k]);
    }
}

void sources_free(struct sources *sources)
{
    for (size_t i = 0; i < sources->count; i++)
        strings_free(&sources->known[i].lines);
    free(sources->known);
    free(sources->program);
}
