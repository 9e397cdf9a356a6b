/* Makes every turn of a loop call a hook, whichever way the loop is written. */
#include "firmware/build/rewrite.h"

#include <stdlib.h>

#define HOOK "__lcdsim_loop()"
#define ENDLESS_HOOK "__lcdsim_endless_loop()"

static char *hook_for(struct token *condition, const struct token *end)
{
    while (token_is(condition, "(") && token_group_end(condition) == end - 1) {
        condition++;
        end--;
    }
    bool negated = token_is(condition, "!");
    condition += negated;
    bool is_true = token_is(condition, "true") || strtol(condition->text, NULL, 0) != 0;
    bool is_constant = condition + 1 == end &&
                       (condition->kind == TOKEN_NUMBER || token_in(condition, "true false"));
    if (condition == end || (is_constant && is_true != negated))
        return string_copy(ENDLESS_HOOK);
    char *counted = negated ? NULL : counted_loop_hook(condition, end);
    return counted ? counted : string_copy(HOOK);
}

static void add_hook(void (*add)(struct token *, const char *), struct token *place,
                     struct token *condition, const struct token *end)
{
    char *hook = hook_for(condition, end);
    add(place, hook);
    free(hook);
}

static void rewrite_for(struct token *open)
{
    struct token *condition = token_next(token_find(open + 1, ";"));
    struct token *end = token_find(condition, ";");
    if (end >= token_group_end(open))
        return;
    add_hook(token_append, end, condition, end);
    token_append(end, token_is(token_next(end), ")") ? "" : ",");
}

/* As a `for`, so that both have the same basic blocks. */
static void rewrite_while(struct token *keyword)
{
    token_set(keyword, "for");
    token_append(keyword + 1, ";");
    struct token *end = token_group_end(keyword + 1);
    token_prepend(end, ";");
    add_hook(token_prepend, end, keyword + 2, end);
}

static void rewrite_do(struct token *keyword)
{
    size_t open_loops = 1;
    struct token *token = keyword;
    while (open_loops > 0 && token->kind != TOKEN_END) {
        token = token_next(token_group_end(token));
        open_loops += token_is(token, "do");
        open_loops -= token_is(token, "while") && token_in(token_previous(token), "; }");
    }
    if (!token_is(token, "while") || token[1].after)
        return;
    /* `do { } while (0)` wraps a macro; it is no loop. Any added text marks this `while` done. */
    bool once = token_is(token + 2, "0") && token_is(token + 3, ")");
    if (!once)
        add_hook(token_append, token + 1, token + 2, token_group_end(token + 1));
    token_append(token + 1, once ? "" : ",");
}

static void rewrite_goto(struct token *keyword)
{
    for (const struct token *token = keyword; token->braces > 0; token--)
        if (token_is(token, keyword[1].text) && token_is(token + 1, ":") &&
            !token_in(token - 1, "? case")) {
            token_prepend(keyword,
                          token + 2 == keyword ? "for (" ENDLESS_HOOK ";;)" : "for (" HOOK ";;)");
            return;
        }
}

void rewrite_loops(struct rewrite *unit)
{
    for (struct token *token = unit->first; token->kind != TOKEN_END; token++) {
        if (token_is(token, "do"))
            rewrite_do(token);
        else if (token_is(token, "goto"))
            rewrite_goto(token);
        else if (token_is(token, "for") && token_is(token + 1, "("))
            rewrite_for(token + 1);
        else if (token_is(token, "while") && token_is(token + 1, "(") && !token[1].after)
            rewrite_while(token);
        /* A loop is known to be idle by its memory, so no variable may live outside it. */
        else if (token_is(token, "register"))
            token_set(token, "");
    }
}
