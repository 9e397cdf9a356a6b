/* The clock that firmware says it has. */
#include "firmware/build/sources.h"
#include "firmware/build/tokens.h"

#include <stdlib.h>
#include <string.h>

/* A number or a product of numbers, up to the end of the line. Anything else gives 0. */
static uint32_t read_hertz(const struct token *first)
{
    double hertz = 1;
    for (const struct token *token = first;
         token->kind != TOKEN_END && (token == first || !token->starts_line); token++) {
        if (token->kind == TOKEN_NUMBER)
            hertz *= strtod(token->text, NULL);
        else if (!token_in(token, "( ) *"))
            return 0;
    }
    return hertz >= 1e3 && hertz <= 1e9 ? (uint32_t)(hertz + 0.5) : 0;
}

static uint32_t clock_in_options(const struct strings *defines, const char *macro)
{
    uint32_t hertz = 0;
    size_t length = strlen(macro);
    for (size_t i = 0; i < defines->count; i++) {
        if (strncmp(defines->items[i], macro, length) != 0 || defines->items[i][length] != '=')
            continue;
        struct tokens tokens;
        tokens_read(&tokens, defines->items[i] + length + 1, false);
        hertz = read_hertz(tokens.first);
        tokens_free(&tokens);
    }
    return hertz;
}

/* Keeps the first plain definition, and the first that stands right under `#ifndef`. */
static void find_definitions(const char *text, const char *macro, uint32_t *plain,
                             uint32_t *fallback)
{
    struct tokens tokens;
    tokens_read(&tokens, text, false);
    for (const struct token *token = tokens.first; token->kind != TOKEN_END; token++) {
        if (!token_is(token, "#") || !token_is(token + 1, "define") || !token_is(token + 2, macro))
            continue;
        uint32_t *hertz =
            token_is(token - 2, "ifndef") && token_is(token - 1, macro) ? fallback : plain;
        *hertz = *hertz ? *hertz : read_hertz(token + 3);
    }
    tokens_free(&tokens);
}

uint32_t firmware_stated_clock(const struct firmware_spec *spec, const char *macro)
{
    uint32_t plain = clock_in_options(&spec->define, macro), fallback = 0;
    struct sources sources;
    sources_preview(&sources, spec);
    for (size_t i = 0; i < sources.count; i++)
        find_definitions(text_string(&sources.files[i].copy), macro, &plain, &fallback);
    sources_free(&sources);
    return plain ? plain : fallback;
}
