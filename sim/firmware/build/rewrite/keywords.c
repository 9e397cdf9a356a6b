/* The vendors' words for memory spaces, placement and interrupt routines. */
#include "firmware/build/rewrite/rewrite.h"

#include <stdlib.h>

static const struct {
    enum dialect dialect;
    const char *qualifiers; /* anywhere in a declaration */
    const char *attributes; /* after a function's parameters */
} vendors[] = {
    {DIALECT_KEIL, "", "interrupt using"},
    {DIALECT_C51, "code data idata bdata pdata xdata far", "reentrant small compact large"},
    {DIALECT_C166, "near far huge xhuge sdata bdata idata", ""},
    {DIALECT_SDCC,
     "__code __data __idata __pdata __xdata __near __far __critical __reentrant __naked __banked "
     "__nonbanked",
     "__interrupt __using"},
};

bool is_vendor_qualifier(const struct rewrite *unit, const struct token *token)
{
    for (size_t i = 0; i < COUNT(vendors); i++)
        if (unit->dialects & vendors[i].dialect && token_in(token, vendors[i].qualifiers))
            return true;
    return false;
}

static bool is_attribute(const struct rewrite *unit, struct token *token)
{
    for (size_t i = 0; i < COUNT(vendors); i++)
        if (unit->dialects & vendors[i].dialect && token_in(token, vendors[i].attributes))
            return token->braces == 0 && token_is(token_previous(token), ")");
    return false;
}

static struct token *function_name(struct token *closer)
{
    for (int32_t depth = 0; closer->kind != TOKEN_END; closer--) {
        depth += token_is(closer, ")") - token_is(closer, "(");
        if (depth == 0)
            break;
    }
    return token_previous(closer);
}

void export_as_vector(const struct token *name, struct token *body, unsigned long number)
{
    char *alias = string_format(
        "void __lcdsim_vector_%lu(void) __attribute__((__alias__(\"%s\")));", number, name->text);
    token_append(token_group_end(body), alias);
    free(alias);
}

/* `N`, `(N)` or C166's `NAME = N`. */
static bool export_vector(struct rewrite *unit, struct token *keyword, struct token *end)
{
    struct token *body = token_find(end, "{ ;"), *number = keyword + 1;
    if (!token_is(body, "{"))
        return true;
    number += token_is(number + 1, "=") ? 2 : 0;
    while (token_is(number, "("))
        number++;
    if (number->kind != TOKEN_NUMBER || (number + 1 != end && !token_is(number + 1, ")")))
        return rewrite_fail(unit, keyword, "must be followed by the number of the vector");
    export_as_vector(function_name(token_previous(keyword)), body, strtoul(number->text, NULL, 0));
    return true;
}

static bool rewrite_attribute(struct rewrite *unit, struct token *keyword)
{
    struct token *end = keyword + 1;
    if (token_in(keyword, "interrupt __interrupt using __using") && !token_in(end, "{ ;"))
        end = token_next(token_group_end(token_is(end + 1, "=") ? end + 2 : end));
    if (token_in(keyword, "interrupt __interrupt") && !export_vector(unit, keyword, end))
        return false;
    tokens_drop(keyword, end);
    return true;
}

static bool drop_qualifier(struct rewrite *unit, struct token *token)
{
    if (token[1].kind != TOKEN_WORD && !token_in(token + 1, "* ( ) , {") && token->text[0] != '_')
        return rewrite_fail(unit, token, "is a keyword of Keil's compiler and cannot be a name");
    tokens_drop(token, token + 1);
    return true;
}

bool rewrite_keywords(struct rewrite *unit)
{
    for (struct token *token = unit->first; token->kind != TOKEN_END; token++) {
        if (token->kind != TOKEN_WORD)
            continue;
        if (is_vendor_qualifier(unit, token) && !drop_qualifier(unit, token))
            return false;
        if (is_attribute(unit, token) && !rewrite_attribute(unit, token))
            return false;
        if (unit->dialects & DIALECT_KEIL && token_is(token, "_at_"))
            tokens_drop(token, token_find(token, "; , ="));
    }
    return true;
}
