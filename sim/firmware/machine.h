/* An MCU on a board: its pins and registers, and what platforms build their peripherals on. */
#pragma once

#include "bus/i2c_master.h"
#include "firmware/lines.h"
#include "firmware/pins.h"
#include "firmware/serial.h"

/* What the firmware did since a loop was last looked at. */
struct activity {
    uint32_t events; /* whatever may make the next turn differ, memory aside */
    bool read_pins, read_display, read_only_display;
    bool read_register;
    struct field last_read;
};

enum { REGISTER_COUNT = 1 << 16 };

/* What a platform may say of a register, so that most accesses need not reach its model. */
struct shortcut {
    bool plain;      /* a load gives what was last stored */
    uint8_t outputs; /* a change of these bits does nothing but flip the same pins of `port` */
    uint8_t port;
};

struct machine;

/* How the code runs: as built firmware, or as part of this program. */
struct engine {
    /* A platform's call stands between these. In between, `board->now` is the firmware's time. */
    void (*enter)(struct machine *machine);
    void (*leave)(struct machine *machine);
    /* Lets time pass, and more for any interrupt served meanwhile. */
    void (*delay)(struct machine *machine, sim_time duration);
    void (*interrupt)(struct machine *machine, uint32_t vector);
    void (*halt)(struct machine *machine); /* built firmware does not return from it */
    void (*set_clock)(struct machine *machine, uint32_t hertz); /* built firmware only */
};

struct machine {
    struct host host;
    const struct engine *engine;
    const struct mcu_model *mcu;
    struct board *board;
    uint32_t clock_hz;
    bool clock_is_given;
    bool i2c_not_wired;
    sim_time started;

    struct pins pins;
    net_mask sensed_nets; /* those that `pins_changed` is called for; a platform may narrow them */
    void *chip;
    struct serial serial;
    bool interrupt_pending;

    struct activity activity;
    net_mask display_nets;
    struct lines lines;

    uint8_t registers[REGISTER_COUNT]; /* what was last stored */
    struct shortcut shortcuts[REGISTER_COUNT];
};

struct machine_i2c {
    struct i2c_master master;
    struct machine *machine;
};

#define MACHINE_OF(pointer) CONTAINER_OF(pointer, struct machine, host)

void machine_attach(struct machine *machine, struct board *board, const struct mcu_model *mcu,
                    uint32_t clock_hz);
void machine_detach(struct machine *machine);
void machine_reset(struct machine *machine, sim_time delay);
void machine_idle(struct host *host, sim_time until); /* `run` for a host with nothing to do */

sim_time machine_cycles(const struct machine *machine, uint32_t cycles);
uint64_t machine_read_pins(struct machine *machine, size_t port, uint64_t bits);
void machine_drive_pins(struct machine *machine, struct drive drive); /* the first port, at once */

/* Connects a peripheral that firmware has switched on to the nets of its pins. If the user gave no
 * wiring, the display follows the peripheral, whichever pins that has. */
void machine_route_i2c(struct machine *machine, struct i2c_master *master, net_mask scl,
                       net_mask sda);
/* Attaches a master whose blocking calls let the firmware's time pass, and its interrupts run. */
void machine_attach_i2c(struct machine *machine, struct machine_i2c *i2c);
/* Whole calls for a platform's target code, `enter` and `leave` included. */
void machine_call_delay(struct machine *machine, uint32_t count, uint32_t unit_ns);
uint64_t machine_call_time(struct machine *machine, uint32_t unit_ns); /* since the MCU started */
uint32_t machine_call_clock_hz(struct machine *machine);
uint64_t machine_call_read(struct machine *machine, uint64_t bits); /* of the first port */
void machine_call_lacks(struct machine *machine, const char *what, const char *consequence);

/* Peripherals call this when they change what firmware can see, or show it the time. */
static inline void machine_event(struct machine *machine)
{
    machine->activity.events++;
}

PRINTF_LIKE(2) void machine_fail(struct machine *machine, const char *format, ...);
/* Reports that `what`, a string that lasts, is not modelled. */
void machine_lacks(struct machine *machine, const char *what, const char *consequence);
