/* What a turn of a loop costs. Compilers have their own ways with one that counts by one. */
#include "firmware/build/timing/walk.h"

#include <string.h>

/* avr-gcc -Os unrolls a loop if that makes it no longer. */
enum { MOST_UNROLLED_TURNS = 16, MOST_UNROLLED_NOPS = 5 };

struct loop {
    struct token *keyword, *body, *end;
    struct token *start;           /* the first clause of a `for`, or NULL */
    struct token *test, *test_end; /* the condition */
    struct token *step, *step_end; /* empty but in a `for` */
    struct token *name, *relation; /* of the counter in the condition, and what follows it */
    struct value counter, first, limit;
    uint32_t test_cycles, limit_cycles;
    struct tally before; /* the first test */
};

static bool mentions(const struct token *from, const struct token *end, const struct token *name)
{
    while (from < end && !token_is(from, name->text))
        from++;
    return from < end;
}

static bool find_clauses(struct loop *loop, struct token *open)
{
    struct token *close = token_group_end(open);
    loop->test = open + 1;
    loop->test_end = loop->step = loop->step_end = close;
    if (token_is(open - 1, "for") && token_is(token_find(open + 1, ";"), ";")) {
        loop->start = open + 1;
        loop->test = token_find(open + 1, ";") + 1;
        loop->test_end = token_find(loop->test, ";");
        loop->step = MIN(loop->test_end + 1, close);
    }
    return token_is(open, "(") && token_is(close, ")");
}

/* The body of a `do` is read before its condition, but must know the counter. */
static struct token *while_of(struct token *keyword)
{
    struct token *body = keyword + 1;
    return token_next(token_is(body, "{") ? token_group_end(body) : token_find(body, ";"));
}

/* The condition is the counter, perhaps stepped, perhaps compared with a limit. */
static void find_counter(const struct walk *walk, struct loop *loop)
{
    struct token *token = loop->test + token_in(loop->test, "++ --");
    const struct name *name = token < loop->test_end ? find_name(walk, token, false) : NULL;
    if (!name || (name->home != HOME_LOCAL && name->home != HOME_MEMORY) || name->type.pointers ||
        name->type.is_float)
        return;
    struct token *relation = token + 1 + token_in(token + 1, "++ --");
    if (relation < loop->test_end &&
        (!token_in(relation, "< > <= >= !=") || mentions(relation, loop->test_end, token) ||
         token_find(relation, "&& || ? ; ,") < loop->test_end))
        return;
    if (name->type.is_volatile && name >= walk->names + walk->first_local)
        timing_at(walk, loop->keyword)->volatile_counter = token;
    loop->name = token;
    loop->relation = relation;
    loop->counter = value_of(walk, name);
}

static bool steps_in_test(const struct loop *loop)
{
    return loop->test + 1 < loop->relation;
}

static bool steps_in_clause(const struct loop *loop)
{
    const struct token *step = loop->step;
    return step + 2 == loop->step_end && mentions(step, step + 2, loop->name) &&
           (token_in(step, "++ --") || token_in(step + 1, "++ --"));
}

/* These two are read for a second time, so what they do must not be counted again. */
static void read_bounds(struct walk *walk, struct loop *loop)
{
    struct tally tally = walk->tally;
    walk->fetched_is_stale = true;
    loop->first = (struct value){.home = HOME_RESULT};
    loop->limit = constant(0);
    struct token *set = loop->start ? token_find(loop->start, loop->name->text) : loop->test;
    if (set < loop->test && token_is(set + 1, "="))
        loop->first = price_expression(walk, set + 2, token_find(set, ", ;"), 0);
    if (loop->relation < loop->test_end) {
        loop->limit =
            price_expression(walk, loop->relation + 1, loop->test_end, loop->counter.type.bytes);
        bool is_hoisted = walk->prices->optimises && walk->tally.effects == tally.effects;
        loop->limit_cycles = is_hoisted ? 0 : walk->cycles;
    }
    walk->tally = tally;
}

static bool has_constant_bounds(const struct loop *loop)
{
    return loop->first.home == HOME_CONSTANT && loop->limit.home == HOME_CONSTANT;
}

static bool is_fixed(const struct walk *walk, const struct loop *loop)
{
    return loop->counter.home == HOME_LOCAL && has_constant_bounds(loop) && steps_in_clause(loop) &&
           walk->tally.calls == loop->before.calls && !mentions(loop->body, loop->end, loop->name);
}

/* -1 if the body holds anything but assembly. */
static int32_t count_instructions(const struct loop *loop)
{
    int32_t count = 0;
    for (const struct token *token = loop->body; token < loop->end; token++) {
        if (token->text[0] && !token_in(token, "{ } ; ( ) __lcdsim_nop"))
            return -1;
        const char *hooks = token->before ? token->before : token->text;
        for (; (hooks = strstr(hooks, "__lcdsim")); hooks++)
            count++;
    }
    return count;
}

static bool is_unrolled(const struct loop *loop)
{
    bool counts_up = token_is(loop->step, "++") || token_is(loop->step + 1, "++");
    int64_t low = (counts_up ? loop->first : loop->limit).number;
    int64_t high = (counts_up ? loop->limit : loop->first).number;
    /* A turn that takes no time must surely be one of few. */
    if (low < 0 || high > INT8_MAX || low > high || steps_in_test(loop) ||
        !token_in(loop->relation, counts_up ? "< !=" : "> != ;"))
        return false;
    int32_t instructions = count_instructions(loop);
    return instructions >= 0 && high - low <= MOST_UNROLLED_TURNS &&
           (high - low) * instructions <= MOST_UNROLLED_NOPS;
}

static uint32_t price_counted_turn(const struct walk *walk, const struct loop *loop)
{
    struct type type = loop->counter.type;
    if (is_fixed(walk, loop))
        return price(walk, WORK_FIXED_TURN, type);
    bool has_limit = loop->relation < loop->test_end;
    bool is_down = token_is(loop->test, "--") && !has_limit;
    uint32_t cycles = price(walk, is_down ? WORK_DOWN_TURN : WORK_OTHER_TURN, type);
    if (type.is_signed && token_in(loop->relation, "< > <= >="))
        cycles += price(walk, WORK_SIGN, type);
    if (type.is_volatile)
        cycles += loop->counter.access * (steps_in_test(loop) ? 2 : 3);
    return cycles + loop->limit_cycles;
}

/* As `i < 300` is for a byte. A compiler keeps such a loop, unless only overflow prolongs it. */
static bool may_be_endless(const struct loop *loop)
{
    struct type type = loop->counter.type;
    if (type.is_signed && type.bytes >= INT_BYTES)
        return type_bytes(loop->limit.type) > type.bytes;
    if (loop->limit.home != HOME_CONSTANT)
        return token_in(loop->relation, "<= >=") || type_bytes(loop->limit.type) > type.bytes ||
               (type.bytes < INT_BYTES && !loop->limit.declared);
    if (token_is(loop->relation, ">="))
        return !type.is_signed && loop->limit.number == 0;
    int64_t highest = ((int64_t)1 << (8 * type.bytes - type.is_signed)) - 1;
    return loop->limit.number > highest - token_is(loop->relation, "<=");
}

/* All that its body costs goes into its turns, which alone can be made free. */
static void mark_empty(const struct walk *walk, const struct loop *loop)
{
    struct timing *whole = timing_at(walk, loop->keyword);
    whole->starts_empty_loop = whole->is_empty_loop = true;
    for (const struct token *token = loop->body; token < loop->end; token++) {
        struct timing *part = timing_at(walk, token);
        whole->turn_cycles += part->cycles;
        part->cycles = 0;
        part->starts_empty_loop = false;
    }
}

static void price_turn(struct walk *walk, struct loop *loop)
{
    struct timing *timing = timing_at(walk, loop->keyword);
    bool tests_first = !token_is(loop->keyword, "do");
    uint32_t test =
        tests_first ? loop->test_cycles : price_condition(walk, loop->test, loop->test_end);
    uint32_t step = price_clause(walk, loop->step, loop->step_end);
    timing->turn_cycles = test + step + (tests_first || !test ? walk->prices->jump : 0);
    /* A loop that only polls is its branch. */
    if (test && !step && count_instructions(loop) == 0)
        timing->turn_cycles = MAX(test, walk->prices->jump + 1U);
    if (loop->name)
        read_bounds(walk, loop);
    bool counts = loop->name && (steps_in_test(loop) ? !step : steps_in_clause(loop));
    if (counts)
        timing->turn_cycles = price_counted_turn(walk, loop);
    if (tests_first && !(counts && has_constant_bounds(loop)))
        timing->cycles += test;
    if (!walk->prices->optimises || !loop->name) {
        walk->tally.effects++;
    } else if (walk->tally.effects == loop->before.effects &&
               walk->tally.steps == loop->before.steps + 1 && !may_be_endless(loop)) {
        mark_empty(walk, loop);
    } else {
        walk->tally.effects++;
        if (counts && is_fixed(walk, loop) && is_unrolled(loop))
            *timing = (struct timing){.is_alone = timing->is_alone, .is_unrolled = true};
    }
}

static struct token *read_loop(struct walk *walk, struct loop *loop)
{
    bool is_do = token_is(loop->keyword, "do");
    struct token *head = is_do ? while_of(loop->keyword) : loop->keyword;
    if (!token_in(head, "for while") || !find_clauses(loop, head + 1))
        return NULL;
    if (loop->start)
        timing_at(walk, loop->keyword)->cycles = price_clause(walk, loop->start, loop->test - 1);
    find_counter(walk, loop);
    loop->before = walk->tally;
    /* `do { } while (0)` wraps a macro; it is no loop. */
    bool runs_once = is_do && token_is(loop->test, "0") && loop->test + 1 == loop->test_end;
    loop->body = (is_do ? loop->keyword : loop->step_end) + 1;
    if (!runs_once) {
        walk->loop = walk->loop ? walk->loop : loop->test;
        walk->counter = loop->counter.declared;
        walk->locals_are_saved = false;
        walk->fetched_is_stale = true;
    }
    if (!is_do)
        loop->test_cycles = price_condition(walk, loop->test, loop->test_end);
    loop->end = price_statement(walk, loop->body, true);
    if (!loop->end || (is_do && (loop->end != head || !token_is(loop->step_end + 1, ";"))))
        return NULL;
    if (!runs_once)
        price_turn(walk, loop);
    return is_do ? loop->step_end + 2 : loop->end;
}

struct token *price_loop(struct walk *walk, struct token *keyword)
{
    struct walk outer = *walk;
    struct token *next = read_loop(walk, &(struct loop){.keyword = keyword});
    walk->name_count = outer.name_count;
    walk->loop = outer.loop;
    walk->counter = outer.counter;
    walk->tally.steps = outer.tally.steps;
    return next;
}
