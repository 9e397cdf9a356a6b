/* What old compilers let a declaration leave out: types, parameters, a function's return. */
#include "firmware/build/rewrite/rewrite.h"

#include <ctype.h>
#include <stdlib.h>

static const char *target_int(const struct rewrite *unit)
{
    return unit->target->int_bits == 16 ? "short" : "int";
}

/* Such as __attribute__ and _Static_assert. */
static bool is_reserved(const struct token *token)
{
    return token->text[0] == '_' &&
           (token->text[1] == '_' || isupper((unsigned char)token->text[1]));
}

static bool is_plain_name(const struct rewrite *unit, struct token *token)
{
    return token->kind == TOKEN_WORD && !is_reserved(token) && !names_type(unit, token) &&
           !token_in(token, QUALIFIERS " struct union enum typedef typeof asm");
}

static void supply_int(const struct rewrite *unit, struct token *start)
{
    while (token_in(start, QUALIFIERS))
        start = token_next(start);
    struct token *next = token_next(start);
    bool implicit = is_plain_name(unit, start) && token_in(next, "( ) [ , ; =") &&
                    !token_is(token_next(next), "*");
    if (implicit)
        token_prepend(start, target_int(unit));
}

static void type_parameters(const struct rewrite *unit, struct token *open)
{
    for (struct token *at = open; token_in(at, "( ,"); at = token_find(token_next(at), ","))
        supply_int(unit, token_next(at));
}

/* void f(a, b) char a; { */
static void type_old_parameters(const struct rewrite *unit, struct token *open, struct token *body)
{
    struct token *close = token_group_end(open);
    for (struct token *token = close; token < body; token++)
        if (token == close || token_is(token, ";"))
            supply_int(unit, token_next(token));
    for (struct token *name = open; name < close; name++) {
        bool declared = name->kind != TOKEN_WORD;
        for (const struct token *token = close; token < body; token++)
            declared |= token_is(token, name->text);
        if (declared)
            continue;
        token_prepend(body, target_int(unit));
        token_prepend(body, name->text);
        token_prepend(body, ";");
    }
}

static bool returns_scalar(const struct rewrite *unit, struct token *start, struct token *name)
{
    bool scalar = name->before != NULL;
    for (struct token *token = start; token < name; token = token_next(token_group_end(token)))
        scalar |= token_in(token, ARITHMETIC_TYPES " * enum") ||
                  strings_contain(&unit->scalar_typedefs, token->text);
    return scalar;
}

/* Without optimisation nothing is inlined, so a plain `inline` function needs a body to call. */
static void keep_inline_body(struct token *start, const struct token *name, bool defines)
{
    struct token *keyword = token_find(start, "inline __inline __inline__ (");
    if (keyword < name && token_find(start, "static (") > name)
        token_set(keyword, defines ? "__attribute__((__weak__))" : "");
}

/* `void f();` agrees with a later `void f(int n)` on the target, but not with a short. */
static void complete_earlier_declarations(const struct rewrite *unit, struct token *name)
{
    struct token *open = token_next(name);
    if (unit->target->int_bits != 16 || token_in(token_next(open), ") void"))
        return;
    for (struct token *token = unit->first; token < name; token++) {
        if (token->braces > 0 || !token_is(token, name->text) || !token_is(token + 1, "(") ||
            !token_is(token + 2, ")") || !token_in(token + 3, "; ,") || token[1].after)
            continue;
        char *parameters = tokens_join(open + 1, token_group_end(open));
        token_append(token + 1, parameters);
        free(parameters);
    }
}

/* A call ahead of any declaration makes the host assume its own int, and then refuse the
 * definition. The definition's head is repeated in front of the first caller. */
static void declare_before_first_call(const struct rewrite *unit, struct token *start,
                                      struct token *name)
{
    struct token *caller = unit->first, *token = unit->first;
    for (; token < start && !token_is(token, name->text); token++)
        if (token->braces == 0 && token_in(token, "; }"))
            caller = token + 1;
    if (token == start || token->braces == 0 || !token_is(token + 1, "(") ||
        token_in(token - 1, ". -> *") || names_type(unit, token_previous(token)))
        return;
    char *head = tokens_join(start, token_group_end(token_next(name)) + 1);
    token_append(caller - 1, head);
    token_append(caller - 1, ";");
    free(head);
}

/* Returns the opening brace of the body, or NULL for a mere declaration. */
static struct token *rewrite_function(const struct rewrite *unit, struct token *start,
                                      struct token *name)
{
    struct token *open = token_next(name), *after = token_next(token_group_end(open));
    bool old_style = is_plain_name(unit, token_next(open)) &&
                     token_in(token_next(token_next(open)), ", )") &&
                     (names_type(unit, after) || token_in(after, QUALIFIERS " struct union enum"));
    struct token *body = old_style ? token_find(after, "{") : after;
    bool defines = token_is(body, "{");
    if (old_style) {
        type_old_parameters(unit, open, body);
    } else {
        type_parameters(unit, open);
        complete_earlier_declarations(unit, name);
    }
    keep_inline_body(start, name, defines);
    if (defines && !old_style)
        declare_before_first_call(unit, start, name);
    if (defines && returns_scalar(unit, start, name))
        token_prepend(token_group_end(body), " return 0;");
    return defines ? body : NULL;
}

/* Returns the last token of the declaration or definition at file scope. */
static struct token *rewrite_external(const struct rewrite *unit, struct token *start)
{
    supply_int(unit, start);
    struct token *token = start;
    for (; token->kind != TOKEN_END && !token_in(token, "; ="); token = token_next(token)) {
        struct token *next = token_next(token), *body = NULL;
        if (is_plain_name(unit, token) && token_is(next, "(") && !token_is(token_next(next), "*"))
            body = rewrite_function(unit, start, token);
        else if (token_is(token, "{") && token_is(token_previous(token), ")") &&
                 token_find(start, "struct union enum {") == token)
            body = token;
        if (body)
            return token_group_end(body);
        token = token_group_end(token);
    }
    return token_find(token, ";");
}

void rewrite_declarations(struct rewrite *unit)
{
    struct token *token = unit->first->text[0] ? unit->first : token_next(unit->first);
    while (token->kind != TOKEN_END)
        token = token_next(rewrite_external(unit, token));
    for (token = unit->first; token->kind != TOKEN_END; token++)
        if (token->braces > 0 && token_in(token, QUALIFIERS) &&
            (token_in(token - 1, "; {") || token_is(token - 2, "for")))
            supply_int(unit, token);
}
