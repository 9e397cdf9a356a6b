/* A command is 0xAA, a code in ASCII, and parameters. 0xAA as data is doubled. */
#include "chips/ilcd.h"

#include <string.h>

enum { STRING = 0xFF };

struct ilcd_command {
    const char *code;
    uint8_t parameters;             /* in bytes, or STRING */
    void (*run)(struct ilcd *ilcd); /* NULL if only its length is known */
};

static void draw_text(struct ilcd *ilcd)
{
    ilcd_draw(ilcd, ilcd->parser.text, ilcd->parser.length);
    ilcd->parser.length = 0;
}

static const struct ilcd_command commands[] = {
    {"DT", STRING, draw_text}, {"E", 0, ilcd_erase}, {"!", 0, NULL},
    {"CK", 4, NULL},           {"G", 2, NULL},       {"TH", 2, NULL},
    {"TW", 2, NULL},           {"TA", 2, NULL},
};

static void execute(struct ilcd *ilcd)
{
    const struct ilcd_command *command = ilcd->parser.command;
    ilcd->parser.in_command = false;
    if (command->run)
        command->run(ilcd);
    else
        ilcd_not_modelled(ilcd, "command ", command->code, "it got an ACK and had no effect");
    ilcd->terminal.sequence = 0;
    ilcd_acknowledge_when_done(ilcd);
}

static void take_code(struct ilcd *ilcd, uint8_t byte)
{
    struct ilcd_parser *parser = &ilcd->parser;
    bool may_be_real = byte > ' ' && byte <= '~';
    size_t length = strlen(parser->code);
    parser->code[length++] = (char)byte;
    for (size_t i = 0; may_be_real && i < COUNT(commands); i++) {
        if (strncmp(commands[i].code, parser->code, length) != 0)
            continue;
        if (commands[i].code[length] == '\0')
            parser->command = &commands[i];
        if (parser->command && parser->command->parameters == 0)
            execute(ilcd);
        return;
    }
    if (may_be_real)
        ilcd_not_modelled(ilcd, "command that starts with ", parser->code,
                          "it got a NACK, though a real panel may know it");
    parser->in_command = false;
    ilcd_reply(ilcd, ILCD_NACK);
}

static void take_parameter(struct ilcd *ilcd, uint8_t byte)
{
    struct ilcd_parser *parser = &ilcd->parser;
    bool is_string = parser->command->parameters == STRING;
    if (is_string && byte == 0) {
        execute(ilcd);
        return;
    }
    if (parser->length == ILCD_TEXT_SIZE)
        draw_text(ilcd);
    parser->text[parser->length++] = byte;
    if (!is_string && parser->length == parser->command->parameters)
        execute(ilcd);
}

void ilcd_parse(struct ilcd *ilcd, uint8_t byte)
{
    struct ilcd_parser *parser = &ilcd->parser;
    bool starts_command = parser->after_introducer && byte != ILCD_INTRODUCER;
    parser->after_introducer = !parser->after_introducer && byte == ILCD_INTRODUCER;
    if (starts_command)
        *parser = (struct ilcd_parser){.in_command = true};
    if (parser->after_introducer || !parser->in_command)
        return;
    if (parser->command)
        take_parameter(ilcd, byte);
    else
        take_code(ilcd, byte);
}
