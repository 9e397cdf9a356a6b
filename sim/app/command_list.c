#include "app/commands.h"
#include "app/report.h"

#include <string.h>

enum { LABEL_WIDTH = 11, LINE_WIDTH = 80 };

/* A label and its words, folded under each other. */
static void add_field(struct text *text, const char *label, const char *words)
{
    text_printf(text, "  %-*s", LABEL_WIDTH - 2, label);
    for (size_t column = LABEL_WIDTH; *words; words += strspn(words, " ")) {
        size_t length = strcspn(words, " ");
        if (column + 1 + length > LINE_WIDTH) {
            text_printf(text, "\n%*s", LABEL_WIDTH, "");
            column = LABEL_WIDTH;
        }
        text_printf(text, " %.*s", (int)length, words);
        column += 1 + length;
        words += length;
    }
    text_add(text, "\n");
}

/* The same, and frees the words. */
static void add_gathered(struct text *text, const char *label, struct text *words)
{
    add_field(text, label, text_string(words));
    text_free(words);
}

static void add_addresses(struct text *text, struct addresses all)
{
    struct text words = {0};
    text_printf(&words, "0x%02X", all.usual);
    if (all.last > all.first)
        text_printf(&words, ", or any of 0x%02X-0x%02X", all.first, all.last);
    if (all.second_block)
        text_printf(&words, " and 0x%02X-0x%02X", all.first + all.second_block,
                    all.last + all.second_block);
    add_gathered(text, "addresses", &words);
}

static void add_chip(const struct chip *chip, struct text *text)
{
    struct text buses = {0}, roms = {0};
    text_printf(&buses, "%s", bus_names[chip->usual_bus]);
    for (enum display_bus bus = 0; bus < BUS_COUNT; bus++)
        if (chip->buses & BUS_BIT(bus) && bus != chip->usual_bus)
            text_printf(&buses, " %s", bus_names[bus]);
    for (const struct rom_choice *rom = chip->roms; rom->name; rom++)
        text_printf(&roms, "%s ", rom->name);

    text_printf(text, "%s\n", chip->name);
    add_field(text, "sizes", chip->sizes);
    add_gathered(text, "buses", &buses);
    if (chip->buses & BUS_BIT(BUS_I2C))
        add_addresses(text, chip_addresses(chip, BUS_I2C));
    add_gathered(text, "ROMs", &roms);
    if (chip->caveats)
        add_field(text, "caveats", chip->caveats);
}

static void add_backpacks(enum display_bus bus, struct text *text)
{
    struct text boards = {0};
    for (size_t i = 0; i < backpack_count(); i++)
        if (backpack_at(i)->bus == bus)
            text_printf(&boards, "%s ", backpack_at(i)->name);
    text_printf(text, "Backpacks on the bus %s\n", bus_names[bus]);
    add_gathered(text, "boards", &boards);
    add_addresses(text, chip_addresses(NULL, bus));
}

static void add_displays(struct text *text)
{
    for (size_t i = 0; i < chip_count(); i++)
        add_chip(chip_at(i), text);
    text_add(text, "\n");
    add_backpacks(BUS_PCF8574, text);
    add_backpacks(BUS_MCP23008, text);
    text_add(text, "\nThe first of each list is the default. Addresses have 7 bits.\n"
                   "Name a display by its controller and size: --display hd44780-16x2");
    text_add(text, "\nThemes:");
    for (size_t i = 0; i < THEME_COUNT; i++)
        text_printf(text, " %s", themes[i].name);
    text_add(text, "\n");
}

/* A line for each part, under what its family models. */
static void add_mcus(struct text *text)
{
    struct strings families = {0};
    for (size_t i = 0; i < mcu_count(); i++)
        if (!strings_contain(&families, mcu_coverage(mcu_at(i))))
            strings_add(&families, mcu_coverage(mcu_at(i)));
    for (size_t family = 0; family < families.count; family++) {
        text_printf(text, "%s%s\n", family > 0 ? "\n" : "", families.items[family]);
        for (size_t i = 0; i < mcu_count(); i++)
            if (strcmp(mcu_coverage(mcu_at(i)), families.items[family]) == 0)
                text_printf(text, "  %-12s pins %s\n", mcu_name(mcu_at(i)),
                            mcu_pin_summary(mcu_at(i)));
    }
    strings_free(&families);
}

static void add_rules(struct text *text)
{
    for (size_t i = 0; i < RULE_COUNT; i++)
        text_printf(text, "%-17s %-8s %s\n", rules[i].name, rules[i].error ? "error" : "warning",
                    rules[i].summary);
}

static const struct {
    const char *name;
    void (*add)(struct text *text);
} topics[] = {
    {"displays", add_displays},
    {"mcus", add_mcus},
    {"rules", add_rules},
};

enum status command_list(struct request *request, struct error *error)
{
    struct text text = {0};
    for (size_t i = 0; i < COUNT(topics); i++) {
        if (request->operands.count == 1 && !strcmp(request->operands.items[0], topics[i].name)) {
            topics[i].add(&text);
            report_print(&text, stdout);
            return STATUS_PASSED;
        }
    }
    for (size_t i = 0; i < COUNT(topics); i++)
        text_printf(&text, "%s%s", i > 0 ? ", " : "", topics[i].name);
    error_set(error, "list takes one of: %s", text_string(&text));
    text_free(&text);
    return STATUS_BAD_INPUT;
}
