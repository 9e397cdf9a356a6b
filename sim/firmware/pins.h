/* An MCU's ports, and the wires from their pins to the board's nets. A net has one pin at most. */
#pragma once

#include "board/bundle.h"
#include "firmware/mcu.h"

enum { PINS_PORTS = 16 };

struct pins {
    struct part part;
    bool changed;    /* since the last `pins_apply` */
    bool redirected; /* more has changed than the levels of outputs */
    net_mask flipped;
    size_t ports_in_use;
    struct drive ports[PINS_PORTS]; /* with a bit for each pin, not for each net */
    struct bundle wires[PINS_PORTS];
};

struct pin_place {
    uint8_t port;
    uint64_t mask; /* 0 if the MCU has no such pin */
};

/* Pins are numbered through the ports, as `mcu_find_pin` gives them. */
struct pin_place pin_place_of(const struct mcu_model *mcu, int32_t pin);
void pins_connect(struct pins *pins, struct pin_place pin, net_mask net);

static inline net_mask pins_nets(const struct pins *pins, size_t port, uint64_t bits)
{
    return bundle_nets(&pins->wires[port], bits);
}

/* What is set reaches the nets at the next `pins_apply`, all in one instant. */
static inline void pins_set(struct pins *pins, size_t port, struct drive drive)
{
    struct drive *old = &pins->ports[port];
    uint64_t flipped = old->high ^ drive.high;
    bool redirected = ((old->low ^ drive.low ^ flipped) | (old->pull_up ^ drive.pull_up) |
                       (old->pull_down ^ drive.pull_down)) != 0;
    pins->flipped ^= pins_nets(pins, port, flipped);
    pins->redirected |= redirected;
    pins->changed |= redirected || flipped;
    *old = drive;
}

void pins_apply(struct pins *pins);

/* Inverts pins that are push-pull outputs, at once. */
static inline void pins_flip(struct pins *pins, size_t port, uint64_t bits)
{
    pins->ports[port].high ^= bits;
    pins->ports[port].low ^= bits;
    board_output(&pins->part, pins_nets(pins, port, bits), pins->part.drive.low);
}

/* A pin that is wired to nothing has the level that the MCU itself gives it, or is low. */
uint64_t pins_levels(const struct pins *pins, size_t port);
