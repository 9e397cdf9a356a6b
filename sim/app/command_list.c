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

static bool mcus_are_alike(const struct mcu_model *a, const struct mcu_model *b)
{
    return strcmp(mcu_pin_summary(a), mcu_pin_summary(b)) == 0 &&
           strcmp(mcu_coverage(a), mcu_coverage(b)) == 0;
}

/* Parts that differ only in name share an entry. */
static void add_mcus(struct text *text)
{
    for (size_t i = 0; i < mcu_count(); i++) {
        const struct mcu_model *mcu = mcu_at(i);
        if (i + 1 < mcu_count() && mcus_are_alike(mcu, mcu_at(i + 1)))
            text_printf(text, "%s, ", mcu_name(mcu));
        else
            text_printf(text, "%s\n  pins    %s\n  models  %s\n", mcu_name(mcu),
                        mcu_pin_summary(mcu), mcu_coverage(mcu));
    }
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
