/* Special function registers and bits. Their declarations vanish and each use becomes the place
 * itself, except where a parameter, local or member has taken the name. */
#include "firmware/build/rewrite/rewrite.h"

#include <stdlib.h>

struct symbol {
    char *name;
    char *place;   /* NULL for an ordinary name */
    char *address; /* of a register that has bit addresses, else NULL */
    int32_t scope;
    bool is_bit;
};

struct walk {
    struct rewrite *unit;
    struct symbol *symbols;
    size_t count;
    int32_t brackets;
    struct token *type; /* of the declaration in progress, or NULL */
    int32_t type_brackets;
};

static const struct symbol *find(const struct walk *walk, const struct token *token)
{
    for (size_t i = walk->count; token->kind == TOKEN_WORD && i-- > 0;)
        if (token_is(token, walk->symbols[i].name))
            return &walk->symbols[i];
    return NULL;
}

static void declare(struct walk *walk, const struct token *name, struct symbol symbol)
{
    symbol.name = symbol.name ? symbol.name : string_copy(name->text);
    symbol.scope = name->braces + (name->braces == 0 && walk->brackets > 0);
    walk->symbols = reallocate(walk->symbols, walk->count + 1, sizeof symbol);
    walk->symbols[walk->count++] = symbol;
}

static void leave_scopes(struct walk *walk, int32_t deeper_than)
{
    while (walk->count > 0 && walk->symbols[walk->count - 1].scope > deeper_than) {
        struct symbol *symbol = &walk->symbols[--walk->count];
        free(symbol->name);
        free(symbol->place);
        free(symbol->address);
    }
}

static bool is_bit(const struct walk *walk, const struct token *token)
{
    const struct symbol *symbol = find(walk, token);
    if (symbol)
        return symbol->is_bit;
    return (walk->unit->dialects & DIALECT_KEIL && token_is(token, "bit")) ||
           (walk->unit->dialects & (DIALECT_SDCC | DIALECT_XC8) && token_is(token, "__bit"));
}

static void require(struct token *token, const char *address, const char *test, const char *message)
{
    char *check = string_format("_Static_assert((%s) %s, \"%s\");", address, test, message);
    token_prepend(token, check);
    free(check);
}

static void declare_at(struct walk *walk, struct token *keyword, struct token *name, char *address)
{
    struct symbol symbol = {.is_bit = token_in(keyword, "sbit __sbit")};
    bool c166 = walk->unit->dialects & DIALECT_C166;
    if (!c166 && !token_is(keyword, "__sfr16"))
        require(keyword, address, ">> 7 == 1", "the address must be from 0x80 to 0xFF");
    if (symbol.is_bit)
        symbol.place = string_format("__lcdsim_bits[%s]", address);
    else if (c166 || token_in(keyword, "sfr16 __sfr16"))
        symbol.place = string_format("(*(volatile unsigned short *)&__lcdsim_io[(%s) & %s])",
                                     address, c166 ? "0xFFFF" : "0xFF");
    else
        symbol.place = string_format("__lcdsim_io[%s]", symbol.address = string_copy(address));
    declare(walk, name, symbol);
    free(address);
}

/* C51 keeps the high byte of a variable first, and counts its bits from there. */
static char *bit_of_variable(const struct walk *walk, const char *variable, const char *number)
{
    char *last_byte = string_format("sizeof(%s) - 1 -", variable);
    char *place = string_format(
        "((volatile struct { unsigned char : (%s) %% 8; _Bool b : 1; } *)&(%s))[%s (%s) / 8].b",
        number, variable, walk->unit->dialects & DIALECT_C51 ? last_byte : "", number);
    free(last_byte);
    return place;
}

/* sbit NAME = BASE ^ NUMBER */
static void declare_bit_of(struct walk *walk, struct token *keyword, struct token *base,
                           struct token *caret, struct token *end)
{
    struct token *name = keyword + 1, *word = base;
    while (token_is(word, "("))
        word++;
    const struct symbol *owner = find(walk, word);
    char *written = tokens_join(base, caret), *number = tokens_join(caret + 1, end);
    const char *address = word->kind == TOKEN_NUMBER ? written : owner ? owner->address : NULL;
    if (address) {
        require(keyword, address, "% 8 == 0", "this register is not bit-addressable");
        require(keyword, number, "< 8", "a register has bits 0 to 7");
        declare_at(walk, keyword, name, string_format("(%s) + (%s)", address, number));
    } else {
        char *place = bit_of_variable(walk, owner && owner->place ? owner->place : written, number);
        declare(walk, name, (struct symbol){.place = place, .is_bit = true});
    }
    free(written);
    free(number);
}

static void declare_keil(struct walk *walk, struct token *keyword, struct token *end)
{
    struct token *value = keyword + 3;
    while (token_is(value, "(") && token_group_end(value) == end - 1) {
        value++;
        end--;
    }
    struct token *caret = token_find(value, "^");
    if (token_is(keyword, "sbit") && caret < end)
        declare_bit_of(walk, keyword, value, caret, end);
    else
        declare_at(walk, keyword, keyword + 1, tokens_join(value, end));
}

/* __sfr __at(ADDRESS) NAME, with the first two in either order. */
static bool declare_sdcc(struct walk *walk, struct token *start, struct token *keyword,
                         struct token *end)
{
    struct token *at = token_find(start, "__at at"), *name = end - 1;
    if (at + 2 > name || name->kind != TOKEN_WORD)
        return rewrite_fail(walk->unit, keyword, "needs __at(ADDRESS) and a name");
    declare_at(walk, keyword, name, tokens_join(at + 1, at < keyword ? keyword : name));
    return true;
}

/* One layout of an XC8 register, as members of its union. Returns the token that ends it. */
static struct token *declare_layout(struct walk *walk, const struct token *owner,
                                    const char *address, struct token *field, struct text *type)
{
    bool has_bare_names = !token_is(field, ".");
    field += !has_bare_names;
    text_add(type, "struct {");
    for (unsigned long bit = 0; field->kind == TOKEN_WORD || field->kind == TOKEN_NUMBER;) {
        bool named = field->kind == TOKEN_WORD, wide = token_is(field + 1, ":");
        unsigned long width = wide ? strtoul(field[2].text, NULL, 10) : 1;
        text_printf(type, "unsigned char %s : %lu;", named ? field->text : "", width);
        if (named && !wide) {
            char *place = string_format("__lcdsim_bits[(%s) * 8 + %lu]", address, bit);
            char *member = string_format("%sbits.%s", owner->text, field->text);
            if (has_bare_names && field->text[1] && !find(walk, field))
                declare(walk, field, (struct symbol){.place = string_copy(place), .is_bit = true});
            declare(walk, field, (struct symbol){.name = member, .place = place, .is_bit = true});
        }
        bit += width;
        field += wide ? 3 : 1;
    }
    text_add(type, "};");
    return field;
}

/* __lcdsim_sfr(NAME, ADDRESS, LAYOUT, ...), which xc.h explains. */
static void declare_xc8(struct walk *walk, struct token *keyword)
{
    struct token *name = keyword + 2, *next = token_find(name + 2, ",");
    char *address = tokens_join(name + 2, next);
    declare(
        walk, name,
        (struct symbol){.place = string_format("__lcdsim_io[%s]", address), .address = address});
    if (token_is(next, ",")) {
        struct text type = {0};
        text_add(&type, "typedef union {");
        while (token_is(next, ","))
            next = declare_layout(walk, name, address, next + 1, &type);
        text_printf(&type, "} %sbits_t;", name->text);
        token_prepend(keyword, text_string(&type));
        text_free(&type);
        declare(walk, name,
                (struct symbol){.name = string_format("%sbits", name->text),
                                .place = string_format("(*(volatile %sbits_t *)&__lcdsim_io[%s])",
                                                       name->text, address)});
    }
    tokens_drop(keyword, token_next(token_group_end(keyword + 1)) + 1);
}

/* `bit NAME @ (unsigned)&PORTB * 8 + 3`, or with __at. Other addresses are the host's to choose. */
static void place_xc8(struct walk *walk, struct token *at)
{
    struct token *name = token_previous(at);
    struct token *end = token_is(at, "@") ? token_find(at, "; , = {") : token_group_end(at + 1) + 1;
    bool in_register = false;
    for (struct token *token = at + 1; token < end; token++) {
        const struct symbol *symbol = find(walk, token);
        if (token_is(token, "&") && token_in(token_previous(token), "( ) @"))
            token_set(token, "");
        if (symbol && symbol->address) {
            char *address = string_format("(%s)", symbol->address);
            token_set(token, address);
            free(address);
            in_register = true;
        }
    }
    if (in_register && name->kind == TOKEN_WORD) {
        bool bit = is_bit(walk, name);
        char *address = tokens_join(at + 1, end);
        char *place = string_format("__lcdsim_%s[%s]", bit ? "bits" : "io", address);
        declare(walk, name, (struct symbol){.place = place, .is_bit = bit});
        free(address);
    }
    tokens_drop(at, end);
}

static bool declares_register(const struct walk *walk, const struct token *token)
{
    /* The platform's headers may use Keil's form whatever the sources are written in. */
    uint32_t dialects = walk->unit->target->dialects;
    if (dialects & DIALECT_KEIL && token_in(token, "sfr sfr16 sbit"))
        return token[1].kind == TOKEN_WORD &&
               (token_is(token + 2, "=") || token_in(token + 1, "at __at"));
    return dialects & DIALECT_SDCC && token_in(token, "__sfr __sfr16 __sbit");
}

static bool declare_register(struct walk *walk, struct token *keyword)
{
    struct token *start = keyword, *end = token_find(keyword, ";");
    while (start[-1].kind != TOKEN_END && start[-1].text[0] && !token_in(start - 1, "; { }"))
        start--;
    if (!token_is(end, ";"))
        return rewrite_fail(walk->unit, keyword, "declaration does not end with ';'");
    if (token_is(keyword + 2, "="))
        declare_keil(walk, keyword, end);
    else if (!declare_sdcc(walk, start, keyword, end))
        return false;
    tokens_drop(start, end + 1);
    return true;
}

static bool is_being_declared(const struct walk *walk, struct token *token)
{
    struct token *before = token_previous(token);
    while (token_in(before, "* const volatile"))
        before = token_previous(before);
    return before == walk->type || (token_is(before, ",") && walk->brackets == walk->type_brackets);
}

/* These compile to the 8051's read-modify-write instructions, which read a port's latch. */
static bool is_modified_in_place(const struct token *token)
{
    const struct token *before = token - 1, *after = token + 1;
    while (token_is(before, "(") && token_is(after, ")")) {
        before--;
        after++;
    }
    return token_in(after, "|= &= ^= ++ --") || token_in(before, "++ --");
}

static void visit_word(struct walk *walk, struct token *token)
{
    if (token_in(token_previous(token), ". -> goto") || token_in(token, QUALIFIERS))
        return;
    const struct symbol *symbol = find(walk, token);
    bool bit_keyword = !symbol && is_bit(walk, token);
    if (bit_keyword || (names_type(walk->unit, token) && !token_is(token_next(token), ";"))) {
        walk->type = token;
        walk->type_brackets = walk->brackets;
        if (bit_keyword)
            token_set(token, "__lcdsim_bit");
    } else if (walk->type && is_being_declared(walk, token)) {
        bool bit = token_is(walk->type, "__lcdsim_bit") || is_bit(walk, walk->type);
        bool repeats = symbol && token_is(token_previous(walk->type), "extern");
        if ((symbol || bit) && !repeats)
            declare(walk, token, (struct symbol){.is_bit = bit});
    } else if (symbol && symbol->address && is_modified_in_place(token)) {
        char *latch = string_format("__lcdsim_latches[%s]", symbol->address);
        token_set(token, latch);
        free(latch);
    } else if (symbol && symbol->place) {
        token_set(token, symbol->place);
    }
}

/* XC8 stores the lowest bit of a value in a bit, where _Bool would ask whether it is zero. */
static void truncate_assigned(struct token *target)
{
    struct token *sign = token_next(target);
    while (token_is(sign, ")"))
        sign = token_next(sign);
    if (!token_in(sign, "= |= &= ^="))
        return;
    struct token *end = token_find(sign, "; , ? :");
    for (int32_t open = 0; token_is(end, "?") || (open > 0 && token_is(end, ":"));) {
        open += token_is(end, "?") ? 1 : -1;
        end = token_find(end + 1, "; , ? :");
    }
    token_append(sign, "1 & (");
    token_prepend(end, ")");
}

static void truncate_cast(struct token *close)
{
    struct token *last = close + 1;
    while (token_in(last, "! ~ - *"))
        last++;
    last = token_group_end(last);
    while (token_in(last + 1, "( [ . ->"))
        last = token_in(last + 1, "( [") ? token_group_end(last + 1) : last + 2;
    token_append(close, "(1 &");
    token_prepend(last + 1, ")");
}

/* PORTDbits.RD4 becomes the bit itself, so that only that pin is read. */
static void visit_xc8_word(struct walk *walk, struct token *token)
{
    if (token_in(token_previous(token), ". ->"))
        return;
    if (token_is(token + 1, ".") && find(walk, token)) {
        struct token member = {.kind = TOKEN_WORD,
                               .text = string_format("%s.%s", token->text, token[2].text)};
        if (find(walk, &member)) {
            token_set(token, member.text);
            tokens_drop(token + 1, token + 3);
        }
        free(member.text);
    }
    const struct symbol *symbol = find(walk, token);
    if (symbol && symbol->is_bit && !(walk->type && is_being_declared(walk, token)))
        truncate_assigned(token);
    if (token_is(token, "__bit") && token_is(token - 1, "(") && token_is(token + 1, ")"))
        truncate_cast(token + 1);
}

static bool is_bit_expression(const struct walk *walk, struct token *first)
{
    for (struct token *token = first, *last = token_group_end(first); token <= last; token++)
        if (!is_bit(walk, token) &&
            (token == last ? !token_is(token, ")") : !token_in(token, "( ) & | ^ ~ !")))
            return false;
    return true;
}

static void visit_sign(struct walk *walk, struct token *token)
{
    walk->brackets += token_in(token, "( [ {") - token_in(token, ") ] }");
    if (walk->brackets < walk->type_brackets ||
        (token_is(token, ";") && walk->brackets == walk->type_brackets))
        walk->type = NULL;
    if (token_in(token, "; }"))
        leave_scopes(walk, token->braces);
    if (token_is(token, "~") && !(walk->unit->dialects & DIALECT_XC8) &&
        is_bit_expression(walk, token + 1))
        token_set(token, "!");
}

/* What remains of __at places a variable, which the host does where it likes. */
static void finish(struct rewrite *unit)
{
    for (struct token *token = unit->first; token->kind != TOKEN_END; token++) {
        if (unit->dialects & DIALECT_SDCC && token_is(token, "__at"))
            tokens_drop(token, token_next(token_group_end(token + 1)));
        if (token_is(token, "__lcdsim_bit"))
            token_set(token, "_Bool");
    }
}

static void visit_xc8(struct walk *walk, struct token *token)
{
    if (token_is(token, "__lcdsim_sfr"))
        declare_xc8(walk, token);
    else if (token_in(token, "@ __at"))
        place_xc8(walk, token);
    else if (token->kind == TOKEN_WORD && token->text[0])
        visit_xc8_word(walk, token);
}

bool rewrite_registers(struct rewrite *unit)
{
    struct walk walk = {.unit = unit};
    bool valid = true;
    for (struct token *token = unit->first; valid && token->kind != TOKEN_END; token++) {
        if (unit->dialects & DIALECT_XC8)
            visit_xc8(&walk, token);
        if (declares_register(&walk, token))
            valid = declare_register(&walk, token);
        else if (token->kind == TOKEN_WORD && token->text[0])
            visit_word(&walk, token);
        else if (token->kind == TOKEN_SIGN)
            visit_sign(&walk, token);
    }
    finish(unit);
    leave_scopes(&walk, -1);
    free(walk.symbols);
    return valid;
}
