#include "chips/backpack.h"

#include <strings.h>

/* The first of each chip is the usual one. Wirings are as the duinoWitchery hd44780 library
 * records them. */
static const struct backpack backpacks[] = {
    {"default", BUS_PCF8574, 0, 1, 2, {4, 5, 6, 7}, 3, false, false},
    {"ywrobot", BUS_PCF8574, 0, 1, 2, {4, 5, 6, 7}, 3, false, true},
    {"dfrobot", BUS_PCF8574, 0, 1, 2, {4, 5, 6, 7}, 3, false, true},
    {"sainsmart", BUS_PCF8574, 0, 1, 2, {4, 5, 6, 7}, 3, false, true},
    {"funduino", BUS_PCF8574, 0, 1, 2, {4, 5, 6, 7}, 3, false, true},
    {"sunrom", BUS_PCF8574, 0, 1, 2, {4, 5, 6, 7}, 3, false, true},
    {"sydz", BUS_PCF8574, 0, 1, 2, {4, 5, 6, 7}, 3, false, false},
    {"sy1622", BUS_PCF8574, 0, 1, 2, {4, 5, 6, 7}, 3, false, false},
    {"robot-arduino", BUS_PCF8574, 0, 1, 2, {4, 5, 6, 7}, 3, true, false},
    {"mjkdz", BUS_PCF8574, 6, 5, 4, {0, 1, 2, 3}, 7, true, false},
    {"gy-i2clcd", BUS_PCF8574, 6, 5, 4, {0, 1, 2, 3}, 7, true, false},
    {"lcdxio", BUS_PCF8574, 4, 5, 6, {0, 1, 2, 3}, 7, true, false},
    {"adafruit", BUS_MCP23008, 1, NO_BIT, 2, {3, 4, 5, 6}, 7, false, false},
    {"wide.hk", BUS_MCP23008, 4, 5, 7, {0, 1, 2, 3}, 6, false, false},
    {"jeelabs", BUS_MCP23008, 4, NO_BIT, 6, {0, 1, 2, 3}, 7, false, false},
    {"elecfreaks", BUS_MCP23008, 7, NO_BIT, 6, {5, 4, 3, 2}, 1, false, false},
    {"mlt", BUS_MCP23008, 1, NO_BIT, 3, {4, 5, 6, 7}, 0, false, false},
};

size_t backpack_count(void)
{
    return COUNT(backpacks);
}

const struct backpack *backpack_at(size_t index)
{
    return &backpacks[index];
}

const struct backpack *backpack_find(const char *name)
{
    for (size_t i = 0; i < COUNT(backpacks); i++)
        if (strcasecmp(backpacks[i].name, name) == 0)
            return &backpacks[i];
    return NULL;
}

const struct backpack *backpack_usual(enum display_bus bus)
{
    for (size_t i = 0; i < COUNT(backpacks); i++)
        if (backpacks[i].bus == bus)
            return &backpacks[i];
    return NULL;
}
