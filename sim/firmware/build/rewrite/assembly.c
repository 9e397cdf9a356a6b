/* Inline assembly becomes calls: one for each NOP, and one with the text of any other line. */
#include "firmware/build/rewrite/rewrite.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static void add_instruction(struct text *calls, const char *line)
{
    line += strspn(line, " \t");
    size_t length = strcspn(line, ";\n");
    while (length > 0 && isspace((unsigned char)line[length - 1]))
        length--;
    if (length == 3 && strncasecmp(line, "nop", 3) == 0) {
        text_add(calls, "__lcdsim_nop(), ");
    } else if (length > 0) {
        text_add(calls, "__lcdsim_assembly(\"");
        for (size_t i = 0; i < length; i++)
            text_printf(calls, "\\%03o", (unsigned char)line[i]);
        text_add(calls, "\"), ");
    }
}

static void replace_with_calls(struct token *start, struct token *last, struct text *code)
{
    struct text calls = {0};
    text_add(&calls, "(");
    for (const char *line = text_string(code); *line; line += *line == '\n') {
        add_instruction(&calls, line);
        line += strcspn(line, "\n");
    }
    text_add(&calls, "(void)0)");
    tokens_drop(start, last + (last->kind != TOKEN_END));
    if (start->braces > 0)
        token_prepend(start, text_string(&calls));
    text_free(&calls);
    text_free(code);
}

static void add_unquoted(struct text *code, const char *literal)
{
    for (const char *at = literal + 1; at[0] && at[1]; at++) {
        bool escaped = *at == '\\';
        at += escaped;
        text_add_bytes(code, !escaped ? at : *at == 'n' ? "\n" : strchr("tr", *at) ? " " : at, 1);
    }
}

/* asm volatile ("nop\n\tnop" : ...) */
static void rewrite_quoted(const struct rewrite *unit, struct token *start, struct token *open)
{
    struct text code = {0};
    for (const struct token *token = open + 1; token->kind == TOKEN_QUOTED; token++)
        add_unquoted(&code, token->text);
    if (unit->dialects & DIALECT_AVR && start->braces > 0 &&
        rewrite_avr_assembly(start, open, text_string(&code)))
        text_free(&code);
    else
        replace_with_calls(start, token_group_end(open), &code);
}

/* __asm ... __endasm, which `#pragma asm` has become too. */
static void rewrite_block(struct token *start)
{
    struct text code = {0};
    struct token *token = start + 1;
    for (; token->kind != TOKEN_END && !token_in(token, "__endasm _endasm"); token++) {
        /* In a macro, a row of NOPs has lost its line breaks. */
        bool breaks = token->starts_line || strcasecmp(token[-1].text, "nop") == 0;
        text_printf(&code, "%s%s", breaks ? "\n" : token->space_length ? " " : "", token->text);
    }
    if (token->kind == TOKEN_END)
        text_free(&code);
    else
        replace_with_calls(start, token, &code);
}

void rewrite_assembly(struct rewrite *unit)
{
    for (struct token *token = unit->first; token->kind != TOKEN_END; token++) {
        if (!token_in(token, "asm _asm __asm __asm__"))
            continue;
        struct token *open = token + 1;
        while (token_in(open, "volatile __volatile __volatile__"))
            open++;
        bool is_statement = token_in(token - 1, "; { } : else do") ||
                            (token->braces > 0 && token_is(token - 1, ")"));
        if (token_is(open, "(") && is_statement)
            rewrite_quoted(unit, token, open);
        else if (!token_is(open, "(") && token_in(token, "_asm __asm"))
            rewrite_block(token);
    }
}
