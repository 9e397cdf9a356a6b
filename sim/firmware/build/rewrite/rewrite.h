/* The passes that turn a preprocessed unit in the target's C into the host's. */
#pragma once

#include "firmware/build/build.h"
#include "firmware/build/tokens.h"

/* What the statement that starts at a token costs, in instruction cycles. */
struct timing {
    uint32_t cycles;
    uint32_t turn_cycles;                 /* of a loop; 0 stands for the platform's usual turn */
    const struct token *volatile_counter; /* if it is a local */
    bool is_alone;                        /* it is the whole body of an `if`, an `else` or a loop */
    bool is_unrolled;
    bool is_empty_loop;     /* which the target's compiler may delete */
    bool starts_empty_loop; /* and it is not inside another */
};

struct rewrite {
    struct token *first; /* the first token after the force-included header */
    const struct target *target;
    uint32_t dialects; /* those of the target's that these sources are written in */
    bool is_cpp;
    struct timing *timings; /* one for each token */
    struct strings typedefs;
    struct strings scalar_typedefs;
    struct error *error;
};

bool rewrite_unit(struct tokens *tokens, const struct target *target, uint32_t dialects,
                  bool is_cpp, struct error *error);

/* In the order in which they run. */
void rewrite_assembly(struct rewrite *unit);
void rewrite_avr(struct rewrite *unit);
void time_statements(struct rewrite *unit); /* only fills `timings` */
void rewrite_xc8(struct rewrite *unit);
bool rewrite_keywords(struct rewrite *unit);
bool rewrite_registers(struct rewrite *unit);
void rewrite_declarations(struct rewrite *unit);
void rewrite_widths(struct rewrite *unit);
void rewrite_prototypes(struct rewrite *unit);
void rewrite_missing_returns(struct rewrite *unit); /* of C++; C's are among its declarations */
void rewrite_hooks(struct rewrite *unit);

#define ARITHMETIC_TYPES "char short int long signed unsigned float double _Bool"
#define QUALIFIERS "const volatile static extern register auto inline __inline __inline__"

bool is_vendor_qualifier(const struct rewrite *unit, const struct token *token);
bool names_type(const struct rewrite *unit, struct token *token);
void export_as_vector(const struct token *name, struct token *body, unsigned long number);
bool rewrite_fail(const struct rewrite *unit, const struct token *token, const char *message);
/* Replaces an asm statement if it is one of the AVR's usual ones, and returns whether it was. */
bool rewrite_avr_assembly(struct token *start, struct token *open, const char *code);
