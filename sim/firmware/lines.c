#include "firmware/lines.h"

#include "support/process.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static const char *known_line(const struct lines *lines, uint32_t frame)
{
    for (size_t i = 0; i < lines->known.count; i++)
        if (lines->known_frames[i] == frame)
            return lines->known.items[i];
    return NULL;
}

static const char *own_name(const struct lines *lines, const char *path)
{
    if (lines->own_files.count == 0)
        return path;
    struct stat wanted, own;
    if (stat(path, &wanted) != 0)
        return NULL;
    for (size_t i = 0; i < lines->own_files.count; i++)
        if (stat(lines->own_files.items[i], &own) == 0 && own.st_dev == wanted.st_dev &&
            own.st_ino == wanted.st_ino)
            return lines->own_files.items[i];
    return NULL;
}

/* An answer is "path:line", perhaps followed by a discriminator, or has question marks. */
static char *own_line(const struct lines *lines, char *answer)
{
    char *colon = answer ? strrchr(answer, ':') : NULL;
    if (!colon)
        return string_copy("");
    *colon = '\0';
    long number = strtol(colon + 1, NULL, 10);
    const char *name = number > 0 ? own_name(lines, answer) : NULL;
    return name ? string_format("%s:%ld", name, number) : string_copy("");
}

static void look_up(struct lines *lines, const uint32_t *frames, size_t count)
{
    struct strings command = {0};
    strings_add(&command, "addr2line");
    strings_add_owned(&command, string_format("--exe=%s", lines->program));
    for (size_t i = 0; i < count; i++)
        strings_add_owned(&command, string_format("%x", frames[i] - 1)); /* within the call */
    struct text output = {0};
    struct error ignored; /* a finding without its lines is still a finding */
    char *rest = process_run(command.items, &output, &ignored) == 0 ? output.bytes : NULL;

    lines->known_frames =
        reallocate(lines->known_frames, lines->known.count + count, sizeof *frames);
    for (size_t i = 0; i < count; i++) {
        char *answer = strsep(&rest, "\n");
        while (answer && strncmp(answer, "addr2line:", strlen("addr2line:")) == 0)
            answer = strsep(&rest, "\n");
        lines->known_frames[lines->known.count] = frames[i];
        strings_add_owned(&lines->known, own_line(lines, answer));
    }
    text_free(&output);
    strings_free(&command);
}

void lines_describe(struct lines *lines, const struct place *place, struct strings *stack)
{
    uint32_t unknown[PLACE_DEPTH];
    size_t count = 0;
    for (uint32_t i = 0; i < place->depth; i++)
        if (!known_line(lines, place->frames[i]))
            unknown[count++] = place->frames[i];
    if (count > 0)
        look_up(lines, unknown, count);
    for (uint32_t i = 0; i < place->depth; i++) {
        const char *line = known_line(lines, place->frames[i]);
        if (line && *line)
            strings_add(stack, line);
    }
}

void lines_free(struct lines *lines)
{
    free(lines->program);
    free(lines->known_frames);
    strings_free(&lines->own_files);
    strings_free(&lines->known);
}
