#include "chips/expander.h"

#include <string.h>

enum { IOCON_SEQOP = 0x20, FEWEST_STROBES = 4 };

static bool is_pcf8574(const struct expander *expander)
{
    return expander->backpack->bus == BUS_PCF8574;
}

static net_mask nets_of(const struct expander *expander, uint32_t bits)
{
    return bundle_nets(&expander->wires, bits);
}

static void drive_port(struct expander *expander)
{
    uint32_t latch = expander->registers[MCP_OLAT], inputs = expander->registers[MCP_IODIR];
    struct drive drive = {0};
    if (is_pcf8574(expander)) {
        drive.low = nets_of(expander, ~latch);
        drive.pull_up = nets_of(expander, 0xFF);
    } else {
        drive.low = nets_of(expander, ~latch & ~inputs);
        drive.high = nets_of(expander, latch & ~inputs);
        drive.pull_up = nets_of(expander, expander->registers[MCP_GPPU] & inputs);
    }
    board_drive(&expander->port, drive);
}

static uint8_t read_pins(struct expander *expander)
{
    net_mask level = board_sample(expander->port.board, nets_of(expander, 0xFF));
    /* A pin wired to nothing follows its latch, or as an input its pull-up. */
    uint32_t inputs = expander->registers[MCP_IODIR];
    uint32_t unwired =
        (expander->registers[MCP_OLAT] & ~inputs) | (expander->registers[MCP_GPPU] & inputs);
    uint64_t pins = bundle_bits(&expander->wires, level) | (unwired & ~expander->wires.wired);
    if (expander->backpack->backlight_reads_low)
        pins &= ~(1U << expander->backpack->backlight);
    return (uint8_t)pins;
}

static void set_latch(struct expander *expander, uint8_t byte)
{
    uint8_t latch = expander->registers[MCP_OLAT];
    uint32_t changed = latch ^ byte;
    if (changed & latch && (changed & (changed - 1)) == 0) {
        if (expander->first_pulse.time == 0)
            board_mark(expander->port.board, &expander->first_pulse);
        expander->pulses[__builtin_ctz(changed)]++;
    }
    expander->registers[MCP_OLAT] = byte;
}

static uint8_t next_register(struct expander *expander)
{
    uint8_t pointer = expander->pointer;
    if (!(expander->registers[MCP_IOCON] & IOCON_SEQOP))
        expander->pointer = pointer >= MCP_OLAT ? 0 : pointer + 1;
    return pointer;
}

static void on_select(struct i2c_slave *slave, bool read)
{
    struct expander *expander = CONTAINER_OF(slave, struct expander, slave);
    expander->expects_pointer = !read && !is_pcf8574(expander);
}

static void receive(struct i2c_slave *slave, uint8_t byte)
{
    struct expander *expander = CONTAINER_OF(slave, struct expander, slave);
    if (expander->expects_pointer) {
        expander->pointer = byte;
        expander->expects_pointer = false;
        return;
    }
    uint8_t target = is_pcf8574(expander) ? MCP_OLAT : next_register(expander);
    if (target == MCP_GPIO || target == MCP_OLAT)
        set_latch(expander, byte);
    else if (target <= MCP_GPPU)
        expander->registers[target] = byte;
    drive_port(expander);
}

static uint8_t transmit(struct i2c_slave *slave)
{
    struct expander *expander = CONTAINER_OF(slave, struct expander, slave);
    const uint8_t *registers = expander->registers;
    uint8_t source = is_pcf8574(expander) ? MCP_GPIO : next_register(expander);
    if (source == MCP_GPIO)
        return read_pins(expander) ^ (registers[MCP_IPOL] & registers[MCP_IODIR]);
    return source < MCP_REGISTERS ? registers[source] : 0;
}

void expander_attach(struct expander *expander, struct board *board)
{
    expander->slave.on_select = on_select;
    expander->slave.receive = receive;
    expander->slave.transmit = transmit;
    board_attach(board, &expander->port);
}

void expander_power_up(struct expander *expander)
{
    memset(expander->registers, 0, sizeof expander->registers);
    expander->registers[is_pcf8574(expander) ? MCP_OLAT : MCP_IODIR] = 0xFF;
    expander->pointer = 0;
    drive_port(expander);
}

void expander_assume_initialised(struct expander *expander)
{
    const struct backpack *backpack = expander->backpack;
    bool lit_by_high = backpack->backlight != NO_BIT && !backpack->backlight_on_when_low;
    expander->registers[MCP_IODIR] = 0;
    expander->registers[MCP_OLAT] = (uint8_t)(lit_by_high ? 1U << backpack->backlight : 0);
    drive_port(expander);
}

int8_t expander_strobed_bit(const struct expander *expander)
{
    int8_t most = 0;
    for (int8_t bit = 1; bit < 8; bit++)
        if (expander->pulses[bit] > expander->pulses[most])
            most = bit;
    return (int8_t)(expander->pulses[most] >= FEWEST_STROBES ? most : NO_BIT);
}
