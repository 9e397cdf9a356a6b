/* C text as tokens that can be edited and written back with every line where it was. */
#pragma once

#include "support/text.h"

enum token_kind { TOKEN_END, TOKEN_WORD, TOKEN_NUMBER, TOKEN_QUOTED, TOKEN_HEADER, TOKEN_SIGN };

struct token {
    enum token_kind kind;
    char *text;
    const char *space; /* what precedes it: blanks, comments, the preprocessor's line markers */
    size_t space_length;
    char *before, *after; /* added text, which later passes do not see; may be NULL */
    const char *file;
    uint32_t line;
    int32_t braces; /* how many enclose it; a brace does not enclose itself */
    bool starts_line;
};

/* TOKEN_END stands several times on both sides, so a pass may look three tokens either way. */
struct tokens {
    struct token *first, *storage;
    size_t count;
    struct strings files;   /* that the line markers name */
    struct strings entered; /* those of them that the preprocessor opened for an #include */
};

/* The text must outlive the tokens. In preprocessed text, directives count as space. */
void tokens_read(struct tokens *tokens, const char *text, bool preprocessed);
void tokens_write(const struct tokens *tokens, struct text *text);
void tokens_free(struct tokens *tokens);

bool token_is(const struct token *token, const char *text);
bool token_in(const struct token *token, const char *choices); /* separated by spaces */
/* Neighbours, passing over dropped tokens and stopping at the ends. */
struct token *token_next(struct token *token);
struct token *token_previous(struct token *token);
/* The bracket that closes this one; any other token is its own end. */
struct token *token_group_end(struct token *token);
/* The first of the choices outside nested brackets, else the end of the enclosing bracket. */
struct token *token_find(struct token *from, const char *choices);

void token_set(struct token *token, const char *text);
void token_prepend(struct token *token, const char *text);
void token_append(struct token *token, const char *text);
/* Ranges leave out `end`. */
void tokens_drop(struct token *from, const struct token *end);
char *tokens_join(const struct token *from, const struct token *end); /* on one line */
