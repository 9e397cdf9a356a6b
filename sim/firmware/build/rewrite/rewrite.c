#include "firmware/build/rewrite/rewrite.h"

#include "support/files.h"

#include <stdlib.h>
#include <string.h>

bool rewrite_fail(const struct rewrite *unit, const struct token *token, const char *message)
{
    return FAIL(unit->error, "%s:%u: error: '%s' %s\n", token->file, token->line, token->text,
                message);
}

bool names_type(const struct rewrite *unit, struct token *token)
{
    return token->kind == TOKEN_WORD && (token_in(token, ARITHMETIC_TYPES " void") ||
                                         token_in(token_previous(token), "struct union enum") ||
                                         strings_contain(&unit->typedefs, token->text));
}

static void collect_typedefs(struct rewrite *unit, struct token *first)
{
    for (struct token *start = first; start->kind != TOKEN_END; start++) {
        if (!token_is(start, "typedef"))
            continue;
        struct token *type = token_next(start), *end = token_find(start, ";");
        bool scalar = token_in(type, ARITHMETIC_TYPES " enum bit __bit") ||
                      strings_contain(&unit->scalar_typedefs, type->text);
        for (struct token *name = type; name < end; name++) {
            bool pointer = token_is(name - 1, "*") && token_is(name - 2, "(");
            if (name->kind != TOKEN_WORD || name->braces != start->braces)
                continue;
            if (!pointer && token_find(type, name->text) != name)
                continue;
            if (!token_in(token_next(name), "; , [ ( ) __attribute__"))
                continue;
            strings_add(&unit->typedefs, name->text);
            if (scalar)
                strings_add(&unit->scalar_typedefs, name->text);
        }
    }
}

static struct token *skip_forced_header(struct tokens *tokens)
{
    struct token *first = tokens->first;
    for (struct token *token = first; token->kind != TOKEN_END; token++)
        if (strcmp(path_name(token->file), "lcdsim_target.h") == 0)
            first = token + 1;
    return first;
}

static bool rewrite_c(struct rewrite *unit, struct tokens *tokens)
{
    if (unit->dialects & DIALECT_XC8)
        rewrite_xc8(unit);
    if (!rewrite_keywords(unit))
        return false;
    collect_typedefs(unit, tokens->first);
    if (!rewrite_registers(unit))
        return false;
    rewrite_widths(unit);
    rewrite_declarations(unit);
    return true;
}

/* C++ overloads on int and long, so they have to remain different types and keep their widths. */
static bool rewrite_cpp(struct rewrite *unit)
{
    rewrite_prototypes(unit);
    rewrite_missing_returns(unit);
    return true;
}

bool rewrite_unit(struct tokens *tokens, const struct target *target, uint32_t dialects,
                  bool is_cpp, struct error *error)
{
    struct rewrite unit = {skip_forced_header(tokens), target, dialects, is_cpp, .error = error};
    rewrite_assembly(&unit);
    if (dialects & DIALECT_AVR)
        rewrite_avr(&unit);
    time_statements(&unit);
    bool rewritten = is_cpp ? rewrite_cpp(&unit) : rewrite_c(&unit, tokens);
    rewrite_hooks(&unit);
    free(unit.timings);
    strings_free(&unit.typedefs);
    strings_free(&unit.scalar_typedefs);
    return rewritten;
}
