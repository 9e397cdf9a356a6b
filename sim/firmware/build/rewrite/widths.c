/* Gives int and long the target's widths. */
#include "firmware/build/rewrite/rewrite.h"

#include <string.h>

/* Rewrites one run of specifiers, such as `unsigned const long int`, and returns its end. */
static struct token *rewrite_specifiers(const struct rewrite *unit, struct token *token)
{
    struct token *last_long = NULL, *the_int = NULL, *sign = NULL;
    size_t longs = 0;
    bool sized = false;
    for (; token_in(token, ARITHMETIC_TYPES " " QUALIFIERS); token = token_next(token)) {
        longs += token_is(token, "long");
        last_long = token_is(token, "long") ? token : last_long;
        the_int = token_is(token, "int") ? token : the_int;
        sign = token_in(token, "signed unsigned") ? token : sign;
        sized |= token_in(token, "char short float double _Bool");
    }
    if (sized || longs > 1)
        return token;
    if (last_long)
        token_set(last_long, the_int ? "" : "int");
    else if (unit->target->int_bits == 16 && the_int)
        token_set(the_int, "short");
    else if (unit->target->int_bits == 16 && sign)
        token_append(sign, "short");
    return token;
}

/* The host's int is the target's long, so a single L goes. */
static void rewrite_suffix(struct token *number)
{
    char *letter = strpbrk(number->text, "lL");
    if (letter && !strpbrk(letter + 1, "lL"))
        memmove(letter, letter + 1, strlen(letter));
}

void rewrite_widths(struct rewrite *unit)
{
    for (struct token *token = unit->first; token->kind != TOKEN_END;) {
        if (token->kind == TOKEN_NUMBER)
            rewrite_suffix(token);
        token = token_in(token, ARITHMETIC_TYPES) ? rewrite_specifiers(unit, token) : token + 1;
    }
}
