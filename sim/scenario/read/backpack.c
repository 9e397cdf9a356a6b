/* A display's `backpack` key: a board's name, or a map from pins to port bits. */
#include "scenario/read/parts.h"

static bool read_board(const struct value *value, enum display_bus bus, struct backpack *backpack)
{
    const struct backpack *board = backpack_find(value->text);
    if (!board) {
        struct strings names = {0};
        int32_t index = 0;
        for (size_t i = 0; i < backpack_count(); i++)
            strings_add(&names, backpack_at(i)->name);
        return read_listed(value, "backpack", &names, &index);
    }
    *backpack = *board;
    return bus == BUS_COUNT || bus == board->bus ||
           REFUSE(value, "this board has a %s, but the bus is %s; leave the bus out",
                  bus_names[board->bus], bus_names[bus]);
}

static bool read_bit(const struct value *value, uint32_t *taken, int8_t *bit)
{
    int32_t number = NO_BIT;
    if (!read_integer(value, "a port bit", 0, 7, &number))
        return false;
    *bit = (int8_t)number;
    if (number == NO_BIT)
        return true;
    if (*taken >> number & 1)
        return REFUSE(value, "port bit %d is used twice; give each pin its own", number);
    *taken |= 1U << number;
    return true;
}

static bool read_data_bits(const struct value *map, uint32_t *taken, int8_t bits[4])
{
    struct value *db = member(map, "db");
    expand_pin_list(db);
    if (db && item_count(db) != 4)
        return REFUSE(db, "give the 4 port bits of DB4 to DB7, such as [4, 5, 6, 7]");
    const struct value *item = first_item(db);
    for (size_t i = 0; i < 4; i++) {
        const struct value *single = member(map, pin_names[PIN_D4 + i]);
        if (item && single)
            return REFUSE(single, "\"db\" already gives this pin; keep one of them");
        if (!item && !single)
            return REFUSE(map, "%s is missing; give d4 to d7, or \"db\": [4, 5, 6, 7]",
                          pin_names[PIN_D4 + i]);
        if (!read_bit(item ? item : single, taken, &bits[i]))
            return false;
        item = item ? item->next : NULL;
    }
    return true;
}

static bool read_map(const struct value *map, struct backpack *backpack)
{
    const struct value *rw = member(map, "rw");
    uint32_t taken = 0;
    int32_t active = 0;
    if (rw && name_index(NAMES("gnd"), rw->text) == 0)
        rw = NULL;
    if (!want_keys(map, NAMES("rs", "rw", "e", "db", "d4", "d5", "d6", "d7", "backlight",
                              "backlight_active")) ||
        !read_bit(member(map, "rs"), &taken, &backpack->rs) ||
        !read_bit(rw, &taken, &backpack->rw) || !read_bit(member(map, "e"), &taken, &backpack->e) ||
        !read_data_bits(map, &taken, backpack->data) ||
        !read_bit(member(map, "backlight"), &taken, &backpack->backlight) ||
        !read_choice(member(map, "backlight_active"), "level", NAMES("high", "low"), &active))
        return false;
    backpack->backlight_on_when_low = active == 1;
    return (backpack->rs != NO_BIT && backpack->e != NO_BIT) ||
           REFUSE(map, "%s is missing; give its port bit", backpack->rs == NO_BIT ? "rs" : "e");
}

bool read_backpack(const struct value *value, enum display_bus bus, struct backpack *backpack)
{
    if (!value)
        return true;
    if (bus != BUS_COUNT && !bus_is_backpack(bus))
        return REFUSE(value, "the bus %s has no backpack; leave the bus out", bus_names[bus]);
    if (value->kind != VALUE_OBJECT)
        return read_board(value, bus, backpack);
    backpack->bus = bus == BUS_COUNT ? BUS_PCF8574 : bus;
    return read_map(value, backpack);
}
