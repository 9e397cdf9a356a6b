/* What each operator costs, by the width and the home of its operands. */
#include "firmware/build/timing/walk.h"

#define ORDERINGS "< > <= >="
#define COMPARISONS ORDERINGS " == !="

static bool sign_in(const char *sign, const char *choices)
{
    return token_in(&(struct token){.text = (char *)sign}, choices);
}

static void spend(struct walk *walk, enum work work, struct type type)
{
    walk->cycles += price(walk, work, type);
}

/* It is as narrow as its value allows, as compilers make it. */
struct value constant(int64_t number)
{
    int64_t size = number < 0 ? -(number + 1) : number;
    uint8_t bytes = size <= UINT8_MAX ? 1 : size <= UINT16_MAX ? 2 : 4;
    return (struct value){.type.bytes = bytes, .number = number};
}

static bool is_number(struct value value, int64_t number)
{
    return value.home == HOME_CONSTANT && value.number == number;
}

struct value load(struct walk *walk, struct value value)
{
    if (value.type.is_array)
        return value;
    bool is_at_hand = value.pointer && value.pointer == walk->fetched.pointer &&
                      value.index == walk->fetched.index && !value.type.is_volatile;
    walk->cycles += is_at_hand ? 0 : value.access;
    walk->fetched = value.pointer ? value : walk->fetched;
    walk->tally.effects += value.home == HOME_REGISTER || value.type.is_unknown ||
                           (value.home == HOME_MEMORY && value.type.is_volatile);
    value.access = 0;
    return value;
}

struct value convert(struct walk *walk, struct value value, struct type type)
{
    value = load(walk, value);
    if (value.home != HOME_CONSTANT && value.type.is_float != type.is_float)
        spend(walk, WORK_CONVERT, type.is_float ? type : value.type);
    return value;
}

struct value test(struct walk *walk, struct value value)
{
    value = load(walk, value);
    if (value.home == HOME_CONSTANT)
        return value;
    if (value.home != HOME_FLAGS && value.home != HOME_REGISTER)
        spend(walk, WORK_TEST, value.type);
    return (struct value){.type.bytes = 1, .home = HOME_FLAGS};
}

struct value follow(struct walk *walk, struct value pointer, struct value index)
{
    pointer = load(walk, pointer);
    index = load(walk, index);
    struct value place = {.type = pointer.type, .home = HOME_MEMORY};
    if (place.type.pointers > 0)
        place.type.pointers--;
    if (index.declared || is_number(index, 0)) {
        place.pointer = pointer.declared;
        place.index = index.declared;
    }
    place.type.is_array = false;
    walk->tally.effects++;
    bool is_indexed = index.home != HOME_CONSTANT;
    if (pointer.home == HOME_CONSTANT) {
        place.home = HOME_REGISTER;
    } else if (pointer.type.is_array) {
        place.access = price(walk, is_indexed ? WORK_ELEMENT : WORK_MEMORY, place.type);
    } else {
        place.access = price(walk, place.type.has_space ? WORK_ELEMENT : WORK_POINTEE, place.type);
        walk->cycles += is_indexed ? price(walk, WORK_ADD, pointer.type) : 0;
    }
    return place;
}

struct value step(struct walk *walk, struct value place)
{
    bool counts = place.declared && place.declared == walk->counter;
    walk->fetched_is_stale = true;
    walk->tally.steps += counts;
    walk->tally.effects += !counts;
    walk->cycles += place.access;
    spend(walk, WORK_STEP, place.type);
    return load(walk, place);
}

static int64_t fold(const char *sign, int64_t left, int64_t right)
{
    uint64_t a = (uint64_t)left, b = (uint64_t)right;
    switch (sign_in(sign, COMPARISONS) ? '=' : sign[0]) {
    case '+':
        return (int64_t)(a + b);
    case '-':
        return (int64_t)(a - b);
    case '*':
        return (int64_t)(a * b);
    case '/':
        return right > 0 ? left / right : 1;
    case '<':
        return (int64_t)(a << (b % 64));
    case '>':
        return left >> (b % 64);
    case '&':
        return left & right;
    case '|':
        return left | right;
    default:
        return 1;
    }
}

/* Whole bytes are moved, and a nibble is swapped. */
static void shift(struct walk *walk, struct type type, uint64_t count)
{
    uint32_t bits = count % 8, steps = bits < 4 ? bits : bits == 7 ? 2 : bits - 2;
    walk->cycles += steps * price(walk, WORK_SHIFT, type);
    if (count >= 8)
        spend(walk, WORK_MOVE, type);
}

static bool is_power_of_two(struct value value)
{
    return value.home == HOME_CONSTANT && value.number > 0 &&
           (value.number & (value.number - 1)) == 0;
}

static bool is_same(struct value a, struct value b)
{
    return a.home == HOME_CONSTANT ? is_number(b, a.number)
                                   : a.declared && a.declared == b.declared;
}

/* One call of the library gives both quotient and remainder. */
static void divide(struct walk *walk, char sign, struct type type, struct value left,
                   struct value right)
{
    bool repeats = is_same(left, walk->dividend) && is_same(right, walk->divisor);
    if (walk->prices->widens_division && right.home == HOME_CONSTANT)
        type.bytes = MAX(type.bytes, INT_BYTES);
    if (!repeats || !walk->prices->optimises)
        spend(walk, sign == '/' ? WORK_DIVIDE : WORK_REMAINDER, type);
    walk->dividend = repeats ? (struct value){.home = HOME_RESULT} : left;
    walk->divisor = right;
}

static void scale(struct walk *walk, char sign, struct type type, struct value left,
                  struct value right)
{
    struct value factor = sign == '*' && left.home == HOME_CONSTANT ? left : right;
    if (type.is_float || !is_power_of_two(factor)) {
        if (sign == '*')
            spend(walk, WORK_MULTIPLY, type);
        else
            divide(walk, sign, type, left, right);
    } else if (sign == '%') {
        spend(walk, WORK_ADD, type);
    } else {
        shift(walk, type, (uint64_t)__builtin_ctzll((uint64_t)factor.number));
    }
}

static struct value compare(struct walk *walk, const char *sign, struct type type,
                            struct value right)
{
    bool is_signed = type.is_signed && sign_in(sign, ORDERINGS);
    if (is_number(right, 0) && (!is_signed || sign_in(sign, "< >="))) {
        spend(walk, WORK_TEST, type);
    } else {
        spend(walk, WORK_COMPARE, type);
        walk->cycles += is_signed ? price(walk, WORK_SIGN, type) : 0;
    }
    return (struct value){.type.bytes = 1, .home = HOME_FLAGS};
}

static struct type common_type(const char *sign, struct value left, struct value right)
{
    if (left.type.pointers || sign_in(sign, "<< >>"))
        return left.type;
    bool is_signed = (left.type.is_signed || left.home == HOME_CONSTANT) &&
                     (right.type.is_signed || right.home == HOME_CONSTANT);
    return (struct type){.bytes = MAX(type_bytes(left.type), type_bytes(right.type)),
                         .is_signed = is_signed,
                         .is_float = left.type.is_float || right.type.is_float};
}

struct value operate(struct walk *walk, const char *sign, struct value left, struct value right,
                     uint8_t wanted)
{
    struct type type = common_type(sign, left, right);
    left = convert(walk, left, type);
    right = convert(walk, right, type);
    if (left.home == HOME_CONSTANT && right.home == HOME_CONSTANT) {
        struct value folded = constant(fold(sign, left.number, right.number));
        folded.type = type.is_float || type.pointers || type.bytes > INT_BYTES ? type : folded.type;
        return folded;
    }
    if (sign_in(sign, COMPARISONS))
        return compare(walk, sign, type, right);
    /* C works in int at least, but compilers leave out the bytes that are not used. */
    if (wanted && !type.pointers && !type.is_float && !sign_in(sign, "/ % >>"))
        type.bytes = MIN(wanted, sign_in(sign, "& | ^") ? type.bytes : MAX(type.bytes, INT_BYTES));
    if (!wanted && left.home == HOME_CONSTANT && sign_in(sign, "<<"))
        type.bytes = MAX(type.bytes, INT_BYTES);
    if (sign_in(sign, "* / %"))
        scale(walk, sign[0], type, left, right);
    else if (!sign_in(sign, "<< >>"))
        spend(walk, WORK_ADD, type);
    else if (right.home == HOME_CONSTANT)
        shift(walk, type, (uint64_t)right.number);
    else
        spend(walk, WORK_SHIFT_BY_VARIABLE, type);
    return (struct value){.type = type, .home = sign[0] == '&' ? HOME_FLAGS : HOME_RESULT};
}

struct value assign(struct walk *walk, const char *sign, struct value place, struct value value)
{
    bool is_plain = sign[0] == '=';
    value = is_plain ? convert(walk, value, place.type) : load(walk, value);
    walk->fetched_is_stale |= place.home != HOME_REGISTER;
    /* There are instructions that change a register's bits in place. */
    if (!is_plain && (place.home != HOME_REGISTER || value.home != HOME_CONSTANT)) {
        char operation[] = {sign[0], sign[1], '\0'};
        if (operation[1] == '=')
            operation[1] = '\0';
        value = operate(walk, operation, place, value, type_bytes(place.type));
    }
    bool is_result = value.home == HOME_RESULT || value.home == HOME_FLAGS;
    if (place.home == HOME_LOCAL && !(is_result && walk->prices->optimises))
        spend(walk, WORK_MOVE, place.type);
    walk->cycles += place.access;
    walk->tally.effects += is_result || place.home != HOME_LOCAL || place.type.is_unknown ||
                           place.declared == walk->counter;
    return (struct value){.type = place.type, .home = HOME_RESULT};
}

/* Locals live in the processor's eight or so free registers, which a call may overwrite. */
void save_locals(struct walk *walk)
{
    enum { MOST_BYTES = 8 };
    uint32_t bytes = 0;
    for (size_t i = walk->first_local; i < walk->name_count; i++) {
        struct name *name = &walk->names[i];
        if (name->home != HOME_LOCAL || !name->is_set || name->is_saved)
            continue;
        bool comes_round = walk->loop && name->token < walk->loop && name->last_use > walk->loop;
        if (name->last_use < walk->at && !comes_round)
            continue;
        bytes += type_bytes(name->type);
        name->is_saved = walk->prices->optimises;
    }
    uint32_t cycles = MIN(bytes, MOST_BYTES) * walk->prices->save;
    if (walk->prices->optimises)
        walk->entry_cycles += cycles;
    else if (!walk->locals_are_saved)
        walk->cycles += cycles;
    walk->locals_are_saved = true;
}
