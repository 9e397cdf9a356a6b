/* Reads a unit loosely, as its target's compiler would, to tell what each statement costs. What it
 * cannot read costs nothing, and a wrong guess changes only the time. */
#pragma once

#include "firmware/build/prices.h"
#include "firmware/build/rewrite/rewrite.h"

enum { DEEPEST_NESTING = 200, INT_BYTES = 2, POINTER_BYTES = 2 };

enum home {
    HOME_CONSTANT, /* and whatever is unknown */
    HOME_RESULT,
    HOME_FLAGS, /* a result that needs no test to branch on */
    HOME_LOCAL,
    HOME_MEMORY,
    HOME_REGISTER, /* a peripheral's, which is charged when it is accessed */
    HOME_TYPE,
    HOME_FUNCTION,
};

struct type {
    uint8_t bytes;    /* of what is left when all pointers are followed */
    uint8_t pointers; /* an array counts as one */
    bool is_array, is_signed, is_float, is_volatile, is_const, is_unknown;
    bool has_space; /* such as `code` */
};

struct name {
    const struct token *token;
    struct type type;
    enum home home;
    int64_t number;
    bool is_member, is_set, is_saved;
    const struct token *last_use; /* of a local */
};

struct value {
    struct type type;
    enum home home;
    int64_t number;                      /* of a constant */
    uint32_t access;                     /* cycles to read it, or to write it */
    const struct token *declared;        /* of a variable */
    const struct token *pointer, *index; /* likewise, of those by which it is reached */
};

/* What the code read so far does. The difference tells what one piece of it does. */
struct tally {
    uint32_t calls;
    uint32_t effects; /* anything for which a compiler would keep a loop */
    uint32_t steps;   /* of `walk->counter` */
};

struct walk {
    struct rewrite *unit;
    const struct prices *prices;
    struct name *names; /* those in scope, the innermost last */
    size_t name_count, first_local;
    uint32_t depth;
    struct tally tally;

    const struct token *loop;       /* the outermost that is open, or NULL */
    const struct token *counter;    /* where that of the innermost is declared, or NULL */
    uint32_t entry_cycles;          /* of the function */
    bool locals_are_saved;          /* since the last call, which the next one profits by */
    struct value dividend, divisor; /* of the last division */
    struct value fetched;           /* by a pointer, and still in a register */
    bool fetched_is_stale;          /* after this expression */

    struct token *at; /* in an expression */
    uint32_t cycles;
    bool failed;
};

/* names.c */
struct name *find_name(const struct walk *walk, const struct token *token, bool is_member);
uint8_t type_bytes(struct type type);
uint32_t price(const struct walk *walk, enum work work, struct type type);
bool starts_type(const struct walk *walk, struct token *token);
struct token *read_cast(struct walk *walk, struct token *token, struct type *type);
uint32_t price_declaration(struct walk *walk, struct token *start, const struct token *end);
void read_externals(struct walk *walk, struct token *token, const struct token *end, bool members);

/* operators.c; these add to `walk->cycles` */
struct value constant(int64_t number);
struct value load(struct walk *walk, struct value value);
struct value convert(struct walk *walk, struct value value, struct type type);
struct value test(struct walk *walk, struct value value);
struct value follow(struct walk *walk, struct value pointer, struct value index);
struct value step(struct walk *walk, struct value place);
struct value operate(struct walk *walk, const char *sign, struct value left, struct value right,
                     uint8_t wanted);
struct value assign(struct walk *walk, const char *sign, struct value place, struct value value);
void save_locals(struct walk *walk);

/* expressions.c */
struct value value_of(const struct walk *walk, const struct name *name);
/* Leaves the cost in `walk->cycles`. `wanted` is how many bytes of it are used, or 0 for all. */
struct value price_expression(struct walk *walk, struct token *from, const struct token *end,
                              uint8_t wanted);
uint32_t price_condition(struct walk *walk, struct token *from, const struct token *end);

/* statements.c; a statement is priced with the token after it returned, or NULL if it is strange */
struct timing *timing_at(const struct walk *walk, const struct token *token);
uint32_t price_clause(struct walk *walk, struct token *start, const struct token *end);
struct token *price_statement(struct walk *walk, struct token *start, bool is_alone);
void price_function(struct walk *walk, struct token *body, bool is_inline);

/* counters.c */
struct token *price_loop(struct walk *walk, struct token *keyword);
