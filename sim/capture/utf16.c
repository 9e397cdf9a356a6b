#include "capture/utf16.h"

void utf16_decode(struct utf16 *state, const uint8_t *bytes, size_t length, struct text *text)
{
    size_t low = state->big_endian;
    for (size_t i = 0; i + 1 < length; i += 2) {
        uint32_t unit = bytes[i + low] | (uint32_t)bytes[i + 1 - low] << 8;
        uint32_t high = state->high_surrogate;
        bool is_low = (unit & 0xFC00) == 0xDC00;
        state->high_surrogate = (unit & 0xFC00) == 0xD800 ? unit : 0;
        if (high && is_low) {
            text_add_character(text, 0x10000 + ((high & 0x3FF) << 10) + (unit & 0x3FF));
            continue;
        }
        if (high || is_low)
            text_add_character(text, 0xFFFD);
        if (!is_low && !state->high_surrogate)
            text_add_character(text, unit);
    }
}
