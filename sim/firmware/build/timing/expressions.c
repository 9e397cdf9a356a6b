/* Takes an expression apart by C's precedence, and has its operators priced. */
#include "firmware/build/timing/walk.h"

#include <stdlib.h>
#include <string.h>

#define ASSIGNMENTS "= += -= *= /= %= &= |= ^= <<= >>="

static const char *const precedence[] = {
    "||", "&&", "|", "^", "&", "== !=", "< > <= >=", "<< >>", "+ -", "* / %",
};

static struct value read_list(struct walk *walk, uint8_t wanted);
static struct value read_assignment(struct walk *walk, uint8_t wanted);
static struct value read_unary(struct walk *walk, uint8_t wanted);

static struct token *take(struct walk *walk)
{
    struct token *token = walk->at;
    walk->at = token_next(token);
    return token;
}

static bool accept(struct walk *walk, const char *choices)
{
    if (walk->failed || !token_in(walk->at, choices))
        return false;
    take(walk);
    return true;
}

static void expect(struct walk *walk, const char *text)
{
    walk->failed = !accept(walk, text);
}

static struct value unknown(struct walk *walk)
{
    walk->tally.effects++;
    return constant(1);
}

static struct value skip_group(struct walk *walk)
{
    walk->at = token_next(token_group_end(walk->at));
    return unknown(walk);
}

struct value value_of(const struct walk *walk, const struct name *name)
{
    struct value value = {name->type, name->home, name->number, .declared = name->token};
    if (name->home == HOME_CONSTANT && !name->type.is_float)
        value = constant(name->number);
    if (name->home == HOME_MEMORY)
        value.access = price(walk, WORK_MEMORY, name->type);
    return value;
}

static struct value read_number(const char *text)
{
    bool is_binary = text[0] == '0' && (text[1] == 'b' || text[1] == 'B');
    char *suffix = NULL;
    struct value value =
        constant((int64_t)strtoull(text + 2 * (size_t)is_binary, &suffix, is_binary ? 2 : 0));
    value.type.is_float = strpbrk(suffix, ".eE") != NULL;
    if (value.type.is_float || strpbrk(suffix, "lL"))
        value.type.bytes = 4;
    return value;
}

/* A platform's own functions charge for themselves, and a delay's argument is a constant. */
static bool is_intrinsic(const struct token *token)
{
    return token_is(token, "_nop_") || strncmp(token->text, "__lcdsim", strlen("__lcdsim")) == 0 ||
           strncmp(token->text, "__builtin", strlen("__builtin")) == 0;
}

static struct value read_name(struct walk *walk)
{
    struct token *token = take(walk);
    if (token_in(token, "sizeof _Alignof alignof")) {
        uint32_t cycles = walk->cycles;
        (void)(token_is(walk->at, "(") ? skip_group(walk) : read_unary(walk, 0));
        walk->cycles = cycles;
        return constant(1);
    }
    if (is_intrinsic(token))
        return token_is(walk->at, "(") ? skip_group(walk) : unknown(walk);
    while (accept(walk, "::"))
        token = take(walk);
    struct name *name = find_name(walk, token, false);
    if (!name)
        return unknown(walk);
    name->is_set = true;
    walk->locals_are_saved &= name->home != HOME_LOCAL;
    return value_of(walk, name);
}

static struct value read_primary(struct walk *walk, uint8_t wanted)
{
    if (walk->at->kind == TOKEN_WORD)
        return read_name(walk);
    if (walk->at->kind == TOKEN_NUMBER)
        return read_number(take(walk)->text);
    if (walk->at->kind == TOKEN_QUOTED && walk->at->text[0] == '\'')
        return constant((unsigned char)take(walk)->text[1]);
    if (walk->at->kind == TOKEN_QUOTED) {
        while (walk->at->kind == TOKEN_QUOTED)
            take(walk);
        return (struct value){.type = {.bytes = 1, .pointers = 1, .is_array = true},
                              .home = HOME_MEMORY};
    }
    if (token_is(walk->at, "(") && token_is(walk->at + 1, "{"))
        return skip_group(walk);
    expect(walk, "(");
    struct value value = read_list(walk, wanted);
    expect(walk, ")");
    return value;
}

/* The function itself charges for the call and its parameters. */
static struct value read_call(struct walk *walk, struct value function)
{
    if (!token_is(walk->at, ")"))
        load(walk, read_list(walk, 0));
    expect(walk, ")");
    if (function.home != HOME_TYPE) {
        save_locals(walk);
        walk->tally.calls++;
        walk->fetched_is_stale = true;
    }
    walk->tally.effects++;
    return (struct value){.type = function.type, .home = HOME_RESULT};
}

static struct value read_member(struct walk *walk, struct value whole, bool through_pointer)
{
    const struct name *name = find_name(walk, take(walk), true);
    if (!name)
        return unknown(walk);
    struct value member = value_of(walk, name);
    member.declared = NULL;
    walk->tally.effects++;
    if (member.home != HOME_MEMORY || member.type.is_array)
        return member;
    if (through_pointer) {
        load(walk, whole);
        member.access = price(walk, whole.type.has_space ? WORK_ELEMENT : WORK_POINTEE, name->type);
    } else {
        member.access = whole.home == HOME_MEMORY ? MAX(whole.access, member.access) : 0;
    }
    member.home = whole.home == HOME_REGISTER ? HOME_REGISTER : HOME_MEMORY;
    return member;
}

static struct value read_postfix(struct walk *walk, uint8_t wanted)
{
    struct value value = read_primary(walk, wanted);
    for (;;) {
        const struct token *sign = walk->at;
        if (accept(walk, "++ --")) {
            value = step(walk, value);
        } else if (accept(walk, "(")) {
            value = read_call(walk, value);
        } else if (accept(walk, ". ->")) {
            value = read_member(walk, value, token_is(sign, "->"));
        } else if (accept(walk, "[")) {
            value = follow(walk, value, read_list(walk, 0));
            expect(walk, "]");
        } else {
            return value;
        }
    }
}

static struct value read_converted(struct walk *walk, uint8_t wanted)
{
    struct type type;
    struct token *close = token_group_end(walk->at);
    read_cast(walk, token_next(walk->at), &type);
    walk->at = token_next(close);
    uint8_t bytes = type_bytes(type);
    struct value value = convert(walk, read_unary(walk, wanted ? MIN(wanted, bytes) : bytes), type);
    /* An array is still reached by its index, as in pgm_read_byte(&table[i]). */
    type.is_array = value.type.is_array && type.pointers;
    value.type = type;
    return value;
}

static struct value address_of(struct walk *walk, struct value place)
{
    bool is_element = place.access > price(walk, WORK_MEMORY, place.type);
    walk->cycles += is_element ? place.access - price(walk, WORK_MEMORY, place.type) : 0;
    walk->tally.effects++;
    place.type.pointers++;
    place.type.is_array = place.home != HOME_REGISTER;
    return (struct value){.type = place.type,
                          .home = place.home == HOME_REGISTER ? HOME_CONSTANT : HOME_MEMORY};
}

static struct value read_prefixed(struct walk *walk, uint8_t wanted)
{
    const struct token *sign = walk->at;
    if (token_is(sign, "(") && starts_type(walk, token_next(walk->at)) && !token_is(sign + 2, "("))
        return read_converted(walk, wanted);
    if (accept(walk, "++ --"))
        return step(walk, read_unary(walk, 0));
    if (accept(walk, "*"))
        return follow(walk, read_unary(walk, 0), constant(0));
    if (accept(walk, "&"))
        return address_of(walk, read_unary(walk, 0));
    if (accept(walk, "!"))
        return test(walk, read_unary(walk, 0));
    if (accept(walk, "+ - ~"))
        return operate(walk, token_is(sign, "+") ? "+" : "-", constant(-token_is(sign, "~")),
                       read_unary(walk, wanted), wanted);
    return read_postfix(walk, wanted);
}

static struct value nest(struct walk *walk, struct value (*read)(struct walk *, uint8_t),
                         uint8_t wanted)
{
    walk->failed |= ++walk->depth > DEEPEST_NESTING;
    struct value value = walk->failed ? constant(1) : read(walk, wanted);
    walk->depth--;
    return value;
}

static struct value read_unary(struct walk *walk, uint8_t wanted)
{
    return nest(walk, read_prefixed, wanted);
}

static struct value branch_on(struct walk *walk, struct value value)
{
    value = test(walk, value);
    walk->cycles += value.home == HOME_CONSTANT ? 0 : walk->prices->branch;
    return value;
}

static struct value read_binary(struct walk *walk, size_t level, uint8_t wanted)
{
    if (level == COUNT(precedence))
        return read_unary(walk, wanted);
    struct value left = read_binary(walk, level + 1, wanted);
    for (const struct token *sign; sign = walk->at, accept(walk, precedence[level]);) {
        if (!token_in(sign, "&& ||")) {
            bool compares = token_in(sign, "== != < > <= >=");
            uint8_t bytes = compares ? type_bytes(left.type) : wanted;
            left = operate(walk, sign->text, left, read_binary(walk, level + 1, bytes), wanted);
            continue;
        }
        left = branch_on(walk, left);
        struct value right = test(walk, read_binary(walk, level + 1, 0));
        left = left.home == HOME_CONSTANT ? right : left;
        walk->tally.effects++;
    }
    return left;
}

/* Either arm is as likely as the other. */
static struct value read_choice(struct walk *walk, struct value condition, uint8_t wanted)
{
    condition = branch_on(walk, condition);
    uint32_t before = walk->cycles;
    struct value yes = load(walk, read_list(walk, wanted));
    expect(walk, ":");
    struct value no = load(walk, read_assignment(walk, wanted));
    walk->cycles = before + (walk->cycles - before) / 2;
    if (condition.home == HOME_CONSTANT)
        return yes.home == HOME_CONSTANT ? no : yes;
    walk->cycles += walk->prices->jump;
    return (struct value){.type = yes.home == HOME_CONSTANT ? no.type : yes.type,
                          .home = HOME_RESULT};
}

static struct value read_right_to_left(struct walk *walk, uint8_t wanted)
{
    /* What is divided is needed whole, however little of the result is. */
    bool divides = token_in(token_find(walk->at, "/ % >> , ; ? : " ASSIGNMENTS), "/ % >>");
    struct value left = read_binary(walk, 0, divides ? sizeof(uint32_t) : wanted);
    const struct token *sign = walk->at;
    if (accept(walk, "?"))
        return read_choice(walk, left, wanted);
    if (!accept(walk, ASSIGNMENTS))
        return left;
    return assign(walk, sign->text, left, read_assignment(walk, type_bytes(left.type)));
}

static struct value read_assignment(struct walk *walk, uint8_t wanted)
{
    return nest(walk, read_right_to_left, wanted);
}

/* Stops at `end`, which may be a comma, unless that is NULL. */
static struct value read_list_until(struct walk *walk, const struct token *end, uint8_t wanted)
{
    struct value value = read_assignment(walk, wanted);
    while ((!end || walk->at < end) && accept(walk, ",")) {
        load(walk, value);
        value = read_assignment(walk, wanted);
    }
    return value;
}

static struct value read_list(struct walk *walk, uint8_t wanted)
{
    return read_list_until(walk, NULL, wanted);
}

struct value price_expression(struct walk *walk, struct token *from, const struct token *end,
                              uint8_t wanted)
{
    walk->at = from;
    walk->cycles = 0;
    walk->failed = false;
    if (walk->fetched_is_stale)
        walk->fetched.pointer = NULL;
    walk->fetched_is_stale = false;
    struct value value = load(walk, from < end ? read_list_until(walk, end, wanted) : constant(1));
    walk->failed |= walk->at != end;
    if (!walk->failed)
        return value;
    walk->cycles = 0;
    return unknown(walk);
}

uint32_t price_condition(struct walk *walk, struct token *from, const struct token *end)
{
    branch_on(walk, price_expression(walk, from, end, 0));
    walk->locals_are_saved = false;
    return walk->cycles;
}
