/* UTF-16 that arrives in blocks, as spreadsheets and PowerShell's ">" write it. */
#pragma once

#include "support/text.h"

struct utf16 {
    bool in_use, big_endian;
    uint32_t high_surrogate; /* left over from the block before */
};

/* Adds it as UTF-8: at most three bytes for every two, and three more. */
void utf16_decode(struct utf16 *state, const uint8_t *bytes, size_t length, struct text *text);
