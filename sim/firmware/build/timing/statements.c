/* Finds where a function's statements start, and notes there what each costs. */
#include "firmware/build/timing/walk.h"

#define STATEMENT_KEYWORDS "do if else for while switch case default"

struct timing *timing_at(const struct walk *walk, const struct token *token)
{
    return &walk->unit->timings[token - walk->unit->first];
}

uint32_t price_clause(struct walk *walk, struct token *start, const struct token *end)
{
    if (starts_type(walk, start))
        return price_declaration(walk, start, end);
    price_expression(walk, start, end, 0);
    return walk->cycles;
}

static struct token *price_block(struct walk *walk, struct token *brace)
{
    struct token *end = token_group_end(brace), *token = brace + 1;
    size_t name_count = walk->name_count;
    while (token && token < end)
        token = price_statement(walk, token, false);
    walk->tally.effects += !token;
    walk->name_count = name_count;
    return token_is(end, "}") ? end + 1 : NULL;
}

static struct token *price_if(struct walk *walk, struct token *keyword)
{
    for (;;) {
        struct token *close = token_group_end(keyword + 1);
        if (!token_is(keyword + 1, "(") || !token_is(close, ")"))
            return NULL;
        struct timing *timing = timing_at(walk, keyword);
        timing->cycles = price_condition(walk, keyword + 2, close);
        walk->tally.effects++;
        if (token_is(keyword, "switch"))
            timing->cycles += walk->prices->dispatch;
        struct walk tested = *walk;
        struct token *next = price_statement(walk, close + 1, true);
        walk->locals_are_saved = false;
        if (!next || !token_is(next, "else") || token_is(keyword, "switch"))
            return next;
        /* One of the two arms jumps over the other. */
        timing->cycles += timing->cycles ? walk->prices->jump / 2U : 0;
        walk->fetched = tested.fetched;
        walk->fetched_is_stale = tested.fetched_is_stale;
        keyword = next + 1;
        if (!token_is(keyword, "if"))
            return price_statement(walk, keyword, true);
        timing_at(walk, keyword)->is_alone = true;
    }
}

static struct token *price_simple(struct walk *walk, struct token *start)
{
    struct token *end = token_find(start, "; " STATEMENT_KEYWORDS);
    if (!token_is(end, ";"))
        return NULL;
    struct timing *timing = timing_at(walk, start);
    if (token_is(start, "return"))
        price_expression(walk, start + 1, end, 0);
    if (token_in(start, "return break continue goto"))
        timing->cycles = token_is(start, "return") ? walk->cycles : walk->prices->jump;
    else if (start->text[0])
        timing->cycles = price_clause(walk, start, end);
    /* Assembly has left no text but its hooks. */
    walk->tally.effects += !start->text[0] || token_in(start, "return break continue goto");
    return end + 1;
}

static struct token *skip_labels(struct walk *walk, struct token *token)
{
    while (token_is(token, "case") || (token->kind == TOKEN_WORD && token_is(token + 1, ":"))) {
        token = token_find(token, ": ;");
        token += token->kind != TOKEN_END;
        walk->tally.effects++;
    }
    return token + (token_is(token, "__critical") && token_is(token + 1, "{"));
}

struct token *price_statement(struct walk *walk, struct token *start, bool is_alone)
{
    start = skip_labels(walk, start);
    if (walk->depth >= DEEPEST_NESTING || start->kind == TOKEN_END)
        return NULL;
    timing_at(walk, start)->is_alone = is_alone;
    walk->depth++;
    struct token *next = token_is(start, "{")              ? price_block(walk, start)
                         : token_in(start, "if switch")    ? price_if(walk, start)
                         : token_in(start, "for while do") ? price_loop(walk, start)
                                                           : price_simple(walk, start);
    walk->depth--;
    return next;
}

/* The call of a function that does nothing else is deleted along with its loops. */
static bool only_has_empty_loops(const struct walk *walk, struct token *body)
{
    bool found = false;
    for (const struct token *token = body, *end = token_group_end(body); token < end; token++)
        found |= timing_at(walk, token)->starts_empty_loop;
    return found && walk->tally.effects == 0;
}

void price_function(struct walk *walk, struct token *body, bool is_inline)
{
    walk->tally = (struct tally){0};
    walk->locals_are_saved = false;
    walk->dividend = (struct value){.home = HOME_RESULT};
    if (!price_block(walk, body) || token_is(body + 1, "__label__"))
        return;
    if (!walk->prices->optimises || !(is_inline || only_has_empty_loops(walk, body)))
        timing_at(walk, body + 1)->cycles += walk->prices->call + walk->entry_cycles;
}
