#include "firmware/lines.h"

#include "support/files.h"
#include "support/process.h"

#include <stdlib.h>
#include <string.h>

static const struct strings *known_lines(const struct lines *lines, uint32_t frame)
{
    for (size_t i = 0; i < lines->known_count; i++)
        if (lines->known[i].frame == frame)
            return &lines->known[i].lines;
    return NULL;
}

static bool is_of_avr_toolchain(const char *path)
{
    return strstr(path, "/avr/include/") || strstr(path, "/libgcc/") || strstr(path, "/avr-libc");
}

static const char *own_name(const struct lines *lines, const char *path)
{
    if (lines->avr_binary)
        return is_of_avr_toolchain(path) ? NULL : path_from_here(path);
    if (lines->own_files.count == 0)
        return path;
    for (size_t i = 0; i < lines->own_files.count; i++)
        if (paths_meet(lines->own_files.items[i], path))
            return lines->own_files.items[i];
    return NULL;
}

/* An answer is "path:line", perhaps followed by a discriminator, or has question marks. */
static void add_own_line(const struct lines *lines, char *answer, struct strings *found)
{
    char *colon = strrchr(answer, ':');
    if (!colon || answer[0] == '?' || strstr(answer, "addr2line:"))
        return;
    *colon = '\0';
    long number = strtol(colon + 1, NULL, 10);
    const char *name = number > 0 ? own_name(lines, answer) : NULL;
    if (name)
        strings_add_owned(found, string_format("%s:%ld", name, number));
}

/* Only the AVR's own tool reads stabs, which is what Debian's avr-gcc makes of -g. */
static struct strings command_for(const struct lines *lines, size_t first)
{
    char *tool = lines->avr_binary ? program_find("avr-addr2line") : NULL;
    struct strings command = {0};
    strings_add_owned(&command, tool ? tool : string_copy("addr2line"));
    strings_add(&command, "--addresses");
    if (lines->avr_binary)
        strings_add(&command, "--inlines");
    strings_add_owned(&command, string_format("--exe=%s", lines->program));
    uint32_t back_to_call = lines->avr_binary ? 0 : 1;
    for (size_t i = first; i < lines->known_count; i++)
        strings_add_owned(&command, string_format("%x", lines->known[i].frame - back_to_call));
    return command;
}

/* Fills in the known frames from `first` on. The tool repeats each address before its answers. */
static void look_up(struct lines *lines, size_t first)
{
    struct strings command = command_for(lines, first);
    struct text output = {0};
    struct error ignored; /* a finding without its lines is still a finding */
    char *rest = process_run(command.items, &output, &ignored) == 0 ? output.bytes : NULL;
    size_t begun = first;
    for (char *line; (line = strsep(&rest, "\n"));) {
        if (strncmp(line, "0x", 2) == 0 && !strchr(line, ':'))
            begun++;
        else if (begun > first && begun <= lines->known_count)
            add_own_line(lines, line, &lines->known[begun - 1].lines);
    }
    text_free(&output);
    strings_free(&command);
}

void lines_describe(struct lines *lines, const struct place *place, struct strings *stack)
{
    size_t first_new = lines->known_count;
    for (uint32_t i = 0; i < place->depth; i++) {
        if (known_lines(lines, place->frames[i]))
            continue;
        lines->known = reallocate(lines->known, lines->known_count + 1, sizeof *lines->known);
        lines->known[lines->known_count++] = (struct known_frame){.frame = place->frames[i]};
    }
    if (lines->known_count > first_new)
        look_up(lines, first_new);
    for (uint32_t i = 0; i < place->depth; i++) {
        const struct strings *found = known_lines(lines, place->frames[i]);
        for (size_t k = 0; found && k < found->count; k++)
            strings_add(stack, found->items[k]);
    }
}

void lines_free(struct lines *lines)
{
    for (size_t i = 0; i < lines->known_count; i++)
        strings_free(&lines->known[i].lines);
    free(lines->known);
    free(lines->program);
    strings_free(&lines->own_files);
}
