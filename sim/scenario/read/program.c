/* The `program` key. */
#include "scenario/read/parts.h"
#include "support/files.h"

/* Linux takes longer to boot than any display, so the worst corner does not shorten this. */
#define PROGRAM_STARTS_AFTER MILLISECONDS(100)

bool read_program(struct scenario *scenario, const struct value *program)
{
    if (!program)
        return true;
    if (scenario->has_firmware)
        return REFUSE(program, "the program and the firmware would both work the bus; give one");
    if (program->kind != VALUE_LIST || program->count == 0)
        return REFUSE(program, "a program is a list of its name and its arguments, such as "
                               "[\"python3\", \"clock.py\"]");
    FOR_ITEMS (item, program) {
        if (item->kind != VALUE_TEXT)
            return REFUSE(item, "an argument is a string; put it in quotes");
        strings_add(&scenario->program.arguments, item->text);
    }
    if (!*program->first->text)
        return REFUSE(program->first, "the program's name is empty");
    if (scenario->path)
        scenario->program.folder = keep(scenario, path_folder(scenario->path));
    scenario->has_program = true;
    scenario->boot = PROGRAM_STARTS_AFTER;
    return true;
}

bool check_program_bus(const struct scenario *scenario, const struct value *program)
{
    const struct display_spec *first = &scenario->displays[0];
    for (size_t i = 0; program && i < scenario->display_count; i++) {
        const struct display_spec *display = &scenario->displays[i];
        if (display->wires[PIN_SCL] <= WIRE_VCC || display->wires[PIN_SDA] <= WIRE_VCC)
            return REFUSE(program,
                          "a program reaches a display through /dev/i2c, and this %s is not on "
                          "I2C; use the bus %s",
                          display->chip->name, bus_names[i2c_bus_of(display->chip)]);
        if (display->wires[PIN_SCL] != first->wires[PIN_SCL] ||
            display->wires[PIN_SDA] != first->wires[PIN_SDA])
            return REFUSE(program,
                          "a program has one I2C bus; leave out the wiring of scl and sda");
    }
    return true;
}
