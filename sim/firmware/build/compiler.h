/* The host's C compiler, gcc or clang, and the options that each step gives it. */
#pragma once

#include "support/text.h"

struct compiler {
    struct strings command;
    bool is_clang; /* this and the version are known after compiler_identify */
    long version;
};

bool compiler_find(struct compiler *compiler, struct error *error); /* starts no process */
bool compiler_identify(struct compiler *compiler, struct error *error);
/* Frees the arguments. On failure the error holds what the compiler printed. */
bool compiler_run(const struct compiler *compiler, struct strings *arguments, struct error *error);

void options_add(struct strings *arguments, const char *options); /* separated by spaces */
void options_add_list(struct strings *arguments, const char *prefix, const struct strings *list);
void options_add_language(struct strings *arguments, const struct compiler *compiler, bool is_cpp);
void options_add_instrumentation(struct strings *arguments, const struct compiler *compiler,
                                 bool of_blocks);
