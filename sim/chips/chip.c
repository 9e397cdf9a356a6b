#include "chips/chip.h"

#include "chips/instructions.h"

#include <strings.h>

extern const struct chip hd44780, ks0066, st7066, splc780, pcf2116, pcf2114, pcf2119, st7032,
    aip31068, lcd2041, lk204_25, demmel_ilcd;

static const struct chip *const chips[] = {&hd44780,  &ks0066,  &st7066,   &splc780,
                                           &pcf2116,  &pcf2114, &pcf2119,  &st7032,
                                           &aip31068, &lcd2041, &lk204_25, &demmel_ilcd};

const char *const bus_names[BUS_COUNT] = {"parallel8", "parallel4", "i2c", "pcf8574", "mcp23008"};

size_t chip_count(void)
{
    return COUNT(chips);
}

const struct chip *chip_at(size_t index)
{
    return chips[index];
}

const struct chip *chip_find(const char *name)
{
    for (size_t i = 0; i < COUNT(chips); i++)
        if (strcasecmp(chips[i]->name, name) == 0)
            return chips[i];
    return NULL;
}

uint8_t chip_function_set(const struct chip *chip, uint8_t lines, bool eight_bits)
{
    uint32_t mode = lines == 4 ? 3 : 0;
    while (mode < 3 && chip->lines_by_mode[mode] != lines)
        mode++;
    return (uint8_t)(FUNCTION_SET | (eight_bits ? FUNCTION_EIGHT_BITS : 0) | mode << 2);
}

struct addresses chip_addresses(const struct chip *chip, enum display_bus bus)
{
    if (bus == BUS_PCF8574)
        return (struct addresses){0x27, 0x20, 0x27, 0x18};
    if (bus == BUS_MCP23008)
        return (struct addresses){0x20, 0x20, 0x27, 0};
    if (chip->any_address)
        return (struct addresses){chip->first_address, 0x08, 0x77, 0};
    return (struct addresses){chip->first_address, chip->first_address, chip->last_address, 0};
}
