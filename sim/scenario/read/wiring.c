/* A display's `wiring` key, and the scenario's wires. */
#include "scenario/read/parts.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

enum { LONGEST_NAME = 128 };

static bool add_wire(struct scenario *scenario, const struct value *place, const char *name,
                     int32_t mcu_pin, int32_t *wire)
{
    if (scenario->wire_count == BOARD_NETS)
        return REFUSE(place, "a board has at most %d wires; let displays share some", BOARD_NETS);
    *wire = (int32_t)scenario->wire_count++;
    scenario->wires[*wire] = (struct wire){.name = string_copy(name), .mcu_pin = mcu_pin};
    return true;
}

static bool wire_for_mcu_pin(struct scenario *scenario, const struct value *place, const char *name,
                             int32_t mcu_pin, int32_t *wire)
{
    for (*wire = 0; *wire < (int32_t)scenario->wire_count; ++*wire)
        if (scenario->wires[*wire].mcu_pin == mcu_pin)
            return true;
    return add_wire(scenario, place, name, mcu_pin, wire);
}

int32_t find_wire(const struct scenario *scenario, const char *name)
{
    for (size_t i = 0; i < scenario->wire_count; i++)
        if (strcasecmp(scenario->wires[i].name, name) == 0)
            return (int32_t)i;
    return WIRE_NONE;
}

bool wire_for_name(struct scenario *scenario, const struct value *place, const char *name,
                   int32_t *wire)
{
    const struct mcu_model *mcu = scenario->firmware.mcu;
    *wire = find_wire(scenario, name);
    if (*wire != WIRE_NONE)
        return true;
    if (!*name)
        return REFUSE(place, "the name is empty; give a pin, gnd or vcc");
    if (!mcu)
        return add_wire(scenario, place, name, -1, wire);
    int32_t pin = mcu_find_pin(mcu, name);
    if (pin < 0)
        return REFUSE(place, "the %s has no pin \"%.60s\"; give gnd, vcc or one of %s",
                      mcu_name(mcu), name, mcu_pin_summary(mcu));
    return wire_for_mcu_pin(scenario, place, name, pin, wire);
}

bool wire_for_pin(struct scenario *scenario, const struct value *place,
                  struct display_spec *display, enum display_pin pin)
{
    if (pin == PIN_SCL || pin == PIN_SDA)
        return wire_for_name(scenario, place, pin_names[pin], &display->wires[pin]);
    char name[LONGEST_NAME];
    bool several = item_count(member(place->document->root, "displays")) > 1;
    snprintf(name, sizeof name, "%.60s%s%s", several ? display->name : "", several ? "." : "",
             pin_names[pin]);
    return add_wire(scenario, place, name, -1, &display->wires[pin]);
}

static bool join(const struct scenario *scenario, const struct value *place,
                 struct display_spec *display, int32_t pin, int32_t wire)
{
    if (display->wires[pin] != WIRE_NONE)
        return REFUSE(place, "%s is wired twice, by \"db\" and by itself; keep one",
                      pin_names[pin]);
    for (size_t other = 0; other < PIN_COUNT; other++)
        if (wire > WIRE_VCC && display->wires[other] == wire)
            return REFUSE(place, "%.60s is used twice, for %s and %s; give each its own pin",
                          scenario->wires[wire].name, pin_names[other], pin_names[pin]);
    display->wires[pin] = wire;
    return true;
}

static bool read_pin(struct scenario *scenario, const struct value *value,
                     struct display_spec *display, int32_t pin)
{
    int32_t wire = WIRE_NONE;
    return want_text(value) && wire_for_name(scenario, value, value->text, &wire) &&
           join(scenario, value, display, pin, wire);
}

static bool read_port(struct scenario *scenario, const struct value *value, int32_t first,
                      struct display_spec *display)
{
    const struct mcu_model *mcu = scenario->firmware.mcu;
    if (!want_text(value))
        return false;
    const char *port = value->text;
    int32_t pin_0 = mcu ? mcu_find_port(mcu, port) : 0;
    if (!*port || pin_0 < 0)
        return REFUSE(value, "\"%.60s\" is not a port; give one, or 4 or 8 pins, lowest first%s%s",
                      port, mcu ? ", from " : "", mcu ? mcu_pin_summary(mcu) : "");
    for (int32_t bit = first; bit < 8; bit++) {
        char name[LONGEST_NAME];
        int32_t wire = WIRE_NONE;
        snprintf(name, sizeof name, "%.60s%s%d", port,
                 isdigit((uint8_t)port[strlen(port) - 1]) ? "." : "", bit);
        bool found = mcu ? wire_for_mcu_pin(scenario, value, name, pin_0 + bit, &wire)
                         : wire_for_name(scenario, value, name, &wire);
        if (!found || !join(scenario, value, display, PIN_D0 + bit, wire))
            return false;
    }
    return true;
}

static bool read_data_bus(struct scenario *scenario, struct value *db, enum display_bus bus,
                          struct display_spec *display)
{
    expand_pin_list(db);
    if (db->kind != VALUE_LIST)
        return read_port(scenario, db, bus == BUS_PARALLEL4 ? 4 : 0, display);
    if (db->count != 4 && db->count != 8)
        return REFUSE(db, "db has %u pins; give 4 (DB4 to DB7) or 8, lowest first", db->count);
    if (db->count == 4 && bus == BUS_PARALLEL8)
        return REFUSE(db, "db has 4 pins, but the bus is parallel8; give 8, or use parallel4");
    int32_t pin = db->count == 4 ? PIN_D4 : PIN_D0;
    FOR_ITEMS (item, db)
        if (!read_pin(scenario, item, display, pin++))
            return false;
    return true;
}

bool read_wiring(struct scenario *scenario, const struct value *wiring, enum display_bus bus,
                 struct display_spec *display)
{
    const char *keys[PIN_COUNT + 2] = {[PIN_COUNT] = "db"};
    for (size_t pin = 0; pin < PIN_COUNT; pin++) {
        keys[pin] = pin_names[pin];
        display->wires[pin] = WIRE_NONE;
    }
    if (!want_keys(wiring, keys))
        return false;
    for (struct value *value = wiring ? wiring->first : NULL; value; value = value->next) {
        int32_t pin = name_index(keys, value->key);
        if (pin == PIN_COUNT ? !read_data_bus(scenario, value, bus, display)
                             : !read_pin(scenario, value, display, pin))
            return false;
    }
    for (size_t pin = 0; pin < PIN_COUNT; pin++)
        if (display->wires[pin] > WIRE_VCC)
            scenario->wires[display->wires[pin]].named_by_user = true;
    return true;
}

enum use { UNUSED, OPTIONAL, NEEDED };

static enum use use_of(const struct display_spec *display, enum display_pin pin)
{
    if (pin == PIN_BACKLIGHT || pin == PIN_ALERT)
        return bus_is_backpack(display->bus) ? UNUSED : OPTIONAL;
    if (pin == PIN_SCL || pin == PIN_SDA)
        return bus_is_parallel(display->bus) ? UNUSED : NEEDED;
    if (!bus_is_parallel(display->bus))
        return UNUSED;
    if (pin == PIN_E2)
        return display->geometry->controller_count > 1 ? NEEDED : UNUSED;
    return pin < PIN_D4 && display->bus == BUS_PARALLEL4 ? OPTIONAL : NEEDED;
}

static bool refuse_missing(const struct scenario *scenario, const struct value *place,
                           const struct display_spec *display, enum display_pin pin)
{
    const struct mcu_model *mcu = scenario->firmware.mcu;
    const char *cure =
        place->line ? "\"wiring\": {\"scl\": PIN, \"sda\": PIN}" : "--wire scl=PIN,sda=PIN";
    if (bus_is_parallel(display->bus))
        cure = place->line ? "\"wiring\": {\"rs\": PIN, \"e\": PIN, \"db\": PORT or [4 or 8 PINS]}"
                           : "--wire rs=PIN,e=PIN,db=PORT or db=PIN:PIN:PIN:PIN";
    bool on_backpack_maybe = bus_is_parallel(display->bus) && scenario->wire_count == WIRE_VCC + 1;
    return REFUSE(place,
                  "the display's %s is not wired; give the pins that the firmware uses: %s%s%s. "
                  "The %s has %s",
                  pin_names[pin], cure, pin == PIN_E2 ? ", and e2 for the lower two rows" : "",
                  on_backpack_maybe ? " (for an I2C backpack, set the bus to pcf8574)" : "",
                  mcu_name(mcu), mcu_pin_summary(mcu));
}

static bool wire_by_default(struct scenario *scenario, const struct value *place,
                            struct display_spec *display, enum display_pin pin)
{
    const struct mcu_model *mcu = scenario->firmware.mcu;
    if (!mcu)
        return wire_for_pin(scenario, place, display, pin);
    const char *usual = pin == PIN_RW    ? "gnd"
                        : pin == PIN_SCL ? mcu_usual_scl(mcu)
                        : pin == PIN_SDA ? mcu_usual_sda(mcu)
                                         : NULL;
    int32_t wire = WIRE_NONE;
    if (!usual)
        return refuse_missing(scenario, place, display, pin);
    scenario->firmware.i2c_not_wired |= pin == PIN_SCL;
    return wire_for_name(scenario, place, usual, &wire) &&
           join(scenario, place, display, (int32_t)pin, wire);
}

bool complete_wiring(struct scenario *scenario, const struct value *object,
                     struct display_spec *display)
{
    const struct value *wiring = member(object, "wiring"), *place = wiring ? wiring : object;
    for (enum display_pin pin = 0; pin < PIN_COUNT; pin++) {
        const struct value *given = member(wiring, pin_names[pin]);
        if (use_of(display, pin) == UNUSED && display->wires[pin] != WIRE_NONE)
            return REFUSE(given ? given : place,
                          "a %s on the bus %s has no pin %s to wire; leave it out%s",
                          display->geometry->name, bus_names[display->bus], pin_names[pin],
                          bus_is_backpack(display->bus) ? ", or map it in \"backpack\"" : "");
    }
    for (enum display_pin pin = 0; pin < PIN_COUNT; pin++)
        if (use_of(display, pin) == NEEDED && display->wires[pin] == WIRE_NONE &&
            !wire_by_default(scenario, place, display, pin))
            return false;
    if (display->chip->has_alert && display->wires[PIN_ALERT] == WIRE_NONE)
        return wire_for_pin(scenario, place, display, PIN_ALERT);
    return true;
}
