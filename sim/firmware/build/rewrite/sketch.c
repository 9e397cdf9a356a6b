/* What the Arduino IDE and the board's compiler let a sketch leave out. */
#include "firmware/build/rewrite/rewrite.h"
#include "firmware/build/sources.h"

#include <stdlib.h>

#define SCALAR_TYPES                                                                               \
    ARITHMETIC_TYPES " * bool boolean byte word size_t int8_t uint8_t int16_t uint16_t int32_t "   \
                     "uint32_t int64_t uint64_t"

/* Returns the last token of the declaration or definition at file scope. */
static struct token *external_end(struct token *start)
{
    struct token *token = token_find(start, "; { =");
    if (token_is(token - 1, "operator"))
        token = token_find(token, "; {");
    bool is_type =
        token_find(start, "class struct union enum ; { =") < token && !token_is(token - 1, ")");
    return token_is(token, "{") && !is_type ? token_group_end(token) : token_find(token, ";");
}

/* The name of the function that is defined here, if it can be declared with the same words. */
static struct token *defined_function(struct token *start, struct token *end)
{
    struct token *body = token_find(start, "; { = : operator extern"), *name = NULL;
    if (!token_is(body, "{") || token_group_end(body) != end || !token_is(body - 1, ")"))
        return NULL;
    for (struct token *token = start; token < body; token = token_group_end(token) + 1)
        if (token_is(token + 1, "(") && !token_is(token, "__attribute__"))
            name = token;
    if (!name || name == start || name->kind != TOKEN_WORD || token_is(name - 1, "::"))
        return NULL;
    bool has_defaults = token_is(token_find(name + 2, "="), "=");
    return has_defaults ? NULL : name;
}

static bool uses(const struct token *token, const struct token *name)
{
    bool declares =
        token->braces == 0 && (token[-1].kind == TOKEN_WORD || token_is(token - 1, "*"));
    return token_is(token, name->text) && !declares && !token_in(token - 1, ". -> ::") &&
           source_is_sketch(token->file);
}

/* The prototype goes in front of the first use, on that line, where its types are known. */
static void declare_ahead(struct token *first, struct token *start, const struct token *name)
{
    for (struct token *user = first, *end; user < start; user = token_next(end)) {
        end = external_end(user);
        for (const struct token *token = user; token < end; token++) {
            if (!uses(token, name))
                continue;
            char *head = tokens_join(start, token_find(start, "{"));
            token_prepend(user, head);
            token_prepend(user, ";");
            free(head);
            return;
        }
    }
}

void rewrite_prototypes(struct rewrite *unit)
{
    struct token *first = unit->first;
    while (first->kind != TOKEN_END && !source_is_sketch(first->file))
        first++;
    /* Prototypes only go to earlier places, so no head has had any added when it is copied. */
    for (struct token *start = first, *end; start->kind != TOKEN_END; start = token_next(end)) {
        end = external_end(start);
        const struct token *name = defined_function(start, end);
        if (name && source_is_sketch(name->file))
            declare_ahead(first, start, name);
    }
}

/* The result would be whatever a register holds. Print gives up when write() returns 0, and a
 * write() with no return is common in libraries that work. */
void rewrite_missing_returns(struct rewrite *unit)
{
    for (struct token *type = unit->first; type->kind != TOKEN_END; type++) {
        if (!token_in(type, SCALAR_TYPES) || token_is(type - 1, "operator"))
            continue;
        struct token *name = type + 1;
        while (name->kind == TOKEN_WORD && token_is(name + 1, "::"))
            name += 2;
        if (name->kind != TOKEN_WORD || !token_is(name + 1, "("))
            continue;
        struct token *body = token_next(token_group_end(name + 1));
        while (token_in(body, "const override final noexcept"))
            body++;
        if (token_is(body, "{"))
            token_prepend(token_group_end(body), token_is(name, "write") && !token_is(type, "*")
                                                     ? " return 1;"
                                                     : " return 0;");
    }
}
