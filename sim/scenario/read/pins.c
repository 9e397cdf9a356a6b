/* The `pins` of a step or an expectation. */
#include "scenario/read/parts.h"

#include <string.h>

struct pin_reader {
    struct scenario *scenario;
    struct display_spec *display;
    bool driving;
    struct pin_level levels[BOARD_NETS];
    size_t count;
};

static bool is_released(const struct value *value)
{
    return strcasecmp(value->text, "z") == 0;
}

static bool add_level(struct pin_reader *reader, const struct value *value, int32_t wire, bool high)
{
    const char *name = reader->scenario->wires[wire].name;
    if (reader->driving && wire <= WIRE_VCC)
        return REFUSE(value, "this pin is tied to %s; wire it to a pin to drive it", name);
    struct pin_level level = {wire, is_released(value) ? LEVEL_RELEASED
                                    : high             ? LEVEL_HIGH
                                                       : LEVEL_LOW};
    for (size_t i = 0; i < reader->count; i++)
        if (reader->levels[i].wire == wire)
            return reader->levels[i].level == level.level ||
                   REFUSE(value, "%.60s is given two levels; keep one", name);
    reader->levels[reader->count++] = level;
    return true;
}

static bool refuse_unwired(const struct pin_reader *reader, const struct value *value)
{
    return REFUSE(value, "this pin of the display is not wired: its bus is %s%s",
                  bus_names[reader->display->bus],
                  bus_is_parallel(reader->display->bus) ? "; add it to \"wiring\""
                                                        : "; use scl and sda");
}

static bool read_data_levels(struct pin_reader *reader, const struct value *value)
{
    const struct display_spec *display = reader->display;
    int32_t width = display->bus == BUS_PARALLEL4 ? 4 : 8;
    uint8_t byte = 0;
    if (!bus_is_parallel(display->bus))
        return refuse_unwired(reader, value);
    if (!is_released(value) && !read_byte(value, &byte))
        return false;
    if (width == 4 && byte <= 0x0F)
        byte = (uint8_t)(byte << 4);
    for (int32_t bit = 8 - width; bit < 8; bit++)
        if (!add_level(reader, value, display->wires[PIN_D0 + bit], byte >> bit & 1))
            return false;
    return true;
}

static bool resolve(struct pin_reader *reader, const struct value *value, int32_t *wire)
{
    struct scenario *scenario = reader->scenario;
    struct display_spec *display = reader->display;
    const struct mcu_model *mcu = scenario->firmware.mcu;
    const char *names[PIN_COUNT + 2] = {[PIN_COUNT] = "db"};
    memcpy(names, pin_names, sizeof pin_names);
    int32_t pin = name_index(names, value->key);
    bool on_display = pin >= 0 && display->wires[pin] != WIRE_NONE;
    /* Where both have the name, d4 is the display's pin and D4 the MCU's. */
    if (mcu && mcu_find_pin(mcu, value->key) >= 0 &&
        !(on_display && strcmp(value->key, pin_names[pin]) == 0))
        return wire_for_name(scenario, value, value->key, wire);
    if (pin < 0 && mcu)
        return wire_for_name(scenario, value, value->key, wire);
    if (pin < 0) {
        *wire = find_wire(scenario, value->key);
        if (*wire == WIRE_NONE)
            unknown_name_error(value, "pin", value->key, names);
        return *wire != WIRE_NONE;
    }
    bool wires_itself = pin == PIN_BACKLIGHT && reader->driving && !bus_is_backpack(display->bus);
    if (!on_display && !(wires_itself ? wire_for_pin(scenario, value, display, PIN_BACKLIGHT)
                                      : refuse_unwired(reader, value)))
        return false;
    *wire = display->wires[pin];
    return true;
}

static bool read_level(struct pin_reader *reader, const struct value *value)
{
    int32_t wire = WIRE_NONE;
    bool high = false;
    if (strcasecmp(value->key, "db") == 0)
        return read_data_levels(reader, value);
    if (!resolve(reader, value, &wire))
        return false;
    if (!is_released(value) && !read_boolean(value, &high))
        return REFUSE(value, "a level is 0, 1 or \"z\"");
    return add_level(reader, value, wire, high);
}

bool read_pin_levels(struct scenario *scenario, const struct value *object,
                     struct display_spec *display, bool driving, struct pin_level **levels,
                     size_t *count)
{
    if (!object)
        return true;
    if (object->kind != VALUE_OBJECT || object->count == 0)
        return REFUSE(object, "give pins and their levels, such as {\"e\": 1, \"db\": \"0x38\"}");
    struct pin_reader reader = {.scenario = scenario, .display = display, .driving = driving};
    FOR_CHILDREN (value, object)
        if (!read_level(&reader, value))
            return false;
    *count = reader.count;
    *levels = keep_new(scenario, reader.count, sizeof **levels);
    memcpy(*levels, reader.levels, reader.count * sizeof **levels);
    return true;
}
