#include "firmware/pins.h"

#include <string.h>

void pins_connect(struct pins *pins, const struct mcu_model *mcu, int32_t pin, net_mask net)
{
    uint8_t port = 0;
    while (port < mcu->port_count && pin >= mcu->ports[port].width)
        pin -= mcu->ports[port++].width;
    if (pin < 0 || port == mcu->port_count)
        return;
    size_t i = 0;
    while (i < pins->wire_count && (pins->wires[i].port != port || pins->wires[i].bit != pin))
        i++;
    pins->wire_count = MAX(pins->wire_count, i + 1);
    pins->wires[i] = (struct wire){port, (uint8_t)pin, pins->wires[i].net | net};
    pins->wired[port] |= (uint64_t)1 << pin;
    pins->part.watch |= net;
    pins->changed = true;
}

net_mask pins_nets(const struct pins *pins, size_t port, uint64_t bits)
{
    net_mask nets = 0;
    for (const struct wire *wire = pins->wires; wire < pins->wires + pins->wire_count; wire++)
        if (wire->port == port && (bits >> wire->bit & 1))
            nets |= wire->net;
    return nets;
}

bool pins_all_within(const struct pins *pins, size_t port, uint64_t bits, net_mask nets)
{
    for (const struct wire *wire = pins->wires; wire < pins->wires + pins->wire_count; wire++)
        if (wire->port == port && (wire->net & nets))
            bits &= ~((uint64_t)1 << wire->bit);
    return bits == 0;
}

void pins_set(struct pins *pins, size_t port, struct drive drive)
{
    pins->changed |= memcmp(&pins->ports[port], &drive, sizeof drive) != 0;
    pins->ports[port] = drive;
}

static net_mask net_if_set(const struct wire *wire, uint64_t bits)
{
    return wire->net & -(bits >> wire->bit & 1);
}

void pins_apply(struct pins *pins)
{
    if (!pins->changed)
        return;
    pins->changed = false;
    struct drive sum = {0};
    for (const struct wire *wire = pins->wires; wire < pins->wires + pins->wire_count; wire++) {
        const struct drive *port = &pins->ports[wire->port];
        sum.low |= net_if_set(wire, port->low);
        sum.high |= net_if_set(wire, port->high);
        sum.pull_up |= net_if_set(wire, port->pull_up);
        sum.pull_down |= net_if_set(wire, port->pull_down);
    }
    board_drive(&pins->part, sum);
}

uint64_t pins_levels(const struct pins *pins, size_t port)
{
    const struct drive *own = &pins->ports[port];
    uint64_t levels = (own->high | own->pull_up) & ~own->low & ~pins->wired[port];
    if (!pins->wired[port])
        return levels;
    net_mask high = pins->part.board->level;
    for (const struct wire *wire = pins->wires; wire < pins->wires + pins->wire_count; wire++)
        levels |= (uint64_t)((wire->port == port) & ((high & wire->net) != 0)) << wire->bit;
    return levels;
}
