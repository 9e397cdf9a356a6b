/* Makes every turn of a loop call a hook, whichever way the loop is written, and every statement
 * that has a price. */
#include "firmware/build/rewrite/rewrite.h"

#include <stdlib.h>
#include <string.h>

#define HOOK "__lcdsim_loop()"
#define ENDLESS_HOOK "__lcdsim_endless_loop()"

static char *hook_for(const struct timing *timing, struct token *condition, const struct token *end)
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
    /* gcc reports the accesses to a local only once its address is taken. */
    if (!timing->turn_cycles && timing->volatile_counter)
        return string_format("((void)&%s, " HOOK ")", timing->volatile_counter->text);
    if (!timing->turn_cycles)
        return string_copy(timing->is_unrolled ? "(void)0" : HOOK);
    return string_format("__lcdsim_%s_loop(%u)", timing->is_empty_loop ? "empty" : "priced",
                         timing->turn_cycles);
}

static void add_hook(void (*add)(struct token *, const char *), struct token *place,
                     const struct timing *timing, struct token *condition, const struct token *end)
{
    char *hook = hook_for(timing, condition, end);
    add(place, hook);
    free(hook);
}

static void rewrite_for(struct token *open, const struct timing *timing)
{
    struct token *condition = token_next(token_find(open + 1, ";"));
    struct token *end = token_find(condition, ";");
    if (end >= token_group_end(open))
        return;
    add_hook(token_append, end, timing, condition, end);
    token_append(end, token_is(token_next(end), ")") ? "" : ",");
}

/* As a `for`, so that both have the same basic blocks. */
static void rewrite_while(struct token *keyword, const struct timing *timing)
{
    token_set(keyword, "for");
    token_append(keyword + 1, ";");
    struct token *end = token_group_end(keyword + 1);
    token_prepend(end, ";");
    add_hook(token_prepend, end, timing, keyword + 2, end);
}

static void rewrite_do(struct token *keyword, const struct timing *timing)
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
        add_hook(token_append, token + 1, timing, token + 2, token_group_end(token + 1));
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

/* A pragma may need the very next token to be the loop that it is about. */
static bool follows_pragma(const struct token *token)
{
    for (size_t i = 0; i < token->space_length; i++)
        if (strncmp(token->space + i, "#pragma", strlen("#pragma")) == 0)
            return true;
    return false;
}

/* Neither form needs to know where the statement ends, and an `else` still finds its `if`. */
static void open_statement(struct token *start, const struct timing *timing)
{
    if ((!timing->cycles && !timing->starts_empty_loop) || follows_pragma(start))
        return;
    char *hook =
        string_format("__lcdsim_%s(%u)", timing->starts_empty_loop ? "begin_empty_loop" : "spend",
                      timing->cycles);
    char *before = start->before;
    start->before = string_format(timing->is_alone ? " if (%s, 0); else %s" : " %s; %s", hook,
                                  before ? before : "");
    free(before);
    free(hook);
}

void rewrite_hooks(struct rewrite *unit)
{
    for (struct token *token = unit->first; token->kind != TOKEN_END; token++) {
        const struct timing *timing = &unit->timings[token - unit->first];
        open_statement(token, timing);
        if (token_is(token, "do"))
            rewrite_do(token, timing);
        else if (token_is(token, "goto"))
            rewrite_goto(token);
        else if (token_is(token, "for") && token_is(token + 1, "("))
            rewrite_for(token + 1, timing);
        else if (token_is(token, "while") && token_is(token + 1, "(") && !token[1].after)
            rewrite_while(token, timing);
        /* A loop is known to be idle by its memory, so no variable may live outside it. */
        else if (token_is(token, "register"))
            token_set(token, "");
    }
}
