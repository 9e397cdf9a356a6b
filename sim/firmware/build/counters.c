/* Finds what a loop counts with, and how. A wrong guess changes only what a turn costs. */
#include "firmware/build/rewrite.h"
#include "firmware/mcu/common/lcdsim_core.h"

static bool has_no_names(const struct token *from, const struct token *end)
{
    while (from < end && from->kind != TOKEN_WORD)
        from++;
    return from >= end;
}

static struct token *start_of_clause(struct token *token)
{
    while (token[-1].kind != TOKEN_END && !token_in(token - 1, "; { } ( )"))
        token--;
    return *token->text ? token : token_next(token);
}

static bool is_declared_here(struct token *name)
{
    struct token *start = start_of_clause(name), *second = token_next(start);
    bool opens_with_type = start < name && start->kind == TOKEN_WORD &&
                           !token_in(start, "return else do case goto") &&
                           (second->kind == TOKEN_WORD || token_is(second, "*"));
    struct token *before = token_previous(name);
    return opens_with_type && (before->kind == TOKEN_WORD || token_in(before, "* ,")) &&
           token_in(token_next(name), "; , = )");
}

/* The nearest that is not inside braces which have closed since; NULL if there is none. */
static struct token *declaration_of(struct token *name)
{
    int32_t depth = name->braces;
    for (struct token *token = name - 1; token->kind != TOKEN_END; token--) {
        depth = MIN(depth, token->braces);
        if (token->braces == depth && token_is(token, name->text) && is_declared_here(token))
            return token;
    }
    return NULL;
}

static bool starts_from_constant(struct token *condition, const struct token *name)
{
    if (!token_is(condition - 1, ";"))
        return false;
    struct token *set = token_find(start_of_clause(condition - 1), name->text);
    return set < condition && token_is(set + 1, "=") &&
           has_no_names(set + 1, token_find(set, ", ;"));
}

/* Across a call, a counter cannot simply stay in a register. */
static bool body_calls(struct token *condition)
{
    struct token *token = token_next(token_find(condition, ")"));
    struct token *end = token_is(token, "{") ? token_group_end(token) : token_find(token, ";");
    for (; token < end; token++)
        if (token->kind == TOKEN_WORD && *token->text && token_is(token + 1, "(") &&
            !token_in(token, "if for while switch sizeof _nop_ __lcdsim_nop __lcdsim_avr_delay"))
            return true;
    return false;
}

static enum core_count form_of(struct token *condition, const struct token *name,
                               const struct token *end)
{
    if (token_in(name + 1, "++ --") || !has_no_names(name + 1, end))
        return CORE_COUNT_ANY;
    if (token_is(condition, "--"))
        return CORE_COUNT_DOWN;
    bool fixed = starts_from_constant(condition, name) && !body_calls(condition);
    return fixed ? CORE_COUNT_FIXED : CORE_COUNT_ANY;
}

char *counted_loop_hook(struct token *condition, const struct token *end)
{
    struct token *name = condition + token_in(condition, "++ --");
    if (name >= end || name->kind != TOKEN_WORD || !*name->text)
        return NULL;
    const struct token *test = name + 1 + token_in(name + 1, "++ --");
    struct token *declared =
        test == end || token_in(test, "< > <= >= != &&") ? declaration_of(name) : NULL;
    if (!declared)
        return NULL;
    struct token *type = start_of_clause(declared);
    /* gcc reports the accesses to a local only once its address is taken. */
    if (token_find(type, "volatile") < declared)
        return string_format("((void)&%s, __lcdsim_counted_loop(%d, sizeof %s, 0))", name->text,
                             CORE_COUNT_ANY, name->text);
    bool is_global = declared->braces == 0 && !token_is(token_find(declared, ";"), ")");
    return string_format("__lcdsim_counted_loop(%d, sizeof %s, %s%s)",
                         form_of(condition, name, end), name->text, is_global ? "&" : "",
                         is_global ? name->text : "0");
}
