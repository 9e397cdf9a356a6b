/* What the parts of the VCD reader share: its words, and what its header declares. */
#pragma once

#include "capture/capture.h"
#include "capture/utf16.h"

#include <stdio.h>

enum { VCD_BUFFER_SIZE = 1 << 18 }; /* also the longest word */

struct vcd_words {
    FILE *file;
    char *next, *end;
    uint64_t bytes_read;
    uint64_t line, line_of_next;
    struct utf16 utf16;
    bool exhausted;
    const char *fault; /* why the words ended early, or NULL */
    char buffer[VCD_BUFFER_SIZE + 1];
};

bool vcd_words_open(struct vcd_words *words, const char *path, uint64_t *size, struct error *error);
/* The next word, valid until the following call; NULL at the end. */
const char *vcd_word(struct vcd_words *words);
/* Reads up to $end, joining the words with spaces in `content` unless that is NULL. */
bool vcd_section(struct vcd_words *words, struct text *content, struct error *error);
bool vcd_ended_early(const struct vcd_words *words, const char *missing, struct error *error);
bool vcd_bad_word(const char *word, const char *why, struct error *error);

/* An identifier of the file. Several variables may share one. */
struct vcd_signal {
    char *id;
    uint64_t selected; /* the selected channels that it feeds */
};

struct vcd_channel {
    const char *id;
    size_t bit; /* counted from the right of a value */
};

struct vcd_header {
    double tick_fs;
    struct vcd_signal *signals; /* a hash table, at most half full */
    size_t slots, signal_count;
    struct vcd_channel *channels; /* in step with the capture's names */
};

bool vcd_header_read(struct vcd_header *header, struct vcd_words *words, struct capture *capture,
                     struct error *error);
struct vcd_signal *vcd_slot(const struct vcd_header *header, const char *id); /* empty if unknown */
void vcd_header_free(struct vcd_header *header);
