/* Declarations: which names there are, how wide they are and where they live. */
#include "firmware/build/timing/walk.h"

#include <stdlib.h>

#define ATTRIBUTES "__attribute__ __at alignas _Alignas"
#define AGGREGATES "struct union class enum"
#define OTHER_SPECIFIERS "typedef constexpr virtual explicit friend mutable __extension__"

struct specifiers {
    struct type type;
    bool has_base, is_static, is_extern, is_typedef, is_register, is_inline;
};

/* By name, since the host's headers define them in the host's widths. */
static const struct {
    const char *names;
    struct type type;
} known_types[] = {
    {"void char bool _Bool uint8_t uint_fast8_t", {.bytes = 1}},
    {"int8_t", {.bytes = 1, .is_signed = true}},
    {"uint16_t size_t uintptr_t", {.bytes = 2}},
    {"short int16_t", {.bytes = 2, .is_signed = true}},
    {"uint32_t uint64_t", {.bytes = 4}},
    {"long int32_t int64_t", {.bytes = 4, .is_signed = true}},
    {"float double", {.bytes = 4, .is_float = true}},
};

struct name *find_name(const struct walk *walk, const struct token *token, bool is_member)
{
    for (size_t i = walk->name_count; token->kind == TOKEN_WORD && i-- > 0;) {
        struct name *name = &walk->names[i];
        bool visible = is_member ? name->is_member : !name->is_member || walk->unit->is_cpp;
        if (visible && name->token->text[0] == token->text[0] && token_is(token, name->token->text))
            return name;
    }
    return NULL;
}

static struct name *declare(struct walk *walk, struct name name)
{
    walk->names = reallocate(walk->names, walk->name_count + 1, sizeof name);
    walk->names[walk->name_count] = name;
    return &walk->names[walk->name_count++];
}

uint8_t type_bytes(struct type type)
{
    return type.pointers ? POINTER_BYTES : type.bytes;
}

uint32_t price(const struct walk *walk, enum work work, struct type type)
{
    bool is_float = type.is_float && !type.pointers;
    return walk->prices->work[work][is_float ? OPERAND_FLOAT : type_bytes(type) / 2];
}

static bool is_register_type(const struct walk *walk, const struct token *token)
{
    return walk->unit->target->dialects & DIALECT_KEIL &&
           token_in(token, "sfr sfr16 sbit __sfr __sfr16 __sbit");
}

static const struct type *find_type(const struct walk *walk, const struct token *token)
{
    for (size_t i = 0; i < COUNT(known_types); i++)
        if (token_in(token, known_types[i].names))
            return &known_types[i].type;
    const struct name *name = find_name(walk, token, false);
    if (name)
        return name->home == HOME_TYPE ? &name->type : NULL;
    bool is_bit = walk->unit->dialects & DIALECT_SDCC && token_in(token, "bit __bit");
    return is_bit || is_register_type(walk, token) ? &known_types[0].type : NULL;
}

static bool is_specifier(const struct walk *walk, const struct token *token)
{
    return token_in(token, QUALIFIERS " " OTHER_SPECIFIERS) ||
           is_vendor_qualifier(walk->unit, token);
}

bool starts_type(const struct walk *walk, struct token *token)
{
    return token->kind == TOKEN_WORD && !token_is(token + 1, "::") &&
           (is_specifier(walk, token) || token_in(token, ARITHMETIC_TYPES " " AGGREGATES) ||
            find_type(walk, token));
}

static struct token *skip_attributes(struct token *token)
{
    while (token_in(token, ATTRIBUTES))
        token = token_next(token_group_end(token_next(token)));
    return token;
}

static struct token *read_aggregate(struct walk *walk, struct token *keyword)
{
    struct token *token = skip_attributes(token_next(keyword + token_is(keyword + 1, "class")));
    if (token->kind == TOKEN_WORD) {
        if (walk->unit->is_cpp)
            declare(walk, (struct name){.token = token, .type.bytes = 1, .home = HOME_TYPE});
        token = token_next(token + token_is(token + 1, "final"));
    }
    if (token_is(token, ":"))
        token = token_find(token, "{ ;");
    if (!token_is(token, "{"))
        return token;
    if (!token_is(keyword, "enum"))
        read_externals(walk, token_next(token), token_group_end(token), true);
    return token_next(token_group_end(token));
}

static void set_base(struct specifiers *found, struct type base)
{
    base.is_volatile |= found->type.is_volatile;
    base.is_const |= found->type.is_const;
    base.has_space |= found->type.has_space;
    found->type = base;
    found->has_base = true;
}

static void note_specifier(const struct walk *walk, struct specifiers *found,
                           const struct token *token)
{
    found->type.is_volatile |= token_is(token, "volatile");
    found->type.is_const |= token_in(token, "const constexpr");
    found->type.has_space |= is_vendor_qualifier(walk->unit, token);
    found->is_static |= token_is(token, "static");
    found->is_extern |= token_is(token, "extern");
    found->is_typedef |= token_is(token, "typedef");
    found->is_inline |= token_in(token, "inline __inline __inline__");
}

static struct token *read_specifiers(struct walk *walk, struct token *token,
                                     struct specifiers *found)
{
    *found = (struct specifiers){.type = {.bytes = INT_BYTES, .is_signed = true}};
    const struct token *sign = NULL;
    while ((token = skip_attributes(token))->kind == TOKEN_WORD && !token_is(token + 1, "::")) {
        const struct type *base = NULL;
        if (token_in(token, AGGREGATES)) {
            set_base(found, (struct type){.bytes = 1});
            token = read_aggregate(walk, token);
            continue;
        }
        if (is_specifier(walk, token)) {
            note_specifier(walk, found, token);
        } else if (token_in(token, "signed unsigned int")) {
            sign = token_is(token, "int") ? sign : token;
            found->has_base = true;
        } else if ((!found->has_base || token_in(token, ARITHMETIC_TYPES)) &&
                   (base = find_type(walk, token))) {
            set_base(found, *base);
            found->is_register = is_register_type(walk, token);
        } else if (!found->has_base && walk->unit->is_cpp && token[1].kind == TOKEN_WORD) {
            set_base(found, (struct type){.bytes = 1, .is_unknown = true});
        } else {
            break;
        }
        token = token_next(token);
    }
    found->type.is_signed = sign ? token_is(sign, "signed") : found->type.is_signed;
    found->type.is_unknown |= walk->unit->is_cpp && !found->has_base;
    return token;
}

/* Returns where the name is, if there is one. */
static struct token *read_pointers(const struct walk *walk, struct token *token, struct type *type)
{
    for (; token_in(token = skip_attributes(token), "* &") || is_specifier(walk, token) ||
           (token_is(token, "(") && token_is(token + 1, "*"));
         token = token_next(token)) {
        type->pointers += token_is(token, "*");
        type->is_unknown |= token_is(token, "&");
    }
    return token;
}

struct token *read_cast(struct walk *walk, struct token *token, struct type *type)
{
    struct specifiers found;
    token = read_specifiers(walk, token, &found);
    *type = found.type;
    return read_pointers(walk, token, type);
}

/* A parameter stands outside the braces of its scope. */
static const struct token *last_use(struct token *name)
{
    struct token *last = name, *end = token_find(name, "");
    if (token_is(end, ")"))
        end = token_group_end(token_find(end + 1, "{ ;"));
    for (struct token *token = name; token < end; token++)
        last = token_is(token, name->text) ? token : last;
    return last;
}

static enum home home_of(const struct specifiers *found, struct type type, bool is_local)
{
    if (found->is_typedef || found->is_register)
        return found->is_typedef ? HOME_TYPE : HOME_REGISTER;
    bool in_memory = found->is_static || found->is_extern || type.is_array ||
                     (!type.pointers && (type.is_volatile || type.has_space));
    return is_local && !in_memory ? HOME_LOCAL : HOME_MEMORY;
}

/* Returns NULL if the declarator has no name. */
static struct name *read_declarator(struct walk *walk, struct token *token,
                                    const struct specifiers *found, bool is_local)
{
    struct name name = {.type = found->type};
    struct token *word = token = read_pointers(walk, token, &name.type);
    name.token = word;
    if (token->kind != TOKEN_WORD)
        return NULL;
    for (token = token_next(token); token_is(token, "[");
         token = token_next(token_group_end(token))) {
        name.type.pointers++;
        name.type.is_array = true;
    }
    name.home = token_is(token, "(") ? HOME_FUNCTION : home_of(found, name.type, is_local);
    name.last_use = name.home == HOME_LOCAL ? last_use(word) : NULL;
    return declare(walk, name);
}

static uint32_t initialise(struct walk *walk, size_t index, struct token *from,
                           const struct token *end)
{
    struct type type = walk->names[index].type;
    struct value value = price_expression(walk, from, end, type_bytes(type));
    struct name *name = &walk->names[index];
    name->is_set = true;
    if (type.is_const && !type.pointers && !type.is_volatile && value.home == HOME_CONSTANT) {
        name->home = HOME_CONSTANT;
        name->number = value.number;
    } else if (!walk->failed) {
        assign(walk, "=", value_of(walk, name), value);
    }
    return walk->cycles;
}

static uint32_t read_declarators(struct walk *walk, struct token *token, const struct token *end,
                                 const struct specifiers *found, enum home home, bool members)
{
    uint32_t cycles = 0;
    for (struct token *stop; token < end; token = token_next(stop)) {
        struct token *equals = token_find(token, "= , ;");
        stop = token_find(equals, ", ;");
        struct name *name = read_declarator(walk, token, found, home == HOME_LOCAL);
        if (name)
            name->is_member = members;
        if (name && equals < stop && !name->type.is_array && !found->is_register)
            cycles += initialise(walk, walk->name_count - 1, token_next(equals), stop);
        else
            walk->tally.effects += !name || name->home != HOME_LOCAL || equals < stop;
    }
    return found->is_static ? 0 : cycles;
}

uint32_t price_declaration(struct walk *walk, struct token *start, const struct token *end)
{
    struct specifiers found;
    struct token *token = read_specifiers(walk, start, &found);
    return read_declarators(walk, token, end, &found, HOME_LOCAL, false);
}

static uint32_t read_parameters(struct walk *walk, struct token *open)
{
    uint32_t cycles = 0;
    for (struct token *at = open; token_in(at, "( ,"); at = token_find(token_next(at), ",")) {
        struct specifiers found;
        struct token *token = read_specifiers(walk, token_next(at), &found);
        struct name *name = read_declarator(walk, token, &found, true);
        if (!name)
            continue;
        name->is_set = true;
        name->type.is_array = false;
        /* SDCC passes all but the first in memory, where a call leaves them be. */
        name->is_saved = at != open && !walk->prices->optimises;
        cycles += price(walk, WORK_ARGUMENT, name->type);
    }
    return cycles;
}

static void read_function(struct walk *walk, struct token *open, struct token *body, bool is_inline)
{
    struct walk outer = *walk;
    walk->first_local = walk->name_count;
    walk->entry_cycles = open < body ? read_parameters(walk, open) : 0;
    walk->loop = walk->counter = NULL;
    price_function(walk, body, is_inline);
    outer.names = walk->names;
    *walk = outer;
}

/* The `;` that ends a declaration, or a `{` that may open a function's body. */
static struct token *end_of_head(struct token *token)
{
    bool initialises = false;
    for (;; token = token_next(token_group_end(token))) {
        token = token_find(token, "; { = :");
        initialises |= token_is(token, ":");
        if (token_is(token, "=") && !token_is(token - 1, "operator"))
            return token_find(token, ";");
        if (!token_in(token, "= : {"))
            return token;
        if (token_is(token, "{") && (!initialises || token_in(token - 1, ") }")))
            return token;
    }
}

/* Braces that may be an initialiser's, or a class's, must not be given a statement. */
static bool is_body(const struct walk *walk, struct token *head, struct token *open,
                    struct token *brace)
{
    if (!walk->unit->is_cpp)
        return open < brace || head == brace; /* the latter follows old-style parameters */
    return open < brace && !token_in(head, "< ::") && !token_is(open + 1, "*") &&
           (!token_in(token_group_end(brace) + 1, "; ,") ||
            token_is(token_find(brace + 1, ";"), ";"));
}

/* It is tiny, or has one caller. */
static bool is_worth_inlining(const struct walk *walk, const struct token *name, struct token *body)
{
    uint32_t statements = 0, callers = 0;
    for (const struct token *token = body, *end = token_group_end(body); token < end; token++)
        statements += token_is(token, ";");
    for (const struct token *token = walk->unit->first; token->kind != TOKEN_END; token++)
        callers += token->braces > 0 && token_is(token, name->text);
    return statements <= 2 || callers < 2;
}

static struct token *read_external(struct walk *walk, struct token *start, bool members)
{
    struct specifiers found;
    struct token *head = read_specifiers(walk, start, &found), *end = end_of_head(head);
    if (!token_is(end, "{")) {
        read_declarators(walk, head, end, &found, HOME_MEMORY, members);
        return end;
    }
    struct token *open = token_find(head, "( {");
    while (token_in(open - 1, ATTRIBUTES) && open < end)
        open = token_find(token_group_end(open) + 1, "( {");
    struct name *name = read_declarator(walk, head, &found, false);
    if (name)
        name->is_member = members;
    found.is_inline |=
        members || (name && found.is_static && is_worth_inlining(walk, name->token, end));
    /* A hook would keep a constexpr function from being one. */
    if (is_body(walk, head, open, end) && token_is(token_find(start, "constexpr {"), "{"))
        read_function(walk, open, end, found.is_inline);
    return token_group_end(end);
}

static struct token *skip_template_head(struct token *token)
{
    for (int32_t open = 0; token->kind != TOKEN_END; token = token_next(token_group_end(token))) {
        open += token_is(token, "<") - token_is(token, ">") - 2 * token_is(token, ">>");
        if (open <= 0)
            break;
    }
    return token;
}

void read_externals(struct walk *walk, struct token *token, const struct token *end, bool members)
{
    walk->depth++;
    for (; token < end && walk->depth < DEEPEST_NESTING; token = token_next(token)) {
        bool is_cpp = walk->unit->is_cpp;
        bool opens_scope = token_is(token, "namespace") ||
                           (token_is(token + 1, "namespace") && token_is(token, "inline")) ||
                           (token[1].kind == TOKEN_QUOTED && token_is(token + 2, "{"));
        if (is_cpp && opens_scope)
            token = token_find(token, "{ ;");
        else if (is_cpp && token_in(token, "public protected private"))
            token++;
        else if (is_cpp && token_is(token, "template") && token_is(token + 1, "<"))
            token = skip_template_head(token + 1);
        else if (token->text[0] && !token_is(token, "}"))
            token = read_external(walk, token, members);
    }
    walk->depth--;
}

void time_statements(struct rewrite *unit)
{
    static const struct prices none;
    const struct prices *prices = unit->target->prices;
    struct walk walk = {.unit = unit, .prices = prices ? prices : &none};
    struct token *end = unit->first;
    while (end->kind != TOKEN_END)
        end++;
    unit->timings = allocate((size_t)(end - unit->first) + 1, sizeof *unit->timings);
    read_externals(&walk, unit->first, end, false);
    free(walk.names);
}
