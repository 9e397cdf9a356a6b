/* A backpack's port expander: a PCF8574 or PCF8574A, or an MCP23008.
 *
 * Not modelled: interrupts, and the few microseconds that an output lags the acknowledge. */
#pragma once

#include "board/bundle.h"
#include "bus/i2c_slave.h"
#include "chips/backpack.h"

enum mcp23008_register {
    MCP_IODIR,
    MCP_IPOL,
    MCP_IOCON = 5,
    MCP_GPPU,
    MCP_INTF,
    MCP_INTCAP,
    MCP_GPIO,
    MCP_OLAT,
    MCP_REGISTERS
};

struct expander {
    struct i2c_slave slave;
    struct part port;
    const struct backpack *backpack;
    struct bundle wires;

    uint8_t registers[MCP_REGISTERS]; /* a PCF8574 has the latch alone, kept in MCP_OLAT */
    uint8_t pointer;
    bool expects_pointer;

    uint64_t pulses[8]; /* how often each bit fell alone, as a strobe does */
    struct moment first_pulse;
};

/* `backpack` and `wires` must be set first. It fills in the slave's callbacks. */
void expander_attach(struct expander *expander, struct board *board);
void expander_power_up(struct expander *expander);
void expander_assume_initialised(struct expander *expander); /* all outputs, idle and lit */
/* The port bit that the host works like a strobe, or NO_BIT. */
int8_t expander_strobed_bit(const struct expander *expander);
