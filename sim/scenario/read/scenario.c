/* The top level of a scenario. */
#include "scenario/read/parts.h"
#include "scenario/read/source.h"

#include <stdlib.h>

enum { USUAL_I2C_HZ = 100000, USUAL_PULLUP_OHMS = 4700, USUAL_BUS_PICOFARADS = 100 };

static const char *const keys[] = {"version", "description", "display", "displays", "firmware",
                                   "steps",   "corner",      "allow",   "i2c_bus",  "keys",
                                   "program", "$schema",     NULL};

void *keep(struct scenario *scenario, void *memory)
{
    strings_add_owned(&scenario->memory, memory);
    return memory;
}

void *keep_new(struct scenario *scenario, size_t count, size_t size)
{
    return keep(scenario, allocate(count, size));
}

bool read_bytes(struct scenario *scenario, const struct value *value, struct bytes *bytes)
{
    if (value)
        bytes->items = keep_new(scenario, item_count(value), 1);
    FOR_ITEMS (item, value)
        if (!read_byte(item, &bytes->items[bytes->count++]))
            return false;
    return true;
}

static bool read_version(const struct value *value)
{
    int64_t version = 0;
    return !value || (parse_integer(value->text, &version) && version == 1) ||
           REFUSE(value, "this lcdsim reads version 1 only; write 1, or use a newer lcdsim");
}

static bool read_description(struct scenario *scenario, const struct value *value)
{
    if (!value)
        return true;
    scenario->description = keep(scenario, string_copy(value->text));
    return value->kind == VALUE_TEXT || want_text(value);
}

static bool read_corner(struct scenario *scenario, const struct value *value)
{
    int32_t corner = 0;
    bool ok = read_choice(value, "corner", NAMES("typical", "worst"), &corner);
    scenario->worst_corner = corner == 1;
    return ok;
}

static bool read_i2c_bus(struct scenario *scenario, const struct value *bus)
{
    const struct value *pullup = member(bus, "pullup"), *capacitance = member(bus, "capacitance");
    uint32_t ohms = USUAL_PULLUP_OHMS, picofarads = USUAL_BUS_PICOFARADS;
    scenario->i2c_clock_hz = USUAL_I2C_HZ;
    if (!want_keys(bus, NAMES("clock", "pullup", "capacitance")) ||
        !read_quantity(member(bus, "clock"), HERTZ, 100, 5000000, &scenario->i2c_clock_hz) ||
        !read_quantity(pullup, OHMS, 100, 1000000, &ohms) ||
        !read_quantity(capacitance, PICOFARADS, 1, 100000, &picofarads))
        return false;
    if (pullup || capacitance)
        scenario->i2c_time_constant = ((sim_time)ohms * picofarads + 500) / 1000;
    return true;
}

static bool read_hardware(struct scenario *scenario, const struct value *root)
{
    struct capture *capture = NULL;
    bool ok = read_firmware(scenario, member(root, "firmware")) &&
              read_program(scenario, member(root, "program")) &&
              (scenario->has_firmware || scenario->has_program ||
               open_first_capture(member(root, "steps"), &capture)) &&
              read_displays(scenario, root, capture) &&
              check_program_bus(scenario, member(root, "program"));
    capture_close(capture);
    return ok;
}

static bool read_scenario(struct scenario *scenario, const struct value *root)
{
    return read_version(member(root, "version")) && want_keys(root, keys) &&
           read_description(scenario, member(root, "description")) &&
           read_corner(scenario, member(root, "corner")) &&
           read_rules(member(root, "allow"), &scenario->allowed) &&
           read_i2c_bus(scenario, member(root, "i2c_bus")) && read_hardware(scenario, root) &&
           read_keys(scenario, member(root, "keys")) &&
           check_steps(scenario, member(root, "steps"));
}

static struct scenario *create(const char *path)
{
    struct scenario *scenario = allocate(1, sizeof *scenario);
    scenario->path = path ? keep(scenario, string_copy(path)) : NULL;
    scenario->wires = keep_new(scenario, BOARD_NETS, sizeof *scenario->wires);
    scenario->wires[WIRE_GND] = (struct wire){.name = string_copy("gnd"), .mcu_pin = -1};
    scenario->wires[WIRE_VCC] = (struct wire){.name = string_copy("vcc"), .mcu_pin = -1};
    scenario->wire_count = WIRE_VCC + 1;
    return scenario;
}

static struct scenario *load(const char *path, bool native, const struct setting *settings,
                             size_t count, struct error *error)
{
    struct scenario *scenario = create(path);
    scenario->native = native;
    struct document *document = scenario->document = keep_new(scenario, 1, sizeof *document);
    document_init(document, scenario->path, error);
    bool ok = (!path || document_read_file(document)) &&
              document_apply_settings(document, settings, count) &&
              read_scenario(scenario, document->root);
    document->error = NULL;
    if (ok)
        return scenario;
    scenario_free(scenario);
    return NULL;
}

struct scenario *scenario_load(const char *path, const struct setting *settings, size_t count,
                               struct error *error)
{
    return load(path, false, settings, count, error);
}

struct scenario *scenario_load_native(const struct setting *settings, size_t count,
                                      struct error *error)
{
    return load(NULL, true, settings, count, error);
}

void scenario_free(struct scenario *scenario)
{
    if (!scenario)
        return;
    strings_free(&scenario->firmware.sources);
    strings_free(&scenario->firmware.include);
    strings_free(&scenario->firmware.define);
    strings_free(&scenario->program.arguments);
    for (size_t i = 0; i < scenario->wire_count; i++)
        free(scenario->wires[i].name);
    for (size_t i = 0; i < scenario->replay_count; i++)
        free(scenario->replays[i].path);
    document_free(scenario->document);
    strings_free(&scenario->memory);
    free(scenario->replays);
    free(scenario);
}
