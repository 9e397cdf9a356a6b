#include "chips/display_ports.h"
#include "chips/instructions.h"
#include "chips/master_links.h"
#include "chips/smart.h"

#include <string.h>

static const struct smart *smart_of(const struct master *master)
{
    return master->display->config.chip->smart;
}

static bool refuse(const struct master *master, const char *what, struct error *error)
{
    return FAIL(error, "the %s has no %s: send its own commands in an \"i2c\" step",
                master->display->config.chip->name, what);
}

static bool pulse(struct master *master, struct strobe *strobe, struct error *error)
{
    return bus_is_backpack(master->display->config.bus) ? strobe_backpack(master, strobe, error)
                                                        : strobe_pins(master, strobe, error);
}

static bool exchange_byte(struct master *master, struct strobe *strobe, struct error *error)
{
    struct strobe low = *strobe;
    low.byte = (uint8_t)(strobe->byte << 4);
    if (!pulse(master, strobe, error))
        return false;
    if (master->display->config.bus != BUS_PARALLEL8) {
        /* A display in 8-bit mode, or out of step, is already executing. */
        if (master->gap == UNTIL_READY && !low.read)
            master_wait_until_ready(master);
        if (!pulse(master, &low, error))
            return false;
        strobe->byte = (uint8_t)((strobe->byte & 0xF0) | low.byte >> 4);
    }
    if (!strobe->read || strobe->rs || master->gap != UNTIL_READY)
        master_wait_gap(master);
    return true;
}

static bool open_message(struct master *master, uint8_t control, struct error *error)
{
    uint8_t address = master->display->config.address;
    return master_check_answer(master, i2c_master_write(master->i2c, address, &control, 1, false),
                               error);
}

static bool write_message(struct master *master, bool rs, const uint8_t *bytes, size_t count,
                          struct error *error)
{
    if (!open_message(master, rs ? CONTROL_BYTE_RS : 0, error))
        return false;
    for (size_t i = 0; i < count; i++) {
        i2c_master_perform(master->i2c, I2C_WRITE, bytes[i]);
        if (i + 1 == count)
            i2c_master_perform(master->i2c, I2C_STOP, 0);
        master_wait_gap(master);
    }
    return true;
}

static bool write_bytes(struct master *master, struct strobe form, const uint8_t *bytes,
                        size_t count, struct error *error)
{
    if (master->display->config.bus == BUS_I2C)
        return count == 0 || write_message(master, form.rs, bytes, count, error);
    for (size_t i = 0; i < count; i++) {
        form.byte = bytes[i];
        if (!exchange_byte(master, &form, error))
            return false;
    }
    return true;
}

/* To the selected controller alone. */
static bool command(struct master *master, uint32_t byte, struct error *error)
{
    return write_bytes(master, (struct strobe){0}, &(uint8_t){(uint8_t)byte}, 1, error);
}

void master_attach(struct master *master, struct display *display, struct part *pins,
                   struct i2c_master *i2c)
{
    *master = (struct master){.display = display, .pins = pins, .i2c = i2c, .gap = UNTIL_READY};
    if (display->ports->slave)
        return;
    net_mask nets = 0;
    for (size_t pin = PIN_D0; pin <= PIN_E2; pin++)
        nets |= display->config.nets[pin];
    bool was_starting = display->board->starting;
    display->board->starting = true;
    board_output(pins, nets & ~(NET_GND | NET_VCC), 0);
    display->board->starting = was_starting;
}

bool master_write(struct master *master, bool rs, const uint8_t *bytes, size_t count,
                  struct error *error)
{
    if (smart_of(master))
        return rs ? smart_of(master)->write(master, bytes, count, error)
                  : refuse(master, "instruction register", error);
    return write_bytes(master, (struct strobe){.rs = rs, .all_controllers = !rs}, bytes, count,
                       error);
}

bool master_read(struct master *master, bool rs, uint8_t *bytes, size_t count, struct error *error)
{
    const struct display_config *config = &master->display->config;
    if (smart_of(master))
        return refuse(master, "busy flag or RAM to read", error);
    if (config->bus == BUS_I2C) {
        bool read =
            open_message(master,
                         (config->chip->control_byte_has_rw ? CONTROL_BYTE_READ : 0) |
                             (rs ? CONTROL_BYTE_RS : 0),
                         error) &&
            master_check_answer(
                master, i2c_master_read(master->i2c, config->address, bytes, count, true), error);
        if (rs || master->gap != UNTIL_READY)
            master_wait_gap(master);
        return read;
    }
    for (size_t i = 0; i < count; i++) {
        struct strobe strobe = {.rs = rs, .read = true};
        if (!exchange_byte(master, &strobe, error))
            return false;
        bytes[i] = strobe.byte;
    }
    return true;
}

bool master_nibble(struct master *master, bool rs, uint8_t nibble, struct error *error)
{
    if (master->display->config.bus == BUS_I2C)
        return FAIL(error, "a display on its own I2C port has no E to pulse");
    struct strobe strobe = {.rs = rs, .all_controllers = !rs, .byte = (uint8_t)(nibble << 4)};
    if (!pulse(master, &strobe, error))
        return false;
    master_wait_gap(master);
    return true;
}

/* Three 3s reach 8-bit mode from any mode and nibble phase. */
static bool set_bus_width(struct master *master, bool eight_bits, struct error *error)
{
    for (size_t i = 0; i < 3; i++)
        if (!master_nibble(master, false, 3, error))
            return false;
    return eight_bits || master_nibble(master, false, 2, error);
}

static bool start_follower(struct master *master, uint8_t function_set, struct error *error)
{
    uint8_t follower_on = master->display->config.chip->follower_on;
    if (!follower_on)
        return true;
    const uint8_t instructions[] = {function_set | FUNCTION_EXTENDED, follower_on, function_set};
    if (!master_write(master, false, instructions, COUNT(instructions), error))
        return false;
    master_pause(master, MILLISECONDS(200));
    return true;
}

/* For a ROM in which the code that Clear writes is no blank. The address ends where it began. */
static bool fill_with_blanks(struct master *master, struct error *error)
{
    uint8_t blanks[DDRAM_SIZE];
    memset(blanks, controller_blank(&master->display->controllers[0]), sizeof blanks);
    return blanks[0] == ' ' || master_write(master, true, blanks, sizeof blanks, error);
}

bool master_initialise(struct master *master, struct error *error)
{
    const struct display_config *config = &master->display->config;
    bool eight_bits = bus_has_eight_bits(config->bus);
    const uint8_t instructions[] = {chip_function_set(config->chip, config->lines, eight_bits),
                                    DISPLAY_CONTROL, CLEAR, ENTRY_MODE | ENTRY_INCREMENT,
                                    DISPLAY_CONTROL | CONTROL_ON};
    master_wait_until_ready(master);
    if (smart_of(master))
        return smart_of(master)->initialise(master, error);
    master->controller = 0;
    master->lights_up = true;
    bool done = (config->bus == BUS_I2C || set_bus_width(master, eight_bits, error)) &&
                master_write(master, false, instructions, COUNT(instructions), error) &&
                fill_with_blanks(master, error) && start_follower(master, instructions[0], error);
    master->lights_up = false;
    return done;
}

bool master_move_to(struct master *master, uint8_t controller, uint8_t address, struct error *error)
{
    master->controller = controller;
    if (smart_of(master)) {
        const struct display *display = master->display;
        uint8_t column = 0, row = 0;
        smart_locate(display, ddram_index(display->config.lines, address), &column, &row);
        return smart_of(master)->move_to(master, column, row, error);
    }
    return command(master, SET_DDRAM_ADDRESS | address, error);
}

/* On a chip with 16 glyphs, only Set DDRAM Address can set bit 6 of the counter. */
static bool move_to_cgram(struct master *master, uint32_t address, struct error *error)
{
    return (master->display->config.chip->glyph_count <= 8 ||
            command(master, SET_DDRAM_ADDRESS | (address & 0x40), error)) &&
           command(master, SET_CGRAM_ADDRESS | (address & 0x3F), error);
}

static bool define_glyph(struct master *master, uint8_t code, const uint8_t *rows, size_t count,
                         struct error *error)
{
    const struct controller *controller = &master->display->controllers[master->controller];
    bool was_in_cgram = controller->in_cgram, forward = controller->increment;
    uint8_t address = controller->address;
    uint32_t first = controller_glyph_of(controller, code) * 8U;
    if (!move_to_cgram(master, forward ? first : first + (uint32_t)count - 1, error))
        return false;
    for (size_t i = 0; i < count; i++)
        if (!master_write(master, true, &rows[forward ? i : count - 1 - i], 1, error))
            return false;
    return was_in_cgram ? move_to_cgram(master, address, error)
                        : command(master, SET_DDRAM_ADDRESS | address, error);
}

bool master_define_glyph(struct master *master, uint8_t code, const uint8_t *rows, size_t count,
                         struct error *error)
{
    const struct smart *smart = smart_of(master);
    if (smart)
        return smart->define_glyph ? smart->define_glyph(master, code, rows, count, error)
                                   : refuse(master, "user glyphs", error);
    uint8_t selected = master->controller;
    bool done = true;
    for (uint8_t i = 0; done && i < master->display->config.controller_count; i++) {
        master->controller = i;
        done = define_glyph(master, code, rows, count, error);
    }
    master->controller = selected;
    return done;
}
