#include "app/commands.h"
#include "app/report.h"

#include <string.h>

static void add_chip(const struct chip *chip, struct text *text)
{
    text_printf(text, "%s\n  sizes  %s\n  buses ", chip->name, chip->sizes);
    for (enum display_bus bus = 0; bus < BUS_COUNT; bus++)
        if (chip->buses & BUS_BIT(bus))
            text_printf(text, " %s", bus_names[bus]);
    text_add(text, "\n  ROMs  ");
    for (const struct rom_choice *rom = chip->roms; rom->name; rom++)
        text_printf(text, " %s", rom->name);
    text_add(text, "\n");
}

static void add_displays(struct text *text)
{
    for (size_t i = 0; i < chip_count(); i++)
        add_chip(chip_at(i), text);
    text_add(text, "\nName a display by its controller and size: --display hd44780-16x2\n");
    text_add(text, "Backpacks:");
    for (size_t i = 0; i < backpack_count(); i++)
        text_printf(text, " %s", backpack_at(i)->name);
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
