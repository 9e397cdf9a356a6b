#include "chips/master_links.h"

#include "chips/expander.h"

#define RAILS (NET_GND | NET_VCC)

void master_pause(struct master *master, sim_time time)
{
    struct board *board = master->display->board;
    if (master->wait)
        master->wait(master->context, board->now + time);
    else
        board_advance(board, board->now + time);
}

/* A processor may find more to do when it has finished a byte. */
void master_wait_until_ready(struct master *master)
{
    struct display *display = master->display;
    do
        master_pause(master, display_ready_at(display) - display->board->now);
    while (display_ready_at(display) > display->board->now);
    display->controllers[0].seen_ready = display->controllers[1].seen_ready = true;
}

void master_wait_gap(struct master *master)
{
    if (master->gap == UNTIL_READY)
        master_wait_until_ready(master);
    else
        master_pause(master, master->gap);
}

bool master_check_answer(const struct master *master, enum i2c_result result, struct error *error)
{
    if (result == I2C_BUS_STUCK)
        return FAIL(error, "the I2C bus is stuck");
    if (result != I2C_OK)
        return FAIL(error, "the display at 0x%02X did not acknowledge",
                    master->display->config.address);
    return true;
}

static sim_time with_margin(int32_t least)
{
    return least + least / 8 + 10;
}

bool strobe_pins(struct master *master, struct strobe *strobe, struct error *error)
{
    const net_mask *nets = master->display->config.nets;
    if (strobe->read && nets[PIN_RW] == NET_GND)
        return FAIL(error, "the display cannot be read: RW is tied to ground");
    net_mask enable =
        strobe->all_controllers ? nets[PIN_E] | nets[PIN_E2] : nets[PIN_E + master->controller];
    net_mask data = 0, levels = (strobe->rs ? nets[PIN_RS] : 0) | (strobe->read ? nets[PIN_RW] : 0);
    for (size_t bit = 0; bit < 8; bit++) {
        data |= nets[PIN_D0 + bit];
        levels |= strobe->byte >> bit & 1 ? nets[PIN_D0 + bit] : 0;
    }
    const int32_t *least = master->display->margins_parallel.limits->least;
    sim_time set_up = with_margin(least[T_AS]), high = with_margin(least[PW_EH]);
    sim_time hold = with_margin(least[T_AH]);
    struct part *pins = master->pins;

    master_pause(master, MAX(hold, with_margin(least[T_CYC_E]) - set_up - high - hold));
    net_mask outputs = (nets[PIN_RS] | nets[PIN_RW] | enable | (strobe->read ? 0 : data)) & ~RAILS;
    struct drive drive = pins->drive;
    drive.low = (drive.low & ~(data | outputs)) | (outputs & ~levels);
    drive.high = (drive.high & ~(data | outputs)) | (outputs & levels);
    board_drive(pins, drive);
    master_pause(master, set_up);
    board_output(pins, enable, enable);
    master_pause(master, high);
    if (strobe->read) {
        net_mask level = board_sample(pins->board, data);
        strobe->byte = 0;
        for (size_t bit = 0; bit < 8; bit++)
            strobe->byte |= (uint8_t)(level & nets[PIN_D0 + bit] ? 1U << bit : 0);
    }
    board_output(pins, enable, 0);
    master_pause(master, hold);
    board_output(pins, nets[PIN_RW] & ~RAILS, 0);
    return true;
}

static uint32_t port_bit(int8_t bit, bool set)
{
    return set && bit != NO_BIT ? 1U << bit : 0;
}

static uint32_t port_data(const struct backpack *backpack, uint8_t byte)
{
    uint32_t port = 0;
    for (size_t i = 0; i < 4; i++)
        port |= port_bit(backpack->data[i], byte >> (4 + i) & 1);
    return port;
}

/* A PCF8574 has no registers, so it gets the value alone. */
static bool write_register(struct master *master, uint8_t target, uint32_t value,
                           struct error *error)
{
    const struct display_config *config = &master->display->config;
    const uint8_t bytes[] = {target, (uint8_t)value};
    size_t skip = config->bus == BUS_PCF8574;
    return master_check_answer(
        master, i2c_master_write(master->i2c, config->address, bytes + skip, 2 - skip, true),
        error);
}

static bool read_port(struct master *master, uint8_t *byte, struct error *error)
{
    const struct display_config *config = &master->display->config;
    enum i2c_result result = I2C_OK;
    uint8_t port = 0;
    if (config->bus == BUS_MCP23008)
        result = i2c_master_write(master->i2c, config->address, &(uint8_t){MCP_GPIO}, 1, false);
    if (result == I2C_OK)
        result = i2c_master_read(master->i2c, config->address, &port, 1, true);
    *byte = 0;
    for (size_t i = 0; i < 4; i++)
        *byte |= (uint8_t)((port >> config->backpack.data[i] & 1) << (4 + i));
    return master_check_answer(master, result, error);
}

bool strobe_backpack(struct master *master, struct strobe *strobe, struct error *error)
{
    const struct display *display = master->display;
    const struct backpack *backpack = &display->config.backpack;
    if (strobe->read && backpack->rw == NO_BIT)
        return FAIL(error, "the display cannot be read: this backpack does not drive RW");
    bool first_use = master->set_up_for != display->power_ups;
    bool lit = master->lights_up || display->backlight;
    uint32_t port = port_data(backpack, strobe->read ? 0xF0 : strobe->byte) |
                    port_bit(backpack->rs, strobe->rs) | port_bit(backpack->rw, strobe->read) |
                    port_bit(backpack->backlight, lit != backpack->backlight_on_when_low);
    bool has_directions = display->config.bus == BUS_MCP23008;
    uint32_t inputs = strobe->read ? port_data(backpack, 0xF0) : 0;
    master->set_up_for = display->power_ups;

    return write_register(master, MCP_GPIO, port, error) &&
           (!has_directions || !(first_use || inputs) ||
            write_register(master, MCP_IODIR, inputs, error)) &&
           write_register(master, MCP_GPIO, port | port_bit(backpack->e, true), error) &&
           (!strobe->read || read_port(master, &strobe->byte, error)) &&
           write_register(master, MCP_GPIO, port, error) &&
           (!has_directions || !inputs || write_register(master, MCP_IODIR, 0, error));
}
