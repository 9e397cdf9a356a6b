/* XC8's keywords. Version 1 spells them without underscores, and in version 2 those spellings are
 * ordinary names, so they count only where no name could stand. */
#include "firmware/build/rewrite/rewrite.h"

#include <stdlib.h>
#include <string.h>

static bool is_qualifier(const struct token *token)
{
    return token_in(token,
                    "__persistent __near __far __eeprom __pack __reentrant __nonreentrant") ||
           (token_in(token, "persistent near far eeprom bank0 bank1 bank2 bank3") &&
            token[1].kind == TOKEN_WORD && !token_in(token - 1, "struct union enum"));
}

static bool is_typedef_name(const struct token *token)
{
    if (!token_is(token + 1, ";"))
        return false;
    while (token->kind != TOKEN_END && !token_in(token, "; { } typedef"))
        token--;
    return token_is(token, "typedef");
}

static bool is_bit_type(const struct token *token)
{
    bool casts = token_is(token - 1, "(") && token_is(token + 1, ")") &&
                 (token[-2].kind == TOKEN_SIGN || token_is(token - 2, "return")) &&
                 (token[2].kind != TOKEN_SIGN || token_in(token + 2, "( ! ~"));
    return casts || token[1].kind == TOKEN_WORD;
}

/* `__interrupt(low_priority) NAME(` or `interrupt low_priority NAME(`; the type may follow either.
 */
static void rewrite_interrupt(struct token *keyword)
{
    struct token *end = token_is(keyword + 1, "(") ? token_group_end(keyword + 1) + 1 : keyword + 1;
    end += token_in(end, "high_priority low_priority");
    bool low = false;
    for (const struct token *token = keyword; token < end; token++)
        low |= token_in(token, "low_priority __low_priority");
    struct token *body = token_find(end, "{ ;");
    tokens_drop(keyword, end);
    if (!token_is(body, "{"))
        return;
    struct token *name = token_find(end, "(");
    while (token_in(name - 1, "__at __section"))
        name = token_find(token_group_end(name) + 1, "(");
    export_as_vector(token_previous(name), body, low);
}

/* The preprocessor leaves `#pragma config` in the space between tokens, with single blanks. */
static bool turns_pbaden_off(const struct token *token)
{
    char *space = string_format("%.*s", (int)token->space_length, token->space);
    const char *setting = strstr(space, "PBADEN");
    if (setting)
        setting += strlen("PBADEN") + strspn(setting + strlen("PBADEN"), " =\"");
    bool off = setting && (strncmp(setting, "OFF", 3) == 0 || *setting == '0');
    free(space);
    return off;
}

/* Version 1 takes `test ? PIN = 1 : PIN = 0`, where C wants brackets round the last assignment. */
static void bracket_last_operand(struct token *question)
{
    struct token *colon = token_find(question + 1, ": ? ;");
    if (!token_is(colon, ":") || !token_in(token_find(colon + 1, "= |= &= ; , ?"), "= |= &="))
        return;
    token_append(colon, "(");
    token_prepend(token_find(colon + 1, "; ,"), ")");
}

void rewrite_xc8(struct rewrite *unit)
{
    bool has_own_bit = false, portb_digital = false;
    struct token *token = unit->first;
    for (;; token++) {
        portb_digital |=
            token->starts_line || token->kind == TOKEN_END ? turns_pbaden_off(token) : 0;
        if (token->kind == TOKEN_END)
            break;
        if (token_is(token, "bit")) {
            has_own_bit |= is_typedef_name(token);
            if (!has_own_bit && is_bit_type(token))
                token_set(token, "__bit");
        } else if (token_is(token, "?")) {
            bracket_last_operand(token);
        } else if (is_qualifier(token)) {
            tokens_drop(token, token + 1);
        } else if (token_in(token, "__section __bank")) {
            tokens_drop(token, token_group_end(token + 1) + 1);
        } else if (token_is(token, "__interrupt") ||
                   (token_is(token, "interrupt") && token[1].kind == TOKEN_WORD)) {
            rewrite_interrupt(token);
        }
    }
    if (portb_digital)
        token_prepend(token, "\nvoid __lcdsim_portb_digital(void); static void "
                             "__attribute__((__constructor__)) __lcdsim_configure(void) "
                             "{ __lcdsim_portb_digital(); }\n");
}
