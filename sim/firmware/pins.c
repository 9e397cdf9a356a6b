#include "firmware/pins.h"

struct pin_place pin_place_of(const struct mcu_model *mcu, int32_t pin)
{
    uint8_t port = 0;
    while (port + 1U < mcu->port_count && pin >= mcu->ports[port].width)
        pin -= mcu->ports[port++].width;
    return (struct pin_place){port, pin >= 0 && pin < mcu->ports[port].width ? 1ULL << pin : 0};
}

void pins_connect(struct pins *pins, struct pin_place pin, net_mask net)
{
    if (!pin.mask)
        return;
    bundle_connect(&pins->wires[pin.port], (uint32_t)__builtin_ctzll(pin.mask), net);
    pins->ports_in_use = MAX(pins->ports_in_use, pin.port + 1U);
    pins->part.watch |= net;
    pins->changed = pins->redirected = true;
}

static OUT_OF_LINE void redirect(struct pins *pins)
{
    struct drive sum = {0};
    for (size_t port = 0; port < pins->ports_in_use; port++) {
        const struct drive *drive = &pins->ports[port];
        sum.low |= pins_nets(pins, port, drive->low);
        sum.high |= pins_nets(pins, port, drive->high);
        sum.pull_up |= pins_nets(pins, port, drive->pull_up);
        sum.pull_down |= pins_nets(pins, port, drive->pull_down);
    }
    pins->redirected = false;
    board_drive(&pins->part, sum);
}

void pins_apply(struct pins *pins)
{
    net_mask flipped = pins->flipped;
    pins->flipped = 0;
    pins->changed = false;
    if (pins->redirected)
        redirect(pins);
    else if (flipped)
        board_output(&pins->part, flipped, pins->part.drive.low);
}

uint64_t pins_levels(const struct pins *pins, size_t port)
{
    const struct drive *own = &pins->ports[port];
    const struct bundle *wires = &pins->wires[port];
    return ((own->high | own->pull_up) & ~own->low & ~wires->wired) |
           bundle_bits(wires, pins->part.board->level);
}
