#include "capture/vcd_writer.h"

#include "support/files.h"

#include <inttypes.h>
#include <stdlib.h>
#include <strings.h>

enum { LETTERS = 26 };

struct signal {
    char *name;
    char code[8];
    size_t word;
    uint64_t bit;
};

struct word {
    uint64_t value, written;
};

struct vcd_writer {
    struct output output;
    struct signal *signals;
    size_t signal_count;
    struct word *words;
    size_t word_count;
    sim_time now, stamped; /* `stamped` is LONG_AGO until the header is out */
};

struct vcd_writer *vcd_writer_open(const char *path, size_t word_count, struct error *error)
{
    struct output output;
    if (!output_open(&output, path, error))
        return NULL;
    struct vcd_writer *writer = allocate(1, sizeof *writer);
    *writer = (struct vcd_writer){.output = output,
                                  .words = allocate(word_count, sizeof *writer->words),
                                  .word_count = word_count,
                                  .stamped = LONG_AGO};
    return writer;
}

static bool is_taken(const struct vcd_writer *writer, const char *name)
{
    for (size_t i = 0; i < writer->signal_count; i++)
        if (strcasecmp(writer->signals[i].name, name) == 0)
            return true;
    return false;
}

/* A name is one word of ASCII, in which a $ could start a keyword. */
static char *fit_name(const struct vcd_writer *writer, const char *wanted)
{
    char *name = string_copy(wanted);
    for (char *letter = name; *letter; letter++)
        if (*letter <= ' ' || *letter > '~' || *letter == '$')
            *letter = '_';
    while (!*name || is_taken(writer, name)) {
        char *longer = string_format("_%s", name);
        free(name);
        name = longer;
    }
    return name;
}

void vcd_writer_declare(struct vcd_writer *writer, const char *name, size_t word, uint64_t bit)
{
    struct signal signal = {.name = fit_name(writer, name), .word = word, .bit = bit};
    size_t rest = writer->signal_count, length = 0;
    do {
        signal.code[length++] = (char)('A' + rest % LETTERS);
        rest /= LETTERS;
    } while (rest > 0);
    writer->signals = reallocate(writer->signals, writer->signal_count + 1, sizeof signal);
    writer->signals[writer->signal_count++] = signal;
}

static void write_header(const struct vcd_writer *writer)
{
    FILE *stream = writer->output.stream;
    fputs("$version lcdsim $end\n$timescale 1 ns $end\n$scope module lcdsim $end\n", stream);
    for (size_t i = 0; i < writer->signal_count; i++)
        fprintf(stream, "$var wire 1 %s %s $end\n", writer->signals[i].code,
                writer->signals[i].name);
    fputs("$upscope $end\n$enddefinitions $end\n", stream);
}

static void stamp(struct vcd_writer *writer, sim_time time)
{
    if (writer->stamped != time)
        fprintf(writer->output.stream, "#%" PRId64 "\n", time);
    writer->stamped = time;
}

static void write_instant(struct vcd_writer *writer)
{
    FILE *stream = writer->output.stream;
    bool first = writer->stamped == LONG_AGO;
    if (first)
        write_header(writer);
    for (size_t i = 0; i < writer->signal_count; i++) {
        const struct signal *signal = &writer->signals[i];
        const struct word *word = &writer->words[signal->word];
        if (!first && !((word->value ^ word->written) & signal->bit))
            continue;
        stamp(writer, writer->now);
        putc(word->value & signal->bit ? '1' : '0', stream);
        fputs(signal->code, stream);
        putc('\n', stream);
    }
    for (size_t i = 0; i < writer->word_count; i++)
        writer->words[i].written = writer->words[i].value;
}

void vcd_writer_set(struct vcd_writer *writer, sim_time time, size_t word, uint64_t value)
{
    if (time > writer->now) {
        write_instant(writer);
        writer->now = time;
    }
    writer->words[word].value = value;
}

bool vcd_writer_commit(struct vcd_writer *writer, sim_time end, struct error *error)
{
    write_instant(writer);
    stamp(writer, end);
    return output_commit(&writer->output, error);
}

void vcd_writer_close(struct vcd_writer *writer)
{
    output_discard(&writer->output);
    for (size_t i = 0; i < writer->signal_count; i++)
        free(writer->signals[i].name);
    free(writer->signals);
    free(writer->words);
    free(writer);
}
