#include "chips/instructions.h"

#include <stdio.h>

const char *instruction_name(uint8_t byte)
{
    static const char *const names[] = {
        "Clear Display", "Return Home",  "Entry Mode Set",    "Display Control",
        "Shift",         "Function Set", "Set CGRAM Address", "Set DDRAM Address",
    };
    return byte ? names[__builtin_ctz(instruction_of(byte))] : "No Operation";
}

struct words data_words(uint8_t byte, uint32_t character)
{
    struct words words;
    if (character >= ' ' && character <= '~')
        snprintf(words.text, sizeof words.text, "'%c'", (char)character);
    else
        snprintf(words.text, sizeof words.text, "0x%02X", byte);
    return words;
}
