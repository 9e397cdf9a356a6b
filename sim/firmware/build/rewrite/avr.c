/* What avr-gcc's C has that a header cannot supply. */
#include "firmware/build/rewrite/rewrite.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { SBI_END = 0x40, REGISTERS_END = 0x200 };

static const struct {
    const char *name, *effect;
} instructions[] = {
    {"nop", "__lcdsim_nop()"},
    {"rjmp", "__lcdsim_avr_delay(2)"},
    {"lpm", "__lcdsim_avr_delay(3)"},
    {"sei", "__lcdsim_io[0x5F] |= 0x80"},
    {"cli", "__lcdsim_io[0x5F] &= 0x7F"},
    {"sleep", "__lcdsim_avr_sleep()"},
    {"wdr", "__lcdsim_avr_feed_watchdog()"},
};

/* Loops that count an operand down to 0. The last turn is a cycle shorter. */
static const struct {
    const char *names;
    unsigned mask, cycles;
} count_downs[] = {{"sbiw brne ", 0xFFFF, 4}, {"dec brne ", 0xFF, 3}, {"subi brne ", 0xFF, 3}};

/* Lists the mnemonics, each followed by a space. A jump counts only if it leads to what follows. */
static void list_mnemonics(struct text *names, const char *code)
{
    for (const char *at = code; *(at += strspn(at, " \t\n$"));) {
        size_t length = strcspn(at, " \t\n$:;");
        if (at[length] == ':') {
            at += length + 1;
            continue;
        }
        for (size_t i = 0; i < length; i++)
            text_printf(names, "%c", tolower((unsigned char)at[i]));
        const char *operand = at + length + strspn(at + length, " \t");
        at += strcspn(at, "\n$");
        const char *next = at + strspn(at, " \t\n$");
        bool falls_through = strncmp(operand, ".+0", 3) == 0 ||
                             (operand[0] == '.' && strchr(" \n", operand[1])) ||
                             (isdigit((unsigned char)operand[0]) && operand[1] == 'f' &&
                              next[0] == operand[0] && next[1] == ':');
        bool jumps = length == 4 && strcmp(names->bytes + names->length - 4, "rjmp") == 0;
        text_add(names, length == 0 ? "" : jumps && !falls_through ? "! " : " ");
    }
}

static bool add_count_down(struct text *calls, const char *names, struct token *open)
{
    struct token *operand = NULL, *end = token_group_end(open);
    for (struct token *token = open + 1; token < end; token = token_group_end(token) + 1)
        operand = token_is(token, "(") ? token : operand;
    for (size_t i = 0; operand && i < COUNT(count_downs); i++) {
        if (strcmp(names, count_downs[i].names) != 0)
            continue;
        char *count = tokens_join(operand, token_group_end(operand) + 1);
        text_printf(calls, "__lcdsim_avr_delay((((%s - 1) & %u) + 1) * %u - 1), ", count,
                    count_downs[i].mask, count_downs[i].cycles);
        free(count);
        return true;
    }
    return false;
}

static bool add_instructions(struct text *calls, const char *names)
{
    for (size_t length; (length = strcspn(names, " ")) > 0; names += length + 1) {
        size_t i = 0;
        while (i < COUNT(instructions) && (strlen(instructions[i].name) != length ||
                                           strncmp(names, instructions[i].name, length) != 0))
            i++;
        if (i == COUNT(instructions))
            return false;
        text_printf(calls, "%s, ", instructions[i].effect);
    }
    return true;
}

bool rewrite_avr_assembly(struct token *start, struct token *open, const char *code)
{
    struct text names = {0}, calls = {0};
    list_mnemonics(&names, code);
    text_add(&calls, "(");
    bool known = add_count_down(&calls, text_string(&names), open) ||
                 add_instructions(&calls, text_string(&names));
    text_add(&calls, "(void)0)");
    if (known) {
        tokens_drop(start, token_group_end(open) + 1);
        token_prepend(start, text_string(&calls));
    }
    text_free(&names);
    text_free(&calls);
    return known;
}

static bool is_number_below(const struct token *token, unsigned long limit)
{
    return token->kind == TOKEN_NUMBER && strtoul(token->text, NULL, 0) < limit;
}

/* (volatile uint8_t *)0x25 */
static void rewrite_address(struct token *open)
{
    struct token *token = open + 1;
    bool is_volatile = false;
    for (; token->kind == TOKEN_WORD; token++)
        is_volatile |= token_is(token, "volatile");
    if (!is_volatile || !token_is(token, "*") || !token_is(token + 1, ")"))
        return;
    for (token += 2; token_is(token, "(");)
        token++;
    if (is_number_below(token, REGISTERS_END) && (token[-1].text[0] == '(' || token->text[1])) {
        token_prepend(token, "(__lcdsim_io + ");
        token_append(token, ")");
    }
}

/* The host's compiler would give these its own meaning, or refuse them. */
static void drop_attributes(struct token *open)
{
    for (struct token *token = open, *end = token_group_end(open); token < end; token++)
        if (token_in(token, "naked interrupt signal __naked__ __interrupt__ __signal__"))
            token_set(token, "__used__");
}

static void rename_vector(struct token *token)
{
    char *name = string_format("__lcdsim%s", token->text + 1);
    token_set(token, name);
    free(name);
}

void rewrite_avr(struct rewrite *unit)
{
    for (struct token *token = unit->first; token->kind != TOKEN_END; token++) {
        if (token_is(token, "("))
            rewrite_address(token);
        else if (token_is(token, "__attribute__"))
            drop_attributes(token + 1);
        else if (token_in(token, "__flash __memx"))
            tokens_drop(token, token + 1);
        else if (token_is(token, "__builtin_avr_delay_cycles"))
            token_set(token, "__lcdsim_avr_delay");
        else if (token_is(token, "__builtin_avr_nop"))
            token_set(token, "__lcdsim_nop");
        else if (strncmp(token->text, "__vector_", strlen("__vector_")) == 0)
            rename_vector(token);
        else if (token_is(token, "__lcdsim_io") && is_number_below(token + 2, SBI_END) &&
                 token_is(token + 4, "|="))
            token_set(token, "__lcdsim_latches"); /* it compiles to `sbi` */
    }
}
