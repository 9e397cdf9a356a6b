/* An MCU's ports, and the wires from their pins to the board's nets. */
#pragma once

#include "firmware/mcu.h"

enum { PINS_PORTS = 16, PINS_WIRES = 128 };

struct wire {
    uint8_t port, bit;
    net_mask net;
};

struct pins {
    struct part part;
    struct drive ports[PINS_PORTS]; /* with a bit for each pin, not for each net */
    struct wire wires[PINS_WIRES];
    size_t wire_count;
    uint64_t wired[PINS_PORTS]; /* the pins that have a wire */
    bool changed;
};

void pins_connect(struct pins *pins, const struct mcu_model *mcu, int32_t pin, net_mask net);
net_mask pins_nets(const struct pins *pins, size_t port, uint64_t bits);
bool pins_all_within(const struct pins *pins, size_t port, uint64_t bits, net_mask nets);

/* What is set reaches the nets at the next `pins_apply`, all in one instant. */
void pins_set(struct pins *pins, size_t port, struct drive drive);
void pins_apply(struct pins *pins);
/* A pin that is wired to nothing has the level that the MCU itself gives it, or is low. */
uint64_t pins_levels(const struct pins *pins, size_t port);
