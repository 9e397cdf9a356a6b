/* The display's side of the parallel bus: RS, RW, E and DB7-0, on eight bits or four.
 *
 * RS and RW are taken as E rises and data as it falls. Of changes in one instant, E rises last and
 * falls first. Bad timing is reported, and the transfer goes through.
 *
 * Not modelled: the rise and fall times of E. */
#pragma once

#include "board/bundle.h"
#include "bus/timing.h"

struct transfer {
    bool rs, read;
    bool stray;     /* E was high before the host had set its pins */
    uint8_t byte;   /* of a write */
    sim_time began; /* the first moment at which the chip had to be ready */
};

/* Only a clean pulse ignores RS and RW while E is high. */
enum pulse_kind {
    PULSE_CLEAN,
    /* It had no rising edge worth the name: E was high from a reset, from power-up, or parked. */
    PULSE_STRAY,
    /* A busy poll left E high and went straight on to write. No datasheet allows that, but drivers
     * in wide use do it, and on four bits their write starts a new byte. */
    PULSE_TURNED,
};

struct parallel_port {
    struct part part;

    /* Set these before attaching. A net of 0 is an open pin. */
    net_mask rs, rw, e, data[8];
    struct margins *margins;
    const bool *eight_bits;
    void (*on_transfer)(struct parallel_port *port, const struct transfer *transfer);
    /* What a read shows now, and until when at least. */
    uint8_t (*peek)(struct parallel_port *port, bool rs, sim_time *until);
    void (*on_ready)(struct parallel_port *port); /* a capture showed the busy flag clear */

    net_mask control_nets, low_nibble_nets, high_nibble_nets;
    enum pulse_kind kind;
    bool pulse_rs, pulse_reads;
    sim_time pulse_began;
    struct transfer transfer; /* as far as it has come */
    bool second_half;
    bool contended;     /* already reported for this read */
    net_mask held_data; /* what the last write needs to stay as it is */
    sim_time rose_at, fell_at, control_changed_at, data_changed_at;
    struct bundle data_wires;
};

/* Those that the controller now uses. */
static inline net_mask parallel_data_nets(const struct parallel_port *port)
{
    return port->high_nibble_nets | (*port->eight_bits ? port->low_nibble_nets : 0);
}

void parallel_port_attach(struct parallel_port *port, struct board *board);
/* Whether DB7 now carries the busy flag. */
bool parallel_port_shows_busy_flag(const struct parallel_port *port);
void parallel_port_power_up(struct parallel_port *port);
