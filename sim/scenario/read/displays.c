/* The `display` and `displays` keys. */
#include "panel/theme.h"
#include "scenario/read/parts.h"
#include "scenario/read/source.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static const char *const keys[] = {
    "name",       "controller", "size",  "bus",      "address", "wiring", "backpack",    "rom",
    "oscillator", "supply",     "theme", "contrast", "rise",    "fall",   "temperature", NULL};

static bool read_name(struct scenario *scenario, const struct value *object,
                      struct display_spec *display)
{
    const struct value *value = member(object, "name");
    if (value && !want_text(value))
        return false;
    if (value ? !*value->text : !object->key && object->parent->count > 1)
        return REFUSE(object, "this display needs a \"name\", by which steps select it");
    display->name = keep(scenario, string_copy(value ? value->text : "lcd"));
    for (const struct display_spec *other = scenario->displays; other < display; other++)
        if (strcasecmp(other->name, display->name) == 0)
            return REFUSE(object, "two displays are named \"%.60s\"; rename one", display->name);
    return true;
}

static bool read_controller(const struct value *value, struct display_spec *display)
{
    display->chip = chip_find(value ? value->text : "hd44780");
    if (display->chip)
        return true;
    struct strings names = {0};
    int32_t index = 0;
    for (size_t i = 0; i < chip_count(); i++)
        strings_add(&names, chip_at(i)->name);
    return read_listed(value, "controller", &names, &index);
}

static bool read_size(const struct value *value, struct display_spec *display)
{
    if (!value) {
        display->geometry = geometry_usual(display->chip);
        return true;
    }
    if (!want_text(value))
        return false;
    struct text size = {0};
    for (const char *at = value->text; *at;) {
        uint32_t c = utf8_next(&at);
        if (c != ' ')
            text_add_character(&size, c == 0xD7 ? 'x' : c < 0x80 ? (uint32_t)tolower((int)c) : '?');
    }
    display->geometry = geometry_find(display->chip, text_string(&size));
    text_free(&size);
    return display->geometry ||
           REFUSE(value, "the %s has no size \"%.60s\"; sizes are columns x rows: %s",
                  display->chip->name, value->text, display->chip->sizes);
}

static bool read_rom(const struct value *value, struct display_spec *display)
{
    struct strings names = {0};
    int32_t index = 0;
    for (const struct rom_choice *rom = display->chip->roms; rom->name; rom++)
        strings_add(&names, rom->name);
    if (!read_listed(value, "ROM", &names, &index))
        return false;
    display->font = font_find(display->chip->roms[index].font);
    return true;
}

static bool read_electrics(const struct scenario *scenario, const struct value *object,
                           struct display_spec *display)
{
    const struct chip *chip = display->chip;
    display->oscillator_hz = chip->typical_hz;
    display->supply_millivolts = chip->most_millivolts >= 5000 ? 5000 : 3300;
    if (!read_quantity(member(object, "oscillator"), HERTZ, 10000, 10000000,
                       &display->oscillator_hz) ||
        !read_quantity(member(object, "supply"), MILLIVOLTS, chip->least_millivolts,
                       chip->most_millivolts, &display->supply_millivolts))
        return false;
    if (scenario->worst_corner)
        display->oscillator_hz = MIN(display->oscillator_hz, chip->slowest_hz);
    return true;
}

static bool read_looks(struct scenario *scenario, const struct value *object,
                       struct display_spec *display)
{
    const struct value *contrast = member(object, "contrast");
    const char *names[THEME_COUNT + 1] = {0};
    int32_t theme = -1;
    uint32_t millionths = 0;
    for (size_t i = 0; i < THEME_COUNT; i++)
        names[i] = themes[i].name;
    if (!read_choice(member(object, "theme"), "theme", names, &theme) ||
        !read_quantity(contrast, MILLIONTHS, 0, 1000000, &millionths))
        return false;
    display->theme = theme < 0 ? NULL : keep(scenario, string_copy(themes[theme].name));
    display->contrast = contrast ? millionths / 1e6 : -1;
    return true;
}

static bool read_lag(const struct value *value, sim_time *time)
{
    return read_time(value, time) &&
           (*time <= SECONDS(10) || REFUSE(value, "give a time up to 10 s, such as \"150ms\""));
}

static bool read_response(const struct value *object, struct display_spec *display)
{
    enum { COLDEST = -40, HOTTEST = 85 };
    struct response response = USUAL_RESPONSE;
    int32_t celsius = ROOM_CELSIUS;
    if (!read_lag(member(object, "rise"), &response.rise) ||
        !read_lag(member(object, "fall"), &response.fall) ||
        !read_integer(member(object, "temperature"), "a temperature in °C", COLDEST, HOTTEST,
                      &celsius))
        return false;
    display->response = response_at(response, celsius);
    return true;
}

bool any_wired(const struct display_spec *display, int32_t first, int32_t last)
{
    for (int32_t pin = first; pin <= last; pin++)
        if (display->wires[pin] > WIRE_VCC)
            return true;
    return false;
}

static enum display_bus implied_bus(const struct scenario *scenario, const struct value *object,
                                    const struct capture *capture,
                                    const struct display_spec *display)
{
    if (any_wired(display, PIN_D0, PIN_D4 - 1))
        return BUS_PARALLEL8;
    if (any_wired(display, PIN_D4, PIN_RS - 1))
        return BUS_PARALLEL4;
    if (any_wired(display, PIN_RS, PIN_E2))
        return capture ? bus_of_channels(scenario, capture, display) : BUS_PARALLEL8;
    if (any_wired(display, PIN_SCL, PIN_SDA) || member(object, "address") || scenario->has_program)
        return i2c_bus_of(display->chip);
    return capture ? bus_of_channels(scenario, capture, display) : display->chip->usual_bus;
}

static bool check_bus(const struct value *place, const struct display_spec *display)
{
    if (bus_is_backpack(display->bus) && display->geometry->controller_count > 1)
        return REFUSE(place, "a %s needs two E lines, and a backpack has one; use a parallel bus",
                      display->geometry->name);
    if (display->chip->buses & BUS_BIT(display->bus))
        return true;
    struct text buses = {0};
    for (size_t bus = 0; bus < BUS_COUNT; bus++)
        if (display->chip->buses & BUS_BIT(bus))
            text_printf(&buses, "%s%s", buses.length ? ", " : "", bus_names[bus]);
    value_error(place, "the %s cannot be on the bus %s%s; choose from: %s", display->chip->name,
                bus_names[display->bus],
                display->bus == BUS_I2C ? " (the common I2C backpack is pcf8574)" : "",
                text_string(&buses));
    text_free(&buses);
    return false;
}

static bool wire_captured_backlight(struct scenario *scenario, const struct value *object,
                                    const struct capture *capture, struct display_spec *display)
{
    bool captured = capture && !bus_is_backpack(display->bus) &&
                    display->wires[PIN_BACKLIGHT] == WIRE_NONE &&
                    channel_of_pin(scenario, capture, display, PIN_BACKLIGHT) >= 0;
    return !captured || wire_for_pin(scenario, object, display, PIN_BACKLIGHT);
}

static bool read_connection(struct scenario *scenario, const struct value *object,
                            const struct capture *capture, struct display_spec *display)
{
    const struct value *named = member(object, "bus"), *backpack = member(object, "backpack");
    const char *names[BUS_COUNT + 1] = {0};
    int32_t bus = BUS_COUNT;
    memcpy(names, bus_names, sizeof bus_names);
    if (!read_choice(named, "bus", names, &bus) ||
        !read_backpack(backpack, (enum display_bus)bus, &display->backpack))
        return false;
    display->bus = backpack ? display->backpack.bus : (enum display_bus)bus;
    if (!read_wiring(scenario, member(object, "wiring"), display->bus, display))
        return false;
    if (display->bus == BUS_COUNT)
        display->bus = implied_bus(scenario, object, capture, display);
    if (!backpack && bus_is_backpack(display->bus))
        display->backpack = *backpack_usual(display->bus);
    return check_bus(named ? named : object, display) &&
           complete_wiring(scenario, object, display) &&
           wire_captured_backlight(scenario, object, capture, display);
}

static bool includes(struct addresses all, int32_t address)
{
    int32_t lower = address > all.last ? address - all.second_block : address;
    return lower >= all.first && lower <= all.last;
}

static bool refuse_address(const struct value *value, const struct display_spec *display,
                           int32_t address)
{
    struct addresses all = chip_addresses(display->chip, display->bus);
    char *end = NULL;
    long as_hex = strtol(value->text, &end, 16);
    if (includes(all, address >> 1))
        return REFUSE(value, EIGHT_BIT_ADDRESS, address, address >> 1);
    if (!*end && includes(all, (int32_t)as_hex))
        return REFUSE(value, "%.60s is read as decimal; write 0x%02lX", value->text, as_hex);
    return REFUSE(value, "a %s cannot have the address 0x%02X; give 0x%02X to 0x%02X%s",
                  display->bus == BUS_I2C ? display->chip->name : bus_names[display->bus], address,
                  all.first, all.last, all.second_block ? ", or 0x38 to 0x3F" : "");
}

static bool read_address(const struct scenario *scenario, const struct value *object,
                         struct display_spec *display)
{
    const struct value *value = member(object, "address");
    if (bus_is_parallel(display->bus))
        return !value || REFUSE(value,
                                "the bus %s has no addresses; leave this out, or choose an "
                                "I2C bus",
                                bus_names[display->bus]);
    int32_t address = chip_addresses(display->chip, display->bus).usual;
    if (!read_integer(value, "an address", 0, UINT8_MAX, &address))
        return false;
    if (value && !includes(chip_addresses(display->chip, display->bus), address))
        return refuse_address(value, display, address);
    display->address = (uint8_t)address;
    for (const struct display_spec *other = scenario->displays; other < display; other++)
        if (!value && other->address == address && other->wires[PIN_SDA] == display->wires[PIN_SDA])
            return REFUSE(object,
                          "\"%.60s\" already has the usual address 0x%02X; give this "
                          "display an \"address\"",
                          other->name, address);
    return true;
}

static bool read_display(struct scenario *scenario, struct value *object,
                         const struct capture *capture)
{
    if (scenario->display_count == SCENARIO_DISPLAYS)
        return REFUSE(object, "a scenario has at most %d displays", SCENARIO_DISPLAYS);
    struct display_spec *display = &scenario->displays[scenario->display_count++];
    display_make_object(object);
    if (object->kind != VALUE_OBJECT)
        return REFUSE(object, "a display is a name such as \"hd44780-16x2\", or an object; "
                              "several go in \"displays\"");
    return want_keys(object, keys) && read_name(scenario, object, display) &&
           read_controller(member(object, "controller"), display) &&
           read_size(member(object, "size"), display) && read_rom(member(object, "rom"), display) &&
           read_electrics(scenario, object, display) && read_looks(scenario, object, display) &&
           read_response(object, display) && read_connection(scenario, object, capture, display) &&
           read_address(scenario, object, display);
}

bool read_displays(struct scenario *scenario, const struct value *root,
                   const struct capture *capture)
{
    struct value *one = member(root, "display"), *list = member(root, "displays");
    if (one && list)
        return REFUSE(list, "give \"display\" or \"displays\", not both");
    if (one)
        return read_display(scenario, one, capture);
    if (!list)
        return REFUSE(root, "the scenario has no display; add \"display\": \"hd44780-16x2\"");
    if (list->kind != VALUE_LIST || list->count == 0)
        return REFUSE(list, "this must be a list of displays, each with a \"name\"");
    for (struct value *object = list->first; object; object = object->next)
        if (!read_display(scenario, object, capture))
            return false;
    return true;
}
