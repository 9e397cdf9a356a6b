#include "firmware/build/tokens.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { MARGIN = 4 };

struct reader {
    struct tokens *tokens;
    const char *at, *file;
    uint32_t line;
    int32_t braces;
    bool preprocessed, starts_line;
};

static bool is_word_character(char c)
{
    return isalnum((unsigned char)c) || c == '_' || c == '$' || (unsigned char)c >= 0x80;
}

static const char *read_marker_name(const char *at, struct text *name)
{
    for (; *at && *at != '"' && *at != '\n'; at++) {
        char c = *at;
        if (c == '\\' && strspn(at + 1, "01234567") >= 3) {
            c = (char)((at[1] - '0') << 6 | (at[2] - '0') << 3 | (at[3] - '0'));
            at += 3;
        } else if (c == '\\' && at[1]) {
            c = *++at;
        }
        text_add_bytes(name, &c, 1);
    }
    return at;
}

static void read_marker(struct reader *reader)
{
    char *end = NULL;
    unsigned long line = strtoul(reader->at + 1, &end, 10);
    if (end == reader->at + 1 || strncmp(end, " \"", 2) != 0)
        return;
    struct text name = {0};
    const char *flags = read_marker_name(end + 2, &name);
    struct tokens *tokens = reader->tokens;
    if (strncmp(flags, "\" 1", 3) == 0 && !strings_contain(&tokens->entered, text_string(&name)))
        strings_add(&tokens->entered, text_string(&name));
    strings_add(&tokens->files, text_string(&name));
    text_free(&name);
    reader->file = tokens->files.items[tokens->files.count - 1];
    reader->line = (uint32_t)line - 1;
}

static size_t space_length(struct reader *reader)
{
    const char *at = reader->at;
    if (*at == '#' && reader->preprocessed && reader->starts_line) {
        read_marker(reader);
        return strcspn(at, "\n");
    }
    if (at[0] == '/' && at[1] == '/')
        return strcspn(at, "\n");
    if (at[0] == '/' && at[1] == '*') {
        const char *end = strstr(at + 2, "*/");
        return end ? (size_t)(end + 2 - at) : strlen(at);
    }
    if (at[0] == '\\' && at[1] == '\n')
        return 2;
    reader->starts_line |= *at == '\n';
    return isspace((unsigned char)*at) ? 1 : 0;
}

static void skip_space(struct reader *reader)
{
    for (size_t length; (length = space_length(reader)) > 0;)
        while (length-- > 0)
            reader->line += *reader->at++ == '\n';
}

/* An unclosed quote, as in an assembler's comment, ends with its line. */
static size_t quoted_length(const char *at, char closer, bool escapes)
{
    size_t length = 1;
    while (at[length] && at[length] != '\n' && at[length] != closer)
        length += escapes && at[length] == '\\' && at[length + 1] ? 2 : 1;
    return length + (at[length] == closer);
}

static size_t number_length(const char *at)
{
    size_t length = 1;
    while (is_word_character(at[length]) || at[length] == '.' ||
           ((at[length] == '+' || at[length] == '-') && strchr("eEpP", at[length - 1])))
        length++;
    return length;
}

static size_t sign_length(const char *at)
{
    if (at[1] == '=' && strchr("=!<>+-*/%&|^", at[0]))
        return 2;
    if (at[1] == at[0] && strchr("<>", at[0]))
        return at[2] == '=' ? 3 : 2;
    if ((at[1] == at[0] && strchr("+-&|:", at[0])) || strncmp(at, "->", 2) == 0)
        return 2;
    return 1;
}

static size_t classify(const char *at, struct token *token)
{
    token->kind = TOKEN_HEADER;
    if ((*at == '<' || *at == '"') && token_is(token - 1, "include") && token_is(token - 2, "#"))
        return quoted_length(at, *at == '<' ? '>' : '"', false);
    token->kind = TOKEN_QUOTED;
    if (*at == '"' || *at == '\'')
        return quoted_length(at, *at, true);
    token->kind = TOKEN_NUMBER;
    if (isdigit((unsigned char)at[*at == '.']))
        return number_length(at);
    size_t length = 0;
    while (is_word_character(at[length]))
        length++;
    token->kind = length > 0 ? TOKEN_WORD : *at ? TOKEN_SIGN : TOKEN_END;
    return token->kind == TOKEN_SIGN ? sign_length(at) : length;
}

static void read_token(struct reader *reader, struct token *token)
{
    *token = (struct token){.space = reader->at};
    skip_space(reader);
    token->space_length = (size_t)(reader->at - token->space);
    size_t length = classify(reader->at, token);
    token->text = memcpy(allocate(length + 1, 1), reader->at, length);
    token->file = reader->file;
    token->line = reader->line;
    token->starts_line = reader->starts_line;
    reader->braces -= token_is(token, "}") && reader->braces > 0;
    token->braces = reader->braces;
    reader->braces += token_is(token, "{");
    reader->starts_line = false;
    reader->at += length;
}

void tokens_read(struct tokens *tokens, const char *text, bool preprocessed)
{
    *tokens = (struct tokens){0};
    struct reader reader = {tokens, text, "", 1, 0, preprocessed, true};
    size_t capacity = 0;
    for (size_t ends = 0; ends < MARGIN;) {
        if (tokens->count == capacity) {
            capacity = capacity * 2 + 1024;
            tokens->storage = reallocate(tokens->storage, capacity, sizeof(struct token));
        }
        struct token *token = &tokens->storage[tokens->count++];
        if (tokens->count <= MARGIN) {
            *token = (struct token){.text = string_copy(""), .space = "", .file = ""};
        } else {
            read_token(&reader, token);
            ends += token->kind == TOKEN_END;
        }
    }
    tokens->first = tokens->storage + MARGIN;
}

void tokens_write(const struct tokens *tokens, struct text *text)
{
    for (const struct token *token = tokens->first;; token++) {
        text_add_bytes(text, token->space, token->space_length);
        text_add(text, token->before ? token->before : "");
        text_add(text, token->text);
        text_add(text, token->after ? token->after : "");
        if (token->kind == TOKEN_END)
            return;
        if (!token->text[0])
            text_add(text, " ");
    }
}

void tokens_free(struct tokens *tokens)
{
    for (size_t i = 0; i < tokens->count; i++) {
        free(tokens->storage[i].text);
        free(tokens->storage[i].before);
        free(tokens->storage[i].after);
    }
    free(tokens->storage);
    strings_free(&tokens->files);
    strings_free(&tokens->entered);
    *tokens = (struct tokens){0};
}

bool token_is(const struct token *token, const char *text)
{
    return strcmp(token->text, text) == 0;
}

bool token_in(const struct token *token, const char *choices)
{
    size_t length = strlen(token->text);
    for (const char *at = choices; length > 0 && (at = strstr(at, token->text)); at++)
        if ((at == choices || at[-1] == ' ') && (at[length] == ' ' || at[length] == '\0'))
            return true;
    return false;
}

struct token *token_next(struct token *token)
{
    if (token->kind != TOKEN_END)
        token++;
    while (token->kind != TOKEN_END && !token->text[0])
        token++;
    return token;
}

struct token *token_previous(struct token *token)
{
    if (token->kind != TOKEN_END)
        token--;
    while (token->kind != TOKEN_END && !token->text[0])
        token--;
    return token;
}

struct token *token_group_end(struct token *token)
{
    for (int32_t depth = 0; token->kind != TOKEN_END; token++) {
        if (token->kind == TOKEN_SIGN)
            depth += token_in(token, "( [ {") - token_in(token, ") ] }");
        if (depth <= 0)
            break;
    }
    return token;
}

struct token *token_find(struct token *from, const char *choices)
{
    while (from->kind != TOKEN_END && !token_in(from, choices) && !token_in(from, ") ] }"))
        from = token_next(token_group_end(from));
    return from;
}

static void replace(char **place, char *text)
{
    free(*place);
    *place = text;
}

void token_set(struct token *token, const char *text)
{
    replace(&token->text, string_copy(text));
}

void token_prepend(struct token *token, const char *text)
{
    replace(&token->before, string_format("%s %s ", token->before ? token->before : "", text));
}

void token_append(struct token *token, const char *text)
{
    replace(&token->after, string_format("%s %s ", token->after ? token->after : "", text));
}

void tokens_drop(struct token *from, const struct token *end)
{
    for (; from < end; from++)
        from->text[0] = '\0';
}

char *tokens_join(const struct token *from, const struct token *end)
{
    struct text text = {0};
    for (const struct token *token = from; token < end; token++)
        text_printf(&text, "%s%s%s%s", token > from && token->space_length > 0 ? " " : "",
                    token->before ? token->before : "", token->text,
                    token->after ? token->after : "");
    char *joined = string_copy(text_string(&text));
    text_free(&text);
    return joined;
}
